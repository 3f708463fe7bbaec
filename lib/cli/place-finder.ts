import { isBlank, type Position, positionAfter } from "../datatypes/internal";

/** More than a number or a date may have, since its fault can lie at its start. */
const KEPT_CHARACTERS = 2_000_000;

interface Piece extends Position {
  readonly offset: number;
  readonly text: string;
}

/** Turns an offset in a stream into a line and a column. A fault lies near the end, or where the text begins. */
export class PlaceFinder {
  private readonly recent: Piece[] = [];
  private beginning: Piece | undefined;
  private end: Position & { offset: number } = { line: 1, column: 1, offset: 0 };

  async *watch(chunks: AsyncIterable<string>): AsyncGenerator<string> {
    for await (const text of chunks) {
      const piece = { ...this.end, text };
      if (!this.beginning && !isBlank(text)) this.beginning = piece;
      this.recent.push(piece);
      this.end = { ...positionAfter(piece, text), offset: piece.offset + text.length };
      while (piece.offset - this.recent[0].offset > KEPT_CHARACTERS) this.recent.shift();
      yield text;
    }
  }

  /** Undefined when that part of the text is gone. */
  find(offset: number): Position | undefined {
    const pieces = [
      ...this.recent,
      ...(this.beginning ? [this.beginning] : []),
      { line: 1, column: 1, offset: 0, text: "" },
    ];
    const piece = pieces.find((each) => offset >= each.offset && offset <= each.offset + each.text.length);
    return piece && positionAfter(piece, piece.text.slice(0, offset - piece.offset));
  }
}
