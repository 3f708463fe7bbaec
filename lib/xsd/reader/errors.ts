import {
  DatatypeDefinitionError,
  escapeInvisible,
  excerpt,
  fileNamed,
  type Phrase,
  phrase,
  say,
  withDetails,
} from "../../datatypes/internal";

export interface SchemaPlace {
  readonly uri?: string;
  readonly line?: number;
  readonly column?: number;
}

export interface ErrorExtras {
  readonly facet?: string;
  readonly cause?: unknown;
  readonly suggestion?: string;
}

/** An error whose message ends with its place. The phrase in its details has none. */
export function locatedError(
  reason: string,
  words: Phrase,
  place: SchemaPlace,
  { suggestion, ...extras }: ErrorExtras = {},
): DatatypeDefinitionError {
  const { uri } = place;
  // A DOM node that was not parsed from text has line 0.
  const { line, column } = place.line ? place : ({} as SchemaPlace);
  const where = [line === undefined ? "" : `line ${line}`, excerpt(uri ?? "", 300)].filter(Boolean);
  const message = escapeInvisible(say(words)) + (where.length > 0 ? ` (${where.join(" of ")})` : "");
  const error = new DatatypeDefinitionError(message, { ...extras, uri, line, column });
  return withDetails(error, { reason, phrase: words, ...(suggestion !== undefined && { suggestion }) });
}

/** A second place, to be named inside a message. */
export function placeNamed({ uri, line }: SchemaPlace): Phrase {
  if (uri === undefined) return line ? `at line ${line} of the main document` : "in the main document";
  return line ? phrase`at line ${line} of "${fileNamed(uri)}"` : phrase`in "${fileNamed(uri)}"`;
}

/** The reason in an error's details. */
export function reasonOf(error: unknown, fallback: string): string {
  return (Object(error) as { details?: { reason?: string } }).details?.reason ?? fallback;
}

/** The result of `work`, or the fault of the schema that stopped it. */
export function attempt<Result>(work: () => Result): Result | DatatypeDefinitionError {
  try {
    return work();
  } catch (error) {
    if (error instanceof DatatypeDefinitionError) return error;
    throw error;
  }
}
