import {
  type ErrorDetails,
  fileNamed,
  type Phrase,
  phrase,
  type Position,
  quote,
  say,
} from "../datatypes/internal";

/** Why a document cannot be read. */
export type XmlErrorCode = "encoding" | "not-well-formed" | "external-entity" | "xinclude" | "limit";

/** Offsets in a file's text, in UTF-16 code units. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

export interface Location extends Position, Range {
  /** Undefined in the document itself. */
  readonly uri: string | undefined;
}

/** What our own front ends know of an error besides its public details. */
export interface FaultDetails extends ErrorDetails {
  /** @internal The name of the limit that was passed. */
  readonly limit?: string;
  /** @internal The name of the entity, or the name with an undeclared prefix. */
  readonly name?: string;
  /** @internal The file that could not be loaded, and the reason of the error that `load` threw. */
  readonly uri?: string;
  readonly cause?: string;
}

/** A message and its details. */
export type Statement = readonly [words: Phrase, details: FaultDetails];

/** The details, with the words if they are more than text. */
export function worded(...[words, details]: Statement): FaultDetails {
  const { phrase: earlier, ...rest } = details;
  if (typeof words !== "string") return { ...rest, phrase: words };
  return earlier === undefined ? details : rest;
}

/** Of one document. One more then says that there are more. */
export const MOST_WARNINGS = 1000;

const LONGEST_URI = 300;

/** A file's name in quotes. */
export function quoteFile(uri: string): Phrase {
  return uri.length > LONGEST_URI ? quote(uri, LONGEST_URI) : phrase`"${fileNamed(uri)}"`;
}

/** A fault after which a document cannot be read further. It never leaves the package. */
export class FatalError extends Error {
  /** Set for `onFault`, and for a warning. */
  range: Location | undefined;
  /** Set for a warning: the XPath of the element around it. */
  path = "";
  readonly details: FaultDetails;

  constructor(
    readonly code: XmlErrorCode,
    readonly words: Phrase,
    /** What is left out is as for the tag or text being read. */
    readonly position?: Position & Partial<Location>,
    details: FaultDetails = { reason: code },
  ) {
    super(say(words));
    this.details = worded(words, details);
  }

  at(position: FatalError["position"]): FatalError {
    return new FatalError(this.code, this.words, position, this.details);
  }
}

export function fault(code: XmlErrorCode, ...[words, details]: Statement): FatalError {
  return new FatalError(code, words, undefined, details);
}

export function notWellFormed(
  reason: string | FaultDetails,
  message: string,
  position?: FatalError["position"],
): FatalError {
  return new FatalError(
    "not-well-formed",
    message,
    position,
    typeof reason === "string" ? { reason } : reason,
  );
}
