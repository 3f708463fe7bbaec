// Seeded schemas with comments and annotations in every place that each syntax has for them.
import fc from "fast-check";
import { SchemaError } from "../../lib/validator";
import { convert, lostWords, meaningOf, parse } from "./helpers";

const RUNS = 30 * Number(process.env.RUNS ?? 1);

function chooser(seed: number) {
  const numbers = fc.sample(fc.nat(), { seed, numRuns: 1, unbiased: true });
  let [state] = numbers;
  let count = 0;
  const below = (bound: number) => ((state = Math.imul(state, 1664525) + 1013904223) >>> 8) % bound;
  const pick = <Item>(...items: Item[]) => items[below(items.length)];
  const some = (make: () => string, least = 1) => Array.from({ length: least + below(3) }, make);
  const maybe = (make: () => string) => (below(5) === 0 ? make() : "");
  return { pick, some, maybe, mark: (kind: string) => `${kind}${++count}z` };
}

function xmlSchema(seed: number): string {
  const { pick, some, maybe, mark } = chooser(seed);
  const comment = () => maybe(() => `${pick("", "\n")}<!-- ${mark("c")}${pick("", "\n  # more")} -->`);
  const foreign = () => `<f:n k="${mark("k")}">${comment()}${pick("", "t", "<m xmlns=''/>", `'"\n`)}</f:n>`;
  const notes = () =>
    comment() + maybe(foreign) + maybe(() => `<a:documentation>${mark("d")}</a:documentation>`) + comment();
  const extras = () =>
    maybe(() => ` f:a="${mark("k")}"`) + maybe(() => ` ns="${pick("", "urn:1", "urn:2")}"`);
  const tag = (name: string, attributes: string, ...children: string[]) =>
    `<${name}${attributes}${extras()}>${notes()}${children.map((child) => child + notes()).join("")}</${name}>`;
  const leaf = (name: string, attributes: string, text: string) =>
    `<${name}${attributes}${extras()}>${text}${comment()}</${name}>`;
  const name = () => leaf("name", "", pick("", "p:") + mark("n"));
  const names = () =>
    pick(
      name,
      () => tag("choice", "", ...some(name, 2)),
      () =>
        tag(
          "nsName",
          "",
          maybe(() => tag("except", "", ...some(name))),
        ),
      () => tag("choice", "", name(), tag("anyName", "", tag("except", "", tag("nsName", "")))),
    )();
  const value = () =>
    pick(
      () => leaf("value", "", pick("", "a\nb", `"'`, "\\x{41}", "&#13;") + mark("v")),
      () => `<value type="QName" ns="${pick("", "urn:1")}">${pick("", "p:")}${mark("v")}</value>`,
    )();
  const param = () => leaf("param", ' name="pattern"', mark("v"));
  const data = () =>
    pick(
      value,
      () => tag("choice", "", ...some(value)),
      () =>
        tag(
          "data",
          ' type="token"',
          ...some(param, 0),
          maybe(() => tag("except", "", ...some(value))),
        ),
      () => tag("list", "", tag("oneOrMore", "", tag("data", ' type="int"'))),
    )();
  const pattern = (depth: number): string => {
    const inner = () => some(() => pattern(depth - 1));
    return pick(
      () => tag("element", "", names(), data()),
      () => tag("attribute", ` name="${pick("", "p:")}${mark("n")}"`, maybe(data)),
      () => tag(pick("empty", "empty", "text"), ""),
      ...Array(depth).fill(() => tag(pick("group", "choice", "interleave", "optional"), "", ...inner())),
      ...Array(depth).fill(() => tag("element", ` name="${mark("n")}"`, ...inner())),
    )();
  };
  const element = () => tag("element", ' name="e"', pattern(2));
  const start = tag("start", "", tag("ref", ' name="text"'));
  const root = pick(
    element,
    () => tag("group", "", element()),
    () => tag("grammar", "", start, tag("div", "", tag("define", ' name="text"', element()))),
  )();
  const declarations =
    ' xmlns="http://relaxng.org/ns/structure/1.0" xmlns:f="urn:f" xmlns:p="urn:p"' +
    ' xmlns:a="http://relaxng.org/ns/compatibility/annotations/1.0"' +
    ' datatypeLibrary="http://www.w3.org/2001/XMLSchema-datatypes"';
  return comment() + root.replace(/^<\w+/, `$&${declarations}`) + comment();
}

function compactSchema(seed: number): string {
  const { pick, some, maybe, mark } = chooser(seed);
  const foreign = () => `f:n [ k = "${mark("k")}" ${pick("", '"t"', "m [ ]")} ]`;
  const annotated = (text: string) =>
    maybe(() => `##${mark("d")}¶ `) + maybe(() => `[ f:${mark("a")} = "" ${maybe(foreign)} ] `) + text;
  const followed = (text: string) => text + maybe(() => ` >> ${foreign()}`);
  const name = () => followed(annotated(pick("", "p:", "i:", "l:") + mark("n")));
  const names = () =>
    pick(
      name,
      () => `${name()} | ${name()}`,
      () => `* - ${annotated(`( ${name()} | i:* )`)}`,
    )();
  const value = () => annotated(pick("", "xsd:QName ", "string ") + `"${pick("", "p:", "i:")}${mark("v")}"`);
  const data = () =>
    pick(
      () => some(() => followed(value())).join(" | "),
      () =>
        followed(annotated(`xsd:token { ${annotated('pattern = ".*"')} }${maybe(() => ` - ${value()}`)}`)),
    )();
  const pattern = (depth: number): string =>
    some(() => {
      const primary = pick(
        () => `element ${names()} { ${data()} }`,
        () => `attribute ${name()} { ${data()} }`,
        ...Array(depth).fill(() => `( ${pattern(depth - 1)} )`),
        ...Array(depth).fill(() => `element ${name()} { ${pattern(depth - 1)} }`),
      )();
      return followed(followed(annotated(primary)) + pick("", "", " ?"));
    }).join(pick(" , ", " | ", " & "));
  const define = () => annotated(`\\text |= element e { ${pattern(2)} }`);
  const text = `${pick("", 'default namespace = "urn:d"')} namespace p = "urn:p" namespace f = "urn:f"
    namespace i = inherit namespace l = "" ${annotated("start = \\text")} ${maybe(foreign)} ${define()}
    ${annotated("div")} { ${maybe(foreign)} ${maybe(define)} } `;
  const spaced = text.replace(
    / (?=[^"]*(?:"[^"]*"[^"]*)*$)/g,
    () => ` ${maybe(() => maybe(() => `# ${mark("c")}\n`))}`,
  );
  return spaced.replaceAll("¶", "\n");
}

const marksOf = (text: string) => text.match(/\b[adkv]\d+z/g)?.sort();

test.each([
  ["the XML syntax", xmlSchema],
  ["the compact syntax", compactSchema],
])("a schema in %s keeps its meaning, comments and annotations, there and back", (_, generate) => {
  let legal = 0;
  for (let seed = 1; seed <= RUNS; seed++) {
    const original = generate(seed);
    const [there] = Object.values(convert({ main: original }));
    const [back] = Object.values(convert({ main: there }));
    let meaning: string[] | undefined;
    try {
      meaning = meaningOf(parse({ main: original }));
      legal++;
    } catch (error) {
      if (!(error instanceof SchemaError)) throw error;
    }
    for (const text of [there, back]) {
      const lost = lostWords([original], [text]);
      const found = {
        seed,
        lost,
        marks: marksOf(text),
        meaning: meaning && meaningOf(parse({ main: text })),
      };
      expect(found).toEqual({ seed, lost: [], marks: marksOf(original), meaning });
    }
  }
  expect(legal).toBeGreaterThan(RUNS / 2);
});
