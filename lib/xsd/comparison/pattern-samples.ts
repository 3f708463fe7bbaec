// Texts that a pattern matches.
import type { CharSet, PatternTree } from "../../datatypes/internal";

export const LONGEST_SAMPLE = 100_000;

const ASCII = Array.from({ length: 95 }, (_, i) => String.fromCharCode(0x20 + i));
/** In the order of preference, so that an example looks like data. */
const CHARACTERS = [...new Set(`a1Az9Z0${ASCII.join("")}éÉßяΩ٣中€\u00A0\t\n😀`)];

const RANDOM_SAMPLES = 200;
/** For one text, and for all those of one sampler. */
const STEPS_PER_SAMPLE = 4 * LONGEST_SAMPLE;
const STEPS_IN_ALL = 5 * STEPS_PER_SAMPLE;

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
  private steps = 0;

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
    for (let nth = 0; nth < 4; nth++) {
      const pick = (count: number): number => nth % count;
      const shortest = this.spell(tree, { pick, goesOn: () => false });
      yield shortest;
      for (const length of lengths) {
        yield this.spell(tree, { pick, goesOn: (surplus) => shortest.length + surplus < length });
      }
    }
    for (const extra of [0, 1, 2, 4, 8, 40, 300]) {
      for (let nth = 0; nth < (extra < 4 ? this.candidates.length : 4); nth++) {
        yield this.spell(tree, { pick: (count) => nth % count, goesOn: (surplus) => surplus < extra });
      }
    }
    for (let seed = 1; seed <= RANDOM_SAMPLES; seed++) yield this.spell(tree, randomChoices(seed));
  }

  /** The text breaks off if the way that was chosen is too long, or leads to a set with no known member. */
  private spell(root: PatternTree, choices: Choices): string {
    let text = "";
    let surplus = 0;
    const lastStep = Math.min(this.steps + STEPS_PER_SAMPLE, STEPS_IN_ALL);
    const walk = (tree: PatternTree): boolean => {
      if (++this.steps > lastStep) return false;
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
    walk(root);
    return text;
  }

  private membersOf(set: CharSet): string[] {
    let members = this.members.get(set);
    if (members) return members;
    members = this.candidates.filter((each) => set(each.codePointAt(0) ?? 0));
    for (let point = 0xa0; members.length === 0 && point < 0xd800; point++, this.steps++) {
      if (set(point)) members.push(String.fromCharCode(point));
    }
    this.members.set(set, members);
    return members;
  }
}
