// Compiled against the built package by standard-schema.spec.ts, and never run.
import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { Temporal } from "temporal-polyfill" with { "resolution-mode": "import" };
import {
  createDefaultCollection,
  type DatatypeIssue,
  type Decimal,
  defineLibrary,
  type IssueReason,
  listOf,
  type Params,
  unionOf,
  XSD_DATATYPES_URI,
  xsdTypes,
} from "relaxng-datatypes";

type Same<A, B> = [A, B] extends [B, A] ? true : false;

const xsd = xsdTypes();
export const sizes = listOf(unionOf([xsd.int, xsd.token]));

export const price: StandardSchemaV1<string, Decimal> = xsd.decimal.restrict({ minInclusive: 0 });
export const output: Same<StandardSchemaV1.InferOutput<typeof sizes>, (number | string)[]> = true;
export const input: Same<StandardSchemaV1.InferInput<typeof sizes>, string> = true;
// @ts-expect-error A long is a bigint.
export const wrong: StandardSchemaV1<string, number> = xsd.long;

// @ts-expect-error There is no such facet.
xsd.string.restrict({ maxLenght: 3 });
// @ts-expect-error Nor beside one that exists.
xsd.string.restrict({ minLength: 1, maxLenght: 3 });
export const loose = (record: Record<string, string>, params: Params, map: Map<string, number>) => [
  xsd.string.restrict(record),
  xsd.string.restrict(params),
  xsd.string.restrict(map),
  xsd.string.restrict([["pattern", "a"]]),
  xsd.decimal.restrict({ minInclusive: xsd.int.getFacet("minInclusive")!.value, maxInclusive: undefined }),
];

const library = defineLibrary("urn:example", {
  percent: xsd.decimal,
  size: { parse: (text) => (text === "" ? null : text.length) },
});
export const percent: Decimal = library.createDatatype("percent").evaluate("1");
export const size: number = library.evaluate("size", {}, "a");
// @ts-expect-error A type of one's own is no simple type.
library.createDatatype("size").explain("a");
export const int: number = createDefaultCollection().createDatatype(XSD_DATATYPES_URI, "int").evaluate("1");

export const reason: IssueReason | undefined = xsd.int.explain("a")?.details.reason;
export const ownIssue: DatatypeIssue = { code: "lexical", message: "No", type: "own" };
export const written = (day: Temporal.PlainDate) => [xsd.date.toLiteral(day), sizes.toLiteral([1, "a"])];
