import { advice, phrase, phraseOf, say, type Voice, withDetails } from "../../lib/datatypes/internal";
import { parseDocument } from "../../lib/dom";
import { parseSchema } from "../../lib/validator";
import { ANYTHING, refusalOf, RNG } from "./helpers";

const XI = 'xmlns:xi="http://www.w3.org/2001/XInclude"';
const anything = parseSchema(ANYTHING, { limits: { documentDepth: 3 } });
const voice: Voice = { advice: ({ option }) => `[${option}]`, file: (uri) => `<${uri.slice(8)}>` };

function refuse(): never {
  const words = phrase`it is closed; ${advice("folders")}`;
  throw withDetails(new Error(say(words)), { reason: "closed", phrase: words });
}

test.each<[string | Uint8Array, object]>([
  ["", { reason: "empty-document" }],
  ["<a>&</a>", { reason: "bare-ampersand" }],
  ["<a>1 < 2</a>", { reason: "bad-tag-name" }],
  ["<a>]]></a>", { reason: "cdata-end-in-text" }],
  ['<a b="<"/>', { reason: "less-than-in-value" }],
  ["<a b/>", { reason: "attribute-without-value" }],
  ["<a b=c/>", { reason: "unquoted-value" }],
  ['<a b="" b=""/>', { reason: "duplicate-attribute" }],
  ["<p:a/>", { reason: "undeclared-prefix", name: "p:a" }],
  ["<a>&ampp;</a>", { reason: "undeclared-entity", name: "ampp", suggestion: "&amp;" }],
  ["<a></b>", { reason: "mismatched-end-tag", expected: "a" }],
  ["<a>", { reason: "unclosed-element" }],
  [' <?xml version="1.0"?><a/>', { reason: "misplaced-declaration" }],
  [Uint8Array.of(0x3c, 0x61, 0xff), { reason: "bad-bytes" }],
  ["<a><a><a><a/></a></a></a>", { reason: "document-depth-limit", limit: "documentDepth" }],
])("the reader's fault in %j", (document, details) => {
  expect(anything.validate(document).errors.map((error) => error.details)).toEqual([details]);
  expect(() => parseDocument(document, { limits: { documentDepth: 3 } })).toThrow(
    expect.objectContaining({ details }),
  );
});

test.each<[string, string, object]>([
  ["element item { empty }", "<itme/>", { reason: "wrong-root", suggestion: "item" }],
  [
    "element a { element item { empty } }",
    "<a><itme/></a>",
    { reason: "misspelt-element", suggestion: "item" },
  ],
  ["element a { element b { empty }, element c { empty } }", "<a><c/><b/></a>", { reason: "out-of-order" }],
  ["element a { element b { empty } }", "<a/>", { reason: "missing-element" }],
  [
    "element a { attribute name { text }? }",
    '<a nmae=""/>',
    { reason: "misspelt-attribute", suggestion: "name" },
  ],
  ["element a { xsd:date }", "<a>2023-02-30</a>", { reason: "day-out-of-range" }],
  ['element a { xsd:string { maxLength = "2" } | "none" }', "<a>abc</a>", { expected: 2 }],
  ["element a { xsd:boolean }", "<a>True</a>", { suggestion: "true" }],
  ["element a { list { xsd:boolean+ } }", "<a>0 True</a>", { suggestion: "0 true" }],
  [
    'element a { "open" | "shut" }',
    "<a>opne</a>",
    { reason: "not-enumerated", expected: ["open", "shut"], suggestion: "open" },
  ],
  ["element a { attribute to { xsd:IDREF } }", '<a to="x"/>', { reason: "unknown-id" }],
])("%s with %s", (schema, document, details) => {
  const { errors } = parseSchema(schema).validate(document);
  expect(errors.map((error) => error.details)).toMatchObject([details]);
  expect(Object.keys(errors[0])).toEqual(["code", "message", "line", "column", "path"]);
});

test.each([
  ["<book/>", "not-a-schema", /Was a document given/],
  [
    '<rules xmlns="http://purl.oclc.org/dsdl/nvdl/ns/structure/1.0"/>',
    "other-schema-language",
    /an NVDL script/,
  ],
  ['<schema xmlns="http://www.w3.org/2001/XMLSchema"/>', "other-schema-language", /W3C XML Schema/],
  ["<!ELEMENT a (b)>", "other-schema-language", /This is a DTD/],
  ['<?xml encoding="UTF-8"?><!-- <a> -->\n<!ENTITY % p "">', "other-schema-language", /This is a DTD/],
  [`<!-- <!ELEMENT --><element ${RNG}>`, "unclosed-element", /not well-formed/],
  [
    `<!DOCTYPE e [<!ENTITY e SYSTEM "e">]><element ${RNG}>&e;`,
    "unread-entity",
    /never read for a RELAX NG schema$/,
  ],
  ["start = a", "undefined-pattern", /no definition/],
  ["element a { xsd:int, xsd:int }", "data-beside-content", /cannot stand beside/],
])("the schema %j", (source, reason, message) => {
  const error = refusalOf(source);
  expect(error.details.reason).toBe(reason);
  expect(say(phraseOf(error), voice)).toMatch(message);
});

test("advice and files are worded by the front end, also those in what load throws", () => {
  const worded = (document: string, options = {}) =>
    say(phraseOf(anything.validate(document, options).errors[0]), voice);
  const entity = '<!DOCTYPE a [<!ENTITY e SYSTEM "e">]><a>&e;</a>';
  const refusal = 'Cannot load "<e>": it is closed; [folders]';
  expect(worded(entity)).toMatch(/unless you \[externalEntities]$/);
  expect(worded(entity, { externalEntities: true, load: refuse })).toBe(refusal);
  expect(worded(`<xi:include ${XI} href="e"/>`, { xinclude: true, load: refuse })).toBe(refusal);
  const error = refusalOf('include "e"', { load: refuse });
  expect(say(phraseOf(error), voice)).toBe(refusal);
  expect(error.details).toMatchObject({ reason: "cannot-load", cause: "closed", uri: "file:///e" });
});

describe("warnings", () => {
  const load = (uri: string) => {
    if (uri.endsWith("closed")) refuse();
    if (uri.endsWith("missing")) throw new Error("there is no such file");
    return "<p/>";
  };

  test.each([
    ['href="closed"', "fallback-used"],
    ['href="p" xpointer="other(x)"', "fallback-used"],
    ['href="p" xpointer="element(/1"', "fallback-used"],
    ['href="p" xpointr="x"', "ignored-include-attribute"],
    ['href="p" xpointer="element(/1)" fragid="x"', "ignored-include-attribute"],
    ['href="missing"', undefined],
    ['href="p" xpointer="x"', undefined],
  ])("%s", (attributes, reason) => {
    const document = `<a ${XI}>\n<xi:include ${attributes}><xi:fallback/></xi:include></a>`;
    const result = anything.validate(document, { xinclude: true, load });
    expect(result).toStrictEqual({ valid: true, errors: [] });
    expect(result.warnings?.map(({ line, details }) => [line, details.reason])).toEqual(
      reason && [[2, reason]],
    );
  });

  test.each([`<xi:inclde ${XI} href="p"/>`, '<include xmlns="http://www.w3.org/2003/XInclude" href="p"/>'])(
    "%s",
    (tag) => {
      const { warnings } = anything.validate(`<a>${tag}</a>`, { xinclude: true, load });
      expect(warnings?.map(({ details }) => details.reason)).toEqual(["not-an-include"]);
    },
  );

  test("an undeclared parameter entity, also in a DTD that is remembered", () => {
    const options = { externalEntities: true, load: () => "\n%missing;" };
    for (let run = 0; run < 2; run++) {
      const { warnings } = anything.validate('<!DOCTYPE a SYSTEM "d"><a/>', options);
      expect(warnings).toMatchObject([
        { uri: "file:///d", line: 2, message: expect.stringContaining("%missing;") },
      ]);
    }
  });
});
