import { EXCERPT_LENGTH } from "../../text/quote";
import { detach } from "../../text/strings";
import { skipSpace, skipSpaceBack } from "../../text/whitespace";

/** Collects the start of a literal for messages: what they show, and one character more if more follows. */
export class Excerpt {
  /** Whether the whitespace around the literal is left out. */
  readonly #trims: boolean;
  #head: string;

  constructor(trims: boolean, head = "") {
    this.#trims = trims;
    this.#head = head;
  }

  get isFull(): boolean {
    return this.#head.length > EXCERPT_LENGTH;
  }

  add(text: string, start: number, end: number): this {
    if (this.isFull) return this;
    if (this.#trims && this.#head === "") start = skipSpace(text, start, end);
    const taken = Math.min(end, start + EXCERPT_LENGTH - this.#head.length);
    const hasMore = (this.#trims ? skipSpace(text, taken, end) : taken) < end;
    this.#head = detach(this.#head + text.slice(start, taken) + (hasMore ? "…" : ""));
    return this;
  }

  toString(): string {
    return this.#trims ? this.#head.slice(0, skipSpaceBack(this.#head, 0, this.#head.length)) : this.#head;
  }

  clone(): Excerpt {
    return new Excerpt(this.#trims, this.#head);
  }
}
