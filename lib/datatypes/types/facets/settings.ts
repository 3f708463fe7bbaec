import { trustingContext } from "../../contracts/context";
import type { ValidationContext } from "../../contracts/context";
import type { Phrase } from "../../contracts/details";
import { attempt, DatatypeDefinitionError, refuseDefinition } from "../../contracts/errors";
import { eachParam, paramText } from "../../contracts/params";
import type { DefinitionReason } from "../../contracts/reasons";
import { quote } from "../../text/quote";
import type { DefinedType } from "../definition";
import type { FacetParams, Writable } from "../simple-type";

/** A facet as it was written. */
export interface FacetSetting {
  readonly name: string;
  readonly literal: string;
  readonly context?: ValidationContext;
  readonly isFixed?: boolean;
}

/** It carries the setting at fault, from which a reader of schema documents finds the line. */
export class FacetError extends DatatypeDefinitionError {
  constructor(
    reason: DefinitionReason,
    words: Phrase,
    readonly setting: FacetSetting,
    index?: number,
  ) {
    super(words, { reason, facet: setting.name, index });
  }
}

export function requireValueOf(base: DefinedType, setting: FacetSetting, context?: ValidationContext): void {
  const issue = base.explain(setting.literal, context);
  if (issue) {
    throw new FacetError(
      "bad-facet-value",
      `${setting.name} must be a value of the base type. ${issue.message}`,
      setting,
    );
  }
}

/** A typed value in a spelling that the base takes, if there is one. A number's own is kept where it will do. */
function write(
  base: DefinedType,
  name: string,
  value: unknown,
): Pick<FacetSetting, "literal" | "context"> | null {
  if ((typeof value === "number" || typeof value === "bigint") && base.isValid(paramText(name, value))) {
    return null;
  }
  const uris: string[] = [];
  const literal = attempt(() =>
    base.toLiteral(value as Writable, { prefixFor: (uri) => `n${uris.push(uri) - 1}` }),
  );
  const context = trustingContext((prefix) => uris[parseInt(prefix.slice(1))]);
  return typeof literal === "string" ? { literal, context } : null;
}

/** One at a time, so that a long enumeration leaves no object for each value to the garbage collector. */
export function* settingsOf(
  base: DefinedType,
  facets: FacetParams,
  fixed: readonly string[],
  context?: ValidationContext,
): Generator<FacetSetting> {
  const missing = new Set(fixed);
  for (const [name, value] of eachParam(facets)) {
    missing.delete(name);
    const isFixed = fixed.includes(name);
    const written =
      typeof value !== "string" && /^enumeration$|clusive$/.test(name) && write(base, name, value);
    yield written
      ? { name, ...written, isFixed }
      : { name, literal: paramText(name, value), context, isFixed };
  }
  for (const facet of missing) {
    refuseDefinition(
      "bad-option",
      `${quote(facet)} cannot be fixed, since it is not among the facets given`,
      facet,
    );
  }
}
