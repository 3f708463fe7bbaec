import { all, ALWAYS, anyOf, matching, not } from "../../patterns/languages/conditions";
import type { Condition } from "../../patterns/languages/conditions";
import type { Allowance } from "../../patterns/languages/work";
import { WHITE_SPACE_MODES } from "../../text/whitespace";
import type { ValidationContext } from "../../contracts/context";
import type { Decimal } from "../../values/decimal";
import type { DefinedType } from "../definition";
import { alternativesOf, clausesOf, hasAssertions } from "../search/clauses";
import type { Alternative, Clause } from "../search/clauses";
import { Describer } from "../search/describer";
import { listWith } from "../search/edges";
import { spaceOf, treeOf } from "../search/forms";
import { contextsFor, judgeOf, ruleAgainst } from "../search/judging";
import { collapsed, seek } from "../search/seek";
import type { Outcome } from "../search/seek";
import { leavesOf } from "../typed-values/equality";
import { facetAgainst, heirOf } from "./heirs";
import { hintsFor } from "./hints";
import { followsFromShape, isImplied, isNoStricter, readingAlike } from "./implications";
import { blameClause, blameType, blameWhiteSpace, literalOf, lostValue } from "./reports";
import type { Blame, Finding } from "./reports";

const strengthOf = ({ whiteSpace }: DefinedType): number => WHITE_SPACE_MODES.indexOf(whiteSpace);
const isWord = (literal: string): boolean => /^[^ \t\n\r]+$/.test(literal);

/** Whether a value has no other spellings than those that whitespace makes. */
function isText(type: DefinedType): boolean {
  const space = spaceOf(type);
  return space?.family === "text" && !space.bitsPerDigit;
}

const findingsOf = (blame: Blame, outcome: Outcome): Finding[] =>
  outcome.kind === "none" ? [] : [{ ...blame, outcome }];

/** What one way to be valid for the old type loses in the new type. */
class Comparison {
  private readonly old = new Describer();
  private readonly fresh: Describer;
  private readonly contexts: readonly ValidationContext[];
  private readonly readAlike = readingAlike((a, b) => compare(a, b, this.allowance).length === 0);
  private readonly ofItems = new Map<DefinedType, Finding[]>();
  private hints: string[] | undefined;

  /** If `asItems`, only literals of one word count. */
  constructor(
    private readonly before: DefinedType,
    private readonly given: Alternative,
    private readonly after: DefinedType,
    private readonly allowance: Allowance,
    private readonly asItems: boolean,
  ) {
    this.contexts = contextsFor(before, after);
    this.fresh = new Describer((clause) => this.isImplied(clause), spaceOf(given.leaf)?.family === "scanned");
  }

  findings(): Finding[] {
    const { after } = this;
    const { leaf } = this.given;
    if (leavesOf(after).length > 1 && alternativesOf(after).some((other) => this.keepsAll(other))) return [];
    const values = this.lostValues();
    const seesValue = this.asItems || leavesOf(after).every((other) => strengthOf(other) >= strengthOf(leaf));
    const hasOwnValues =
      leaf.definition.facets.enumeration && this.given.clauses.every(({ type }) => type === leaf);
    if (hasOwnValues && isText(leaf) && seesValue && this.contexts.length === 1) return values;
    return this.merge(
      values,
      this.against(after, () => ALWAYS),
    );
  }

  /** What the search finds of a value that is named already only gives it a shorter example. */
  private merge(values: Finding[], others: readonly Finding[]): Finding[] {
    const { before } = this;
    const valueOf = (literal: string): unknown => before.createValue(literal, this.lostIn(literal));
    const isNew = (other: Finding): boolean => {
      const literal = literalOf(other);
      const named = values.filter(({ facet }) => facet === (other.facet ?? facet));
      if (literal === undefined) return named.length === 0;
      const value = valueOf(literal);
      const same = named.find((each) => before.sameValue(value, valueOf(literalOf(each) as string)));
      if (same && literal.length < (literalOf(same) as string).length) {
        values[values.indexOf(same)] = { ...same, outcome: other.outcome };
      }
      return !same && !values.some((each) => literalOf(each) === literal);
    };
    const fresh = others.filter(isNew);
    return [...values, ...fresh];
  }

  private keepsAll({ leaf, clauses }: Alternative): boolean {
    return clauses.every(({ type }) => type === leaf) && isNoStricter(this.given.leaf, leaf);
  }

  private isImplied(clause: Clause): boolean {
    const { given, readAlike, allowance } = this;
    if (clause.kind === "items") {
      return given.leaf.variety === "list" && this.itemFindings(clause.type).length === 0;
    }
    return isImplied(given, clause, readAlike) || followsFromShape(given, clause, allowance);
  }

  private itemFindings(list: DefinedType): Finding[] {
    const [was, is] = [this.given.leaf.itemType, list.itemType] as DefinedType[];
    const findings = this.ofItems.get(list) ?? compare(was, is, this.allowance, true);
    this.ofItems.set(list, findings);
    return findings;
  }

  /** A context in which the literal is lost, and in which `isBlamed` holds. */
  private lostIn(
    literal: string,
    isBlamed: (context: ValidationContext) => boolean = () => true,
  ): ValidationContext | undefined {
    const { before, given, after } = this;
    if (this.asItems && !isWord(literal)) return undefined;
    return this.contexts.find(
      (context) =>
        given.leaf.isValid(literal, context) &&
        (before === given.leaf || before.isValid(literal, context)) &&
        !after.isValid(literal, context) &&
        isBlamed(context),
    );
  }

  /** Each enumerated value that is lost is named. */
  private lostValues(): Finding[] {
    const clause = this.given.clauses.filter((each) => each.kind === "enumeration").at(-1);
    if (!clause) return [];
    const { type, enumeration } = clause;
    return enumeration.literals.flatMap((literal, i) => {
      const [value, normal] = [enumeration.values[i], type.normalize(literal, this.contexts.at(-1))];
      const shortest = spaceOf(type)?.primitive === "decimal" ? [(value as Decimal | bigint).toString()] : [];
      for (const spelling of [...shortest, normal, literal]) {
        const context = this.lostIn(spelling);
        if (context) return lostValue(spelling, facetAgainst(this.given.leaf, this.after, spelling, context));
      }
      return [];
    });
  }

  private seek(
    lost: () => Condition,
    isBlamed?: (literal: string, context: ValidationContext) => boolean,
  ): Outcome {
    const { before, given, after, allowance } = this;
    const scope = (): Condition => {
      if (this.asItems) return matching(treeOf("\\S+"), "preserve");
      return before.traits.ignoresOuterSpace && after.traits.ignoresOuterSpace ? collapsed() : ALWAYS;
    };
    return seek(
      {
        condition: () => all(scope(), this.old.ofClauses(given.clauses), lost()),
        confirms: (literal) =>
          this.lostIn(literal, (context) => isBlamed?.(literal, context) ?? true) !== undefined,
        hints: () => (this.hints ??= hintsFor(given.leaf, after, allowance.spare)),
        isCostly: hasAssertions(before) || hasAssertions(after),
        isConclusive: this.contexts.length === 1,
      },
      allowance,
    );
  }

  /** The reasons for which `type`, the new type or a member of it, refuses literals that meet `also`. */
  private against(type: DefinedType, also: () => Condition): Finding[] {
    const { leaf } = this.given;
    const clauses = clausesOf(type);
    const shape = clauses.at(0)?.facet ? undefined : clauses.at(0);
    const open = clauses.filter((clause) => !this.isImplied(clause));
    // The rule for whitespace is to blame for a literal that the facet would take under the old one.
    const oldRule =
      isText(type) && !this.asItems && leaf.whiteSpace !== type.whiteSpace ? leaf.whiteSpace : undefined;
    const seesText = ({ kind }: Clause): boolean =>
      oldRule !== undefined && ["pattern", "length", "enumeration"].includes(kind);
    const breaks = (clause: Clause): Condition =>
      all(
        also(),
        shape && shape !== clause ? this.fresh.ofClause(shape) : ALWAYS,
        not(this.fresh.ofClause(clause)),
      );
    const findings = open.flatMap((clause) => {
      if (clause.kind === "members") return this.againstMembers(clause, () => breaks(clause));
      if (clause.kind === "items" && leaf.variety === "list") {
        return this.againstItems(clause, () => breaks(clause));
      }
      const outcome = this.seek(
        () => all(breaks(clause), seesText(clause) ? not(this.fresh.describe(clause, oldRule)) : ALWAYS),
        (literal, context) =>
          !clause.facet ||
          (!judgeOf(clause)(literal, context) && (!shape || judgeOf(shape)(literal, context))),
      );
      return findingsOf(blameClause(leaf, clause), outcome);
    });
    const textual = open.filter(seesText);
    if (textual.length === 0) return findings;
    const byRule = this.seek(
      () => anyOf(textual.map((clause) => all(breaks(clause), this.fresh.describe(clause, oldRule)))),
      (literal) => /[ \t\n\r]/.test(literal),
    );
    return [...findings, ...findingsOf(blameWhiteSpace(type), byRule)];
  }

  private againstMembers({ type }: Clause, lost: () => Condition): Finding[] {
    const outcome = this.seek(
      lost,
      (literal, context) => !type.memberTypes.some((member) => member.isValid(literal, context)),
    );
    const literal = literalOf({ outcome });
    const context = literal === undefined ? undefined : this.lostIn(literal);
    const heir = context && heirOf(this.given.leaf, type, literal as string, context);
    if (!heir) return findingsOf(blameType(this.given.leaf, type), outcome);
    // Every lost literal is one that the heir refuses, so its reasons cover them all.
    const findings = this.against(heir, lost);
    return findings.length > 0 && findings.every((each) => each.outcome.kind === "found")
      ? findings
      : findingsOf(blameType(this.given.leaf, type), outcome);
  }

  private againstItems(clause: Clause, lost: () => Condition): Finding[] {
    const { leaf } = this.given;
    const ofItems = this.itemFindings(clause.type).map((finding) => ({ ...finding, isInItems: true }));
    const findings = ofItems.flatMap((finding): Finding[] => {
      const item = literalOf(finding);
      const literal = item === undefined ? undefined : listWith(leaf, item);
      return literal !== undefined && this.lostIn(literal)
        ? [{ ...finding, outcome: { kind: "found", literal } }]
        : [];
    });
    if (ofItems.every((finding, i) => i < findings.length && literalOf(finding) === literalOf(findings[i]))) {
      return findings;
    }
    // The old list's own facets may keep such items out, or allow shorter ones beside them.
    const outcome = this.seek(lost, (literal, context) => !judgeOf(clause)(literal, context));
    const literal = literalOf({ outcome });
    const isShorter = (finding: Finding): boolean =>
      (literal?.length ?? Infinity) < (literalOf(finding)?.length ?? 0);
    if (outcome.kind === "none" || !findings.every(isShorter)) return findings;
    const context = literal === undefined ? undefined : this.lostIn(literal);
    const facet = context && ruleAgainst(clause.type, literal as string, context)?.facet;
    const { words, facet: blamed } = ofItems.find((finding) => finding.facet === facet) ?? ofItems[0];
    return [
      { facet: blamed, words, outcome, isInItems: true },
      ...findings.filter((finding) => finding.words !== words),
    ];
  }
}

/** Empty only if every literal of `before` is proved valid for `after`. */
export function compare(
  before: DefinedType,
  after: DefinedType,
  allowance: Allowance,
  asItems = false,
): Finding[] {
  if (after.isAlwaysValid || isNoStricter(before, after)) return [];
  return alternativesOf(before).flatMap((given) =>
    new Comparison(before, given, after, allowance, asItems).findings(),
  );
}
