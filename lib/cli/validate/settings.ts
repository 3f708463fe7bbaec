import { DEFAULT_RULE_LIMITS } from "../../schematron/internal";
import { DEFAULT_XSD_LIMITS, didYouMean, quote } from "../../datatypes/internal";
import type { SchemaOptions } from "../../validator";
import { DEFAULT_LIMITS, DEFAULT_MAX_ERRORS } from "../../validator/internal";
import { type Arguments, parseCount } from "../call/arguments";
import { type CommandLimits, DEFAULT_COMMAND_LIMITS } from "./document-source";
import { Failure } from "../call/failure";
import { loadLibraries } from "../libraries";

/** What the flags of `validate` say to the parts that it uses. */
export interface Settings {
  readonly schemaOptions: SchemaOptions;
  readonly ruleLimits: Record<string, number>;
  readonly commandLimits: CommandLimits;
  readonly maxErrors: number;
  readonly phase: string | undefined;
  readonly externalEntities: boolean;
}

export async function readSettings(args: Arguments): Promise<Settings> {
  const { collection: datatypes, otherLimits } = await loadLibraries(args);
  const known = {
    ...DEFAULT_XSD_LIMITS,
    ...DEFAULT_LIMITS,
    ...DEFAULT_RULE_LIMITS,
    ...DEFAULT_COMMAND_LIMITS,
  };
  const unknown = Object.keys(otherLimits).find((name) => !Object.hasOwn(known, name));
  if (unknown !== undefined) {
    throw new Failure(`There is no limit ${quote(unknown)}${didYouMean(unknown, Object.keys(known))}`);
  }
  const limitsAmong = (defaults: object): Record<string, number> =>
    Object.fromEntries(Object.entries(otherLimits).filter(([name]) => Object.hasOwn(defaults, name)));
  const cap = args.value("max-errors");
  const maxErrors = cap === undefined ? DEFAULT_MAX_ERRORS : parseCount("--max-errors", cap);
  const limits = limitsAmong(DEFAULT_LIMITS);
  return {
    schemaOptions: { datatypes, limits, maxErrors, checkIds: !args.has("no-id-check") },
    ruleLimits: { ...limits, ...limitsAmong(DEFAULT_RULE_LIMITS) },
    commandLimits: { ...DEFAULT_COMMAND_LIMITS, ...limitsAmong(DEFAULT_COMMAND_LIMITS) },
    maxErrors,
    phase: args.value("phase"),
    externalEntities: args.has("external-entities"),
  };
}
