// Texts that a pattern matches.
import type { CharSet } from "../../regex/char-set";
import type { PatternTree } from "../../regex/tree";

export const LONGEST_SAMPLE = 100_000;

const ASCII = Array.from({ length: 95 }, (_, i) => String.fromCharCode(0x20 + i));
/** In the order of preference, so that an example looks like data. */
const CHARACTERS = [...new Set(`a1Az9Z0${ASCII.join("")}éÉßяΩ٣中€\u00A0\t\n😀`)];

const RANDOM_SAMPLES = 200;

/** How one text is picked among those that match. */
interface Choices {
  /** One of `count` characters or branches. */
  pick(count: number): number;
  /** Whether a repeat that could end, when the text has grown by so much more than it must, goes on. */
  goesOn(surplus: number): boolean;
}

/** Seeded, so that a run gives the same examples each time. */
function randomChoices(seed: number): Choices {
  let state = seed * 7919 + 1;
  const pick = (count: number): number => (state = (state * 48_271) % 0x7fffffff) % count;
  return { pick, goesOn: () => pick(3) > 0 };
}

export class PatternSampler {
  private readonly members = new Map<CharSet, string[]>();
  private readonly candidates: readonly string[];

  /** `sources` are the patterns at hand. Their characters, and those next to them, are where sets begin and end. */
  constructor(sources: readonly string[]) {
    const written = new Set(sources.join("").match(/[^\0-~]/gu));
    const near = [...written].flatMap((each) => [0, 1, -1].map((step) => (each.codePointAt(0) ?? 0) + step));
    const usable = near.filter((point) => point >= 0xa0 && point <= 0x10ffff).slice(0, 300);
    const characters = usable.map((point) => String.fromCodePoint(point));
    this.candidates = [...CHARACTERS, ...characters.filter((each) => !/[\p{Cs}\uFFFE\uFFFF]/u.test(each))];
  }

  /** The shortest first, then those near the given lengths, then one for each character, then random ones. */
  *samples(tree: PatternTree, lengths: readonly number[]): Generator<string> {
    const spell = (choices: Choices): string[] => {
      const text = this.spell(tree, choices);
      return text === undefined ? [] : [text];
    };
    for (let nth = 0; nth < 4; nth++) {
      const pick = (count: number): number => nth % count;
      for (const shortest of spell({ pick, goesOn: () => false })) {
        yield shortest;
        for (const length of lengths) {
          yield* spell({ pick, goesOn: (surplus) => shortest.length + surplus < length });
        }
      }
    }
    for (const extra of [0, 1, 2, 4, 8, 40, 300]) {
      for (let nth = 0; nth < (extra < 4 ? this.candidates.length : 4); nth++) {
        yield* spell({ pick: (count) => nth % count, goesOn: (surplus) => surplus < extra });
      }
    }
    for (let seed = 1; seed <= RANDOM_SAMPLES; seed++) yield* spell(randomChoices(seed));
  }

  /** Undefined if the way that was chosen is too long, or leads to a set with no known member. */
  private spell(root: PatternTree, choices: Choices): string | undefined {
    let text = "";
    let surplus = 0;
    let steps = 0;
    const walk = (tree: PatternTree): boolean => {
      if (++steps > 4 * LONGEST_SAMPLE) return false;
      switch (tree.kind) {
        case "set": {
          const members = this.membersOf(tree.set);
          if (members.length > 0) text += members[choices.pick(members.length)];
          return members.length > 0;
        }
        case "sequence":
          return tree.parts.every(walk);
        case "choice":
          return tree.parts.length > 0 && walk(tree.parts[choices.pick(tree.parts.length)]);
        case "repeat":
          for (let n = 0; n < tree.min || (n < tree.max && choices.goesOn(surplus)); n++) {
            const [length, surplusBefore] = [text.length, surplus];
            if (!walk(tree.body)) return false;
            if (n >= tree.min) surplus = surplusBefore + Math.max(text.length - length, 1);
          }
          return true;
      }
    };
    return walk(root) ? text : undefined;
  }

  private membersOf(set: CharSet): string[] {
    let members = this.members.get(set);
    if (members) return members;
    members = this.candidates.filter((each) => set(each.codePointAt(0) ?? 0));
    for (let point = 0xa0; members.length === 0 && point < 0xd800; point++) {
      if (set(point)) members.push(String.fromCharCode(point));
    }
    this.members.set(set, members);
    return members;
  }
}
