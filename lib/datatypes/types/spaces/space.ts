import type { ValidationContext } from "../../contracts/context";
import type { Automaton } from "../../patterns/automaton";
import type { Order } from "../../values/order";
import type { AtomicValue } from "../../values/value";
import type { FacetName } from "../facets/names";
import type { Fault, Rule } from "./fault";

/** Gives the prefix for a namespace: "" for none, null or undefined when it has no answer. */
export type PrefixFor = (namespaceUri: string) => string | null | undefined;

/** The values of a built-in atomic type, and how they are written. */
interface ValueSpace<Value extends AtomicValue> {
  /** Values of different primitives are never equal. */
  readonly primitive: string;
  readonly facets: readonly FacetName[];
  readonly ordered: false | "partial" | "total";
  /** Ends the sentence "write …", for a literal that is not of the type. */
  readonly form: string;
  /** The space's own form of a value from `evaluate`, or undefined if it is of another kind. */
  absorb(value: unknown): Value | undefined;
  /** What `evaluate` gives, where that is not the value itself. */
  present?(value: Value): AtomicValue;
  /** The same text for equal values, and only for them. */
  key(value: Value): string;
  compare?(a: Value, b: Value): Order;
  /** The canonical literal. */
  spell(value: Value, prefixFor?: PrefixFor): string;
}

/** A type whose literals may be of any length: an automaton reads them, in pieces if need be. */
export interface TextSpace<Value extends AtomicValue = AtomicValue> extends ValueSpace<Value> {
  readonly family: "text";
  /** Null when any text will do. It must treat a run of whitespace as it does one space. It is built on first use. */
  readonly lexical: (() => Automaton) | null;
  /** For a name type: the form of one or more of its literals, parted by whitespace. */
  listForm?(): Automaton;
  /** For a binary type, whose length is in bytes. */
  readonly bitsPerDigit?: number;
  read(normalized: string): Value;
}

/** A type whose literals are short: a scanner reads them whole. */
export interface ScannedSpace<Value extends AtomicValue = AtomicValue> extends ValueSpace<Value> {
  readonly family: "scanned";
  readonly needsContext?: boolean;
  /** All the literals, if they are so few that comparing with each is quicker than reading one. */
  readonly words?: readonly string[];
  createScanner(malformed: Rule, isEnumerated: boolean): Scanner<Value>;
}

export type Space = TextSpace | ScannedSpace;

/**
 * Reads a literal in place and keeps numbers about it, never its text. Each method after `scan` is about the
 * literal that it last accepted.
 */
export abstract class Scanner<Value extends AtomicValue = AtomicValue> {
  /** After `measure`: a number that orders values, and how far off it may be. Bounds seldom need more. */
  estimate = NaN;
  error = Infinity;
  /** After `countDigits`, for decimals. */
  totalDigits = 0;
  fractionDigits = 0;
  hasTimezone = false;
  /** Set if `scan` asks nothing but this automaton. */
  wholeForm: Automaton | null = null;

  constructor(protected readonly malformed: Rule) {}

  /** The range has no whitespace at its ends. A `malformed` fault before its end must rule out any continuation. */
  abstract scan(
    text: string,
    start: number,
    end: number,
    context: ValidationContext | undefined,
  ): Fault | null;
  abstract value(text: string, start: number, end: number, context: ValidationContext | undefined): Value;
  measure?(text: string, start: number, end: number): void;
  countDigits?(text: string, end: number): void;
}
