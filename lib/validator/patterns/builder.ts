import { type Composite, createComposite, EMPTY, NOT_ALLOWED, type Pattern } from "./pattern";

/** In order of id and without repeats, in an array with no room to spare. */
function inOrder(patterns: Pattern[]): Pattern[] {
  let next = 1;
  while (next < patterns.length && patterns[next - 1].id < patterns[next].id) next++;
  if (next >= patterns.length) return patterns.slice();
  return patterns
    .sort((a, b) => a.id - b.id)
    .filter((pattern, i) => i === 0 || pattern !== patterns[i - 1])
    .slice();
}

function areSame(first: readonly Pattern[], second: readonly Pattern[]): boolean {
  let i = 0;
  while (i < first.length && first[i] === second[i]) i++;
  return i === first.length && i === second.length;
}

/** Combines the patterns that validation derives. */
export class PatternBuilder {
  choice(alternatives: readonly Pattern[]): Pattern {
    if (alternatives.length === 1) return alternatives[0];
    const all: Pattern[] = [];
    for (let i = 0; i < alternatives.length; i++) {
      const alternative = alternatives[i];
      // A choice of the schema's own stays whole: copying it to each place that uses it could take the square.
      if (alternative.kind === "choice" && alternative.place === undefined) {
        for (let j = 0; j < alternative.members.length; j++) all.push(alternative.members[j]);
      } else if (alternative !== NOT_ALLOWED) {
        all.push(alternative);
      }
    }
    const members = all.length > 1 ? inOrder(all) : all;
    if (members.length > 1) return this.create("choice", members);
    return members.length === 1 ? members[0] : NOT_ALLOWED;
  }

  pair(kind: "group" | "interleave", first: Pattern, second: Pattern): Pattern {
    if (first === NOT_ALLOWED || second === NOT_ALLOWED) return NOT_ALLOWED;
    if (first === EMPTY) return second;
    return second === EMPTY ? first : this.create(kind, [first, second]);
  }

  oneOrMore(content: Pattern): Pattern {
    return content === NOT_ALLOWED || content === EMPTY ? content : this.create("oneOrMore", [content]);
  }

  inside(content: Pattern, element: Pattern): Pattern {
    return content === NOT_ALLOWED ? content : this.create("inside", [content, element]);
  }

  protected create(kind: Composite["kind"], members: readonly Pattern[]): Pattern {
    return createComposite(kind, members);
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
    for (let i = 0; i < members.length; i++) {
      hash = Math.imul(hash ^ (hash >>> 15) ^ members[i].id, 0x2c1b3c6d);
    }
    for (hash >>>= 2; ; hash++) {
      const known = this.byHash.get(hash);
      if (known === undefined) break;
      if (known.kind === kind && areSame(known.members, members)) return known;
    }
    const pattern = createComposite(kind, members);
    this.byHash.set(hash, pattern);
    this.size += 1 + (members.length >> 4);
    return pattern;
  }
}
