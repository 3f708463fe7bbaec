import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { runInThisContext } from "node:vm";
import { transformSync } from "esbuild";
import ts from "typescript";
import * as core from "../../lib/datatypes";
import { generateModule } from "../../lib/xsd/codegen/module";
import { readSimpleTypes } from "../../lib/dom";
import * as engine from "../../lib/xpath";
import { readSchemas } from "../../lib/xsd/reader/read-schemas";
import { readCases } from "./cases";
import type { Recorder } from "./cases";

const PACKAGES = { "relaxng-datatypes": core, "relaxng-datatypes/xpath": engine };

/** The exports of a generated module. */
export function loadModule(source: string) {
  const { code } = transformSync(source, { loader: "ts", format: "cjs" });
  const module = { exports: {} as any };
  runInThisContext(`(module, require) => {${code}\n}`)(module, (name) => PACKAGES[name]);
  return module.exports;
}

/** All that a program can learn about a literal. */
function verdictOf(type: core.SimpleType, { literal, namespaces }) {
  const context = core.createContext({ namespaces });
  const issue = type.explain(literal, context);
  return issue ? [issue.code, issue.facet, issue.index] : type.canonicalize(literal, context);
}

const traitsOf = (type: core.SimpleType) => [
  type.eqName,
  type.variety,
  type.builtInAncestor.name,
  (["restriction", "list", "union"] as const).map((method) => type.isFinal(method)),
  type.applicableFacets.filter((name) => name !== "assertion").map((name) => type.getFacet(name)),
];

const asText = (value) => JSON.stringify(value, (_, each) => (typeof each === "bigint" ? `${each}n` : each));

function differenceOf(
  generated: core.SimpleTypeLibrary,
  read: core.SimpleTypeLibrary,
  testCase,
): string | null {
  const [names, expected] = [generated, read].map((library) =>
    asText([library.uri, library.listDatatypes()]),
  );
  if (names !== expected) return `the library is ${names}, not ${expected}`;
  const values = [
    ...(testCase.values ?? []),
    ...(testCase.equal ?? []).flat().map((literal) => ({ literal })),
  ];
  for (const name of read.listDatatypes()) {
    const [got, wanted] = [generated, read].map((library) => {
      const type = library.createDatatype(name);
      return asText([traitsOf(type), values.map((value) => verdictOf(type, value))]);
    });
    if (got !== wanted) return `${name} gives ${got}, not ${wanted}`;
  }
  return null;
}

/** What `tsc --strict` says of each module, against the built package. */
export function compileErrors(sources: string[]): string[] {
  // Inside the package, where its own name resolves, and outside node_modules, where it would not.
  const folder = resolve(`dist/generated-${process.pid}`);
  mkdirSync(folder, { recursive: true });
  try {
    const paths = sources.map((_, i) => join(folder, `${i}.ts`));
    paths.forEach((path, i) => writeFileSync(path, sources[i]));
    const program = ts.createProgram(paths, {
      strict: true,
      noUnusedLocals: true,
      isolatedModules: true,
      skipLibCheck: true,
      noEmit: true,
      types: [],
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.Node16,
    });
    return paths.map((path) => {
      const file = program.getSourceFile(path);
      const found = [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)];
      return found.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, " ")).join("; ");
    });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Records, for each version of each legal schema, whether its generated module compiles and acts as the schema. */
export function runGenerateCases(file: string, record: Recorder): void {
  const failures = new Map<string, string | null>();
  const sources = new Map<string, string>();
  for (const testCase of readCases(file).filter(({ legal, schema }) => legal && schema)) {
    for (const version of testCase.versions) {
      const id = `${testCase.id} (${version}, generated)`;
      const options = { version, xpath: testCase.schema.includes("assertion") ? engine.xpath : undefined };
      try {
        const readings = readSchemas([{ uri: undefined, content: testCase.schema }], options, {});
        const { source } = generateModule(readings, ["case.xsd"]);
        sources.set(id, source);
        failures.set(
          id,
          differenceOf(loadModule(source).default, readSimpleTypes(testCase.schema, options), testCase),
        );
      } catch (error) {
        failures.set(id, String(error));
      }
    }
  }
  const distinct = [...new Set(sources.values())];
  const errors = new Map(compileErrors(distinct).map((error, i) => [distinct[i], error]));
  for (const [id, failure] of failures) record(id, failure ?? (errors.get(sources.get(id)!) || null));
}
