// Each function gives the number of literals that it checked. `report` answers false to stop the run.
import {
  checkStream,
  type Datatype,
  type DatatypeIssue,
  type DatatypeStreamingValidator,
  isBlank,
  issueOf,
  type ValidationContext,
} from "../../datatypes/internal";
import { PlaceFinder } from "../place-finder";

export type LocatedIssue = DatatypeIssue & { readonly line?: number; readonly column?: number };
type Report = (issue: LocatedIssue) => boolean;

const MOST_TRAILING_BLANKS = 10_000;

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
  let lastFilledLine = 0;
  /** A line that a chunk's end has cut, which may be of any length. */
  let open: DatatypeStreamingValidator | undefined;
  /** The faults of blank lines wait, since those at the end of a file are no literals. */
  const waiting: LocatedIssue[] = [];

  function issueOfLine(rest: string): DatatypeIssue | null {
    if (!open && type.isValid(rest, context)) return null;
    const validator = open ?? type.createStreamingValidator(context);
    open = undefined;
    validator.addCharacters(rest);
    return issueOf(validator);
  }

  function noteText(part: string): string {
    if (!isBlank(part)) lastFilledLine = line + 1;
    return part;
  }

  function endLine(rest: string): boolean {
    const issue = issueOfLine(noteText(rest));
    line++;
    if (issue) waiting.push({ ...issue, line, column: (issue.index ?? 0) + 1 });
    if (waiting.length > MOST_TRAILING_BLANKS) lastFilledLine = line;
    return lastFilledLine < line || waiting.length === 0 || waiting.splice(0).every(report);
  }

  for await (const chunk of text) {
    let start = 0;
    for (let end = chunk.indexOf("\n"); end >= 0; end = chunk.indexOf("\n", start)) {
      if (!endLine(chunk.slice(start, end))) return line;
      start = end + 1;
    }
    if (start < chunk.length) {
      (open ??= type.createStreamingValidator(context)).addCharacters(noteText(chunk.slice(start)));
    }
  }
  if (open) endLine("");
  return lastFilledLine;
}
