import {
  type Appraisal,
  appraisalOf,
  excerpt,
  type Phrase,
  phrase,
  phraseOf,
  quote,
  say,
  splitOnSpace,
  trimSpace,
} from "../../../datatypes/internal";
import { type FaultDetails, limitDetails } from "../../../xml/internal";
import { detailsFrom } from "../../errors";
import { pastLimit } from "../../limits";
import { type Data, type List, type Pattern } from "../../patterns/pattern";
import type { Literal, Surroundings } from "../checking/literal";
import { MOST_NAMES } from "../recovery/needs";
import { list } from "./wording";

export interface Explanation {
  readonly code: "invalid-value" | "limit";
  readonly words: Phrase;
  readonly details: FaultDetails;
  /** The whole text as it may have been meant. */
  readonly repairs?: readonly string[];
}

/** Why one leaf refuses a text. */
interface Reason extends Explanation, Pick<Appraisal, "nearness"> {
  readonly leaf: Pattern;
}

/** After a reason longer than this, the other choices are not listed. */
const LONGEST_REASON = 160;

/** `a valid int`, or with facets `a valid int with minInclusive 1`. */
function describeData({ slot, exceptions }: Data): string {
  const facets = slot.params.map(
    ({ name, text }) => `${name} ${name === "pattern" ? quote(text) : excerpt(text)}`,
  );
  const excluded = exceptions.length > 0 ? ` other than ${list(describeLeaves(exceptions))}` : "";
  return `a valid ${slot.name.type}${facets.length > 0 ? ` with ${list(facets, "and")}` : ""}${excluded}`;
}

interface Description {
  readonly values: readonly string[];
  readonly phrases: readonly string[];
}

/** Many errors can fall on one choice of very many values. */
const descriptions = new WeakMap<readonly Pattern[], Description>();

function describe(leaves: readonly Pattern[]): Description {
  let description = descriptions.get(leaves);
  if (description === undefined) {
    const others = leaves.flatMap((leaf) => {
      if (leaf.kind === "data") return describeData(leaf);
      if (leaf.kind === "list") return "a list";
      return leaf.kind === "text" ? "text" : [];
    });
    const values = leaves.flatMap((leaf) =>
      leaf.kind === "value" ? leaf.set.entries.map(({ literal }) => literal.text) : [],
    );
    const quoted = values.map((text) => quote(text));
    // Values come first, unless they are so many that the types would be cut off.
    const phrases = [...new Set(values.length > 4 ? [...others, ...quoted] : [...quoted, ...others])];
    descriptions.set(leaves, (description = { values: Object.freeze(values), phrases }));
  }
  return description;
}

/** What the leaves would take, as phrases to follow "expected". */
export function describeLeaves(leaves: readonly Pattern[]): readonly string[] {
  return describe(leaves).phrases;
}

/** "a valid date, gYear or time": of plain types in a row, only the first keeps its article. */
function listPhrases(phrases: readonly string[]): string {
  const isPlain = (i: number): boolean => /^a valid \S+$/.test(phrases[i]);
  return list(
    phrases
      .slice(0, MOST_NAMES)
      .map((each, i) => (i > 0 && isPlain(i) && isPlain(i - 1) ? each.slice("a valid ".length) : each)),
    "or",
    Math.max(0, phrases.length - MOST_NAMES),
  );
}

/** Why a text matches none of its leaves. It leads with the leaf that came nearest. */
export function explainMismatch(literal: Literal, around: Surroundings): Explanation {
  const { leaves, text } = literal;
  if (literal.isCut && leaves.some(comparesValues)) {
    const what = "The text is too long to compare with the schema's values";
    return {
      code: "limit",
      words: pastLimit(what, "valueLength", around.limits),
      details: limitDetails("valueLength"),
    };
  }
  const reasons = leaves.flatMap((leaf) => {
    if (leaf.kind === "data") return explainData(leaf, literal);
    return leaf.kind === "list" ? explainList(leaf, literal, around) : [];
  });
  const nearest = reasons.sort((a, b) => b.nearness - a.nearness).at(0);
  const limit = reasons.find(({ code }) => code === "limit");
  if (limit !== undefined) return limit;
  if (nearest && leaves.length === 1) return nearest;

  const { values, phrases } = describe(leaves);
  const meant = around.suggestions.value(trimSpace(text), values);
  if (nearest && nearest.nearness >= 1 && meant === undefined) {
    if (nearest.repairs?.length || say(nearest.words).length > LONGEST_REASON) return nearest;
    const [own] = describeLeaves([nearest.leaf]);
    const others = listPhrases(phrases.filter((phrase) => phrase !== own));
    return { ...nearest, words: [nearest.words, others && `; also allowed: ${others}`] };
  }
  const hint = meant === undefined || phrases.length === 1 ? "" : `; did you mean ${quote(meant)}?`;
  const isEnumeration = leaves.length > 0 && leaves.every(({ kind }) => kind === "value");
  const details = {
    ...(isEnumeration
      ? { reason: "not-enumerated", expected: values }
      : (nearest?.details ?? { reason: "no-matching-member" })),
    ...(meant !== undefined && { suggestion: meant }),
  };
  const words = `${quote(text)} is not allowed; expected ${listPhrases(phrases) || "nothing"}${hint}`;
  return { code: "invalid-value", words, details, repairs: meant === undefined ? [] : [meant] };
}

function comparesValues(leaf: Pattern): boolean {
  return leaf.kind === "value" || (leaf.kind === "data" && leaf.exceptions.some(comparesValues));
}

function invalid(reason: string, words: string): Explanation {
  return { code: "invalid-value", words, details: { reason } };
}

function explainData(leaf: Data, literal: Literal): Reason {
  const ofExceptions = leaf.exceptions.map((each) => (each.kind === "data" ? literal.issueWith(each) : null));
  const issue = literal.issueWith(leaf) ?? ofExceptions.find((each) => each?.code === "limit");
  if (!issue) {
    const message = `${quote(literal.text)} is a valid ${leaf.slot.name.type}, but one that the schema excludes`;
    return { ...invalid("excluded-value", message), leaf, nearness: Number.MAX_VALUE };
  }
  const { nearness, repairs } = appraisalOf(issue);
  const code = issue.code === "limit" ? "limit" : "invalid-value";
  return { code, words: phraseOf(issue), details: detailsFrom(issue, issue.code), leaf, nearness, repairs };
}

function explainList(leaf: List, literal: Literal, around: Surroundings): Reason {
  const reader = literal.listReader(leaf);
  reader.matches();
  const { token, tokenCount, state } = reader;
  const reached = { leaf, nearness: tokenCount };
  if (!reader.hasFailed) {
    const expected = list(describeLeaves(around.automaton.textStep(state).leaves));
    const fault = tokenCount === 0 ? "is empty" : `ends before item ${tokenCount + 1}`;
    return { ...invalid("list-too-short", `The list ${fault}; expected ${expected}`), ...reached };
  }
  if (token.leaves.length === 0) {
    return {
      ...invalid("list-too-long", `The list has no room for item ${tokenCount}, ${quote(token.text)}`),
      ...reached,
    };
  }
  const {
    code,
    words,
    details: { suggestion, ...details },
    repairs = [],
  } = explainMismatch(token, around);
  const mend = (repair: string): string =>
    splitOnSpace(literal.text)
      .map((each, i) => (i + 1 === tokenCount ? repair : each))
      .join(" ");
  return {
    code,
    words: phrase`Item ${tokenCount} of the list: ${words}`,
    details:
      suggestion === undefined || literal.isLong ? details : { ...details, suggestion: mend(suggestion) },
    repairs: literal.isLong ? [] : repairs.map(mend),
    ...reached,
  };
}
