/** A line and a column, from 1. Columns count UTF-16 code units. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** The position that follows `text`, when the text begins at `start`. Line 0, for "unknown", stays. */
export function positionAfter(start: Position, text: string): Position {
  if (start.line === 0) return start;
  let { line } = start;
  let lineStart = 1 - start.column;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) {
    line++;
    lineStart = at + 1;
  }
  return { line, column: text.length - lineStart + 1 };
}
