import type { CharSet } from "./char-set";

/** The number of a character that has not been sorted yet. */
const UNSORTED = 0;

/** Sorts characters, as they turn up, into the kinds that a pattern cannot tell apart. */
export class Alphabet {
  /** The kind of each of the first 256 code points. */
  readonly firstPage: Int32Array = new Int32Array(256);
  /** For each kind, "1" or "0" for each set of the pattern. */
  readonly memberships: string[] = [""];
  readonly #pages: (Int32Array | undefined)[] = [this.firstPage];
  readonly #kinds = new Map<string, number>();
  readonly #sets: readonly CharSet[];

  constructor(sets: readonly CharSet[]) {
    this.#sets = sets;
  }

  kindOf(codePoint: number): number {
    const page = (this.#pages[codePoint >> 8] ??= new Int32Array(256));
    const kind = page[codePoint & 0xff];
    return kind === UNSORTED ? (page[codePoint & 0xff] = this.#sort(codePoint)) : kind;
  }

  #sort(codePoint: number): number {
    const membership = this.#sets.map((set) => (set(codePoint) ? "1" : "0")).join("");
    const kind = this.#kinds.get(membership) ?? this.memberships.push(membership) - 1;
    this.#kinds.set(membership, kind);
    return kind;
  }
}
