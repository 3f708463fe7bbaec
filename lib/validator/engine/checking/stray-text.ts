import { EXCERPT_LENGTH, type Position, positionAfter, skipSpace } from "../../../datatypes/internal";
import type { Site } from "../messages/error-log";
import { type Span, trimSpan } from "../messages/finding";

const KEPT_LENGTH = 2 * EXCERPT_LENGTH;

/** Text that does not fit. It is judged when it ends, so that no cut in a stream changes the message. */
export class StrayText implements Site {
  /** Of the first character other than whitespace. */
  readonly line: number;
  readonly column: number;
  readonly uri: string | undefined;
  readonly start: number;
  end = 0;
  beginning = "";

  constructor(text: string, place: Position & { uri?: string }, span: Span) {
    const first = skipSpace(text, 0, text.length);
    ({ line: this.line, column: this.column } = positionAfter(place, text.slice(0, first)));
    this.uri = place.uri;
    this.start = trimSpan(span, text).start;
    this.add(text, span);
    this.beginning = text.slice(first, first + KEPT_LENGTH);
  }

  /** The text, if it is short enough to have been kept whole. */
  get whole(): string | undefined {
    return this.beginning.length < KEPT_LENGTH ? this.beginning : undefined;
  }

  add(piece: string, span: Span): void {
    this.beginning += piece.slice(0, KEPT_LENGTH - this.beginning.length);
    if (skipSpace(piece, 0, piece.length) < piece.length) this.end = trimSpan(span, piece).end;
  }
}
