// Combines the patterns of a schema, and does away with `notAllowed` and `empty` as sections 4.20 and 4.21 say.
import type { Place } from "../errors";
import { addTo } from "../multimap";
import { type TypeSlot, ValueSet } from "./datatypes";
import { createComposite, createValues, EMPTY, NOT_ALLOWED, type Pattern, type Values } from "./pattern";

export function pair(kind: "group" | "interleave", first: Pattern, second: Pattern, at: Place): Pattern {
  if (first === NOT_ALLOWED || second === NOT_ALLOWED) return NOT_ALLOWED;
  if (first === EMPTY) return second;
  return second === EMPTY ? first : createComposite(kind, [first, second], at);
}

export function optional(content: Pattern, at: Place): Pattern {
  return content === NOT_ALLOWED || content === EMPTY
    ? EMPTY
    : createComposite("choice", [EMPTY, content], at);
}

export function oneOrMore(content: Pattern, at: Place): Pattern {
  return content === NOT_ALLOWED || content === EMPTY ? content : createComposite("oneOrMore", [content], at);
}

/** A stack of the members of the groups and choices that are being made, so that none needs a growing array. */
export class Operands {
  count = 0;
  private readonly stack: Pattern[] = [];

  push(pattern: Pattern): void {
    this.stack[this.count++] = pattern;
  }

  /** Takes off those from `start` on, as a "choice", an "interleave" or a "group". */
  combine(kind: string, start: number, at: Place): Pattern {
    const end = this.count;
    this.count = start;
    if (kind === "choice") return this.choice(start, end, at);
    return this.sequence(kind === "group" ? "group" : "interleave", start, end, at);
  }

  /** A balanced tree of pairs, so that a long one costs little depth and few new patterns a step. */
  private sequence(kind: "group" | "interleave", start: number, end: number, at: Place): Pattern {
    if (end - start === 1) return this.stack[start];
    const middle = (start + end) >> 1;
    return pair(kind, this.sequence(kind, start, middle, at), this.sequence(kind, middle, end, at), at);
  }

  /** A choice among the members stays whole: copying it to each place that uses it could take the square. */
  private choice(start: number, end: number, at: Place): Pattern {
    const { stack } = this;
    let kept = start;
    let valueSets = 0;
    for (let i = start; i < end; i++) {
      const member = stack[i];
      if (member === NOT_ALLOWED || (kept > start && member === stack[start])) continue;
      if (member.kind === "value") valueSets++;
      stack[kept++] = member;
    }
    if (kept - start < 2) return kept === start ? NOT_ALLOWED : stack[start];
    const members = valueSets > 1 ? mergeValues(stack.slice(start, kept)) : stack.slice(start, kept);
    return members.length === 1 ? members[0] : createComposite("choice", members, at);
  }
}

/** A larger set of values is not copied into others, for the same reason. */
const SMALL_SET = 32;

/** Makes one pattern of the values of each type. */
function mergeValues(alternatives: readonly Pattern[]): Pattern[] {
  const merged: Pattern[] = [];
  const bySlot = new Map<TypeSlot, Values[]>();
  for (const pattern of alternatives) {
    if (pattern.kind === "value" && pattern.set.entries.length <= SMALL_SET) {
      addTo(bySlot, pattern.set.slot, pattern);
    } else merged.push(pattern);
  }
  for (const [slot, patterns] of bySlot) {
    const entries = new Set(patterns.flatMap(({ set }) => set.entries));
    merged.push(
      patterns.length === 1 ? patterns[0] : createValues(new ValueSet(slot, [...entries]), patterns[0].place),
    );
  }
  return merged;
}
