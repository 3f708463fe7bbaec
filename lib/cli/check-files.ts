// Each function gives the number of literals that it checked. `report` answers false to stop the run.
import { checkStream } from "../collection";
import type { ValidationContext } from "../contracts/context";
import type { Datatype, DatatypeStreamingValidator } from "../contracts/datatype";
import { catchIssue } from "../contracts/errors";
import type { DatatypeIssue } from "../contracts/errors";
import { PlaceFinder } from "./place-finder";

export type LocatedIssue = DatatypeIssue & { readonly line?: number; readonly column?: number };
type Report = (issue: LocatedIssue) => boolean;

export async function checkWholeFile(
  type: Datatype,
  context: ValidationContext,
  text: AsyncIterable<string>,
  report: Report,
): Promise<number> {
  const places = new PlaceFinder();
  const { issue } = await checkStream(type, places.watch(text), { context });
  if (issue) report({ ...issue, ...places.find(issue.index ?? 0) });
  return 1;
}

export async function checkLines(
  type: Datatype,
  context: ValidationContext,
  text: AsyncIterable<string>,
  report: Report,
): Promise<number> {
  let line = 0;
  /** A line that a chunk's end has cut, which may be of any length. */
  let open: DatatypeStreamingValidator | undefined;

  function endLine(rest: string): boolean {
    line++;
    if (!open && type.isValid(rest, context)) return true;
    const validator = open ?? type.createStreamingValidator(context);
    open = undefined;
    validator.addCharacters(rest);
    const issue = catchIssue(() => {
      validator.checkValid();
    });
    return !issue || report({ ...issue, line, column: (issue.index ?? 0) + 1 });
  }

  for await (const chunk of text) {
    let start = 0;
    for (let end = chunk.indexOf("\n"); end >= 0; end = chunk.indexOf("\n", start)) {
      if (!endLine(chunk.slice(start, end))) return line;
      start = end + 1;
    }
    if (start < chunk.length)
      (open ??= type.createStreamingValidator(context)).addCharacters(chunk.slice(start));
  }
  if (open) endLine("");
  return line;
}
