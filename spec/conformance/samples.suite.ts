// For every legal type that has a valid literal: samplesOf finds some, all are valid, and Ajv reads the JSON Schemas
// as promised.
import Ajv from "ajv";
import Ajv2020 from "ajv/dist/2020";
import { createContext, getXsdLibrary, samplesOf, withJsonSchema } from "../../lib/datatypes";
import type { SimpleType } from "../../lib/datatypes";
import { readSimpleTypes } from "../../lib/dom";
import { readCases } from "./cases";
import type { Recorder, Suite } from "./cases";

const strict = { strict: true, code: { optimize: false } };
const readers = {
  "draft-2020-12": new Ajv2020(strict),
  "draft-07": new Ajv(strict),
  "openapi-3.0": new Ajv(strict),
};
const compiled = new Map<string, (value: unknown) => boolean>();

/** A schema that several targets or types share is compiled once for each draft. */
function validatorFor(type: SimpleType, target: keyof typeof readers): (value: unknown) => boolean {
  const schema = withJsonSchema(type)["~standard"].jsonSchema.input({ target });
  const key = JSON.stringify([target === "draft-2020-12", { ...schema, title: "", description: "" }]);
  if (!compiled.has(key)) compiled.set(key, readers[target].compile(schema));
  return compiled.get(key)!;
}

function typeOf({ data, schema, type }, version): SimpleType {
  if (!data) return readSimpleTypes(schema, { version }).createDatatype(type.replace(/^\{.*\}/, ""));
  const builder = getXsdLibrary({ version }).createDatatypeBuilder(data.type);
  for (const [name, value] of data.params) builder.addParameter(name, value);
  return builder.createDatatype();
}

const isStringType = (type: SimpleType): boolean =>
  type.primitiveType?.name === "string" && !type.isContextDependent();

/** Literals one character away, to try the schema on both sides of the type's edges. */
const neighboursOf = (literal: string): string[] => [
  literal.slice(1),
  `${literal}a`,
  `${literal}\n`,
  `0${literal.slice(1)}`,
];

/** ECMAScript's engine backtracks, so under a repeat of a repeat it takes exponential time to refuse a long literal. */
const stallsAjv = (type: SimpleType, invalid: string): boolean =>
  invalid.length > 24 && /[*+]\)[*+]/.test(String(type.getFacet("pattern")?.value));

function* faultsOf(type: SimpleType, { values, schema = "" }): Generator<string> {
  const declared = [...schema.matchAll(/xmlns:?([^=\s]*)\s*=\s*["']([^"']*)/g)].map(([, prefix, uri]) => [
    prefix,
    uri,
  ]);
  const contexts = [
    undefined,
    Object.fromEntries(declared),
    ...values.map(({ namespaces }) => namespaces),
  ].map((namespaces) => ({
    ...createContext({ namespaces }),
    isUnparsedEntity: () => true,
    isNotation: () => true,
  }));
  const contextOf = (literal: string) =>
    (type.isContextDependent() ? contexts : contexts.slice(0, 1)).find((context) =>
      type.isValid(literal, context),
    );
  const samples = samplesOf(type);
  if (samples.length === 0) yield "no samples";
  for (const sample of samples) {
    if (!contextOf(sample)) yield `the sample ${JSON.stringify(sample)} is invalid`;
  }
  const literals = [
    ...samples,
    ...samples.slice(0, 3).flatMap(neighboursOf),
    ...values.map(({ literal }) => literal),
  ];
  for (const target of Object.keys(readers) as (keyof typeof readers)[]) {
    const validate = validatorFor(type, target);
    for (const literal of literals) {
      const context = contextOf(literal);
      if (!context && (!isStringType(type) || stallsAjv(type, literal))) continue;
      if (validate(type.normalize(literal, context)) !== Boolean(context)) {
        yield `${target} ${context ? "refuses" : "takes"} ${JSON.stringify(literal)}`;
      }
    }
  }
}

function run(file: string, record: Recorder): void {
  for (const testCase of readCases(file)) {
    if (!testCase.legal || !testCase.values?.some(({ valid }) => valid)) continue;
    for (const version of testCase.versions) {
      let faults: string[];
      try {
        faults = [...faultsOf(typeOf(testCase, version), testCase)];
      } catch (error) {
        faults = [String(error)];
      }
      record(`${testCase.id} (${version})`, faults.length > 0 ? faults.join("; ") : null);
    }
  }
}

export const suites: Suite[] = [[/conformance\/(field-)?types\.jsonl$/, ", samples and JSON Schema", run]];
