import type { ValidationContext } from "../../contracts/context";
import type { Automaton } from "../../patterns/automaton";
import type { WhiteSpace } from "../../text/whitespace";
import type { XsdValue } from "../../values/value";
import type { Fault } from "../spaces/fault";
import type { Joiner } from "./joiner";

export type Context = ValidationContext | undefined;

/** For a type with one automaton for its only rule: what that accepts is valid, and the rest is only once trimmed. */
export interface Shortcut {
  readonly form: Automaton;
  /** A longer literal may break a limit or a length facet. */
  readonly longest: number;
  readonly words: readonly string[] | undefined;
}

/** More than any engine allows, yet a small integer, which compares faster than Infinity. */
export const LONGEST_STRING = 2 ** 30 - 1;

/** A type's rules, ready to run: whitespace, lexical form, value, facets. */
export interface Checker {
  /** Put before a key to keep it apart from the keys of other primitives. */
  readonly keyTag: string;
  readonly shortcut?: Shortcut | null;
  /** Checks a range of text in place. */
  check(text: string, start: number, end: number, context: Context): Fault | null;
  /** Starts on a literal that comes in pieces. The run can give its key if that is no longer than `keyRoom`. */
  open(context: Context, keyRoom: number, joiner?: Joiner): Run;
  /** For a literal that `check` refuses with the code "limit": whether it might have been valid without the limit. */
  cannotJudge?(literal: string): boolean;
  /** The literal must be valid. */
  evaluate(literal: string, context: Context): XsdValue;
  /** The same text for equal values, and only for them. The literal must be valid. */
  key(literal: string, context: Context): string;
}

/** What is asked of the checker of a whole literal, which is no item or member. */
export interface LiteralChecker extends Pick<Checker, "check"> {
  open(context: Context, keyRoom: number): OuterRun;
}

export interface OuterRun extends Pick<Run, "feed" | "verdict" | "isDoomed"> {
  clone(): OuterRun;
}

/** One literal's way through a checker. It finds the fault that `check` would, wherever the pieces are cut. */
export interface Run {
  /** A fault that no further text can change. */
  readonly settled: Fault | null;
  /** `text[0]` has the offset `base` in the literal. No piece ends inside a surrogate pair. */
  feed(text: string, start: number, end: number, base: number): void;
  /** The fault of the text so far, if it ended here. Changes nothing. */
  verdict(): Fault | null;
  /** Whether no continuation can be valid. The fault may yet change. */
  isDoomed(): boolean;
  /** The key of the valid text so far, or null when it is too long. */
  key(): string | null;
  /** For a union: the whitespace rule of the member that accepts the text so far. */
  whiteSpace?(): WhiteSpace | undefined;
  /** A copy to feed further and ask for its verdict or key. Its `isDoomed` may miss what this one has seen. */
  clone(): Run;
}

/** For a run whose key nobody will ask for. */
export const NO_KEY = -1;
