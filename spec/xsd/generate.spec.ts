import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { buildSync, transformSync } from "esbuild";
import ts from "typescript";
import { commandIn } from "../cli/command";
import {
  attribute,
  complexType,
  createProject,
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
  simpleType,
} from "./helpers";

const { folder, run, write } = createProject();
const load = createRequire(join(folder, "index.js"));
const { createContext } = load("relaxng-datatypes");
const modules: string[] = [];

/** Generates `name.ts` from the schemas, and loads it. The last test compiles all of these. */
function generate(name: string, schemas: string[], ...flags: string[]) {
  const paths = schemas.map((_, i) => `${name}-${i}.xsd`);
  write(Object.fromEntries(paths.map((path, i) => [path, schemas[i]])));
  const { status, stdout: source, stderr } = run(["generate", ...paths, ...flags]);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  const { code } = transformSync(source, { loader: "ts", format: "cjs" });
  write({ [`${name}.ts`]: source, [`${name}.cjs`]: code });
  modules.push(`${name}.ts`);
  return { source, exported: load(`./${name}.cjs`) };
}

const accepted = (type, literals: string[], context?) =>
  literals.filter((each) => type.isValid(each, context));

function bundle(contents: string, options = {}): string {
  const stdin = { contents, resolveDir: folder };
  return buildSync({ stdin, bundle: true, write: false, ...options }).outputFiles![0].text;
}

test("gives a constant and a type for each simple type, and their library", () => {
  const body =
    simpleType("Sizes", '<xs:list itemType="Size"/>') +
    simpleType(
      "Size",
      `<xs:union memberTypes="xs:int">${restriction("", "Word", facet("enumeration", " S ", "L"))}</xs:union>`,
    ) +
    restriction(
      "Word",
      "xs:token",
      facet("pattern", "[A-Z]", "[a-z]{2}") + '<xs:maxLength value="2" fixed="true"/>',
    );
  const { exported, source } = generate("plain", [schema(body, inNamespace("urn:a"))]);
  expect(source).toContain('export type Size = number | "S" | "L";');
  expect(exported.Sizes.evaluate("1 S")).toEqual([1, "S"]);
  expect(accepted(exported.Word, ["A", "ab", "a"])).toEqual(["A", "ab"]);
  expect(exported.Word.getFacet("maxLength")).toEqual({ value: 2, fixed: true });
  expect([exported.default.uri, exported.default.listDatatypes()]).toEqual([
    "urn:a",
    ["Sizes", "Size", "Word"],
  ]);
  expect(exported.default.createDatatype("Word")).toBe(exported.Word);
  write({
    "use.ts": `import { Size, Sizes } from "./plain";
      export const sizes: (number | "S" | "L")[] = Sizes.evaluate("S");
      // @ts-expect-error: there is no such size
      export const size: Size = "M";`,
  });
  modules.push("use.ts");
});

test("types the value of each built-in type as the core does", () => {
  const names = Object.keys(load("relaxng-datatypes").xsdTypes({ version: "1.1" })).filter(
    (name) => !/^(anySimple|anyAtomic|untyped|numeric|NOTATION)/.test(name),
  );
  const body = names.map((name) => restriction(`T${name}`, `xs:${name}`)).join("");
  generate("values", [schema(body)], "--xsd-version", "1.1");
  const lines = names.map((name) => `export const ${name}_: Same<made.T${name}, typeof xsd.${name}> = true;`);
  write({
    "same.ts": `import { xsdTypes, type SimpleType } from "relaxng-datatypes";
      import * as made from "./values";
      const xsd = xsdTypes({ version: "1.1" });
      type Same<A, T> = T extends SimpleType<infer B> ? ([A, B] extends [B, A] ? true : false) : false;
      ${lines.join("\n")}`,
  });
  modules.push("same.ts");
  expect(names.length).toBeGreaterThan(40);
});

test("finds identifiers for all names, and leaves good ones as they are", () => {
  const renamed = {
    "a-b": "aB2",
    "dress.size": "dressSize",
    class: "classType",
    "v1.2": "v1_2",
    "a·c": "aC",
  };
  const kept = ["aB", "Duration", "xsd", "listOf", "SimpleType", "namespaceUri", "größe", "constructor"];
  const keywords = Object.keys((ts as any).textToKeywordObj);
  const names = new Set([
    ...Object.keys(renamed),
    ...kept,
    ...keywords,
    "__proto__",
    "Uint8Array",
    "exports",
  ]);
  const body = [...names].map((name) => restriction(name, "xs:duration")).join("");
  const users = [...names].map((name, i) => simpleType(`L${i}`, `<xs:list itemType="${name}"/>`)).join("");
  const bytes = restriction("Bytes", "xs:hexBinary");
  const { exported } = generate("names", [schema(body + users + bytes, inNamespace("urn:a"))]);
  for (const [name, identifier] of Object.entries(renamed)) expect(exported[identifier].name).toBe(name);
  for (const name of kept) expect(exported[name].name).toBe(name);
  for (const name of names) expect(exported.default.createDatatype(name).name).toBe(name);
});

test("tells apart one name in several namespaces, and writes a shared type once", () => {
  write({ "common.xsd": schema(restriction("Base", "xs:int"), inNamespace("urn:common")) });
  const file = (uri: string, most: number) =>
    schema(
      `<xs:import namespace="urn:common" schemaLocation="common.xsd"/>${restriction("Code", "c:Base", facet("maxInclusive", most))}`,
      `${inNamespace(uri)} xmlns:c="urn:common"`,
    );
  const { exported } = generate("clash", [file("urn:orders:1", 1), file("urn:invoices:1", 2)]);
  expect(Object.keys(exported).sort()).toEqual(["Base", "Code", "Code_Invoices", "default"]);
  expect(exported.default.listDatatypes()).toEqual(["Code", "{urn:invoices:1}Code", "Base"]);
  expect([exported.Code.isValid("2"), exported.Code_Invoices.isValid("2")]).toEqual([false, true]);
});

test("keeps the original of a redefined type to itself", () => {
  write({ "original.xsd": schema(restriction("N", "xs:int", facet("maxInclusive", 5))) });
  const body = `<xs:redefine schemaLocation="original.xsd">${restriction("N", "N", facet("minInclusive", 2))}</xs:redefine>`;
  const { exported } = generate("redefined", [schema(body)]);
  expect(Object.keys(exported).sort()).toEqual(["N", "default"]);
  expect(accepted(exported.N, ["1", "2", "6"])).toEqual(["2"]);
});

test("keeps whatever the schema holds as text", () => {
  const values = ['"+process.exit(3)+"', "`${x}`\\", "*/ a\n\u2028\u202Eb"];
  const escaped = values.map((value) => value.replace(/["\n]/g, (each) => `&#${each.charCodeAt(0)};`));
  const comment = documented("ends */ throw 1; /*\u2028@ts-nocheck\n@deprecated #__PURE__ me@example.org");
  const facets = `${facet("enumeration", ...escaped)}<xs:enumeration value="z">${comment}</xs:enumeration>`;
  const body = simpleType("T", `${comment}<xs:restriction base="xs:string">${facets}</xs:restriction>`);
  const { exported, source } = generate("text", [schema(body, 'targetNamespace="urn:*/&quot;"')]);
  expect(exported.T.getFacet("enumeration").value).toEqual([...values, "z"]);
  expect(exported.default.uri).toBe('urn:*/"');
  expect(source).not.toMatch(/[\u2028\u202E]| @(ts|dep)|#__/);
  expect(source).toContain("me@example.org");
});

test("writes documentation as doc comments, on enumerated values too", () => {
  const fields = documented("\n  <Name>Colour</Name>\n  <Use>For <b>all</b>   goods.</Use>\n");
  const body = `${fields}<xs:restriction base="xs:token"><xs:enumeration value="R">${documented("Red")}</xs:enumeration>${facet("enumeration", "G")}</xs:restriction>`;
  expect(generate("comments", [schema(simpleType("C", body))]).source).toContain(
    '/**\n * Colour\n * For all goods.\n */\nexport type C =\n  /** Red */\n  | "R"\n  | "G";\n',
  );
});

test("reads each enumerated name with its own prefixes", () => {
  const names = [
    'xmlns:p="urn:1" value="p:a"',
    'xmlns:p="urn:2" value="p:b"',
    'xmlns="urn:3" value="c"',
    'value="d"',
  ];
  const body =
    restriction("Q", "xs:QName", names.map((each) => `<xs:enumeration ${each}/>`).join("")) +
    `<xs:notation name="png" public="p"/>${restriction("N", "xs:NOTATION", facet("enumeration", "png"))}` +
    restriction("E", "xs:ENTITY", facet("enumeration", "logo"));
  const { exported } = generate("contexts", [schema(body)]);
  const context = createContext({
    namespaces: { x: "urn:1", y: "urn:2", z: "urn:3" },
    unparsedEntities: ["logo"],
  });
  const literals = ["x:a", "y:a", "x:b", "y:b", "z:c", "c", "z:d", "d"];
  expect(accepted(exported.Q, literals, context)).toEqual(["x:a", "y:b", "z:c", "d"]);
  expect(accepted(exported.N, ["png", "gif"], context)).toEqual(["png"]);
  expect(accepted(exported.E, ["logo", "other"], context)).toEqual(["logo"]);
});

test("carries the options over", () => {
  const body = restriction("T", "xs:decimal", facet("pattern", "[\\$0-9]+"));
  const { exported } = generate(
    "options",
    [schema(body)],
    "--lenient-escapes",
    "--limit",
    "literalLength=10",
  );
  expect(accepted(exported.T, ["123", "12345678901"])).toEqual(["123"]);
});

test("imports XPath only for an assertion, and a bundle holds only the types that it uses", () => {
  const plain =
    restriction("Used", "xs:token", facet("enumeration", "kept-value")) +
    restriction("Unused", "xs:QName", '<xs:enumeration xmlns:p="urn:dropped" value="p:a"/>') +
    simpleType("List", `<xs:list>${restriction("", "xs:token", facet("pattern", "dropped"))}</xs:list>`) +
    simpleType(
      "Union",
      `<xs:union memberTypes="Unused">${restriction("", "Used", facet("pattern", "dropped|.*"))}</xs:union>`,
    );
  const tests = [
    '<xs:assertion xmlns:p="http://www.w3.org/2001/XMLSchema" test="$value mod p:integer(2) = 0"/>',
    '<xs:assertion xmlns:p="http://www.w3.org/2005/xpath-functions" test="p:abs($value) lt 5"/>',
  ];
  const asserting = restriction("Base", "xs:int") + restriction("Even", "Base", tests.join(""));
  expect(generate("unasserted", [schema(plain)], "--xsd-version", "1.1").source).not.toContain("xpath");
  const { exported } = generate("shaken", [schema(plain + asserting)], "--xsd-version", "1.1");
  expect(accepted(exported.Even, ["2", "3", "6"])).toEqual(["2"]);
  const contents = 'import { Used } from "./shaken.ts"; console.log(Used)';
  const own = bundle(contents, { packages: "external", format: "esm" });
  expect(own).toContain("kept-value");
  expect(own).not.toMatch(/dropped|Unused|Even|defineLibrary\(/);
  expect(bundle(contents, { minify: true }).length).toBeLessThan(150_000);
});

describe("--fields", () => {
  const body =
    element(
      "order",
      complexType(
        "",
        sequence(
          element(
            "price",
            `${documented("What it costs.")}${derived("", "simple extension", "xs:decimal", attribute("unit", "Unit", 'default="EUR"'))}`,
          ),
          element("day", derived("", "simple extension", "xs:date")),
          element("size", restriction("", "xs:token", facet("enumeration", "S", "L"))),
          element("sizes", simpleType("", '<xs:list itemType="Unit"/>')),
          element("empty", complexType("", "")),
          ref("element", "order", 'minOccurs="0"'),
        ) +
          attribute("lang", "xs:int") +
          ref("attribute", "xml:lang"),
      ),
    ) +
    element("unit", "Unit") +
    restriction("Unit", "xs:token", facet("enumeration", "EUR", "GBP"));

  test("gives each element's type, or an object of its fields", () => {
    const { exported, source } = generate("order", [schema(body)], "--fields");
    const { order, unit } = exported.fields;
    expect(Object.keys(order)).toEqual([
      ...["price", "day", "size", "sizes", "empty", "order"],
      ...["@Q{}lang", "@Q{http://www.w3.org/XML/1998/namespace}lang"],
    ]);
    expect(Object.keys(order.price)).toEqual(["#text", "@unit"]);
    expect(accepted(order.order.order.price["#text"], ["1.5", "a"])).toEqual(["1.5"]);
    expect(order.day.name).toBe("date");
    expect(order.sizes.evaluate("EUR GBP")).toEqual(["EUR", "GBP"]);
    expect([unit === exported.Unit, order.price["@unit"] === unit]).toEqual([true, true]);
    expect(source).toContain("/** What it costs. */\n  readonly price:");
    expect(source).toContain('/** Default: "EUR" */');
    write({
      "use-fields.ts": `import { fields } from "./order";
        export const size: "S" | "L" = fields.order.order.size.evaluate("S");
        // @ts-expect-error: there is no such child
        fields.order.prize;
        // @ts-expect-error: a unit is no number
        export const unit: number = fields.order.price["@unit"].evaluate("EUR");`,
    });
    modules.push("use-fields.ts");
  });

  test("builds a type when it is used, and it then serves as any other", () => {
    const core = load("relaxng-datatypes");
    const restrict = jest.spyOn(Object.getPrototypeOf(core.xsdTypes().token), "restrict");
    const { exported } = generate("lazy", [schema(body)], "--fields");
    const { size } = exported.fields.order;
    expect(restrict).toHaveBeenCalledTimes(0);
    expect(accepted(size, ["S", "M"])).toEqual(["S"]);
    expect(restrict).toHaveBeenCalledTimes(1);
    restrict.mockRestore();
    const small = size.restrict({ enumeration: ["S"] });
    expect([small.isDerivedFrom(size), size.isDerivedFrom(small)]).toEqual([true, false]);
    expect(core.findNarrowings(size, small)).toHaveLength(1);
    expect(accepted(core.unionOf([size, exported.Unit]), ["L", "EUR", "x"])).toEqual(["L", "EUR"]);
    expect(size["~standard"].validate("L")).toEqual({ value: "L" });
    expect(JSON.stringify(size)).toBe(JSON.stringify(small.baseType));
    expect(
      core
        .createDefaultCollection()
        .register(exported.default, { replace: true })
        .check("", "Unit", {}, "GBP"),
    ).toBe(true);
  });

  test("gives way to the schema's names", () => {
    const names = [
      "fields",
      "Proxy",
      "Reflect",
      "onFirstUse",
      "withGetters",
      "Value",
      "rFields",
      "__proto__",
      "constructor",
      "a-b",
    ];
    const types = names.map((name) => restriction(name, "xs:int")).join("");
    const { exported } = generate(
      "taken",
      [schema(root(...names.map((name) => element(name, name))) + types)],
      "--fields",
    );
    expect(names.map((name) => exported.fields.r[name].name)).toEqual(names);
  });

  test("writes what several files share once, and keeps namespaces apart", () => {
    write({
      "shared.xsd": schema(
        complexType("Party", sequence(element("onlyHere", restriction("", "xs:int")))),
        inNamespace("urn:s"),
      ),
    });
    const file = (uri: string) =>
      schema(
        `<xs:import namespace="urn:s" schemaLocation="shared.xsd"/>${element("doc", "s:Party")}`,
        `${inNamespace(uri)} xmlns:s="urn:s"`,
      );
    const { exported, source } = generate("two", [file("urn:1"), file("urn:2")], "--fields");
    expect(Object.keys(exported.fields)).toEqual(["doc", "Q{urn:2}doc"]);
    expect(source.match(/readonly onlyHere/g)).toHaveLength(1);
  });

  test("keeps apart shapes that differ only further down", () => {
    const nest = (name: string, type: string) =>
      element(name, complexType("", sequence(element("a", complexType("", sequence(element("b", type)))))));
    const { fields } = generate(
      "deep",
      [schema(nest("x", "xs:int") + nest("y", "xs:date"))],
      "--fields",
    ).exported;
    expect([fields.x.a.b.name, fields.y.a.b.name]).toEqual(["int", "date"]);
  });

  test("warns of what it leaves out", () => {
    write({ "gap.xsd": schema(root(element("good", "xs:int"), element("bad", "Lost"))) });
    const { status, stdout, stderr } = run("generate --fields gap.xsd");
    expect([status, stdout.includes("good"), stdout.includes("bad")]).toEqual([0, true, false]);
    expect(stderr).toMatch(/^gap.xsd:3:1: warning: Fields at \/r\/bad are left out: There is no type "Lost"/);
  });
});

test("reads a file that another includes only as that part", () => {
  write({
    "set/a.xsd": schema(restriction("A", "B")),
    "set/b.xsd": schema(restriction("B", "xs:int")),
    "set/main.xsd": schema(
      '<xs:include schemaLocation="a.xsd"/><xs:include schemaLocation="b.xsd"/>',
      inNamespace("urn:m"),
    ),
  });
  const [alone, all] = ["set/main.xsd", "set/a.xsd set/b.xsd set/main.xsd"].map((paths) =>
    run(`generate ${paths}`).stdout.replace(/.*/, ""),
  );
  expect(alone).toContain("export const A");
  expect(all).toBe(alone);
});

test.each([
  ["generate", "needs a schema document"],
  ["generate missing.xsd", "missing.xsd: error: Cannot read the file: there is no such file"],
  ["generate illegal.xsd", "illegal.xsd:2:"],
])("%s prints no module", (line, words) => {
  write({ "illegal.xsd": schema(restriction("T", "xs:nope")) });
  expect(run(line)).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(words) });
});

test("examples/form is as the command writes it, and runs", () => {
  const { stdout } = commandIn(".").run("generate --fields examples/form/transfer.xsd");
  expect(readFileSync("examples/form/transfer.ts", "utf8")).toBe(stdout);
  write({ "transfer.ts": stdout, "main.ts": readFileSync("examples/form/main.ts", "utf8") });
  modules.push("main.ts");
  expect(execFileSync(process.execPath, { input: bundle('import "./main.ts"'), encoding: "utf8" })).toMatch(
    /^Paying € 19.99 on 2027-03-01\namount: .*"4.50"\ncurrency: .*"EUR"\?\ndue: .*01 to 28\n$/,
  );
});

test("all these modules pass tsc --strict", () => {
  const options = "--strict --noUnusedLocals --noEmit --skipLibCheck --target es2022 --module node16".split(
    " ",
  );
  const { options: parsed } = ts.parseCommandLine(options);
  const program = ts.createProgram(
    modules.map((name) => join(folder, name)),
    { ...parsed, types: [] },
  );
  const errors = ts.getPreEmitDiagnostics(program).map(({ file, start, messageText }) => {
    return `${file?.text.slice(start, start! + 40)}: ${ts.flattenDiagnosticMessageText(messageText, " ")}`;
  });
  expect(modules.length).toBeGreaterThan(10);
  expect(errors).toEqual([]);
});
