const MOST_LOOSE = 1000;

/** Joins pieces of text. With "+=" alone, each piece would cost tens of bytes until the whole was read. */
export class TextBuffer {
  length = 0;
  private joined = "";
  private loose: string[] = [];

  add(piece: string): void {
    this.length += piece.length;
    if (this.loose.push(piece) > MOST_LOOSE) this.joined += this.loose.splice(0).join("");
  }

  /** Gives the text, and begins anew. */
  take(): string {
    const text = this.joined + this.loose.join("");
    this.length = 0;
    this.joined = "";
    this.loose = [];
    return text;
  }
}
