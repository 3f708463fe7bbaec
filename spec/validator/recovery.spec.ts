import fc from "fast-check";
import { parseSchema } from "../../lib/validator";
import { ErrorLog, type Finding, type Repair, Validator } from "../../lib/validator/engine";
import { internalsOf } from "../../lib/validator/schema";
import { readWhole } from "../../lib/xml/input";
import { XmlReader } from "../../lib/xml/reader";
import { cut } from "./helpers";

const BOOK = `
  start = element book { title, element info { empty }?, block+, section* }
  section = element section { attribute id { token }?, title, block+, section* }
  title = element title { inline }
  block = element para { inline } | element ul { element li { block+ }+ } | element dl { (element dt { text }, element dd { text })+ }
  inline = mixed { (element em { inline } | element link { attribute to { token }, inline })* }`;
const [T, P] = ["<title>T</title>", "<para>P</para>"];
const book = (content: string) => `<book>${content}</book>`;

function findingsOf(source: string, document: string): Finding[] {
  const { automaton, settings } = internalsOf(parseSchema(source));
  const log = new ErrorLog(Infinity);
  const reader = new XmlReader(
    settings.limits,
    {},
    (self) => new Validator(self, automaton, log, settings.limits, true),
  );
  readWhole(document, reader);
  reader.handler.endDocument();
  return log.findings;
}

function mend(text: string, repair: Repair): string {
  const name = "names" in repair ? repair.names[0].localName : "";
  if (repair.kind === "insert-element") {
    return `${text.slice(0, repair.at)}<${name}/>${text.slice(repair.at)}`;
  }
  const { start, end } = repair.target;
  const [before, own, after] = [text.slice(0, start), text.slice(start, end), text.slice(end)];
  switch (repair.kind) {
    case "remove":
      return before + after;
    case "unwrap":
      return before + text.slice(repair.target.contentStart, repair.target.contentEnd) + after;
    case "wrap":
      return `${before}<${name}>${own}</${name}>${after}`;
    case "move":
      return repair.to <= start
        ? text.slice(0, repair.to) + own + text.slice(repair.to, start) + after
        : before + text.slice(end, repair.to) + own + text.slice(repair.to);
    case "rename-element":
      return before + own.replace(/^<\w+/, `<${name}`).replace(/<\/\w+>$/, `</${name}>`) + after;
    case "rename-attribute":
      return before + own.replace(/^\w+/, name) + after;
    case "insert-attribute":
      return before + own.replace(/\/?>$/, ` ${name}="x"$&`) + after;
    case "replace-value":
      return before + repair.values[0] + after;
  }
}

describe("one mistake gives one error, and its repair mends the document", () => {
  test.each([
    [P + T, 'Element "para" is out of order in "book": "title" must come before "para"'],
    [P + P + P + T, 'Element "para" is out of order in "book": "title" must come before "para"'],
    [`${T}${P}<info/>`, 'Element "info" is out of order in "book": "info" must come before "para"'],
    [`${T}<section>${T}${P}</section>${P}${P}`, /out of order in "book": "para" must come before "section"$/],
    [`${T}<dl><dt/><dt/><dd/><dd/></dl>`, /out of order in "dl": "dd" must come before "dt"$/],
    [P, 'Element "para" is not allowed yet in "book": the required element "title" is missing before it'],
    [T + T + P, 'Element "title" is not allowed again in "book"; remove it or the one before'],
    [`A <em>long</em> title${P}`, 'Text "A" is not allowed in "book"; it belongs inside element "title"'],
    [
      `${T}<ul><li>${P}</li>${P}${P}<li>${P}</li></ul>`,
      /"para" is not allowed in "ul"; it belongs inside element "li"$/,
    ],
    [
      `${T}${P}<section>${T}${P}</section>${T}${P}${P}`,
      /"title" is not allowed here in "book"; it belongs inside element "section"$/,
    ],
    [`${T}<dt/><dd/><dt/><dd/>`, 'Element "dt" is not allowed in "book"; it belongs inside element "dl"'],
    [
      `<div>${T}${P}</div>`,
      'Element "div" is not allowed in "book", and the schema does not define it; remove its tags',
    ],
    [
      `${T}<link>${P}${P}</link>`,
      'Element "link" is not allowed in "book", but its content is; remove its tags',
    ],
    [
      `${T}<para>${P}${P}</para>`,
      'Element "para" is not allowed in "para"; remove the tags of "para" around it',
    ],
    [
      `${T}<dl><li>${P}</li><li>${P}</li></dl>`,
      /"li" is not allowed in "dl"; the content of "dl" would fit element "ul"$/,
    ],
    [
      `${T}${P}<sectoin id="a">${T}${P}</sectoin>`,
      'Element "sectoin" is not allowed here; did you mean "section"?',
    ],
    [`${T}<dl><dt/><dx/></dl>`, 'Element "dx" is not allowed here; did you mean "dd"?'],
    [`${T}<para><link t="a"/></para>`, 'Attribute "t" is not allowed on element "link"; did you mean "to"?'],
    [`${T}<para><link/></para>`, 'Element "link" lacks the required attribute "to"'],
    [T, 'Element "book" lacks a required element: "para", "ul" or "dl"'],
  ])("%s", (content, message) => {
    const findings = findingsOf(BOOK, book(content));
    const expected = typeof message === "string" ? message : expect.stringMatching(message);
    expect(findings.map(({ error }) => error.message)).toEqual([expected]);
    expect(findingsOf(BOOK, mend(book(content), findings[0].repairs[0]))).toEqual([]);
  });
});

test.each([
  [`${P}<para><foo/></para>`, ["/book/para[1]", "/book/para[2]/foo[1]"]],
  [`${T}${T}${P}${P}<foo/>`, ["/book/title[2]", "/book/foo[1]"]],
  [`${T}one${P}two`, ["/book", "/book"]],
  [`${T}${P}<sectoin>${T}${P}<foo/></sectoin>`, ["/book/sectoin[1]", "/book/sectoin[1]/foo[1]"]],
  [`${T}<div>${P}<para><link/></para></div>`, ["/book/div[1]", "/book/div[1]/para[2]/link[1]"]],
])("two mistakes give two errors: %s", (content, paths) => {
  expect(
    parseSchema(BOOK)
      .validate(book(content))
      .errors.map(({ path }) => path),
  ).toEqual(paths);
});

test.each([
  [`${T}${P}${T}${P.repeat(300)}`, /"title" is not allowed here in "book"/],
  [`${T}<div>${P.repeat(300)}</div>`, /"div" is not allowed in "book", .*; remove its tags$/],
  [T + `<li>${P}</li>`.repeat(300), /"li" is not allowed in "book"; it belongs inside element "ul"/],
])(
  "a mistake that reaches beyond the look-ahead gives one error, and no partial repair",
  (content, message) => {
    expect(findingsOf(BOOK, book(content))).toMatchObject([
      { error: { message: expect.stringMatching(message) }, repairs: [] },
    ]);
  },
);

test("an error that waits for what follows comes before a fatal one, and before the errors are cut off", () => {
  const document = `<book>${P}<para><foo/>`;
  const first = expect.objectContaining({ message: expect.stringContaining('"title" is missing') });
  expect(parseSchema(BOOK).validate(document).errors).toMatchObject([first, {}, { code: "not-well-formed" }]);
  expect(parseSchema(BOOK, { maxErrors: 1 }).validate(document)).toEqual({
    valid: false,
    errors: [first],
    truncated: true,
  });
});

test("a finding's focus is the name or the value at fault", () => {
  const schema =
    'element a { attribute n { xsd:int }, attribute r { xsd:IDREFS }, element b { "yes" | "no" }* }';
  const document = '<a n="1x" r="p q" zz="">\n<b> yse </b><wrong/> stray </a>';
  const focused = findingsOf(schema, document).map(({ focus }) => document.slice(focus.start, focus.end));
  expect(focused).toEqual(["1x", "zz", "yse", "wrong", "stray", "p", "q"]);
});

test("on any tree, the verdict stands, cuts change nothing, and a lone move or removal mends", async () => {
  const names = ["section", "title", "info", "para", "ul", "li", "dl", "dt", "dd", "em", "link", "pra", "x"];
  const { children } = fc.letrec<{ children: string; child: string }>((tie) => ({
    children: fc.array(tie("child"), { maxLength: 4 }).map((all) => all.join("")),
    child: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(T, P, P, "text", "<info/>"),
      fc
        .tuple(fc.constantFrom(...names), tie("children"))
        .map(([name, inner]) => `<${name}>${inner}</${name}>`),
    ),
  }));
  const schema = parseSchema(BOOK);
  const property = fc.asyncProperty(children.map(book), async (document) => {
    const result = schema.validate(document);
    expect(result.valid).toBe(schema.isValid(document));
    expect(await schema.validateStream(cut(document, 3))).toEqual(result);
    for (const { message } of result.errors) expect(message).not.toMatch(/undefined|""|; expected $/);
    const [only, ...more] = findingsOf(BOOK, document);
    const repair = more.length === 0 ? only?.repairs[0] : undefined;
    if (repair?.kind === "move" || repair?.kind === "remove") {
      expect(schema.validate(mend(document, repair)).errors).toEqual([]);
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 40 * Number(process.env.RUNS ?? 1) });
});

test.each([
  ['<lnik to="a" zzz="1">x</lnik>', ["unexpected-element", "unexpected-attribute"]],
  ['<lnik ot="a">x</lnik>', ["unexpected-element", "unexpected-attribute"]],
  ['<lnik to="a b" zzz="1"><zzz/></lnik>', ["unexpected-element"]],
  ['<lnik to="a">x</lnik>', ["unexpected-element"]],
])("the attributes of %s are checked if its content bears out the guess", (content, codes) => {
  const findings = findingsOf(BOOK, book(`${T}<para>${content}</para>`));
  expect(findings.map(({ error }) => error.code)).toEqual(codes);
});
