import type { Place } from "../errors";
import type { Limits } from "../limits";
import { tooLarge } from "../syntax/tree";
import { containsName, type Name, type NameClass, representatives } from "./name-class";
import { Has, isComposite, type Named, type Pattern } from "./pattern";

export type Overlap = [name: Name, first: Named, second: Named];

/** Names share a bit only in a schema that has more than this many of one kind. */
const MASK_WIDTH = 1024;
/** Steps of searching that are allowed for each pattern that the limit `schemaSize` allows. */
const STEPS_PER_PATTERN = 10;

/**
 * Finds an element or attribute name that two patterns can both match. Each pattern gets a mask with a bit for
 * each name in it, and only where two masks meet are the names themselves compared.
 */
export class OverlapFinder {
  private readonly kindBit: number;
  private readonly masksById = new Map<number, bigint>();
  private readonly masksByName = new Map<Name, bigint>();
  /** The ids of pairs whose masks meet but whose names do not. */
  private readonly cleared = new Set<string>();
  private steps = 0;

  constructor(
    readonly kind: Named["kind"],
    private readonly limits: Limits,
  ) {
    this.kindBit = Has[kind];
  }

  find(first: Pattern, second: Pattern, at: Place): Overlap | undefined {
    if ((first.has & second.has & this.kindBit) === 0 || (first.nameBits & second.nameBits) === 0) {
      return undefined;
    }
    const shared = this.maskOf(first) & this.maskOf(second);
    if (shared === 0n) return undefined;
    const key = `${first.id} ${second.id}`;
    if (this.cleared.has(key)) return undefined;
    this.cleared.add(key);
    return this.compare(this.leavesOf(first, shared, at), this.leavesOf(second, shared, at), at);
  }

  private maskOf(pattern: Pattern): bigint {
    let mask = this.masksById.get(pattern.id);
    if (mask !== undefined) return mask;
    if (isComposite(pattern)) {
      const { members } = pattern;
      for (let i = 0; i < members.length; i++) {
        if ((members[i].has & this.kindBit) === 0) continue;
        const more = this.maskOf(members[i]);
        mask = mask === undefined ? more : mask | more;
      }
    } else {
      mask = this.maskOfNames((pattern as Named).nameClass);
    }
    this.masksById.set(pattern.id, (mask ??= 0n));
    return mask;
  }

  private maskOfNames({ names, wildcards }: NameClass): bigint {
    if (wildcards.length > 0) return -1n;
    const { masksByName } = this;
    let mask = 0n;
    for (let i = 0; i < names.length; i++) {
      let bit = masksByName.get(names[i]);
      if (bit === undefined) masksByName.set(names[i], (bit = 1n << BigInt(masksByName.size % MASK_WIDTH)));
      mask |= bit;
    }
    return mask;
  }

  private leavesOf(root: Pattern, mask: bigint, at: Place): Named[] {
    const leaves: Named[] = [];
    const found = new Set([root]);
    for (const pattern of found) {
      if (!isComposite(pattern)) {
        leaves.push(pattern as Named);
        continue;
      }
      this.spend(pattern.members.length, at);
      for (const member of pattern.members) {
        if (member.has & this.kindBit && (this.maskOf(member) & mask) !== 0n) found.add(member);
      }
    }
    return leaves;
  }

  private compare(firsts: readonly Named[], seconds: readonly Named[], at: Place): Overlap | undefined {
    const open = firsts.filter(({ nameClass }) => nameClass.wildcards.length > 0);
    const byName = new Map<Name, Named>();
    for (const first of firsts) {
      this.spend(first.nameClass.names.length, at);
      for (const name of first.nameClass.names) if (!byName.has(name)) byName.set(name, first);
    }
    for (const second of seconds) {
      const { names, wildcards } = second.nameClass;
      this.spend(names.length, at);
      for (const first of wildcards.length > 0 ? firsts : open) {
        const name = this.commonName(first.nameClass, second.nameClass, at);
        if (name !== undefined) return [name, first, second];
      }
      for (const name of names) {
        const first = byName.get(name);
        if (first !== undefined) return [name, first, second];
      }
    }
    return undefined;
  }

  private commonName(first: NameClass, second: NameClass, at: Place): Name | undefined {
    const closed = [first, second].find(({ wildcards }) => wildcards.length === 0);
    const candidates = closed?.names ?? representatives(first).concat(representatives(second));
    this.spend(candidates.length * (wildcardsIn(first) + wildcardsIn(second)), at);
    return candidates.find((name) => containsName(first, name) && containsName(second, name));
  }

  private spend(steps: number, at: Place): void {
    if ((this.steps += steps) > STEPS_PER_PATTERN * this.limits.schemaSize) throw tooLarge(this.limits, at);
  }
}

function wildcardsIn({ wildcards }: NameClass): number {
  return wildcards.reduce((sum, { except }) => sum + 1 + (except === undefined ? 0 : wildcardsIn(except)), 0);
}
