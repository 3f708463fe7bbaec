// Every valid literal's value is written by toLiteral and by format, and must read back as itself.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { createContext, DatatypeValueError, samplesOf } from "../../lib/datatypes";
import type { SimpleType } from "../../lib/datatypes";
import { createLoader } from "../../lib/node";
import { readXsd } from "../../lib/xsd";
import { readCases } from "./cases";
import type { Recorder, Suite } from "./cases";
import { fromData, fromSchema } from "./types";

const ILLEGAL_IN_XML = /[^\t\n\r -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/u;

function faultOf(type: SimpleType, literal: string, namespaces: Record<string, string> = {}): string | null {
  const context = createContext({ namespaces });
  // A pattern may demand the prefix that the literal has.
  const prefixes = [...literal.matchAll(/(\S+):/g)]
    .map(([, prefix]) => prefix)
    .concat("", Object.keys(namespaces));
  const prefixFor = (uri: string) => prefixes.find((prefix) => namespaces[prefix] === uri);
  const value = type.evaluate(literal, context);
  for (const method of ["format", "toLiteral"] as const) {
    try {
      const written = type[method](value, { prefixFor });
      if (!type.sameValue(type.evaluate(written, context), value)) {
        return `${method} turns "${literal}" into "${written}"`;
      }
    } catch (error) {
      const isIllegal = error instanceof DatatypeValueError && error.details.reason === "illegal-character";
      if (!(isIllegal && ILLEGAL_IN_XML.test(literal))) return `${method} of "${literal}": ${String(error)}`;
    }
  }
  return null;
}

const firstOf = (faults: (string | null)[]) => faults.find((fault) => fault !== null) ?? null;

function runTypes(file: string, record: Recorder): void {
  for (const testCase of readCases(file)) {
    const valid = testCase.values?.filter((value) => value.valid) ?? [];
    for (const version of valid.length > 0 ? testCase.versions : []) {
      const type = testCase.schema ? fromSchema(testCase, { version })! : fromData(testCase, { version });
      record(
        `${testCase.id} (${version})`,
        firstOf(valid.map(({ literal, namespaces }) => faultOf(type, literal, namespaces))),
      );
    }
  }
}

/** Each type of a field, with its seeded samples and the valid literals of the cases. */
function runFields(file: string, record: Recorder): void {
  const cases = readCases(file);
  const load = createLoader({ folders: [dirname(file)], catalogs: [join(dirname(file), "catalog.xml")] });
  for (const schema of new Set(cases.map((each) => each.schema))) {
    const path = join(dirname(file), schema);
    const xsd = readXsd(readFileSync(path), { baseUri: pathToFileURL(path).href, load });
    const known = new Map<SimpleType, string[]>();
    for (const { paths, valid } of cases.filter((each) => each.schema === schema)) {
      for (const each of paths) known.set(xsd.fieldAt(each).type, valid);
    }
    for (const [type, at] of new Map(xsd.fields().map((field) => [field.type, field.path]))) {
      // Whether the cases' verdicts hold is for the suite of schema documents to say.
      const given = known.get(type)?.filter((literal) => type.isValid(literal)) ?? [];
      const literals = [...given, ...samplesOf(type, { count: 20, seed: 1 })];
      const faults = literals.map((literal) => faultOf(type, literal));
      record(`${schema} ${at}`, literals.length === 0 ? "there is no literal to write" : firstOf(faults));
    }
  }
}

export const suites: Suite[] = [
  [/types\.jsonl$/, ", written", runTypes],
  [/fields\.jsonl$/, ", written", runFields],
];
