/** Where a fault lies, as far as is known. */
export interface Place {
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
}

/** A wrong call, an unreadable file or an illegal schema: the command cannot give a verdict. */
export class Failure extends Error {
  constructor(
    message: string,
    readonly place: Place = {},
  ) {
    super(message);
  }
}

const EXIT_VALID = 0;
export const EXIT_INVALID = 1;
export const EXIT_FAILURE = 2;

/** Keeps the worst status so far, so that it holds even if the output is closed early. */
export function raiseStatus(status: number): void {
  process.exitCode = Math.max(Number(process.exitCode ?? EXIT_VALID), status);
}
