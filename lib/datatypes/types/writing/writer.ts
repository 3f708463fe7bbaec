import { trustingContext, XML_NAMESPACE } from "../../contracts/context";
import { phraseOf } from "../../contracts/details";
import type { Phrase } from "../../contracts/details";
import { attempt, DatatypeValueError, valueError } from "../../contracts/errors";
import type { DetailedIssue, IssueDetails } from "../../contracts/errors";
import type { IssueReason } from "../../contracts/reasons";
import { quote } from "../../text/quote";
import { normalizeSpace, splitOnSpace } from "../../text/whitespace";
import type { DefinedType } from "../definition";
import type { PrefixFor, Space } from "../spaces/space";
import { wrongKind } from "../typed-values/equality";
import { routesOf, spellingsOf } from "./spellings";
import type { Route } from "./spellings";

/** How values become first drafts of literals: as `format` has it, or as `toLiteral` does. */
export interface Style {
  readonly prefixFor?: PrefixFor;
  /** Literals of the primitive type, the best first; none for a value of another kind. */
  drafts(
    leaf: DefinedType,
    space: Space,
    value: unknown,
    prefixFor: PrefixFor,
    rounds: boolean,
  ): Iterable<string>;
  readonly round?: boolean;
  /** Whether values of other kinds are taken, and a string as a literal. */
  readonly converts?: boolean;
}

export function refuse(
  type: DefinedType,
  reason: IssueReason,
  words: Phrase,
  option?: IssueDetails["option"],
): never {
  const code = option === "prefixFor" ? "missing-context" : "wrong-kind";
  throw valueError({ code, type: type.traits.label }, words, { reason, ...(option && { option }) });
}

const refuseMisread = (type: DefinedType, text: string): never =>
  refuse(
    type,
    "read-as-another-value",
    `${quote(text)} would be read as another value of ${type.printedLabel}`,
  );

/** The rules that fewer decimals or another zone could satisfy. */
const ABOUT_FORM = /^lexical|pattern|Digits|Timezone/;

/** A member whose own kind of value this is comes first, so that it reads back; then the one that keeps most of an instant. */
function rank([{ definition }]: Route, value: unknown): number {
  const { shape } = definition;
  if (shape.variety !== "atomic") return Array.isArray(value) ? 3 : -1;
  const { space } = shape;
  return space.absorb(value) === undefined ? ["gYearMonth", "date", "dateTime"].indexOf(space.primitive) : 3;
}

/** Writes a value, and reads it back under the prefixes that it has used. */
export function write(whole: DefinedType, given: unknown, style: Style): string {
  const namespaces = new Map([["xml", XML_NAMESPACE]]);
  const context = trustingContext((prefix) => namespaces.get(prefix));

  const prefixFor = (uri: string): string => {
    const prefix = uri && (uri === XML_NAMESPACE ? "xml" : style.prefixFor?.(uri));
    if (typeof prefix !== "string" || (namespaces.get(prefix) ?? uri) !== uri) {
      refuse(
        whole,
        "missing-prefix",
        `Pass a prefixFor that gives ${quote(uri, 200)} a prefix of its own`,
        "prefixFor",
      );
    }
    namespaces.set(prefix, uri);
    return prefix;
  };

  function draftsOf(leaf: DefinedType, value: unknown, rounds: boolean): Iterable<string> {
    const { shape } = leaf.definition;
    if (shape.variety === "atomic") return style.drafts(leaf, shape.space, value, prefixFor, rounds);
    const items = typeof value === "string" && style.converts ? splitOnSpace(value) : value;
    if (!Array.isArray(items)) return [];
    const texts = Array.from(items, (item, i) => {
      const text = attempt(() => writeValue(leaf.itemType as DefinedType, item));
      if (typeof text !== "string") {
        throw valueError({ ...text.issue, item: i + 1 }, [`Item ${i + 1}: `, phraseOf(text)], text.details);
      }
      return splitOnSpace(text)[0] === text ? text : refuseMisread(leaf, text);
    });
    return [texts.join(" ")];
  }

  /** Undefined for a value of another kind. */
  function writeAs(type: DefinedType, route: Route, value: unknown, rounds: boolean): string | undefined {
    const [leaf] = route;
    const keyOf = ({ checker }: DefinedType, text: string): string =>
      checker.keyTag + checker.key(text, context);
    let issue: DetailedIssue | undefined;
    let misread: string | undefined;
    for (const draft of draftsOf(leaf, value, rounds)) {
      misread ??= draft;
      if (normalizeSpace(draft, leaf.whiteSpace) !== draft) continue;
      for (const text of spellingsOf(route, draft, context)) {
        const own = leaf.explain(text, context);
        const broken = own ?? (type === leaf ? null : type.explain(text, context));
        if (!broken) {
          if (type.variety === "atomic" || keyOf(type, text) === keyOf(leaf, draft)) return text;
        } else if (own && !ABOUT_FORM.test(own.facet ?? own.code)) {
          throw new DatatypeValueError(own);
        } else if (text === draft || broken.facet) {
          issue = broken;
          if (own && own.facet !== "pattern") break;
        }
      }
    }
    const preface = issue?.facet === "pattern" ? "No literal was found for this value. " : "";
    if (issue) throw valueError(issue, preface + issue.message, issue.details);
    return misread === undefined ? misread : refuseMisread(type, misread);
  }

  function writeValue(type: DefinedType, value: unknown): string {
    const routes = routesOf(type).sort((a, b) => rank(b, value) - rank(a, value));
    let refusal: DatatypeValueError | undefined;
    // No member rounds while another can hold the value as it is.
    for (const rounds of style.round === true ? [false, true] : [false]) {
      refusal = undefined;
      for (const route of routes) {
        const outcome = attempt(() => writeAs(type, route, value, rounds));
        if (typeof outcome === "string") return outcome;
        refusal ??= outcome;
      }
    }
    throw refusal ?? wrongKind(type, value, style.converts ? "" : "; to write other kinds, call toLiteral");
  }

  return writeValue(whole, given);
}
