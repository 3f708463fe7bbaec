import { XML_NAMESPACE } from "../../contracts/context";
import type { ValidationContext } from "../../contracts/context";
import { phraseOf } from "../../contracts/details";
import type { Phrase } from "../../contracts/details";
import { DatatypeValueError, valueError } from "../../contracts/errors";
import type { DetailedIssue, IssueDetails } from "../../contracts/errors";
import { quote } from "../../text/quote";
import { normalizeSpace, splitOnSpace } from "../../text/whitespace";
import type { DefinedType } from "../definition";
import type { PrefixFor, Space } from "../spaces/space";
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
  refuseKind(type: DefinedType, value: unknown): never;
  readonly round?: boolean;
  readonly takesLiterals?: boolean;
}

export function refuse(type: DefinedType, words: Phrase, details: IssueDetails): never {
  const code = details.reason.startsWith("missing") ? "missing-context" : "wrong-kind";
  throw valueError({ code, type: type.traits.label }, words, details);
}

/** Whether another spelling, fewer decimals or another zone could satisfy the rule that was broken. */
const isAboutForm = ({ code, facet }: DetailedIssue): boolean =>
  code === "lexical" ||
  ["pattern", "totalDigits", "fractionDigits", "explicitTimezone"].includes(facet ?? "");

/** A member whose own kind of value this is comes first, so that it reads back; and one that keeps a time of day next. */
function rank([{ definition }]: Route, value: unknown): number {
  const { shape } = definition;
  if (shape.variety !== "atomic") return Array.isArray(value) ? 0 : 2;
  if (shape.space.absorb(value) !== undefined) return 0;
  return shape.space.primitive === "dateTime" ? 1 : 2;
}

/** Writes a value, and reads it back under the prefixes that it has used. */
export class Writer implements ValidationContext {
  readonly #namespaces = new Map([["xml", XML_NAMESPACE]]);
  readonly #style: Style;

  constructor(style: Style) {
    this.#style = style;
  }

  resolveNamespacePrefix = (prefix: string): string | null => this.#namespaces.get(prefix) ?? null;
  getBaseUri = (): null => null;
  isUnparsedEntity = (): boolean => true;
  isNotation = (): boolean => true;

  write(type: DefinedType, value: unknown): string {
    const routes = routesOf(type).sort((a, b) => rank(a, value) - rank(b, value));
    let refusal: DatatypeValueError | undefined;
    // No member rounds while another can hold the value as it is.
    for (const rounds of this.#style.round ? [false, true] : [false]) {
      refusal = undefined;
      for (const route of routes) {
        try {
          const literal = this.#writeAs(type, route, value, rounds);
          if (literal !== undefined) return literal;
        } catch (error) {
          if (!(error instanceof DatatypeValueError)) throw error;
          refusal ??= error;
        }
      }
    }
    if (refusal) throw refusal;
    return this.#style.refuseKind(type, value);
  }

  /** Undefined for a value of another kind. */
  #writeAs(type: DefinedType, route: Route, value: unknown, rounds: boolean): string | undefined {
    const [leaf] = route;
    let issue: DetailedIssue | undefined;
    let misread: string | undefined;
    for (const draft of this.#drafts(leaf, value, rounds)) {
      for (const text of normalizeSpace(draft, leaf.whiteSpace) === draft
        ? spellingsOf(route, draft, this)
        : []) {
        const broken = leaf.explain(text, this) ?? type.explain(text, this);
        if (!broken && this.#readsAs(type, leaf, text, draft)) return text;
        if (broken && !isAboutForm(broken) && !leaf.isValid(text, this)) throw new DatatypeValueError(broken);
        if (broken && (text === draft || broken.code !== "lexical")) issue = broken;
        if (broken && broken.facet !== "pattern" && text === draft) break;
      }
      misread ??= draft;
    }
    if (issue)
      throw valueError(issue, `No literal was found for this value. ${issue.message}`, issue.details);
    return misread === undefined ? undefined : this.#refuseMisread(type, misread);
  }

  #readsAs(type: DefinedType, { checker }: DefinedType, text: string, draft: string): boolean {
    if (type.variety === "atomic") return true;
    const { keyTag } = type.checker;
    return keyTag + type.checker.key(text, this) === checker.keyTag + checker.key(draft, this);
  }

  #drafts(leaf: DefinedType, value: unknown, rounds: boolean): Iterable<string> {
    const { shape } = leaf.definition;
    if (shape.variety === "atomic") {
      return this.#style.drafts(leaf, shape.space, value, (uri) => this.#bind(leaf, uri), rounds);
    }
    const given = typeof value === "string" && this.#style.takesLiterals ? splitOnSpace(value) : value;
    if (!Array.isArray(given)) return [];
    const items = Array.from(given, (item, i) => {
      try {
        const text = this.write(leaf.itemType as DefinedType, item);
        return splitOnSpace(text)[0] === text ? text : this.#refuseMisread(leaf, text);
      } catch (error) {
        if (!(error instanceof DatatypeValueError)) throw error;
        throw valueError(
          { ...error.issue, item: i + 1 },
          [`Item ${i + 1}: `, phraseOf(error)],
          error.details,
        );
      }
    });
    return [items.join(" ")];
  }

  #refuseMisread(type: DefinedType, text: string): never {
    const words = `${quote(text)} would be read as another value of ${type.printedLabel}`;
    return refuse(type, words, { reason: "read-as-another-value" });
  }

  #bind(type: DefinedType, uri: string): string {
    const prefix = uri && (uri === XML_NAMESPACE ? "xml" : this.#style.prefixFor?.(uri));
    if (typeof prefix !== "string" || (this.#namespaces.get(prefix) ?? uri) !== uri) {
      const words = `To write this name, pass a prefixFor that gives ${quote(uri, 200)} a prefix of its own`;
      refuse(type, words, { reason: "missing-prefix", option: "prefixFor" });
    }
    this.#namespaces.set(prefix, uri);
    return prefix;
  }
}
