// Compiled against the built package by standard-schema.spec.ts, and never run.
import type { StandardSchemaV1 } from "@standard-schema/spec";
import { type Decimal, listOf, unionOf, xsdTypes } from "relaxng-datatypes";

type Same<A, B> = [A, B] extends [B, A] ? true : false;

const xsd = xsdTypes();
export const sizes = listOf(unionOf([xsd.int, xsd.token]));

export const price: StandardSchemaV1<string, Decimal> = xsd.decimal.restrict({ minInclusive: 0 });
export const output: Same<StandardSchemaV1.InferOutput<typeof sizes>, (number | string)[]> = true;
export const input: Same<StandardSchemaV1.InferInput<typeof sizes>, string> = true;
// @ts-expect-error A long is a bigint.
export const wrong: StandardSchemaV1<string, number> = xsd.long;
