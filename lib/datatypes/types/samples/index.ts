import { refuseDefinition } from "../../contracts/errors";
import { Allowance } from "../../patterns/languages/work";
import { quote } from "../../text/quote";
import { didYouMean } from "../../text/suggest";
import { ownType } from "../derivation/adopt";
import type { SimpleType } from "../simple-type";
import { validLiterals } from "./literals";

/** The options of `samplesOf`. */
export interface SampleOptions {
  /** The most literals to give: 10 by default. */
  readonly count?: number;
  /** One seed always gives the same literals. The default is 0. */
  readonly seed?: number;
}

const OPTIONS = ["count", "seed"];

/** Each sample brings its own share of work, so that a large count is not cut short. */
const WORK_PER_SAMPLE = 1_000_000;

/** Different valid literals of a type, the edges first. Fewer than `count` only if no more are found. */
export function samplesOf(type: SimpleType<unknown>, options: SampleOptions = {}): string[] {
  const own = ownType(type);
  if (Object(options) !== options) {
    refuseDefinition("bad-option", "The options must be an object, such as { count: 5 }");
  }
  for (const name of Object.keys(options).filter((each) => !OPTIONS.includes(each))) {
    refuseDefinition("bad-option", `There is no option ${quote(name)}${didYouMean(name, OPTIONS)}`);
  }
  const { count = 10, seed = 0 } = options;
  if (!Number.isSafeInteger(count) || count < 0) {
    refuseDefinition("bad-option", "The option count must be a whole number from 0 up");
  }
  if (!Number.isFinite(seed)) refuseDefinition("bad-option", "The option seed must be a finite number");
  return validLiterals(
    own,
    count,
    seed,
    new Allowance(own.definition.dialect.limits.searchWork + count * WORK_PER_SAMPLE),
  );
}
