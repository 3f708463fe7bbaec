import type { ValidationContext } from "../../contracts/context";
import type { Phrase } from "../../contracts/details";
import { DatatypeDefinitionError, refuseDefinition } from "../../contracts/errors";
import { eachParam } from "../../contracts/params";
import type { Params } from "../../contracts/params";
import type { DefinitionReason } from "../../contracts/reasons";
import { quote } from "../../text/quote";
import type { DefinedType } from "../definition";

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

/** One at a time, so that a long enumeration leaves no object for each value to the garbage collector. */
export function* settingsOf(
  facets: Params,
  fixed: readonly string[],
  context?: ValidationContext,
): Generator<FacetSetting> {
  const missing = new Set(fixed);
  for (const [name, literal] of eachParam(facets)) {
    missing.delete(name);
    yield { name, literal, context, isFixed: fixed.includes(name) };
  }
  for (const facet of missing) {
    refuseDefinition(
      "bad-option",
      `${quote(facet)} cannot be fixed, since it is not among the facets given`,
      facet,
    );
  }
}
