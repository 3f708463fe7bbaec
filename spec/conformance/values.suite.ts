// Every valid literal's value is written by toLiteral and by format, and must read back as itself.
import { createContext, DatatypeValueError } from "../../lib/datatypes";
import type { SimpleType } from "../../lib/datatypes";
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
      if (!type.sameValue(type.evaluate(written, context), value))
        return `${method} turns "${literal}" into "${written}"`;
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

export const suites: Suite[] = [[/types\.jsonl$/, ", written", runTypes]];
