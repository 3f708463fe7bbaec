import { createContext, DatatypeDefinitionError, getXsdLibrary } from "../../lib/datatypes";
import type { SimpleType, XsdOptions } from "../../lib/datatypes";
import { readSimpleTypes } from "../../lib/dom";
import { readCases } from "./cases";
import type { Recorder } from "./cases";

export function fromData({ data }, options): SimpleType {
  const builder = getXsdLibrary(options).createDatatypeBuilder(data.type);
  for (const [name, value] of data.params) builder.addParameter(name, value);
  return builder.createDatatype();
}

export function fromSchema({ schema, type }, options): SimpleType | undefined {
  const library = readSimpleTypes(schema, options);
  if (type === undefined) return undefined;
  const [, namespace, name] = /^\{(.*)\}(.*)$/.exec(type)!;
  if (namespace !== library.uri) throw new Error(`the library has the URI "${library.uri}"`);
  return library.createDatatype(name);
}

function* faultsOfLiteral(type: SimpleType, { literal, valid, namespaces }) {
  const context = createContext({ namespaces });
  const issue = type.explain(literal, context);
  if (type.isValid(literal, context) !== valid) {
    yield issue?.message ?? `${JSON.stringify(literal)} is accepted`;
  }
  for (const size of [1, 3, 16]) {
    const stream = type.createStreamingValidator(context);
    for (let at = 0; at < literal.length; at += size) stream.addCharacters(literal.slice(at, at + size));
    if (stream.isValid() !== valid || JSON.stringify(stream.explain()) !== JSON.stringify(issue)) {
      yield `${JSON.stringify(literal)} fares differently in pieces of ${size}`;
    }
  }
  if (issue) return;
  const canonical = type.canonicalize(literal, context);
  if (!type.sameValue(type.createValue(canonical, context), type.createValue(literal, context))) {
    yield `${JSON.stringify(literal)} is not the same value as its canonical form`;
  }
}

function* faultsOfEquality(type: SimpleType, groups: string[][]) {
  const context = createContext();
  const members = groups.flatMap((literals, group) =>
    literals.map((literal) => ({ literal, group, value: type.createValue(literal, context) })),
  );
  for (const a of members) {
    for (const b of members) {
      const isSame = type.sameValue(a.value, b.value);
      if (isSame !== (a.group === b.group)) {
        yield `sameValue is ${isSame} for "${a.literal}" and "${b.literal}"`;
      }
      if (isSame && type.valueHashCode(a.value) !== type.valueHashCode(b.value)) {
        yield `"${a.literal}" hashes apart`;
      }
    }
  }
}

function failureOf(testCase, create: () => SimpleType | undefined): string | null {
  try {
    const type = create();
    if (!testCase.legal) return "an illegal type is accepted";
    const { values = [], equal = [] } = testCase;
    const faults = [
      ...values.flatMap((value) => [...faultsOfLiteral(type!, value)]),
      ...faultsOfEquality(type!, equal),
    ];
    return faults.length === 0 ? null : faults.join("; ");
  } catch (error) {
    return !testCase.legal && error instanceof DatatypeDefinitionError ? null : String(error);
  }
}

/** Records one result for each version and form of each case. */
export function runTypeCases(file: string, record: Recorder, options: XsdOptions = {}): void {
  for (const testCase of readCases(file)) {
    for (const version of testCase.versions) {
      const id = `${testCase.id} (${version}`;
      if (testCase.data) {
        record(
          `${id}, data)`,
          failureOf(testCase, () => fromData(testCase, { ...options, version })),
        );
      }
      if (testCase.schema) {
        record(
          `${id}, schema)`,
          failureOf(testCase, () => fromSchema(testCase, { ...options, version })),
        );
      }
    }
  }
}
