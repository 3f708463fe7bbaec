import { parseSchema, parseSchemaAsync } from "../../lib/validator";
import { readSources } from "../../lib/validator/annotations/sources";

const CATALOG: Record<string, string> = {
  "urn:main": "file:///s/main.rnc",
  "urn:part": "file:///s/mod/part.rng",
};
const PART = '<externalRef xmlns="http://relaxng.org/ns/structure/1.0" href="leaf.rnc"/>';

function optionsFor(leaf: string) {
  const files: Record<string, string> = {
    "file:///s/main.rnc": 'external "urn:part"',
    "file:///s/mod/part.rng": PART,
    "file:///s/mod/leaf.rnc": leaf,
  };
  const load = jest.fn((asked: string) => {
    const uri = CATALOG[asked] ?? asked;
    return { uri, content: files[uri] };
  });
  return { baseUri: "file:///s/main.rnc", load };
}

describe("a file that load found elsewhere", () => {
  test("takes its syntax and its base from there", async () => {
    const options = optionsFor("element a { empty }");
    expect(parseSchema('external "urn:part"', options).isValid("<a/>")).toBe(true);
    expect(options.load.mock.calls).toEqual([["urn:part"], ["file:///s/mod/leaf.rnc"]]);
    expect((await parseSchemaAsync('external "urn:part"', options)).isValid("<b/>")).toBe(false);
  });

  test("is named so in errors", () => {
    const load = () => ({ uri: "file:///found.rnc", content: "element a {" });
    expect(() => parseSchema('external "urn:x"', { load })).toThrow("file:///found.rnc:1:12: ");
  });

  test("is known again in a cycle", () => {
    expect(() => parseSchema('external "urn:part"', optionsFor('external "urn:main"'))).toThrow(
      'file:///s/mod/leaf.rnc:1:1: The file "file:///s/main.rnc" includes itself in a cycle',
    );
  });

  test("is read once under two names", () => {
    const sources = readSources('external "urn:part" | external "mod/part.rng"', optionsFor("empty"));
    expect(sources.map(({ uri, syntax }) => `${uri} ${syntax}`)).toEqual([
      "file:///s/main.rnc compact",
      "file:///s/mod/part.rng xml",
      "file:///s/mod/leaf.rnc compact",
    ]);
  });
});
