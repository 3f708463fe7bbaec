import type { DateTimeValue } from "./date-time";
import type { Decimal } from "./decimal";
import type { Duration } from "./duration";

/** The value of a QName or NOTATION. `namespaceUri` is "" for no namespace. */
export interface QName {
  readonly namespaceUri: string;
  readonly localName: string;
}

/** What `evaluate` gives for an atomic type. */
export type AtomicValue =
  string | boolean | number | bigint | Decimal | DateTimeValue | Duration | QName | Uint8Array;

/** What `evaluate` gives for any XSD type: a list gives an array. */
export type XsdValue = AtomicValue | AtomicValue[];

/** Such as "Date" or "Temporal.PlainDate". Unlike instanceof, it knows the values of a polyfill or another realm. */
export const classOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);
