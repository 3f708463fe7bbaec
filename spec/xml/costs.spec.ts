import { parseDocument } from "../../lib/dom";
import { type Limits, parseSchema } from "../../lib/validator";
import { xpath } from "../../lib/xpath";
import { ANYTHING } from "../validator/helpers";
import { book, transcript } from "./helpers";

const times = (count: number, make: (i: number) => string) =>
  Array.from({ length: count }, (_, i) => make(i)).join("");
const main = (content: string) => `<a xmlns:xi="http://www.w3.org/2001/XInclude">${content}</a>`;
const point = (pointer: string, href = "g") =>
  `<xi:include href="${href}" xpointer="${pointer}"><xi:fallback/></xi:include>`;
const glossary = (count: number) => `<g>${times(count, (i) => `<e xml:id="g${i}"><t>${i}</t></e>`)}</g>`;

function reasons(document: string, files: Record<string, string>, limits: Partial<Limits>): string[] {
  const { errors } = parseSchema(ANYTHING, { limits }).validate(document, { ...book(files), xpath });
  return errors.map(({ details }) => details.reason);
}

test("a pointer into the document itself makes no repeat of its entities", () => {
  const declarations = `<!ENTITY c SYSTEM "c"><!ENTITY w "${"w".repeat(1000)}">`;
  const document = `<!DOCTYPE a [${declarations}]>${main(`<b xml:id="b"/>${point("b", "")}&c;${"&w;".repeat(50)}`)}`;
  const [files, limits] = [{ c: "<p/>".repeat(500) }, { includeRepeats: 1, entityExpansion: 40_000 }];
  expect(reasons(document, files, limits)).toEqual([]);
  expect(parseDocument(document, { ...book(files), limits }).getElementsByTagName("p")).toHaveLength(500);
});

test("pointers cost what they visit, and only what is included again is a repeat", () => {
  const limits = { includeRepeats: 1, pointerSteps: 200_000 };
  const pointers = (count: number) => main(times(count, (i) => point(`xpointer(id('g${i % 100}')/*)`)));
  expect(reasons(pointers(100), { g: glossary(100) }, limits)).toEqual([]);
  expect(reasons(pointers(300), { g: glossary(100) }, limits)).toEqual(["include-repeats-limit"]);
});

test("all pointers share one limit, which neither another part nor a fallback hides", () => {
  const costly = point("xpointer(//e[count(following::t) = 999]) element(/1)");
  const [files, limits] = [{ g: glossary(50) }, { pointerSteps: 50_000 }];
  expect(reasons(main(costly), files, limits)).toEqual([]);
  expect(reasons(main(costly.repeat(50)), files, limits)).toEqual(["pointer-steps-limit"]);
});

test("an ID or element() needs room only for what it selects", () => {
  const [files, limits] = [{ g: glossary(500) }, { pointerMemory: 10_000 }];
  const pointers = [
    "g7",
    "element(/1/9/1)",
    "element(g3/2) element(g499/1) element(/1/1)",
    "element(/1/501)",
  ];
  const document = main(pointers.map((each) => point(each)).join(""));
  const expected =
    '<a xmlns:xi="http://www.w3.org/2001/XInclude"><e xml:id="g7"><t>7</t></e><t>8</t><t>499</t></a>';
  expect(String(parseDocument(document, { ...book(files), limits }))).toBe(expected);
  expect(String(parseDocument(document, book(files)))).toBe(expected);
  const often = main(point("g1").repeat(9));
  expect(reasons(often, files, { ...limits, includeRepeats: 50_000 })).toEqual(["pointer-memory-limit"]);
  expect(reasons(main(point("element(/1)")), files, limits)).toEqual(["pointer-memory-limit"]);
  expect(reasons(main(point("xpointer(id('g7'))")), files, limits)).toEqual(["pointer-memory-limit"]);
});

test("files that pointers have done with make room for others", () => {
  const files = Object.fromEntries([1, 2, 3, 4, 5, 6].map((i) => [i, glossary(50 + i)]));
  const document = main(times(12, (i) => point("xpointer(//e[2])", String(1 + (i % 6)))));
  expect(reasons(document, files, { pointerMemory: 150_000 })).toEqual([]);
});

test("a text is included in pieces, each with its place", () => {
  const options = book({ t: Buffer.from(`${"é\r\n".repeat(50_000)}ab\u0001`) });
  expect(transcript([main('<xi:include href="t" parse="text"/>')], true, options)).toMatch(
    /\n 50001:3 The character/,
  );
});

describe("a DTD", () => {
  const document = '<!DOCTYPE a SYSTEM "d"><a/>';
  const doubling = `<!ENTITY % e0 "0123456789">${times(10, (i) => `<!ENTITY % e${i + 1} "%e${i};%e${i};">`)}`;

  test.each([times(100, (i) => `<!ENTITY e${i} "">`), " ".repeat(10_000), doubling])(
    "has a limit of memory: %#",
    (d) => {
      expect(reasons(document, { d }, { dtdMemory: 15_000 })).toEqual(["dtd-memory-limit"]);
      expect(reasons(document, { d }, { dtdMemory: 100_000 })).toEqual([]);
    },
  );

  test("costs the same when it is remembered", () => {
    const verdicts = (d: string, text: string, entityExpansion: number) => {
      const [schema, options] = [parseSchema(ANYTHING, { limits: { entityExpansion } }), book({ d })];
      expect(schema.isValid(document, options)).toBe(true);
      return [schema.isValid(text, book({ d })), schema.isValid(text, options)];
    };
    const word = `<!ENTITY w "${"w".repeat(100)}">`;
    const text = document.replace("<a/>", `<a>${"&w;".repeat(100)}</a>`);
    expect(verdicts(word + " ".repeat(1000), text, 1)).toEqual([true, true]);
    expect(verdicts(word + doubling, text, 18_000)).toEqual([false, false]);
  });

  test("cannot make a value longer than a tag may be", () => {
    const text = `<!DOCTYPE a [<!ENTITY e "${"x".repeat(100)}">]><a b="${"&e;".repeat(20)}"/>`;
    expect(reasons(text, {}, { markupLength: 1000 })).toEqual(["markup-length-limit"]);
  });
});
