const MOST_LOOSE = 1000;

/** Joins pieces of text. With "+=" alone, each piece would cost tens of bytes until the whole was read. */
export class TextBuffer {
  private joined = "";
  private loose: string[] = [];

  add(piece: string): void {
    if (this.loose.push(piece) > MOST_LOOSE) this.joined = this.take();
  }

  /** Gives the text, and begins anew. */
  take(): string {
    const text = this.joined + this.loose.join("");
    this.joined = "";
    this.loose = [];
    return text;
  }
}
