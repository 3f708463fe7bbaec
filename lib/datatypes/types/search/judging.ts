// Nothing that a search finds is trusted: the types themselves are asked.
import { createContext } from "../../contracts/context";
import type { ValidationContext } from "../../contracts/context";
import { splitOnSpace } from "../../text/whitespace";
import type { QName } from "../../values/value";
import type { DefinedType } from "../definition";
import { createChecker } from "../definition/create-checker";
import { noFacets } from "../facets/facets";
import type { Checker } from "../pipeline/checker";
import { MeteredChecker } from "../pipeline/metered-checker";
import type { Rule } from "../spaces/fault";
import { layersOf } from "./clauses";
import type { Clause } from "./clauses";

/** It has every entity and notation. */
function declaring(resolveNamespacePrefix: (prefix: string) => string | null): ValidationContext {
  return {
    resolveNamespacePrefix,
    getBaseUri: () => null,
    isUnparsedEntity: () => true,
    isNotation: () => true,
  };
}

export const BARE_CONTEXT = createContext();

/** The prefixes of each enumerated literal, as they were bound where it was written. */
function bindingsOf(type: DefinedType): Map<string, string>[] {
  const { literals = [], values = [] } = type.isContextDependent()
    ? (type.definition.facets.enumeration ?? {})
    : {};
  return literals.map((literal, i) => {
    const names = [values[i]].flat() as Partial<QName>[];
    return new Map(
      splitOnSpace(literal).flatMap((word, k) => {
        const uri = names.at(k)?.namespaceUri;
        return uri ? [[word.slice(0, Math.max(word.indexOf(":"), 0)), uri] as const] : [];
      }),
    );
  });
}

/** Places where a literal of the types might stand, from one that declares nothing to one that declares all. */
export function contextsFor(...types: DefinedType[]): ValidationContext[] {
  if (!types.some((type) => type.isContextDependent())) return [BARE_CONTEXT];
  const bindings = new Map(
    types
      .flatMap(layersOf)
      .flatMap(bindingsOf)
      .map((each) => [[...each].join(), each]),
  );
  return [
    BARE_CONTEXT,
    ...Array.from(bindings.values(), (each) => declaring((prefix) => each.get(prefix) ?? null)),
    ...[null, "urn:example"].map((byDefault) =>
      declaring((prefix) => (prefix ? `urn:example:${prefix}` : byDefault)),
    ),
  ];
}

function metered(checker: Checker, { definition, traits }: DefinedType): MeteredChecker {
  return new MeteredChecker(checker, definition.dialect.limits.literalWork, traits.costlyParts);
}

/** The rule that a literal breaks, without the work of wording it or of finding a suggestion. */
export function ruleAgainst(
  type: DefinedType,
  literal: string,
  context: ValidationContext,
): Rule | undefined {
  return metered(type.checker, type).check(literal, 0, literal.length, context)?.rule;
}

export type Judge = (literal: string, context?: ValidationContext) => boolean;

const judges = new WeakMap<Clause, Judge>();

/** Whether a literal is well-formed for the clause's type, and meets the clause. */
export function judgeOf(clause: Clause): Judge {
  const known = judges.get(clause);
  if (known) return known;
  const { type, alone } = clause;
  const facets = { ...noFacets(type.whiteSpace), ...alone };
  const checker = metered(createChecker({ ...type.definition, facets }, type.traits), type);
  const judge: Judge = (literal, context) => checker.check(literal, 0, literal.length, context) === null;
  judges.set(clause, judge);
  return judge;
}
