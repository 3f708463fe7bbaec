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
