import type { Place } from "../errors";
import { type Composite, createComposite, EMPTY, NOT_ALLOWED, type Pattern } from "./pattern";

function byId(a: Pattern, b: Pattern): number {
  return a.id - b.id;
}

/** Combines patterns, and does away with `notAllowed` and `empty` as sections 4.20 and 4.21 say. */
export class PatternBuilder {
  choice(alternatives: readonly Pattern[], place?: Place): Pattern {
    if (alternatives.length === 1) return alternatives[0];
    const all: Pattern[] = [];
    for (const alternative of alternatives) {
      if (alternative.kind === "choice") for (const member of alternative.members) all.push(member);
      else if (alternative !== NOT_ALLOWED) all.push(alternative);
    }
    const members = all.sort(byId).filter((member, i) => i === 0 || member !== all[i - 1]);
    if (members.length > 1) return this.create("choice", members, place);
    return members.length === 1 ? members[0] : NOT_ALLOWED;
  }

  pair(kind: "group" | "interleave", first: Pattern, second: Pattern, place?: Place): Pattern {
    if (first === NOT_ALLOWED || second === NOT_ALLOWED) return NOT_ALLOWED;
    if (first === EMPTY) return second;
    return second === EMPTY ? first : this.create(kind, [first, second], place);
  }

  /** A balanced tree of pairs, so that a long one costs little depth and few new patterns a step. */
  sequence(kind: "group" | "interleave", members: readonly Pattern[], place?: Place): Pattern {
    if (members.length === 1) return members[0];
    const half = members.length >> 1;
    const first = this.sequence(kind, members.slice(0, half), place);
    return this.pair(kind, first, this.sequence(kind, members.slice(half), place), place);
  }

  oneOrMore(content: Pattern, place?: Place): Pattern {
    return content === NOT_ALLOWED || content === EMPTY
      ? content
      : this.create("oneOrMore", [content], place);
  }

  inside(content: Pattern, element: Pattern): Pattern {
    return content === NOT_ALLOWED ? content : this.create("inside", [content, element], undefined);
  }

  protected create(kind: Composite["kind"], members: readonly Pattern[], place: Place | undefined): Pattern {
    return createComposite(kind, members, place);
  }
}

/** Gives the same object for the same combination, which keeps the number of derivatives finite. */
export class InterningBuilder extends PatternBuilder {
  /** Grows with the memory that the patterns take. */
  size = 0;
  private readonly byHash = new Map<number, Composite>();

  clear(): void {
    this.byHash.clear();
    this.size = 0;
  }

  protected override create(kind: Composite["kind"], members: readonly Pattern[]): Pattern {
    let hash = kind.length;
    for (const { id } of members) hash = Math.imul(hash ^ (hash >>> 15) ^ id, 0x2c1b3c6d);
    for (hash >>>= 2; ; hash++) {
      const known = this.byHash.get(hash);
      if (known === undefined) break;
      const isSame = known.kind === kind && known.members.length === members.length;
      if (isSame && known.members.every((member, i) => member === members[i])) return known;
    }
    const pattern = createComposite(kind, members);
    this.byHash.set(hash, pattern);
    this.size += 1 + (members.length >> 4);
    return pattern;
  }
}
