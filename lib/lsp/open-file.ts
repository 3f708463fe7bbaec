import type { Range, Source } from "../editor/internal";
import { excerpt } from "../datatypes/internal";
import type { Schema, SchemaError } from "../validator";
import type { Stamps } from "./files";
import type { Problem } from "./problems";

/** A file that is open in the editor. */
export interface OpenFile {
  /** The other files that its last check was made from. */
  readonly stamps: Stamps;
  /** `thorough` is set on opening and saving, for the work that is too slow for each key. */
  check(text: string, thorough: boolean): Promise<Problem[]>;
  /** What completion and hover go by. */
  subject(text: string): { schema: Schema; source: Source } | undefined;
}

export const nameOf = (uri: string): string => excerpt(uri.slice(uri.lastIndexOf("/") + 1) || uri);

/** An error of another file, shown at the range that leads there. */
export function brokenElsewhere({ reason, uri = "", line, column = 1 }: SchemaError, range: Range): Problem {
  const problem = { ...range, severity: "error", code: "schema" } as const;
  if (line === undefined) {
    return { ...problem, message: `Cannot load the schema "${nameOf(uri)}": ${reason}` };
  }
  const message = `The schema has an error at ${nameOf(uri)}:${line}:${column}: ${reason}`;
  return { ...problem, message, cause: { uri, line, column } };
}
