import {
  all,
  allOf,
  ALWAYS,
  anyOf,
  between,
  matching,
  measureFor,
  NEVER,
  not,
  sized,
  UNKNOWN,
} from "../../patterns/languages/conditions";
import type { Condition } from "../../patterns/languages/conditions";
import { everyWord, wordsInTurn } from "../../patterns/languages/words";
import { charge } from "../../patterns/languages/work";
import type { WhiteSpace } from "../../text/whitespace";
import type { Duration } from "../../values/duration";
import type { XsdValue } from "../../values/value";
import type { DefinedType } from "../definition";
import { isInclusive } from "../facets/facets";
import type { Bound } from "../facets/facets";
import { leavesOf } from "../typed-values/equality";
import { clausesOf } from "./clauses";
import type { Clause, ClauseOf } from "./clauses";
import { hasZone, withinDateBound } from "./dates";
import { amongAtomic, itemKeysOf, taggedKeysOf } from "./enumerations";
import { isFloating, spaceOf, written } from "./forms";
import { fromFloat, inwardOf, lastFloatIn, withinDecimalBound, withinDigits } from "./numerals";

function withinLength({ type, min, max }: ClauseOf<"length">, whiteSpace: WhiteSpace): Condition {
  const space = spaceOf(type);
  if (!space) return sized("words", min, max);
  const bits = space.family === "text" ? space.bitsPerDigit : undefined;
  if (!bits) return sized(measureFor(whiteSpace), min, max);
  return sized("digits", Math.ceil((min * 8) / bits), Math.ceil(((max + 1) * 8) / bits) - 1);
}

/** Only the signs tell. */
function withinDurationBound(bound: Bound): Condition {
  const { months, seconds } = bound.value as Duration;
  const depth = inwardOf(bound) * (Math.sign(Number(months)) || seconds.sign);
  const pointsInward = written(inwardOf(bound) > 0 ? "P.*[1-9].*" : "-.*[1-9].*");
  const inside =
    depth < 0 || (depth === 0 && isInclusive(bound))
      ? anyOf([pointsInward, written("[^1-9]*")])
      : pointsInward;
  if (depth === 0) return inside;
  return depth < 0 ? between(inside, ALWAYS) : between(NEVER, inside);
}

function withinBound({ type, bound }: ClauseOf<"bound">): Condition {
  const primitive = spaceOf(type)?.primitive ?? "";
  if (primitive === "decimal") return withinDecimalBound(bound);
  if (primitive === "duration") return withinDurationBound(bound);
  if (!isFloating(primitive)) return withinDateBound(bound);
  return Number.isFinite(bound.value) || isInclusive(bound) || bound.value === -inwardOf(bound) * Infinity
    ? fromFloat(lastFloatIn(bound, primitive), inwardOf(bound), primitive)
    : NEVER;
}

/** Turns types into conditions on their literals, as they are written: whitespace and all. */
export class Describer {
  private readonly conditions = new Map<Clause, Condition>();
  private plain: Describer | undefined;

  /** A clause that `isGiven` is taken to be met: by the literal, which is also its only item if it `isOneWord`. */
  constructor(
    private readonly isGiven: (clause: Clause) => boolean = () => false,
    private readonly isOneWord = true,
  ) {}

  private get ofItems(): Describer {
    return this.isOneWord ? this : (this.plain ??= new Describer());
  }

  ofType(type: DefinedType): Condition {
    return this.ofClauses(clausesOf(type));
  }

  ofClauses(clauses: readonly Clause[]): Condition {
    return allOf(clauses.map((clause) => this.ofClause(clause)));
  }

  ofClause(clause: Clause): Condition {
    const condition = this.conditions.get(clause) ?? (this.isGiven(clause) ? ALWAYS : this.describe(clause));
    this.conditions.set(clause, condition);
    return condition;
  }

  /** With `whiteSpace`, a facet of a string type as it would be under another rule. */
  describe(clause: Clause, whiteSpace?: WhiteSpace): Condition {
    const { type } = clause;
    charge(500);
    switch (clause.kind) {
      case "form":
        return matching(clause.tree, "collapse");
      case "items":
        return everyWord(this.ofItems.ofType(type.itemType as DefinedType));
      case "members":
        return anyOf(type.memberTypes.map((member) => this.ofType(member)));
      case "declared":
        return clause.what === "prefix" ? between(written("(xml:)?[^:]*"), ALWAYS) : UNKNOWN;
      case "pattern": {
        const modes = new Set(leavesOf(type).map((leaf) => whiteSpace ?? leaf.whiteSpace));
        const byMode = new Map(
          [...modes].map((mode) => [mode, matching(clause.pattern.automaton().tree, mode)]),
        );
        return modes.size === 1
          ? allOf([...byMode.values()])
          : this.byReader(type, (leaf) => byMode.get(leaf.whiteSpace) ?? NEVER);
      }
      case "length":
        return withinLength(clause, whiteSpace ?? type.whiteSpace);
      case "totalDigits":
      case "fractionDigits":
        return withinDigits(clause.kind, clause.most);
      case "bound":
        return withinBound(clause);
      case "zone":
        return clause.isRequired ? hasZone() : not(hasZone());
      case "enumeration":
        return this.among(
          type,
          taggedKeysOf(type, clause.enumeration),
          clause.enumeration.values,
          whiteSpace,
        );
      case "assertion":
        return UNKNOWN;
    }
  }

  /** A union's facets see a literal as the first member that accepts it does. */
  private byReader(type: DefinedType, ofLeaf: (leaf: DefinedType) => Condition): Condition {
    if (type.variety !== "union") return ofLeaf(type);
    const refusals: Condition[] = [];
    return anyOf(
      type.memberTypes.map((member) => {
        const accepts = this.ofType(member);
        const isFirst = all(allOf(refusals), accepts);
        refusals.push(not(accepts));
        return all(isFirst, this.byReader(member, ofLeaf));
      }),
    );
  }

  private among(
    type: DefinedType,
    taggedKeys: readonly string[],
    values: readonly XsdValue[],
    whiteSpace?: WhiteSpace,
  ): Condition {
    return this.byReader(type, (leaf) => {
      const { itemType, checker } = leaf;
      charge(10 * taggedKeys.length);
      const keys = taggedKeys
        .filter((key) => key.startsWith(checker.keyTag))
        .map((key) => key.slice(checker.keyTag.length));
      const space = spaceOf(leaf);
      if (space) return amongAtomic(space, whiteSpace ?? leaf.whiteSpace, keys, values);
      const item = itemType as DefinedType;
      return anyOf(
        keys.map((key) =>
          wordsInTurn(itemKeysOf(key).map((each) => this.ofItems.among(item, [each], values))),
        ),
      );
    });
  }
}
