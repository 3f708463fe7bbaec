import { type Phrase, say, withDetails } from "../../datatypes/internal";

/** Where a fault lies, as far as is known. */
export interface Place {
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
}

/** A wrong call, an unreadable file or an illegal schema: the command cannot give a verdict. */
export class Failure extends Error {
  constructor(
    words: Phrase,
    readonly place: Place = {},
  ) {
    super(say(words));
    withDetails(this, { reason: place.file === undefined ? "wrong-call" : "unusable-file", phrase: words });
  }
}

const EXIT_VALID = 0;
export const EXIT_INVALID = 1;
export const EXIT_FAILURE = 2;

let worst = EXIT_VALID;

/** Keeps the worst status so far, so that it holds even if the output is closed early. */
export function raiseStatus(status: number): void {
  worst = Math.max(worst, status);
}

let hasUnjudged = false;

/** While documents wait for their verdict, no end of the command can be a pass. */
export function setUnjudged(value: boolean): void {
  hasUnjudged = value;
}

/** The status to end with now. This is the one place that gives 0. The next call starts afresh. */
export function takeStatus(): number {
  const status = worst === EXIT_VALID && hasUnjudged ? EXIT_FAILURE : worst;
  [worst, hasUnjudged] = [EXIT_VALID, false];
  return status;
}
