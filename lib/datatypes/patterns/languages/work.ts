// Counts the work of a search, in the units of `effort`. It is kept apart from that, since a search checks literals.

const OUT_OF_WORK = new RangeError("The limit searchWork has been passed");

let left = Infinity;

export function charge(units: number): void {
  if ((left -= units) < 0) throw OUT_OF_WORK;
}

/** An allowance for several searches. Each may take only a part of what is left, so that a hopeless one starves no other. */
export class Allowance {
  private remaining: number;
  private reserve: Allowance | undefined;

  constructor(private readonly limit: number) {
    this.remaining = limit;
  }

  /** A quarter as much again, for what is tried when the searches have failed. */
  get spare(): Allowance {
    return (this.reserve ??= new Allowance(this.limit / 4));
  }

  /** What `search` gives, or undefined if it takes more than its part. */
  attempt<Result>(search: () => Result, part = 0.5): Result | undefined {
    const outer = left;
    const share = (left = Math.min(this.remaining * part, Number.MAX_SAFE_INTEGER));
    try {
      return search();
    } catch (error) {
      if (error !== OUT_OF_WORK) throw error;
      return undefined;
    } finally {
      this.remaining -= share - Math.max(left, 0);
      left = outer;
    }
  }
}
