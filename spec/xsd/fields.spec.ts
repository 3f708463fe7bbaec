import { DatatypeDefinitionError } from "../../lib/datatypes";
import { readSimpleTypes, readXsd, type XsdSchema } from "../../lib/xsd";
import {
  among,
  attribute,
  complexType,
  derived,
  documented,
  element,
  facet,
  inNamespace,
  ref,
  restriction,
  root,
  schema,
  sequence,
  tag,
} from "./helpers";

const read = (body: string, attributes = "", options = {}) => readXsd(schema(body, attributes), options);
/** Each field as "path type", with "!" if it is required. */
const outline = (xsd: XsdSchema) =>
  xsd.fields().map(({ path, type, required }) => `${path} ${type.displayName}${required ? "!" : ""}`);
const accepted = (xsd: XsdSchema, path: string, literals: string[]) =>
  literals.filter((each) => xsd.fieldAt(path).type.isValid(each));

function errorAt(xsd: XsdSchema, path: string): DatatypeDefinitionError {
  try {
    xsd.fieldAt(path);
  } catch (error) {
    expect(error).toBeInstanceOf(DatatypeDefinitionError);
    return error as DatatypeDefinitionError;
  }
  throw new Error(`There is a field at ${path}`);
}

const amount = derived(
  "Amount",
  "simple extension",
  "xs:decimal",
  attribute("unit", "xs:token") + attribute("old", "xs:int"),
);
const int = (name: string, attributes = "") => element(name, "xs:int", attributes);

test.each([
  [
    "local and global declarations",
    root(int("a"), ref("element", "b", 'minOccurs="0"'), element("c", restriction("", "xs:date"))) +
      element("b", "xs:ID"),
    ["/b ID!", "/r/a int!", "/r/b ID", "/r/c restriction of date!"],
  ],
  [
    "attributes, their groups and references",
    element(
      "r",
      complexType("", `<xs:attribute name="any"/>${ref("attributeGroup", "outer")}<xs:anyAttribute/>`),
    ) +
      tag(
        "attributeGroup",
        ref("attributeGroup", "inner") + ref("attribute", "g", 'use=" required"'),
        'name="outer"',
      ) +
      tag(
        "attributeGroup",
        attribute("i", "xs:int") + attribute("no", "xs:int", 'use="prohibited"'),
        'name="inner"',
      ) +
      attribute("g", "xs:date"),
    ["/r/@any anySimpleType", "/r/@i int", "/r/@g date!"],
  ],
  [
    "what a parent must have",
    root(
      tag(
        "choice",
        sequence(int("both"), int("one")) + int("both") + int("never", 'maxOccurs="0" minOccurs="0"'),
      ),
      ref("group", "g", 'minOccurs="00"'),
      tag("choice", int("alone")),
      tag("choice", `${int("rival")}<xs:any/>`),
    ) + tag("group", tag("all", int("grouped")), 'name="g"'),
    ["/r/both int!", "/r/one int", "/r/grouped int", "/r/alone int!", "/r/rival int"],
  ],
  [
    "an extension, which adds to its base",
    element("r", "More") +
      derived("More", "complex extension", "Base", sequence(int("b")) + attribute("y", "xs:int")) +
      complexType("Base", sequence(int("a")) + attribute("x", "xs:int")),
    ["/r/a int!", "/r/b int!", "/r/@x int", "/r/@y int"],
  ],
  [
    "a restriction, which inherits only attributes",
    element("r", "Less") +
      derived(
        "Less",
        "complex restriction",
        "Base",
        sequence(element("a", "xs:byte")) +
          attribute("x", "xs:byte", 'use="required"') +
          '<xs:attribute name="y" use="prohibited"/>',
      ) +
      complexType(
        "Base",
        sequence(int("a"), int("b", 'minOccurs="0"')) +
          ["x", "y", "z"].map((name) => attribute(name, "xs:int")).join(""),
      ),
    ["/r/a byte!", "/r/@x byte!", "/r/@z int"],
  ],
  [
    "simple content that complex content extends",
    element("r", derived("", "complex extension", "Amount", attribute("z", "xs:int"))) + amount,
    ["/r decimal!", "/r/@unit token", "/r/@old int", "/r/@z int"],
  ],
  [
    "wildcards, mixed content and empty elements, which are no fields",
    root(
      "<xs:any/>",
      element("any", ""),
      element("p", complexType("", sequence(int("b")), 'mixed="true"')),
      element("br", complexType("", "")),
    ),
    ["/r/p/b int!"],
  ],
  [
    "a substitution group",
    root(ref("element", "head"), ref("element", "sole")) +
      element("head", "xs:int", 'abstract="true"') +
      element("a", "", 'substitutionGroup="head"') +
      element("b", "xs:byte", 'substitutionGroup="a"') +
      element("sole", "xs:date", 'abstract="1"') +
      element("c", "", 'substitutionGroup="sole"'),
    ["/a int!", "/b byte!", "/c date!", "/r/a int", "/r/b byte", "/r/c date!"],
  ],
  [
    "recursion",
    element("r", "Node") + complexType("Node", sequence(element("kid", "Node", 'minOccurs="0"'), int("n"))),
    ["/r/n int!"],
  ],
  [
    "xml: attributes, with no file for them",
    `<xs:import namespace="http://www.w3.org/XML/1998/namespace" schemaLocation="xml.xsd"/>${element("r", complexType("", ref("attributeGroup", "xml:specialAttrs")))}`,
    ["/r/@base anyURI", "/r/@lang union of language, string", "/r/@space restriction of NCName", "/r/@id ID"],
  ],
])("follows %s", (_, body, fields) => {
  const xsd = read(body);
  expect(outline(xsd)).toEqual(fields);
  expect(xsd.faults()).toEqual([]);
  for (const field of xsd.fields()) expect(xsd.fieldAt(field.path)).toEqual(field);
});

test("applies the facets of simple content, step by step", () => {
  const xsd = read(
    root(element("small", "Small"), element("even", "Even"), element("word", "Word")) +
      amount +
      derived(
        "Small",
        "simple restriction",
        "Amount",
        `${facet("maxInclusive", 10)}<xs:attribute name="old" use="prohibited"/>`,
      ) +
      derived("Even", "simple restriction", "Small", facet("pattern", "\\d*[02]", "\\d*[468]")) +
      complexType("Text", "", 'mixed="true"') +
      derived("Word", "simple restriction", "Text", restriction("", "xs:NCName") + facet("length", 2)),
  );
  const literals = ["3", "4", "10", "12", "ab", "abc"];
  expect(["small", "even", "word"].map((name) => accepted(xsd, `/r/${name}`, literals))).toEqual([
    ["3", "4", "10"],
    ["4", "10"],
    ["ab"],
  ]);
  expect(xsd.fieldAt("/r/even/@unit").type.name).toBe("token");
  expect(errorAt(xsd, "/r/even/@old").details.reason).toBe("unknown-step");
  expect(xsd.fieldAt("/r/even/#text")).toEqual(xsd.fieldAt("/r/even"));
});

test.each([
  ["", ["head", "same", "more", "less"]],
  ['block="extension"', ["head", "same", "less"]],
  ['block="restriction"', ["head", "same", "more"]],
  ['block="#all"', ["head"]],
])("admits the substitutes that %j leaves", (block, names) => {
  const member = (name: string, type: string) => element(name, type, 'substitutionGroup="head"');
  const xsd = read(
    root(ref("element", "head")) +
      amount +
      element("head", "Amount", block) +
      member("same", "") +
      member("more", derived("", "simple extension", "Amount")) +
      member("less", derived("", "simple restriction", "Amount")),
  );
  expect(xsd.fields().flatMap(({ path }) => /^\/r\/(\w+)$/.exec(path)?.[1] ?? [])).toEqual(names);
});

test("finalDefault does not bar the facets of simple content", () => {
  const body = derived(
    "",
    "simple restriction",
    "Amount",
    restriction("", "xs:int") + facet("maxInclusive", 1),
  );
  const xsd = read(element("r", body) + amount.replace("name=", 'final="" name='), 'finalDefault="#all"');
  expect(accepted(xsd, "/r", ["1", "2"])).toEqual(["1"]);
});

test("gives defaults, fixed values and the nearest documentation", () => {
  const xsd = read(
    element(
      "r",
      complexType(
        "",
        sequence(tag("element", documented("Here."), 'ref="g"'), element("t", "T", 'default="1"')) +
          ref("attribute", "a", 'fixed="3"') +
          ref("attribute", "b"),
      ),
    ) +
      element("g", documented("One.\n  Two."), 'type="T" fixed="2"') +
      tag("simpleType", `${documented("Of T.")}<xs:restriction base="xs:int"/>`, 'name="T"') +
      attribute("a", "xs:int", 'default="4"') +
      attribute("b", "xs:int", 'default=""'),
  );
  expect(xsd.fields().map((field) => ({ ...field, type: undefined, required: undefined }))).toEqual([
    { path: "/g", fixed: "2", documentation: "One.\nTwo." },
    { path: "/r/g", fixed: "2", documentation: "Here." },
    { path: "/r/t", default: "1", documentation: "Of T." },
    { path: "/r/@a", fixed: "3" },
    { path: "/r/@b", default: "" },
  ]);
});

describe("several documents", () => {
  const part = schema(
    restriction("Code", "xs:token", facet("maxLength", 3)) +
      tag("group", sequence(element("a", "Code")), 'name="G"') +
      tag("attributeGroup", attribute("x", "Code"), 'name="A"') +
      complexType(
        "T",
        sequence(ref("group", "G"), element("self", "T", 'minOccurs="0"')) + ref("attributeGroup", "A"),
      ) +
      element("r", "T"),
    'elementFormDefault="qualified"',
  );
  const withPart = (kind: string, body = "") =>
    read(tag(kind, body, 'schemaLocation="part.xsd"'), inNamespace("urn:m"), among({ "part.xsd": part }));

  test("a chameleon takes the includer's namespace", () => {
    const xsd = withPart("include");
    expect(xsd.fieldAt("/Q{urn:m}r/Q{urn:m}a").type).toBe(xsd.datatypes.createDatatype("urn:m", "Code"));
    expect(xsd.fieldAt("/r/@Q{}x").path).toBe("/r/@x");
  });

  test("a redefinition builds on its original, and holds everywhere", () => {
    const xsd = withPart(
      "redefine",
      restriction("Code", "Code", facet("minLength", 2)) +
        tag("group", sequence(ref("group", "G"), int("b")), 'name="G"') +
        tag("attributeGroup", ref("attributeGroup", "A") + attribute("y", "xs:int"), 'name="A"') +
        derived("T", "complex extension", "T", sequence(int("c"))),
    );
    expect(outline(xsd)).toEqual(["/r/a Code!", "/r/b int!", "/r/c int!", "/r/@x Code", "/r/@y int"]);
    expect(accepted(xsd, "/r/self/self/a", ["a", "ab", "abcd"])).toEqual(["ab"]);
    expect(xsd.fieldAt("/r/self/c").type.name).toBe("int");
  });

  test("an override replaces what is there, and adds nothing", () => {
    const xsd = withPart("override", tag("group", sequence(int("b")), 'name="G"') + int("new"));
    expect(outline(xsd)).toEqual(["/r/b int!", "/r/@x Code"]);
  });

  const common = (most: number, prefix = "xs") =>
    schema(
      restriction("C", "xs:int", facet("maxInclusive", most)) + element("c", "C"),
      inNamespace("urn:c"),
    ).replace(/\bxs\b/g, prefix);
  const importing = (...paths: string[]) =>
    paths.map((path) => `<xs:import namespace="urn:c" schemaLocation="${path}"/>`).join("");

  test.each([
    ["a.xsd", "copy/a.xsd"],
    ["copy/a.xsd", "copy//a.xsd"],
  ])("%s and %s are one", (...paths) => {
    const files = {
      "a.xsd": common(5),
      "copy/a.xsd": common(5, "xsd").replaceAll("\n", "\r\n<!-- a copy -->"),
    };
    expect(accepted(read(importing(...paths), "", among(files)), "/c", ["5", "6"])).toEqual(["5"]);
  });

  test("a file may include itself by a path with two slashes", () => {
    const files = { "d/a.xsd": schema(`<xs:include schemaLocation=".//a.xsd"/>${int("a")}`) };
    expect(outline(read('<xs:include schemaLocation="d/a.xsd"/>', "", among(files)))).toEqual(["/a int!"]);
  });

  test("a real clash names both places", () => {
    expect(() =>
      read(importing("a.xsd", "b.xsd"), "", among({ "a.xsd": common(5), "b.xsd": common(6) })),
    ).toThrow(
      'The type "C" is defined twice: here, and at line 2 of "file:///s/a.xsd" (line 2 of file:///s/b.xsd)',
    );
  });

  test("a document of imports alone has their elements, and the types of each namespace", () => {
    const xsd = read(importing("a.xsd"), "", among({ "a.xsd": common(5) }));
    expect(outline(xsd)).toEqual(["/c C!"]);
    expect(xsd.datatypes.check("urn:c", "C", {}, "5")).toBe(true);
    expect(outline(read(importing("a.xsd") + int("own"), "", among({ "a.xsd": common(5) })))).toEqual([
      "/own int!",
    ]);
  });
});

describe("paths", () => {
  const xsd = read(
    element(
      "r",
      complexType(
        "",
        sequence(
          int("id"),
          element("id", "xs:date", 'form="qualified"'),
          element("next", "Node"),
          element("item", "Item"),
        ) +
          attribute("lang", "xs:int") +
          ref("attribute", "xml:lang"),
      ),
    ) +
      complexType(
        "Node",
        sequence(element("next", "Node", 'minOccurs="0"')) + attribute("depth", "xs:byte"),
      ) +
      complexType("Item", "", 'abstract="true"') +
      derived("Book", "complex extension", "Item", sequence(int("pages"))),
    inNamespace("http://example.org/a/b"),
  );

  test("have a namespace only where two names clash", () => {
    expect(xsd.fields().map(({ path }) => path)).toEqual([
      "/r/Q{}id",
      "/r/Q{http://example.org/a/b}id",
      "/r/@Q{}lang",
      "/r/@Q{http://www.w3.org/XML/1998/namespace}lang",
      "/r/next/@depth",
    ]);
    expect(xsd.fieldAt("/r/Q{http://example.org/a/b}id").type.name).toBe("date");
    expect(accepted(xsd, "/r/@xml:lang", ["", "en", "1"])).toEqual(["", "en"]);
  });

  test("go as deep as recursion does", () => {
    expect(xsd.fieldAt(`/r${"/next".repeat(20_000)}/@depth`).type.name).toBe("byte");
  });

  test("may name a derived type", () => {
    expect(xsd.fieldAt("/r/item[xsi:type=Book]/pages").type.name).toBe("int");
  });

  test.each([
    ["/r/nxet/@depth", "unknown-step", 'no element "nxet" in "/r"; did you mean "next"?'],
    ["/r/next/depth", "unknown-step", 'did you mean "@depth"?'],
    ["/p:r/next", "unknown-step", 'no element "p:r" at the top of the schema; did you mean "r"?'],
    ["/r/next/@depth/a", "unknown-step", "no declared children"],
    ["/r/next/unheard", "unknown-step", "there is next or @depth"],
    ["/r/item/pages", "unknown-step", "write [xsi:type=Book]"],
    ["/r/item[xsi:type=Node]/pages", "unknown-step", "there is Book"],
    ["/r/id", "ambiguous-step", 'write "Q{}id" or "Q{http://example.org/a/b}id"'],
    ["/r/next", "not-a-field", "go on to next or @depth"],
    ...["", "/", "r/next", "/r//next", "/r/next[1]"].map((path) => [path, "bad-path", "is no path"]),
  ])("%j is refused as %s", (path, reason, words) => {
    const { details, message } = errorAt(xsd, path);
    expect([details.reason, message]).toEqual([reason, expect.stringContaining(words)]);
  });

  test("a misspelt one comes with the whole path that was meant", () => {
    expect(errorAt(xsd, "/r/nxet/@depth").details.suggestion).toBe("/r/next/@depth");
  });
});

describe("what cannot be followed", () => {
  const chain = (length: number) =>
    Array.from({ length }, (_, i) =>
      derived(`T${i || ""}`, "complex extension", i + 1 < length ? `T${i + 1}` : "xs:anyType"),
    ).join("");

  test.each([
    ["", "unknown-reference"],
    [complexType("T", sequence(ref("group", "none"))), "unknown-reference"],
    [complexType("T", sequence(ref("element", "x"))), "unknown-reference"],
    [complexType("T", sequence(ref("element", "o:x"))), "import-failed"],
    [derived("T", "complex extension", "o:Base"), "import-failed"],
    [derived("T", "complex extension", "T"), "circular-definition"],
    [
      complexType("T", ref("group", "G")) + tag("group", sequence(ref("group", "G")), 'name="G"'),
      "circular-definition",
    ],
    [
      complexType("T", sequence(ref("element", "x"))) +
        element("x", "", 'substitutionGroup="x" abstract="false"'),
      "circular-definition",
    ],
    [complexType("T", "") + complexType("T", ""), "defined-twice"],
    [complexType("T", "<xs:sequnce/>"), "misplaced-element"],
    [complexType("T", sequence('<xs:element name="x" typ="xs:int"/>')), "unknown-attribute"],
    [complexType("T", sequence(int("x", 'minOccurs="few"'))), "invalid-attribute"],
    [complexType("T", sequence(int("x"), element("x", "xs:date"))), "inconsistent-declarations"],
    [complexType("T", sequence(element("x", restriction("", "xs:nope")))), "unknown-reference"],
    [complexType("T", sequence(element("x", '<xs:alternative type="xs:int"/>'))), "type-alternative"],
    [complexType("T", "<xs:simpleContent/>"), "missing-derivation"],
    [chain(250), "type-depth"],
  ])("is an error at its path alone: %#", (body, reason) => {
    const text = schema(
      `<xs:import namespace="urn:o"/>${root(int("good"), element("bad", "T"))}${body}`,
      'xmlns:o="urn:o"',
    );
    expect(readSimpleTypes(text).listDatatypes()).toEqual([]);
    const xsd = readXsd(text);
    expect(errorAt(xsd, "/r/bad/x")).toMatchObject({ details: { reason }, line: expect.any(Number) });
    expect(outline(xsd)).toEqual(["/r/good int!"]);
    expect(xsd.faults().at(-1)).toMatchObject({
      path: expect.stringMatching(/^\/(r\/bad|x)/),
      error: { details: { reason } },
    });
  });

  test("a name that is none makes no field", () => {
    const xsd = read(root(int("a/b"), int("c")) + '<xs:element type="xs:int"/>');
    expect(outline(xsd)).toEqual(["/r/c int!"]);
    expect(xsd.faults().map(({ error }) => error.details.reason)).toEqual([
      "missing-attribute",
      "invalid-attribute",
    ]);
  });

  test("leaves the other members of the type", () => {
    const xsd = read(element("r", derived("", "simple extension", "Lost", attribute("a", "xs:int"))));
    expect(outline(xsd)).toEqual(["/r/@a int"]);
    expect(errorAt(xsd, "/r").message).toContain('no type "Lost"');
  });

  test("groups that double at each level cost no more than their text", () => {
    const groups = Array.from({ length: 60 }, (_, i) =>
      tag("group", sequence(i === 59 ? int("x") : ref("group", `g${i + 1}`).repeat(2)), `name="g${i}"`),
    );
    expect(outline(read(root(ref("group", "g0")) + groups.join("")))).toEqual(["/r/x int!"]);
  });
});

test("follows XSD 1.1's default attributes and conditional parts", () => {
  const body =
    element(
      "r",
      complexType(
        "",
        `${sequence(int("new", 'vc:minVersion="1.1"'), element("plain", complexType("", "", 'defaultAttributesApply="false"')))}<xs:assert test="true()"/>`,
      ),
    ) + tag("attributeGroup", attribute("d", "xs:int"), 'name="D"');
  const attributes = 'defaultAttributes="D" xmlns:vc="http://www.w3.org/2007/XMLSchema-versioning"';
  const xsd = read(body, attributes, { version: "1.1" });
  expect(outline(xsd)).toEqual(["/r/new int!", "/r/@d int"]);
  expect(errorAt(xsd, "/r/plain/@d").details.reason).toBe("unknown-step");
  expect(outline(read(body, attributes))).toEqual(["/r/@d int"]);
});
