import type { DatatypeIssueCode } from "../../contracts/errors";
import { quote } from "../../text/quote";
import { detach, isHighSurrogate } from "../../text/strings";
import { isSpace } from "../../text/whitespace";

/** Something that a literal must satisfy. Rules are made with their type; words are made only when asked for. */
export interface Rule {
  readonly code: DatatypeIssueCode;
  readonly facet?: string;
  /** What is wrong and how to mend it. `excerpt` is the start of the literal or list item. */
  explain(fault: Fault, excerpt: string): string;
  /** Whether only a well-formed literal can break it. */
  readonly isOfValue?: boolean;
  /** Literals that the writer may have meant. */
  repairs?(fault: Fault, excerpt: string): string[];
  /** For a union: why each member refuses, with those of nested unions in their place. */
  causes?(fault: Fault, excerpt: string): Cause[];
}

/** One member's refusal. */
export interface Cause {
  readonly label: string;
  readonly fault: Fault;
  readonly excerpt: string;
}

/** A broken rule: the little that `isValid` learns on its way, from which an issue can be made. */
export interface Fault {
  readonly rule: Rule;
  /** The offset in the whole literal. */
  readonly index: number;
  /** The character at `index` ("" at the end), or the name that is not declared. */
  readonly found: string;
  /** A scanner's own words for a field out of range. */
  readonly reason?: string;
  readonly item?: number;
}

export function faultOf(rule: Rule, index: number, found = ""): Fault {
  // A streaming validator keeps its fault, so a name in it must not be a slice of a chunk.
  return { rule, index, found: found.length > 2 ? detach(found) : found };
}

/** A fault at the character `text[at]`, where `text[0]` has the offset `base` in the literal. */
export function faultAt(rule: Rule, text: string, at: number, end: number, base = 0): Fault {
  if (at >= end) return faultOf(rule, base + at);
  const code = text.charCodeAt(at);
  if (isSpace(code)) return faultOf(rule, base + at, " ");
  return faultOf(
    rule,
    base + at,
    isHighSurrogate(code) ? String.fromCodePoint(text.codePointAt(at) ?? code) : text[at],
  );
}

export function describeFound({ found }: Fault): string {
  if (found === " ") return "whitespace";
  return found === "\u00a0" ? "a no-break space (U+00A0)" : quote(found);
}
