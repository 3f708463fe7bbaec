// James Clark's derivatives, split in two: `firstLeaves` finds the patterns that could match next, and
// `derive` gives what remains once some of them have. Only the choice among the leaves looks at values.
import { limitError } from "../../../xml/internal";
import type { Limits } from "../../limits";
import { InterningBuilder } from "../../patterns/builder";
import { containsName, type Name } from "../../patterns/name-class";
import {
  bitOf,
  type Composite,
  EMPTY,
  Has,
  isComposite,
  NOT_ALLOWED,
  type Pattern,
  TEXT,
} from "../../patterns/pattern";
import { Account } from "./account";
import { NameIndex } from "./name-index";

/** Which leaves a step of validation is about. */
export interface Query {
  /** `Has` bits. */
  readonly kinds: number;
  /** The name of the element or attribute, if only the leaves that take it matter. */
  readonly name: Name | undefined;
  readonly nameBit: number;
  /** Set for attributes, and to recover from missing content: a group's second part may match first. */
  readonly anyOrder: boolean;
}

export function query(kinds: number, name?: Name, anyOrder: boolean = kinds === Has.attribute): Query {
  return { kinds, name, nameBit: name === undefined ? 0 : bitOf(name), anyOrder };
}

function concerns(pattern: Pattern, { kinds, nameBit }: Query): boolean {
  return (pattern.has & kinds) !== 0 && (pattern.nameBits & nameBit) === nameBit;
}

/** A choice with more members than this is searched through an index of their names. */
const LARGE_CHOICE = 200;

/** Once a search for a name has visited more patterns than this, searches use the ranges of the index. */
const LONG_SEARCH = 500;
/** Making a pattern costs about as much as visiting this many. */
const BUILDING_WORK = 4;

export class Derivatives {
  readonly builder = new InterningBuilder();
  private readonly closed = new Map<Pattern, Pattern>();
  private readonly excused = new Map<Pattern, Pattern>();
  private readonly index = new NameIndex();
  private usesRanges = false;
  /** That of the document whose event is being handled. */
  account = new Account();

  constructor(private readonly limits: Required<Limits>) {}

  get size(): number {
    return this.builder.size + this.closed.size + this.excused.size;
  }

  clear(): void {
    this.builder.clear();
    this.closed.clear();
    this.excused.clear();
  }

  spend(work: number): void {
    if ((this.account.work += work) > this.limits.matchingWork) {
      this.refuse("The schema takes too much work to match here", "matchingWork");
    }
  }

  firstLeaves(root: Pattern, query: Query): Pattern[] {
    const leaves: Pattern[] = [];
    const queue = concerns(root, query) ? [root] : [];
    const found = new Set<Pattern>();
    let work = 0;
    // Index loops, since this runs mostly before it is optimised, when iterators are still allocated.
    for (let next = 0; next < queue.length; next++) {
      const pattern = queue[next];
      if (isComposite(pattern)) {
        const members = this.firstMembers(pattern, query);
        work += members.length;
        for (let i = 0; i < members.length; i++) {
          const member = members[i];
          if (concerns(member, query) && found.size < found.add(member).size) queue.push(member);
        }
      } else if (!("nameClass" in pattern && query.name) || containsName(pattern.nameClass, query.name)) {
        leaves.push(pattern);
      }
    }
    if (query.name && found.size > LONG_SEARCH && !this.usesRanges) {
      // Again, so that it costs what it would have if an earlier document had come this far.
      this.usesRanges = true;
      return this.firstLeaves(root, query);
    }
    this.spend(work);
    return leaves;
  }

  derive(root: Pattern, query: Query, leaves: Iterable<Pattern>): Pattern {
    const { builder } = this;
    const known = new Map<Pattern, Pattern>();
    let work = 0;
    let leafBits = 0;
    for (const leaf of leaves) {
      known.set(leaf, leaf === TEXT ? TEXT : EMPTY);
      leafBits |= leaf.leafBits;
    }

    const derive = (pattern: Pattern): Pattern => {
      if ((pattern.leafBits & leafBits) === 0 || !concerns(pattern, query)) return NOT_ALLOWED;
      let result = known.get(pattern);
      if (result !== undefined || !isComposite(pattern)) return result ?? NOT_ALLOWED;
      const { kind, members } = pattern;
      const firstMembers = this.firstMembers(pattern, query);
      if (firstMembers.length === 0) return NOT_ALLOWED;
      this.spend(BUILDING_WORK + firstMembers.length);
      if (kind === "choice") {
        const alternatives: Pattern[] = [];
        for (let i = 0; i < firstMembers.length; i++) {
          const alternative = derive(firstMembers[i]);
          if (alternative === NOT_ALLOWED) continue;
          alternatives.push(alternative);
          if (alternative.kind === "choice") work += alternative.members.length;
        }
        result = builder.choice(alternatives);
      } else if (kind === "oneOrMore") {
        result = builder.pair("group", derive(members[0]), builder.choice([EMPTY, pattern]));
      } else if (kind === "inside") {
        result = builder.inside(derive(members[0]), members[1]);
      } else {
        result = builder.pair(kind, derive(members[0]), members[1]);
        const keepsFirst = kind === "interleave" || query.kinds === Has.attribute;
        const second = keepsFirst || query.anyOrder || members[0].nullable ? derive(members[1]) : NOT_ALLOWED;
        const other = builder.pair(kind, keepsFirst ? members[0] : EMPTY, second);
        if (result === NOT_ALLOWED) result = other;
        else if (other !== NOT_ALLOWED) result = builder.choice([result, other]);
      }
      known.set(pattern, result);
      if (++work > this.limits.stateSize) {
        this.refuse("The schema can match here in too many ways", "stateSize");
      }
      return result;
    };
    const result = derive(root);
    this.spend(work);
    return result;
  }

  /** The pattern of all that may come before a leaf that the query is about. */
  contentBefore(root: Pattern, query: Query): Pattern {
    const known = new Map<Pattern, Pattern>(this.firstLeaves(root, query).map((leaf) => [leaf, EMPTY]));
    const before = (pattern: Pattern): Pattern => {
      let result = known.get(pattern);
      if (result !== undefined || !isComposite(pattern) || !concerns(pattern, query)) {
        return result ?? NOT_ALLOWED;
      }
      const ways = this.firstMembers(pattern, query).map(before);
      if (pattern.kind === "group" && ways.length > 1) {
        ways[1] = this.builder.pair("group", pattern.members[0], ways[1]);
      }
      known.set(pattern, (result = this.builder.choice(ways)));
      return result;
    };
    return before(root);
  }

  /** What remains when a start tag ends: no attribute can match any more. */
  closeStartTag(pattern: Pattern): Pattern {
    return this.replaceAttributes(pattern, NOT_ALLOWED, this.closed);
  }

  /** `closeStartTag`, as if every missing attribute had been there. */
  excuseAttributes(pattern: Pattern): Pattern {
    return this.replaceAttributes(pattern, EMPTY, this.excused);
  }

  private replaceAttributes(pattern: Pattern, replacement: Pattern, known: Map<Pattern, Pattern>): Pattern {
    if ((pattern.has & Has.attribute) === 0) return pattern;
    if (!isComposite(pattern)) return replacement;
    let result = known.get(pattern);
    if (result !== undefined) return result;
    const { builder } = this;
    const { kind } = pattern;
    const members = pattern.members.slice();
    // Each pattern is done once, so until the memo overflows, its size bounds this work.
    if (this.account.hasOverflowed) this.spend(BUILDING_WORK + members.length);
    for (let i = 0; i < members.length; i++) {
      members[i] = this.replaceAttributes(members[i], replacement, known);
    }
    if (kind === "choice") result = builder.choice(members);
    else if (kind === "oneOrMore") result = builder.oneOrMore(members[0]);
    else if (kind === "inside") result = builder.inside(members[0], members[1]);
    else result = builder.pair(kind, members[0], members[1]);
    known.set(pattern, result);
    return result;
  }

  private firstMembers(pattern: Composite, { name, anyOrder }: Query): readonly Pattern[] {
    const { kind, members } = pattern;
    if (this.usesRanges && name && !this.index.mayHold(pattern, name)) return [];
    if (kind === "inside" || (kind === "group" && !anyOrder && !members[0].nullable)) return [members[0]];
    return members.length > LARGE_CHOICE && name ? this.index.membersWith(pattern, name) : members;
  }

  private refuse(what: string, limit: keyof Limits): never {
    throw limitError(what, limit, this.limits);
  }
}
