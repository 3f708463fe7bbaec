import type { Budget } from "../budget";
import { limitError } from "../errors";
import type { Program, Step } from "./program";
import type { Anchor } from "./tree";

/** Steps of a program that cost as much as one step of a budget. */
const BATCH = 3;
const MAX_MEMO_BITS = 2 ** 29;
const MAX_PENDING = 8_000_000;
const FAILED = -1;

function isAt(anchor: Anchor, text: string, at: number): boolean {
  switch (anchor) {
    case "start":
      return at === 0;
    case "end":
      return at === text.length;
    case "line-start":
      return at === 0 || (text[at - 1] === "\n" && at < text.length);
    case "line-end":
      return at === text.length ? !text.endsWith("\n") : text[at] === "\n";
  }
}

/**
 * The matches of a program in a text, from left to right. It backtracks, but tries no fork twice at one
 * place, so the time is linear. Back-references rule that out, and then only the budget bounds it.
 */
export class Search {
  /** The bounds of the last match and of its groups; -1 for a group that took no part. */
  readonly slots: number[];
  /** A bit for each fork and place. Most searches never come to a fork. */
  private tried: Uint8Array | undefined;
  private readonly bits: number;
  /** Pairs: a step and a place to go on from, or a slot (as its complement) and the value to restore. */
  private readonly pending: number[] = [];
  private from = 0;
  private work = 0;

  constructor(
    private readonly program: Program,
    private readonly text: string,
    private readonly budget: Budget,
  ) {
    this.slots = new Array<number>(program.slotCount);
    const bits = program.forkCount * (text.length + 1);
    this.bits = program.hasBackReferences || bits > MAX_MEMO_BITS ? 0 : bits;
    budget.spend(6);
  }

  /** Finds the next match. The caller must not go on after an empty one. */
  next(): boolean {
    const { text, tried, program } = this;
    this.slots.fill(-1);
    this.budget.spend((program.slotCount + program.forkCount) >> 6);
    // The forks on the way of the last match did not fail, and the last of them lie at this place.
    for (let fork = 0; tried && fork < program.forkCount; fork++) {
      const bit = this.from * program.forkCount + fork;
      tried[bit >> 3] &= ~(1 << (bit & 7));
    }
    const { mayBegin } = program;
    const last = mayBegin ? text.length : 0;
    let at = this.from;
    for (; at <= last; at++) {
      const code = text.codePointAt(at) ?? 0;
      if ((at === 0 || at === last || mayBegin?.(code)) && this.matchesAt(at)) break;
      if (code > 0xffff) at++;
    }
    this.budget.spend((at - this.from) >> 3);
    if (at <= last) this.from = this.slots[1];
    return at <= last;
  }

  group(number: number): string {
    const [start, end] = [this.slots[2 * number], this.slots[2 * number + 1]];
    return start < 0 ? "" : this.text.slice(start, end);
  }

  private matchesAt(start: number): boolean {
    const { pending, slots } = this;
    const { steps } = this.program;
    if (pending.length > 0) pending.length = 0;
    pending.push(this.program.start, start);
    while (pending.length > 0) {
      let at = pending.pop() ?? 0;
      let place = pending.pop() ?? 0;
      if (place < 0) slots[~place] = at;
      while (place >= 0 && at !== FAILED) {
        const step = steps[place];
        if (step.kind === "accept") return true;
        if (++this.work % BATCH === 0) this.account();
        at = this.take(step, at);
        place = step.next;
      }
    }
    return false;
  }

  private account(): void {
    this.budget.spend(1);
    if (this.pending.length > MAX_PENDING) {
      throw limitError("regex-search", "A text is past the limit of what a regular expression can search");
    }
  }

  /** The place in the text after the step, or FAILED. */
  private take(step: Exclude<Step, { kind: "accept" }>, at: number): number {
    switch (step.kind) {
      case "read": {
        const codePoint = this.text.codePointAt(at);
        // The answers are kept only for ASCII.
        if (codePoint !== undefined && codePoint >= 0x80) this.budget.spend(step.cost);
        if (codePoint === undefined || !step.set(codePoint)) return FAILED;
        return at + (codePoint > 0xffff ? 2 : 1);
      }
      case "anchor":
        return isAt(step.anchor, this.text, at) ? at : FAILED;
      case "fork":
        if (this.wasTried(at * this.program.forkCount + step.number)) return FAILED;
        this.pending.push(step.other, at);
        return at;
      case "save":
        this.pending.push(~step.slot, this.slots[step.slot]);
        return (this.slots[step.slot] = at);
      case "advanced":
        return at > this.slots[step.slot] ? at : FAILED;
      case "backReference":
        return this.readAgain(this.group(step.group), at);
    }
  }

  private wasTried(bit: number): boolean {
    if (this.bits === 0) return false;
    if (!this.tried) {
      this.budget.spend(4 + (this.bits >> 11));
      this.tried = new Uint8Array((this.bits >> 3) + 1);
    }
    const before = this.tried[bit >> 3];
    return (this.tried[bit >> 3] |= 1 << (bit & 7)) === before;
  }

  private readAgain(captured: string, at: number): number {
    this.budget.spend(captured.length >> 8);
    const here = this.text.slice(at, at + captured.length);
    const isSame = this.program.ignoresCase
      ? here.toLowerCase() === captured.toLowerCase()
      : here === captured;
    return isSame ? at + captured.length : FAILED;
  }
}
