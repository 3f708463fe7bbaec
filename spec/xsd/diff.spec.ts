import { findChanges } from "../../lib/xsd/comparison/changes";
import { xpath } from "../../lib/xpath";
import { readSchemas } from "../../lib/xsd/reader/read-schemas";
import { createProject, facet, inNamespace, restriction, schema, simpleType } from "./helpers";

const { run, json, write } = createProject();
const type = (base: string, ...facets: string[]) => restriction("T", `xs:${base}`, facets.join(""));
const listOf = (item: string, facets = "") =>
  simpleType("L", `<xs:list>${item.replace(' name="T"', "")}</xs:list>`) + restriction("T", "L", facets);

function narrowingsOf(before: string, after: string) {
  const files = [before, after].map((body) => ({ uri: undefined, content: schema(body) }));
  const [old, current] = readSchemas(files, { version: "1.1", xpath }, {});
  return findChanges(old, current, new Map()).find((change) => change.before.name === "T")?.narrowings ?? [];
}

test.each([
  [type("int", facet("maxInclusive", 18)), type("int", facet("maxInclusive", 16)), "17"],
  [type("int"), type("int", facet("minExclusive", 0)), "0"],
  [type("int"), type("unsignedInt"), "-1"],
  [type("decimal", facet("minExclusive", 0)), type("decimal", facet("minInclusive", "0.01")), "0.001"],
  [type("decimal"), type("decimal", facet("fractionDigits", 2)), "1.001"],
  [type("integer"), type("integer", facet("totalDigits", 3)), "1000"],
  [type("double"), type("decimal"), "1E0"],
  [type("date"), type("date", facet("minInclusive", "2020-01-01")), "2019-01-01"],
  [type("date"), type("date", facet("explicitTimezone", "prohibited")), "2000-01-01Z"],
  [type("duration"), type("duration", facet("maxExclusive", "P1Y")), "P1Y"],
  [type("string"), type("string", facet("minLength", 1)), ""],
  [type("string"), type("NCName"), "1"],
  [type("string", facet("minLength", 1)), type("token", facet("minLength", 1)), " "],
  [type("string", facet("length", 3)), type("token", facet("length", 3)), "aa "],
  [type("hexBinary"), type("hexBinary", facet("maxLength", 1)), "0000"],
  [type("token", facet("pattern", "[A-Z]{3}")), type("token", facet("pattern", "[A-PR-Z]{3}")), "QQQ"],
  [type("token", facet("pattern", "[α-ω]")), type("token", facet("pattern", "[α-ψ]")), "ω"],
  [
    type("token", facet("pattern", "x\\d+")),
    type("token", facet("pattern", "x\\d+"), facet("maxLength", 4)),
    "x1111",
  ],
  [type("token", facet("enumeration", "a", "b")), type("token", facet("enumeration", "b", "c")), "a"],
  [type("int", facet("enumeration", 1)), type("int", facet("enumeration", 1), facet("pattern", "\\d")), "+1"],
  [type("QName", facet("enumeration", "xs:a", "b")), type("QName", facet("enumeration", "b")), "xs:a"],
  [listOf(type("boolean")), listOf(type("boolean"), facet("maxLength", 2)), "true true true"],
  [listOf(type("short")), listOf(type("byte")), "-129"],
  [simpleType("T", '<xs:union memberTypes="xs:int xs:date"/>'), type("int"), "2000-01-01"],
  [type("byte"), type("byte", facet("assertion", "$value mod 2 = 0")), "-127"],
])("finds a literal for change %#", (before, after, example) => {
  expect(narrowingsOf(before, after)[0].example).toBe(example);
  expect(narrowingsOf(before, before)).toEqual([]);
});

test("gives each facet its own literal", () => {
  const after = type("string", facet("minLength", 2), facet("maxLength", 3));
  expect(narrowingsOf(type("string"), after).map(({ facet, example }) => [facet, example])).toEqual([
    ["minLength", "a"],
    ["maxLength", "aaaa"],
  ]);
});

test("says what a type was and is, when both have one name", () => {
  expect(narrowingsOf(type("date"), type("dateTime"))[0].message).toBe(
    "not every literal of the old date is known to be one of the new dateTime",
  );
});

test("blames the member of a union that has changed", () => {
  const [before, after] = [0, 1].map(
    (length) =>
      restriction("Code", "xs:token", facet("enumeration", "EUR")) +
      restriction("Blank", "xs:string", facet("length", length)) +
      simpleType("T", '<xs:union memberTypes="Code Blank"/>'),
  );
  expect(narrowingsOf(before, after)).toMatchObject([{ facet: "length", example: "" }]);
});

test("gives a literal to each facet of a union's member", () => {
  const [before, after] = ["short", "byte"].map((name) =>
    simpleType("T", `<xs:union memberTypes="xs:${name} xs:date"/>`),
  );
  expect(narrowingsOf(before, after).map(({ example }) => example)).toEqual(["-129", "128"]);
});

test("shows no literal where there is none, and gives up on huge ones", () => {
  for (const [before, after] of [
    ["a+", "aa*"],
    ["(a{100000}){100000}", "b"],
    ["((a*)*){1000000000}c", "a*c"],
  ]) {
    const found = narrowingsOf(
      type("token", facet("pattern", before)),
      type("token", facet("pattern", after)),
    );
    expect(found).toEqual([{ facet: "pattern", message: expect.any(String) }]);
  }
});

describe("the command", () => {
  const sizes = (most: number) => restriction("Size", "xs:int", `\n${facet("maxInclusive", most)}`);
  write({
    "old.xsd": schema(sizes(18) + restriction("Gone", "xs:int"), inNamespace("urn:v1")),
    "new.xsd": schema(sizes(16), inNamespace("urn:v1")),
    "moved.xsd": schema(sizes(20), inNamespace("urn:v2")),
  });

  test("lists what was narrowed or removed, at its place", () => {
    expect(run("diff old.xsd new.xsd")).toEqual({
      status: 1,
      stderr: "",
      stdout:
        'new.xsd:3:1: error: Size refuses more: maxInclusive 16 is new or stricter; "17" was valid and no longer is\n' +
        "old.xsd:4:1: error: Gone was removed\n",
    });
    expect(json("diff old.xsd new.xsd")).toMatchObject({
      valid: false,
      compared: 2,
      types: [
        { name: "Size", change: "narrowed", narrowings: [{ facet: "maxInclusive", example: "17" }] },
        { name: "Gone", change: "removed", file: "old.xsd", line: 4 },
      ],
    });
  });

  test("passes wider and added types, also in a new namespace", () => {
    expect(run("diff new.xsd old.xsd").status).toBe(0);
    expect(json("diff new.xsd moved.xsd")).toEqual({
      valid: true,
      compared: 1,
      namespaces: [{ from: "urn:v1", to: "urn:v2" }],
      types: [],
    });
  });

  test("compares imported types", () => {
    const importing = (uri: string, path: string) =>
      schema(`<xs:import namespace="${uri}" schemaLocation="${path}"/>`);
    write({ "all-1.xsd": importing("urn:v2", "moved.xsd"), "all-2.xsd": importing("urn:v1", "new.xsd") });
    expect(run("diff all-1.xsd all-2.xsd").stdout).toMatch(
      /^new.xsd:3:1: error: \{urn:v2\}Size refuses more/,
    );
  });

  test.each(["diff old.xsd", "diff old.xsd missing.xsd"])("%s gives no verdict", (line) => {
    expect(run(line)).toMatchObject({ status: 2, stdout: "" });
  });
});
