// The cells are one array, since V8 checks each array anew for every character. First come the offsets that
// a character adds as the first of a pair, then as the second, then the rows.
const SECONDS = 256;
const ROWS = 512;

/**
 * An automaton's steps over two characters at once. Each look-up must wait for the last, so half as many take
 * little more than half the time. It holds only what it has been taught, and 0 stands for the rest.
 */
export class PairTable {
  /** After `run`: the offset that it reached. */
  stoppedAt = 0;
  readonly #cells: Int32Array;
  readonly #rowBits: number;

  /** It has a row for each cell of the automaton's table, and rows of the same length. */
  constructor(tableLength: number, rowBits: number) {
    this.#rowBits = rowBits;
    this.#cells = new Int32Array(ROWS + (tableLength << rowBits));
  }

  /** Goes as far as it knows the way, and gives the state there. */
  run(state: number, text: string, start: number, end: number): number {
    const cells = this.#cells;
    const rowBits = this.#rowBits;
    let row = (ROWS + (state << rowBits)) | 0;
    for (; start + 1 < end; start += 2) {
      const first = text.charCodeAt(start);
      const second = text.charCodeAt(start + 1);
      if ((first | second) > 0xff) break;
      const next = cells[(row + ((cells[first] + cells[SECONDS + second]) | 0)) | 0];
      if (next === 0) break;
      row = next;
    }
    this.stoppedAt = start;
    return (row - ROWS) >> rowBits;
  }

  teach(from: number, first: number, second: number, kinds: Int32Array, to: number): void {
    const cells = this.#cells;
    const rowBits = this.#rowBits;
    cells[first] = kinds[first] << rowBits;
    cells[SECONDS + second] = kinds[second];
    cells[ROWS + (from << rowBits) + cells[first] + kinds[second]] = ROWS + (to << rowBits);
  }
}
