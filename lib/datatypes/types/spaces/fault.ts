import type { DatatypeIssueCode } from "../../contracts/errors";
import type { DateTimeField, LiteralReason } from "../../contracts/reasons";
import { quote } from "../../text/quote";
import { detach, isHighSurrogate } from "../../text/strings";
import { isSpace } from "../../text/whitespace";

/** Something that a literal must satisfy. Rules are made with their type; words are made only when asked for. */
export interface Rule {
  readonly code: DatatypeIssueCode;
  /** None where the fault decides it: for a lexical form, a list's item or a union's members. */
  readonly reason?: LiteralReason;
  readonly facet?: string;
  /** What is wrong. `excerpt` is the start of the literal or list item. */
  explain(fault: Fault, excerpt: string): string;
  /** What to write instead. */
  advise?(fault: Fault, excerpt: string): string | undefined;
  /** Whether only a well-formed literal can break it. */
  readonly isOfValue?: boolean;
  /** Literals that the writer may have meant. */
  repairs?(fault: Fault, excerpt: string): string[];
  /** For a union: why each member refuses, with those of nested unions in their place. */
  readonly causes?: (fault: Fault, excerpt: string) => Cause[];
  /** For a list: why its item is refused. */
  readonly itemCause?: Cause;
}

/** A member or an item type, as far as an issue tells of it. */
export interface Refuser {
  readonly printedLabel: string;
  getFacet(name: string): { readonly value: unknown } | null;
}

/** One type's refusal. */
export interface Cause {
  readonly type: Refuser;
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
  /** A field that is out of range, and the scanner's own words for that. */
  readonly range?: readonly [field: DateTimeField, words: string];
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

/** What is wrong, and then how to mend it if the rule knows. */
export function clausesOf(fault: Fault, excerpt: string): string[] {
  return [fault.rule.explain(fault, excerpt)].concat(fault.rule.advise?.(fault, excerpt) ?? []);
}

export function describeFound({ found }: Fault): string {
  if (found === " ") return "whitespace";
  return found === "\u00a0" ? "a no-break space (U+00A0)" : quote(found);
}
