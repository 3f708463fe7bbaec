import { advice, normalizeSpace, type Phrase, phrase, quote } from "../../../datatypes/internal";
import { XINCLUDE_NAMESPACE, type XmlReader } from "../../../xml/internal";
import type { Name } from "../../patterns/name-class";
import { alternativesOf, Has, type Named } from "../../patterns/pattern";
import type { State } from "../automaton/automaton";
import { query } from "../automaton/derivatives";
import type { Frame } from "../checking/frame";
import type { Surroundings } from "../checking/literal";
import type { StrayText } from "../checking/stray-text";
import type { Candidates } from "../recovery/candidates";
import type { Report } from "../recovery/inquiry";
import { type Child, type Element, Mistake, type Reading } from "../recovery/reading";
import type { AttributeEffects } from "./attribute-effects";
import type { ErrorLog } from "./error-log";
import { Expectations } from "./expectations";
import type { Finding, Repair } from "./finding";
import { tagSite } from "./sites";
import { Labels, namesOf } from "./wording";

/** Not "anywhere", since a wildcard may take it elsewhere. */
const UNDEFINED = ", and the schema does not define it";

/** What was known when a child was refused. */
interface Refusal {
  readonly child: Child;
  readonly state: State;
  /** `Element "a"` or `Text "b"`. */
  readonly subject: string;
  /** `in "parent"` or `as the root`. */
  readonly place: string;
  /** For a child that the parent takes nowhere, `place`; else `here` before it. */
  readonly where: string;
  /** Whether an attribute of the parent rules the child out, which `where` then names. */
  readonly hasRival: boolean;
  /** The parent's state after its attributes. */
  readonly tag: State;
  readonly expected: Expectations;
}

type Wording = [reason: string, words: Phrase, ...repairs: Repair[]];

function label({ name }: Child): string {
  return name ? quote(name.written) : "the text";
}

/** Logs a refused element or text at once, and words it when recovery has chosen the repair. */
export class Refusals {
  constructor(
    private readonly reader: XmlReader,
    private readonly around: Surroundings,
    private readonly candidates: Candidates,
    private readonly effects: AttributeEffects,
    private readonly log: ErrorLog,
  ) {}

  ofElement(parent: Frame, state: State, child: Element, isKnown: boolean, guess: Name | undefined): Report {
    const { reader } = this;
    const { name } = child;
    const refusal = this.refusal(parent, state, child, `Element ${label(child)}`);
    const { subject, place, expected } = refusal;
    const opening = `${subject} is not allowed ${place}`;
    const finding = this.log.add(
      "unexpected-element",
      [opening, { reason: "not-allowed" }],
      tagSite(reader, state),
      reader.element.path,
    );
    if (name.localName === "include" && name.namespaceUri === XINCLUDE_NAMESPACE) {
      this.log.complete(
        finding,
        [phrase`${opening}; to include the file, ${advice("xinclude")}`, { reason: "xinclude-is-off" }],
        [],
      );
      return () => undefined;
    }
    if (guess?.localName === name.localName) {
      const words = reader.dtd.hasUnreadParts
        ? phrase`${opening}${expected.meant(name, guess, "element", false)}; the DTD, which was not read, may supply the namespace: ${advice("externalEntities")}`
        : opening + expected.meant(name, guess, "element");
      return this.report(finding, () => [
        "wrong-namespace",
        words,
        { kind: "rename-element", target: child, names: [guess] },
      ]);
    }
    const where =
      isKnown || parent.depth === 0 || refusal.where !== place ? refusal.where : place + UNDEFINED;
    return this.report(finding, (readings) => this.word({ ...refusal, where }, readings));
  }

  ofText(parent: Frame, state: State, child: Child, stray: StrayText, beforeChild: boolean): Report {
    const { element } = this.reader;
    const { path } = beforeChild ? (element.parent ?? element) : element;
    const { line, column } = stray;
    const refusal = this.refusal(
      parent,
      state,
      child,
      `Text ${quote(normalizeSpace(stray.beginning, "collapse"))}`,
    );
    const site = { ...child, line, column, state, order: this.reader.elementCount - Number(beforeChild) };
    const finding = this.log.add(
      "unexpected-text",
      [`${refusal.subject} is not allowed ${refusal.where}`, { reason: "not-allowed" }],
      site,
      path,
    );
    return this.report(finding, (readings) => this.word(refusal, readings));
  }

  private refusal(parent: Frame, state: State, child: Child, subject: string): Refusal {
    const { automaton } = this.around;
    const place = parent.depth === 0 ? "as the root" : `in ${label(parent)}`;
    const wanted = query(child.name ? Has.element : Has.text, child.name, true);
    const holders = alternativesOf(automaton.elementsOf(alternativesOf(state.pattern))).filter(
      (each) => each.kind === "element",
    );
    const fitsElsewhere = [...holders, ...automaton.elementsNamed(parent.name)].some(
      (holder) => automaton.derivatives.firstLeaves((holder as Named).content, wanted).length > 0,
    );
    const expected = new Expectations(this.around, this.candidates, new Labels(this.reader));
    const rival = this.effects.rivalOf(parent, child.name);
    let where = fitsElsewhere ? `here ${place}` : place;
    if (rival !== undefined) where = `${place} together with ${rival}`;
    return { child, state, subject, place, where, hasRival: rival !== undefined, tag: parent.tag, expected };
  }

  private report(finding: Finding, word: (readings: readonly Reading[]) => Wording): Report {
    const isRoot = this.reader.depth === 1 && finding.error.code === "unexpected-element";
    return (readings) => {
      const [reason, words, ...repairs] = word(readings);
      const [{ mistake, target, other }] = readings;
      const isInOneFile = [target, other].every((each) => !each || each.uri === finding.error.uri);
      const [repair] = repairs;
      const isNearMiss = reason === "misspelt-element" || reason === "wrong-namespace";
      const suggestion = isNearMiss && "names" in repair ? repair.names[0].localName : undefined;
      const details = { reason: isRoot ? "wrong-root" : reason, ...(suggestion && { suggestion }) };
      this.log.complete(finding, [words, details], isInOneFile && (target?.end ?? 1) > 0 ? repairs : []);
      const mendsTag = repairs[0]?.kind === "unwrap" || repairs[0]?.kind === "rename-element";
      if (mendsTag && mistake !== Mistake.parentHasWrongName) this.log.withdraw(target?.tagFindings);
    };
  }

  private word(refusal: Refusal, readings: readonly Reading[]): Wording {
    const { child, state, subject, place, where, expected } = refusal;
    const { mistake } = readings[0];
    const alike = readings.filter((each) => each.mistake === mistake);
    if (mistake === Mistake.wrongName && readings.some((each) => each.mistake === Mistake.extra)) {
      // To name only optional elements would lead away from the one that is required.
      const needed = this.candidates.allowed(state, "element").needs?.first;
      if (needed && !alike.some(({ elements }) => elements?.some((each) => needed.includes(each)))) {
        return this.word(refusal, readings.slice(alike.length));
      }
    }
    const likeliest = this.candidates.rank(alike.flatMap(({ elements = [] }) => elements)).at(0);
    const best = alike.find(({ elements }) => likeliest && elements?.includes(likeliest)) ?? alike[0];
    const { target = child, other = child } = best;
    const elements = this.candidates.rank(
      alike.flatMap((each) =>
        each.target === best.target && each.other === best.other ? (each.elements ?? []) : [],
      ),
    );
    const names = namesOf(elements);
    const rename: Repair = { kind: "rename-element", target, names };
    const refused = `${subject} is not allowed`;
    const reason = refusal.hasRival ? "excluded-by-attribute" : "not-allowed";
    const otherwise = (): string => expected.next(state, "element");
    switch (mistake) {
      case Mistake.misspelt:
      case Mistake.misspeltWithOtherAttributes:
      case Mistake.misspeltWithOtherContent:
      case Mistake.confused: {
        const nearMiss = mistake !== Mistake.confused && place.startsWith("in");
        return [
          "misspelt-element",
          `${refused} ${nearMiss ? "here" : where}; did you mean ${expected.labels.name(names[0], "element")}?`,
          rename,
        ];
      }
      case Mistake.outOfOrder: {
        const [first, second] = best.isEarlier ? [target, other] : [other, target];
        const to = best.isEarlier ? other.start : other.end;
        return [
          "out-of-order",
          `${subject} is out of order ${place}: ${label(first)} must come before ${label(second)}`,
          { kind: "move", target, to },
        ];
      }
      case Mistake.missing:
      case Mistake.severalMissing: {
        const isOne = new Set(names.map(({ localName }) => localName)).size === 1;
        const needs = best.needs ?? { required: isOne ? [elements[0]] : [], first: elements };
        if (needs.first.length === 0) return ["missing-before", `${refused} yet ${place}${otherwise()}`];
        const substitutes = this.effects.substitutes(refusal.tag, state, needs, child);
        const [what, choice, additions] = expected.missing(needs, "element", substitutes);
        return [
          "missing-before",
          `${refused} yet ${place}: ${what} ${additions.length > 1 ? "are" : "is"} missing before it${choice}`,
          ...additions.map((names): Repair => ({ kind: "insert-element", at: child.start, names })),
        ];
      }
      case Mistake.repeated:
        return [
          "repeated",
          `${refused} again ${place}; remove it or the one before`,
          { kind: "remove", target },
        ];
      case Mistake.extraTags:
      case Mistake.needlessTags:
        return [
          "needless-tags",
          `${refused} ${where}${where.endsWith(UNDEFINED) ? "" : ", but its content is"}; remove its tags`,
          { kind: "unwrap", target },
        ];
      case Mistake.lostTags: {
        const company = target === child ? "" : `, with the ${label(target)} before it,`;
        const lasts = (kind: Mistake): boolean => readings.some((each) => each.mistake === kind);
        let alternative = lasts(Mistake.parentIsExtra) ? `, or else outside ${place.slice(3)}` : "";
        if (child.name && where !== place && lasts(Mistake.extra)) {
          alternative = ", unless it is one too many";
        }
        const span = { start: target.start, end: other.end };
        return [
          "missing-wrapper",
          `${refused} ${where}; it belongs${company} inside ${expected.labels.all(elements)}${alternative}`,
          ...(best.other ? [{ kind: "wrap", target: span, names } as const] : []),
        ];
      }
      case Mistake.wrongName:
        return [
          "wrong-name",
          `${refused} ${where}; its content would fit ${expected.labels.all(elements)}`,
          rename,
        ];
      case Mistake.previousIsExtra:
        return [
          "previous-is-extra",
          `${refused} after ${label(target)} ${place}; remove that ${label(target)}`,
          { kind: "remove", target },
        ];
      case Mistake.cannotBeMixed:
        return ["excluded-by-content", `${refused} ${place} together with the content before it`];
      case Mistake.bareParentIsExtra:
      case Mistake.parentIsExtra:
        return [
          "needless-parent",
          `${refused} ${where}; remove the tags of ${label(target)} around it`,
          { kind: "unwrap", target },
        ];
      case Mistake.parentHasWrongName:
        return [
          "wrong-parent",
          `${refused} ${where}; the content of ${label(target)} would fit ${expected.labels.all(elements)}`,
          rename,
        ];
      case Mistake.extra:
        return [reason, `${refused} ${where}${otherwise()}`, { kind: "remove", target }];
      default:
        return [reason, `${refused} ${where}${otherwise()}`];
    }
  }
}
