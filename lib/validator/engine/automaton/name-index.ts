import { addTo } from "../../multimap";
import type { Name } from "../../patterns/name-class";
import { type Composite, Has, isComposite, leavesOf, type Named, type Pattern } from "../../patterns/pattern";

/** The name bits of a pattern with very many names; a wildcard has these too. */
const ALL_NAME_BITS = 2 ** 30 - 1;

type Range = readonly [low: number, high: number];

interface ChoiceIndex {
  readonly byLocalName: Map<string, Pattern[]>;
  readonly others: Pattern[];
}

/** Finds a name in patterns that have too many for their name bits to tell. It is built as it is asked. */
export class NameIndex {
  private readonly choices = new WeakMap<Pattern, ChoiceIndex>();
  /** Names are numbered as they are met, so that the two halves of a long sequence have ranges apart. */
  private readonly numbers = new Map<string, number>();
  private readonly ranges = new WeakMap<Pattern, Range>();

  /** The members of a choice that may hold the name. */
  membersWith(choice: Composite, { localName }: Name): Pattern[] {
    let index = this.choices.get(choice);
    if (index === undefined) this.choices.set(choice, (index = indexChoice(choice.members)));
    return index.others.concat(index.byLocalName.get(localName) ?? []);
  }

  mayHold(pattern: Pattern, { localName }: Name): boolean {
    if (pattern.nameBits !== ALL_NAME_BITS) return true;
    const [low, high] = this.rangeOf(pattern);
    const number = this.numbers.get(localName) ?? -1;
    return low <= number && number <= high;
  }

  private rangeOf(pattern: Pattern): Range {
    let range = this.ranges.get(pattern);
    if (range !== undefined) return range;
    let [low, high] = [Infinity, -1];
    if ("nameClass" in pattern) {
      for (const { localName } of pattern.nameClass.names) {
        const number = this.numbers.get(localName) ?? this.numbers.size;
        this.numbers.set(localName, number);
        [low, high] = [Math.min(low, number), Math.max(high, number)];
      }
    } else if (isComposite(pattern)) {
      for (const member of pattern.kind === "inside" ? [pattern.members[0]] : pattern.members) {
        range = this.rangeOf(member);
        [low, high] = [Math.min(low, range[0]), Math.max(high, range[1])];
      }
    }
    this.ranges.set(pattern, (range = [low, high]));
    return range;
  }
}

function indexChoice(members: readonly Pattern[]): ChoiceIndex {
  const index: ChoiceIndex = { byLocalName: new Map(), others: [] };
  for (const member of members) {
    if ((member.nameBits & ALL_NAME_BITS) === ALL_NAME_BITS) {
      index.others.push(member);
      continue;
    }
    const leaves =
      "nameClass" in member ? [member] : (leavesOf(member, Has.element | Has.attribute) as Named[]);
    for (const { nameClass } of leaves) {
      for (const { localName } of nameClass.names) addTo(index.byLocalName, localName, member);
    }
  }
  return index;
}
