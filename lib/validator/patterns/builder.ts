import type { Place } from "../errors";
import { type Composite, createComposite, EMPTY, NOT_ALLOWED, type Pattern } from "./pattern";

/** In order of id and without repeats, in an array with no room to spare. */
function inOrder(patterns: Pattern[]): Pattern[] {
  let next = 1;
  while (next < patterns.length && patterns[next - 1].id < patterns[next].id) next++;
  return next >= patterns.length ? patterns.slice() : [...new Set(patterns.sort((a, b) => a.id - b.id))];
}

/** Combines patterns, and does away with `notAllowed` and `empty` as sections 4.20 and 4.21 say. */
export class PatternBuilder {
  choice(alternatives: readonly Pattern[], place?: Place): Pattern {
    if (alternatives.length === 1) return alternatives[0];
    const all: Pattern[] = [];
    for (const alternative of alternatives) {
      // A choice of the schema's own stays whole: copying it to each place that uses it could take the square.
      if (alternative.kind === "choice" && alternative.place === undefined) {
        for (const member of alternative.members) all.push(member);
      } else if (alternative !== NOT_ALLOWED) {
        all.push(alternative);
      }
    }
    const members = inOrder(all);
    if (members.length > 1) return this.create("choice", members, place);
    return members.length === 1 ? members[0] : NOT_ALLOWED;
  }

  pair(kind: "group" | "interleave", first: Pattern, second: Pattern, place?: Place): Pattern {
    if (first === NOT_ALLOWED || second === NOT_ALLOWED) return NOT_ALLOWED;
    if (first === EMPTY) return second;
    return second === EMPTY ? first : this.create(kind, [first, second], place);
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
