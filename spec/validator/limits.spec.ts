import { type Limits, parseSchema } from "../../lib/validator";
import { internalsOf } from "../../lib/validator/schema";
import { ANYTHING, cut, errorsOf, refusalOf, RNG } from "./helpers";

const times = (count: number, make: (i: number) => string, separator = "") =>
  Array.from({ length: count }, (_, i) => make(i)).join(separator);

describe("within the limits", () => {
  test.each<[string, string, string, string]>([
    [
      "5,000 values",
      `element a { ${times(5000, (i) => `xsd:int "${i}"`, "|")} }`,
      "<a>+04999</a>",
      "<a>5000</a>",
    ],
    [
      "40 interleaved elements",
      `element a { ${times(40, (i) => `element e${i} { empty }?`, "&")} }`,
      `<a>${times(40, (i) => `<e${(i * 7) % 40}/>`)}</a>`,
      "<a><e1/><e2/><e1/></a>",
    ],
    [
      "a sequence of 20,000",
      `element a { ${times(20_000, (i) => `element e${i} { empty }`, ",")} }`,
      `<a>${times(20_000, (i) => `<e${i}/>`)}</a>`,
      "<a><e0/></a>",
    ],
    [
      "a sequence of 5,000 optional elements",
      `element a { ${times(5000, (i) => `element e${i} { empty }?`, ",")} }`,
      `<a>${times(5000, (i) => `<e${i}/>`)}</a>`,
      "<a><e4000/><e7/></a>",
    ],
    [
      "5,000 interleaved elements",
      `element a { ${times(5000, (i) => `element e${i} { empty }?`, "&")} }`,
      `<a>${times(5000, (i) => `<e${(i * 7919) % 5000}/>`)}</a>`,
      "<a><e4000/><e7/><e4000/></a>",
    ],
    [
      "a choice of 1,000 elements",
      `element a { (${times(1000, (i) => `element e${i} { "${i}" }`, "|")})* }`,
      "<a><e7>7</e7><e999>999</e999></a>",
      "<a><e7>8</e7></a>",
    ],
    [
      "definitions that double 60 times",
      `start = element a { d60 } d0 = element b { empty }? ${times(60, (i) => `d${i + 1} = d${i}, d${i} `)}`,
      "<a><b/></a>",
      "<a><c/></a>",
    ],
    [
      "a depth of 5,000",
      "start = a a = element a { a? }",
      "<a>".repeat(5000) + "</a>".repeat(5000),
      "<a><a/><a/></a>",
    ],
    [
      "a schema nested 900 deep",
      `${"element a {".repeat(900)} empty ${"}?".repeat(899)}}`,
      "<a><a/></a>",
      "<b/>",
    ],
  ])("%s", (_, source, valid, invalid) => {
    const schema = parseSchema(source);
    expect(schema.validate(valid).errors).toEqual([]);
    expect(schema.validate(invalid).errors).toHaveLength(1);
  });

  test.each<[string, string, string]>([
    ["xsd:base64Binary", "QUJD\n".repeat(40_000), "!"],
    ['"none" | xsd:hexBinary', "AB".repeat(600_000), "A"],
    ["list { xsd:int+ }", "12345 ".repeat(30_000), "x"],
    ["list { xsd:hexBinary }", "AB".repeat(100_000), " AB"],
    ['xsd:string - xsd:string { pattern = ".*!" }', "a".repeat(100_000), "!"],
    ['"x"', `x${" ".repeat(100_000)}`, "y"],
    ["xsd:int?", " ".repeat(100_000), "y"],
  ])("a long text for %s", async (content, text, spoiler) => {
    const schema = parseSchema(`element a { ${content} }`);
    expect((await schema.validateStream(cut(`<a>${text}</a>`, 4099))).errors).toEqual([]);
    expect(schema.validate(`<a>${text}${spoiler}</a>`).errors).toHaveLength(1);
  });
});

describe("past a limit", () => {
  const laughs = (first: string) =>
    `<!DOCTYPE a [<!ENTITY e0 "${first}">${times(12, (i) => `<!ENTITY e${i + 1} "${`&e${i};`.repeat(10)}">`)}]>`;

  test.each<[keyof Limits, number, string, string]>([
    ["entityExpansion", 10_000, ANYTHING, `${laughs("")}<a>&e12;</a>`],
    ["entityExpansion", 10_000, ANYTHING, `${laughs("ha")}<a b="&e12;"/>`],
    [
      "entityExpansion",
      10_000,
      ANYTHING,
      `<!DOCTYPE a [<!ATTLIST b c CDATA "${"x".repeat(999)}">]><a>${"<b/>".repeat(99)}</a>`,
    ],
    ["entityDepth", 2, ANYTHING, `${laughs("")}<a>&e2;</a>`],
    ["documentDepth", 2, ANYTHING, "<a><a><a/></a></a>"],
    ["attributeCount", 2, ANYTHING, '<a b="" c="" d=""/>'],
    ["markupLength", 50, ANYTHING, `<a b="${"x".repeat(50)}"/>`],
    ["markupLength", 50, ANYTHING, `<a><a b="${"x".repeat(50)}"/></a>`],
    ["markupLength", 50, ANYTHING, `<!DOCTYPE a [${" ".repeat(50)}`],
    ["valueLength", 5, 'element a { "x" }', "<a>x      </a>"],
    ["valueLength", 5, 'element a { token - "x" }', "<a>x      </a>"],
    ["idCount", 2, "element a { attribute b { xsd:IDREFS } }", '<a b="x y z"/>'],
    ["matchingWork", 500, `element a { ${times(200, () => "element b { empty }?", ",")} }`, "<a><b/></a>"],
    ["stateSize", 5, `element a { ${times(20, () => "element b { empty }?", ",")} }`, "<a><b/></a>"],
  ])("%s of %i", (name, value, schema, document) => {
    expect(errorsOf(schema, document, { limits: { [name]: value } })).toEqual([
      expect.stringMatching(new RegExp(` limit .*the limit ${name} is ${value}$`)),
    ]);
  });

  test.each([
    ["parentheses", `element a { ${"(".repeat(50_000)}`],
    ["name classes", `element ${"(".repeat(50_000)}`],
    ["divs", "div {".repeat(50_000)],
    ["groups", `<group ${RNG}>${"<group>".repeat(50_000)}`],
    ["references", `start = element a { d0 } ${times(50_000, (i) => `d${i} = d${i + 1} `)}`],
  ])("a schema of nested %s", (_, source) => {
    expect(refusalOf(source).reason).toMatch(/limit schemaDepth/);
  });

  test("a schema beyond the call stack, when the limit was lifted", () => {
    expect(refusalOf("(".repeat(100_000), { limits: { schemaDepth: Infinity } }).reason).toMatch(
      /limit of the call stack/,
    );
  });

  test("files without end, and files that double", () => {
    expect(refusalOf('include "a/x"', { load: () => 'include "a/x"' }).reason).toMatch(/limit includeDepth/);
    const load = (uri: string) => (uri.length > 50 ? "x |= text" : `include "${uri}x" `.repeat(2));
    expect(refusalOf('include "x"', { load, limits: { schemaSize: 5000 } }).reason).toMatch(
      /limit schemaSize/,
    );
  });
});

describe("the memo", () => {
  function sizeAfter(source: string, document: string, limits?: Partial<Limits>): number {
    const schema = parseSchema(source, { limits });
    expect(schema.validate(document).errors).toEqual([]);
    return internalsOf(schema).automaton.size;
  }

  test("does not grow with the names, values or depth of a document", () => {
    const source = "start = e e = element * { attribute * { xsd:int }*, e* }";
    const document = (count: number) =>
      `<a>${times(count, (i) => `<e${i} a${i}="${i}">`)}${times(count, (i) => `</e${count - 1 - i}>`)}</a>`;
    expect(sizeAfter(source, document(8000))).toBe(sizeAfter(source, document(5)));
  });

  test("is forgotten when full, without harm", () => {
    const source = `element a { element r { ${times(23, (i) => `element e${i} { empty }`, "&")} }* }`;
    const document = `<a>${times(22, (step) => `<r>${times(23, (i) => `<e${(i * (step + 1)) % 23}/>`)}</r>`)}</a>`;
    expect(sizeAfter(source, document)).toBeGreaterThan(1000);
    expect(sizeAfter(source, document, { memoSize: 100 })).toBeLessThan(130);
  });
});

describe("a verdict does not hang on earlier documents", () => {
  /** The lowest limit under which the last document passes, when the others have come before it. */
  function needed(source: string, documents: string[]): number {
    let [low, high] = [0, 20_000];
    while (high - low > 1) {
      const matchingWork = (low + high) >> 1;
      const schema = parseSchema(source, { limits: { matchingWork } });
      if (documents.map((each) => schema.isValid(each)).at(-1)) high = matchingWork;
      else low = matchingWork;
    }
    return high;
  }

  test.each([
    [
      `element a { ${times(20, () => "element b { empty }?", ",")} }`,
      `<a>${"<b/>".repeat(20)}</a>`,
      "<a><b/><b/></a>",
    ],
    [
      `element a { ${times(20, (i) => `(attribute n${i} { xsd:int } | element b { "x" }?)`, ",")} }`,
      `<a n3="1" n9="2">${"<b>x</b>".repeat(12)}</a>`,
      '<a n9="2"><b>x</b></a>',
    ],
  ])("%#", (source, document, other) => {
    const cold = needed(source, [document]);
    expect(cold).toBeGreaterThan(200);
    expect(cold).toBeLessThan(20_000);
    expect(needed(source, [document, document, document])).toBe(cold);
    expect(needed(source, [other, document])).toBe(cold);
  });

  test("nor on those that are read at the same time", async () => {
    const source = `element r { element a { ${times(20, () => "element b { empty }?", ",")} }* }`;
    const document = `<r>${`<a>${"<b/>".repeat(20)}</a>`.repeat(5)}</r>`;
    const matchingWork = needed(source, [document]);
    async function* slowly() {
      yield* cut(document, 4);
    }
    for (const slack of [0, -1]) {
      const schema = parseSchema(source, { limits: { matchingWork: matchingWork + slack } });
      const results = await Promise.all([1, 2].map(() => schema.validateStream(slowly())));
      expect(results.map(({ valid }) => valid)).toEqual([slack === 0, slack === 0]);
    }
  });
});
