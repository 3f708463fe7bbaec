import { xpath } from "../../lib/xpath";
import { compareXsd, readXsd } from "../../lib/xsd";
import {
  attribute,
  complexType,
  createProject,
  derived,
  element,
  facet,
  inNamespace,
  ref,
  restriction,
  root,
  schema,
  sequence,
  simpleType,
  tag,
} from "./helpers";

const { run, json, write } = createProject();
const type = (base: string, ...facets: string[]) => restriction("T", `xs:${base}`, facets.join(""));
const inline = (base: string, ...facets: string[]) => restriction("", `xs:${base}`, facets.join(""));
const listOf = (item: string, facets = "") =>
  simpleType("L", `<xs:list>${item.replace(' name="T"', "")}</xs:list>`) + restriction("T", "L", facets);
const read = (body: string, attributes = "") => readXsd(schema(body, attributes), { version: "1.1", xpath });
const compare = (before: string, after: string) => compareXsd(read(before), read(after));
const narrowingsOf = (before: string, after: string) =>
  compare(before, after).types.find(({ name }) => name === "T")?.narrowings ?? [];

describe("named types", () => {
  test.each([
    [type("int", facet("maxInclusive", 18)), type("int", facet("maxInclusive", 16))],
    [type("int"), type("int", facet("minExclusive", 0))],
    [type("int"), type("unsignedInt")],
    [type("decimal", facet("minExclusive", 0)), type("decimal", facet("minInclusive", "0.01"))],
    [type("decimal"), type("decimal", facet("fractionDigits", 2))],
    [type("integer"), type("integer", facet("totalDigits", 3))],
    [type("double"), type("decimal")],
    [type("date"), type("dateTime")],
    [type("date"), type("date", facet("minInclusive", "2020-01-01"))],
    [type("date"), type("date", facet("explicitTimezone", "prohibited"))],
    [type("duration"), type("duration", facet("maxExclusive", "P1Y"))],
    [type("string"), type("string", facet("minLength", 1))],
    [type("string"), type("NCName")],
    [type("string", facet("minLength", 1)), type("token", facet("minLength", 1))],
    [type("string", facet("length", 3)), type("token", facet("length", 3))],
    [type("hexBinary"), type("hexBinary", facet("maxLength", 1))],
    [type("token", facet("pattern", "[A-Z]{3}")), type("token", facet("pattern", "[A-PR-Z]{3}"))],
    [type("token", facet("pattern", "[α-ω]")), type("token", facet("pattern", "[α-ψ]"))],
    [
      type("token", facet("pattern", "x\\d+")),
      type("token", facet("pattern", "x\\d+"), facet("maxLength", 4)),
    ],
    [type("token", facet("enumeration", "a", "b")), type("token", facet("enumeration", "b", "c"))],
    [type("int", facet("enumeration", 1)), type("int", facet("enumeration", 1), facet("pattern", "\\d"))],
    [listOf(type("boolean")), listOf(type("boolean"), facet("maxLength", 2))],
    [listOf(type("short")), listOf(type("byte"))],
    [simpleType("T", '<xs:union memberTypes="xs:int xs:date"/>'), type("int")],
    [type("byte"), type("byte", facet("assertion", "$value mod 2 = 0"))],
  ])("change %# comes with a literal that is lost", (before, after) => {
    const [{ example }] = narrowingsOf(before, after);
    expect([before, after].map((body) => read(body).datatypes.check("", "T", {}, example!))).toEqual([
      true,
      false,
    ]);
    expect(narrowingsOf(before, before)).toEqual([]);
  });

  test.each([
    [facet("pattern", "[+]"), facet("pattern", "[\\+]")],
    [facet("pattern", "[0-9]{3}"), facet("pattern", "[0-9]{3,4}")],
    [facet("pattern", "[0-9A-Z]{10,32}"), facet("minLength", 10) + facet("maxLength", 34)],
  ])("%s to %s loses nothing", (before, after) => {
    expect(compare(type("string", before), type("string", after)).valid).toBe(true);
  });

  test("blames the pattern, not the whitespace rule that changed with it", () => {
    const found = narrowingsOf(
      type("string", facet("pattern", ".+")),
      type("normalizedString", facet("pattern", "[a-z]+")),
    );
    expect(found.map(({ facet }) => facet)).toEqual(["pattern"]);
  });

  test("gives each facet its own literal", () => {
    const after = type("string", facet("minLength", 2), facet("maxLength", 3));
    expect(narrowingsOf(type("string"), after).map(({ facet, example }) => [facet, example!.length])).toEqual(
      [
        ["minLength", 0],
        ["maxLength", 4],
      ],
    );
  });

  const user = (name: string, most: number) =>
    restriction(name, "xs:int", facet("maxInclusive", most)) +
    root(
      element("a", derived("", "simple extension", name)),
      element("b", simpleType("", `<xs:list itemType="${name}"/>`)),
    );

  test.each([
    ["its fields keep their values", user("Old", 5), user("New", 6), [], ["Old"]],
    ["its fields lose values", user("Old", 5), user("New", 4), ["Old"], []],
    ["one of its fields is gone", user("Old", 5), root(element("a", "xs:int")), ["Old"], []],
    ["no field used it", user("Old", 5) + type("int"), user("Old", 5), ["T"], []],
  ])("one is gone, and %s", (_, before, after, errors, warned) => {
    const { valid, types, warnings } = compare(before, after);
    expect([types.map(({ name }) => name), warnings.map(({ name }) => name)]).toEqual([errors, warned]);
    expect(valid).toBe(errors.length === 0);
  });
});

describe("fields", () => {
  const a = (body: string, attributes = "") => root(element("a", body, attributes));
  const codes = (...values: string[]) =>
    derived("Code", "simple extension", "xs:token") +
    a(derived("", "simple restriction", "Code", facet("enumeration", ...values)));
  const lossesOf = (before: string, after: string) =>
    compare(before, after).fields.map(({ path, change, narrowings }) => [
      path,
      change,
      ...narrowings.map(({ example }) => example),
    ]);
  const date = expect.stringMatching(/^\d{4}-\d\d-\d\d$/);
  const some = expect.any(String);

  test.each([
    ["a built-in type changes", a("xs:date"), a("xs:gYear"), date],
    [
      "an anonymous type shrinks",
      a(inline("string", facet("maxLength", 35))),
      a(inline("string", facet("maxLength", 3))),
      expect.stringMatching(/^.{4}$/s),
    ],
    ["a code leaves simple content", codes("x", "y"), codes("y"), "x"],
    ["a fixed value changes", a("xs:string", 'fixed="v1"'), a("xs:string", 'fixed="v2"'), "v1"],
    ["a value becomes fixed", a("xs:boolean"), a("xs:boolean", 'fixed="true"'), "0"],
    ["a default goes", a("xs:int", 'default="1"'), a("xs:int"), ""],
    ["text gives way to children", a("xs:date"), a(complexType("", sequence(element("b", "xs:date")))), date],
    ["an element gets a type", a(""), a("xs:integer"), ""],
    ["nil goes", a("xs:int", 'nillable="true"'), a("xs:int"), undefined],
  ])("a value is lost when %s", (_, before, after, example) => {
    expect(lossesOf(before, after)).toEqual([["/r/a", "narrowed", example]]);
    expect(lossesOf(before, before)).toEqual([]);
  });

  test.each([
    ["a type shrinks around its fixed value", a("xs:int", 'fixed="1"'), a("xs:byte", 'default="0"')],
    ["a fixed value is spelt otherwise", a("xs:int", 'fixed="1"'), a("xs:int", 'fixed="01"')],
    [
      "a default fills what the type now refuses",
      a("xs:string"),
      a(inline("string", facet("minLength", 1)), 'default="x"'),
    ],
    ["text becomes mixed", a("xs:int"), a(complexType("", "", 'mixed="true"'))],
    [
      "an attribute is added",
      a("xs:int"),
      a(derived("", "simple extension", "xs:int", attribute("b", "xs:int"))),
    ],
    ["a declaration moves", a("xs:int"), root(ref("element", "a")) + element("a", "xs:long")],
    [
      "only order and counts change",
      root(element("a", "xs:int"), element("b", "xs:int", 'minOccurs="0"')),
      root(element("b", "xs:int"), element("a", "xs:int")),
    ],
  ])("no value is lost when %s", (_, before, after) => {
    expect(compare(before, after)).toMatchObject({ valid: true, fields: [], warnings: [] });
  });

  test("blames a fixed value, and not the facet that stands for it", () => {
    const [{ narrowings }] = compare(a("xs:token", 'fixed="v1"'), a("xs:token", 'fixed="v2"')).fields;
    expect(narrowings).toEqual([{ message: 'its value is now fixed to "v2"', example: "v1" }]);
  });

  const party = (...children: string[]) =>
    complexType("Party", sequence(...children, element("agent", "Party", 'minOccurs="0"')));
  const [seller, buyer] = [element("seller", "Party"), element("buyer", "Party")];
  const id = (name: string) => element("id", `xs:${name}`);

  test("a declaration is named once, under its shortest path", () => {
    const [before, after] = ["date", "gYear"].map((name) => root(seller, buyer) + party(id(name)));
    expect(lossesOf(before, after)).toEqual([["/r/seller/id", "narrowed", date]]);
    expect(lossesOf(before, root(seller, buyer) + party())).toEqual([["/r/seller/id", "removed", date]]);
  });

  test("a declaration is compared at each path, where the new version tells them apart", () => {
    const after =
      root(seller, element("buyer", complexType("", sequence(id("gYear"), element("agent", "Party"))))) +
      party(id("date"));
    expect(lossesOf(root(seller, buyer) + party(id("date")), after)).toEqual([
      ["/r/buyer/id", "narrowed", date],
    ]);
  });

  test("an element that is gone takes its own fields with it, and one stands for those that are elsewhere too", () => {
    const rest = party(id("date"), element("name", "xs:string"));
    expect(lossesOf(root(seller, buyer) + rest, root(seller) + rest)).toEqual([
      ["/r/buyer/id", "removed", date],
    ]);
    expect(lossesOf(root(seller) + rest, root() + rest)).toEqual([
      ["/r/seller/id", "removed", date],
      ["/r/seller/name", "removed", some],
    ]);
  });

  test("an empty element that is gone is a warning", () => {
    expect(compare(root(id("int"), element("flag", complexType("", ""))), root(id("int")))).toMatchObject({
      valid: true,
      warnings: [{ path: "/r/flag" }],
    });
  });

  test("a substitute that leaves its group is gone from there", () => {
    const group = (attributes: string) =>
      root(ref("element", "h")) + element("h", "xs:date") + element("m", "xs:date", attributes);
    expect(lossesOf(group('substitutionGroup="h"'), group(""))).toEqual([["/r/m", "removed", date]]);
  });

  test("the types that xsi:type may name are compared too", () => {
    const base = a("Item") + complexType("Item", "", 'abstract="true"');
    const [before, after] = ["date", "gYear"].map(
      (name) => base + derived("Book", "complex extension", "Item", sequence(id(name))),
    );
    expect(lossesOf(before, after)).toEqual([["/r/a[xsi:type=Book]/id", "narrowed", date]]);
    expect(lossesOf(before, base)).toEqual([["/r/a[xsi:type=Book]/id", "removed", date]]);
  });

  test("names are matched across a new namespace, but not across a new form", () => {
    const version = (uri: string, form: string) =>
      read(a("xs:int"), `${inNamespace(uri)} elementFormDefault="${form}"`);
    for (const form of ["qualified", "unqualified"]) {
      expect(compareXsd(version("urn:1", form), version("urn:2", form))).toMatchObject({
        valid: true,
        comparedFields: 1,
      });
    }
    const [{ narrowings }] = compareXsd(
      version("urn:1", "qualified"),
      version("urn:1", "unqualified"),
    ).fields;
    expect(narrowings[0].message).toBe("was removed, though the name is there with no namespace");
  });

  test("a dropped import is not matched with the new namespace for a name that they share", () => {
    const dropped = schema(
      ["a", "b", "c"].map((name) => element(name, "xs:int")).join(""),
      inNamespace("urn:x"),
    );
    const text = schema(
      `<xs:import namespace="urn:x" schemaLocation="x.xsd"/>${element("a", "xs:int")}`,
      inNamespace("urn:1"),
    );
    const before = readXsd(text, { version: "1.1", xpath, load: () => dropped });
    expect(compareXsd(before, read(element("a", "xs:int"), inNamespace("urn:2"))).namespaces).toEqual([
      { from: "urn:1", to: "urn:2" },
    ]);
  });

  test.each([
    [a("Lost"), a("xs:int")],
    [a("xs:int"), a("Lost")],
    [a("xs:int"), root(ref("group", "Lost"))],
    [a("xs:int"), a("xs:int", 'fixed="Lost"')],
  ])("nothing is proved where a version cannot be followed: %#", (before, after) => {
    expect(compare(before, after)).toMatchObject({
      valid: false,
      fields: [],
      faults: [{ path: "/r/a", message: expect.stringContaining("Lost") }],
    });
  });

  test("only results of readXsd are compared", () => {
    expect(() => compareXsd("<a/>" as any, read(""))).toThrow("Expected a result of readXsd");
  });
});

describe("the command", () => {
  const sizes = (most: number) => restriction("Size", "xs:int", `\n${facet("maxInclusive", most)}`);
  const codes = (...values: string[]) => element("code", inline("token", facet("enumeration", ...values)));
  write({
    "old.xsd": schema(sizes(18) + restriction("Gone", "xs:int"), inNamespace("urn:v1")),
    "new.xsd": schema(sizes(16), inNamespace("urn:v1")),
    "moved.xsd": schema(sizes(20), inNamespace("urn:v2")),
    "two.xsd": schema(
      root(codes("a", "b"), element("day", inline("token", facet("enumeration", "mon")))) +
        complexType("Spare", ""),
    ),
    "one.xsd": schema(root(codes("b"))),
    "empty.xsd": schema(root(element("any", ""))),
    "gap.xsd": schema(root(element("code", "Lost"))),
    "even.xsd": schema(element("n", inline("integer", facet("assertion", "$value * 2 mod 2 = 0")))),
    "any.xsd": schema(element("n", "xs:integer")),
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

  test("lists fields with a literal each, and says what it left out", () => {
    const { status, stdout, stderr } = run("diff two.xsd one.xsd");
    expect([status, ...stdout.replace(/:\d+:\d+/g, "").split("\n")]).toEqual([
      1,
      'one.xsd: error: /r/code refuses more: "a" is no longer valid (enumeration)',
      'two.xsd: error: /r/day was removed; "mon" was valid there',
      "",
    ]);
    expect(stderr).toMatch(
      /^2 of 2 fields failed. Not compared: the order and counts .*; 1 complex type to which/,
    );
    expect(run("diff one.xsd two.xsd")).toEqual({
      status: 0,
      stderr: "",
      stdout: expect.stringMatching(
        /^Every value stays valid: 1 field compared. Not compared: the order and counts/,
      ),
    });
  });

  test("passes wider and added types, also in a new namespace", () => {
    expect(run("diff new.xsd old.xsd").status).toBe(0);
    expect(json("diff new.xsd moved.xsd")).toEqual({
      valid: true,
      compared: 1,
      comparedFields: 0,
      unreachedTypes: 0,
      namespaces: [{ from: "urn:v1", to: "urn:v2" }],
      ...{ types: [], fields: [], warnings: [], faults: [] },
    });
  });

  test("compares imported types", () => {
    const importing = (uri: string, path: string) =>
      schema(tag("import", "", `namespace="${uri}" schemaLocation="${path}"`));
    write({ "all-1.xsd": importing("urn:v2", "moved.xsd"), "all-2.xsd": importing("urn:v1", "new.xsd") });
    expect(run("diff all-1.xsd all-2.xsd").stdout).toMatch(
      /^new.xsd:3:1: error: \{urn:v2\}Size refuses more/,
    );
  });

  test("does not pass what it cannot decide or follow", () => {
    expect(run("diff any.xsd even.xsd --xsd-version 1.1")).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("/n may refuse more: undecided"),
    });
    expect(run("diff one.xsd gap.xsd")).toMatchObject({
      status: 2,
      stdout: expect.stringMatching(
        /^gap.xsd:2:\d+: error: \/r\/code cannot be compared: There is no type "Lost"/,
      ),
    });
  });

  test.each(["diff old.xsd", "diff old.xsd missing.xsd", "diff empty.xsd empty.xsd"])(
    "%s gives no verdict",
    (line) => {
      expect(run(line)).toMatchObject({ status: 2, stdout: "" });
    },
  );
});
