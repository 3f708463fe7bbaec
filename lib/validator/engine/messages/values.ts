import { escapeInvisible, listAlternatives, quote } from "../../../text/quote";
import { trimSpace } from "../../../text/whitespace";
import { pastLimit } from "../../limits";
import { type Data, type List, type Pattern } from "../../patterns/pattern";
import type { Literal, Surroundings } from "../checking/literal";

export interface Explanation {
  readonly code: "invalid-value" | "limit";
  readonly message: string;
}

const MOST_REASONS = 3;

function spellings(leaves: readonly Pattern[]): string[] {
  return leaves.flatMap((leaf) =>
    leaf.kind === "value" ? leaf.set.entries.map(({ literal }) => literal.text) : [],
  );
}

/** What the leaves would take, as phrases to follow "expected". */
export function describeLeaves(leaves: readonly Pattern[]): string[] {
  const others = leaves.flatMap((leaf) => {
    if (leaf.kind === "data") return `a valid ${leaf.slot.name.type}`;
    if (leaf.kind === "list") return "a list";
    return leaf.kind === "text" ? "text" : [];
  });
  return [...new Set([...others, ...spellings(leaves).map((text) => quote(text))])];
}

interface Expectation {
  readonly expected: string;
  readonly values: readonly string[];
}

/** Many errors can fall on one choice of very many values. */
const expectations = new WeakMap<readonly Pattern[], Expectation>();

function expectationOf(leaves: readonly Pattern[]): Expectation {
  const expectation = expectations.get(leaves) ?? {
    expected: listAlternatives(describeLeaves(leaves)) || "nothing",
    values: spellings(leaves),
  };
  expectations.set(leaves, expectation);
  return expectation;
}

/** Why a text matches none of its leaves. */
export function explainMismatch(literal: Literal, around: Surroundings): Explanation {
  const { leaves, text } = literal;
  const comparesValues = (leaf: Pattern): boolean =>
    leaf.kind === "value" || (leaf.kind === "data" && leaf.exceptions.some(comparesValues));
  const reasons = leaves.flatMap((leaf) => {
    if (leaf.kind === "data") return explainData(leaf, literal);
    return leaf.kind === "list" ? explainList(leaf, literal, around) : [];
  });
  if (literal.isCut && leaves.some(comparesValues)) {
    const what = "The text is too long to compare with the schema's values";
    return { code: "limit", message: pastLimit(what, "valueLength", around.limits) };
  }
  const limit = reasons.find(({ code }) => code === "limit");
  if (limit !== undefined) return limit;
  if (leaves.length === 1 && reasons.length === 1) return reasons[0];
  const { expected, values } = expectationOf(leaves);
  const details = [...new Set(reasons.map(({ message }) => `. ${message}`))].slice(0, MOST_REASONS).join("");

  const ending = around.suggestions.hint(trimSpace(text), values, values.length) || details;
  return invalid(`${quote(text)} is not allowed; expected ${expected}${ending}`);
}

function invalid(message: string): Explanation {
  return { code: "invalid-value", message };
}

function explainData(leaf: Data, literal: Literal): Explanation {
  const ofExceptions = leaf.exceptions.map((each) => (each.kind === "data" ? literal.issueWith(each) : null));
  const issue = literal.issueWith(leaf) ?? ofExceptions.find((each) => each?.code === "limit");
  if (issue) {
    return {
      code: issue.code === "limit" ? "limit" : "invalid-value",
      message: escapeInvisible(issue.message),
    };
  }
  return invalid(
    `${quote(literal.text)} is a valid ${leaf.slot.name.type}, but one that the schema excludes`,
  );
}

function explainList(leaf: List, literal: Literal, around: Surroundings): Explanation {
  const list = literal.listReader(leaf);
  list.matches();
  const { token, tokenCount, state } = list;
  if (!list.hasFailed) {
    const expected = listAlternatives(describeLeaves(around.automaton.textStep(state).leaves));
    return invalid(`The list ends before item ${tokenCount + 1}; expected ${expected}`);
  }
  if (token.leaves.length === 0) {
    return invalid(`The list has no room for item ${tokenCount}, ${quote(token.text)}`);
  }
  const { code, message } = explainMismatch(token, around);
  return { code, message: `Item ${tokenCount} of the list: ${message}` };
}
