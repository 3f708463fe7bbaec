import type { Automaton } from "../../patterns/automaton";
import { detach } from "../../text/strings";
import { findSpace, isSpace, skipSpace } from "../../text/whitespace";
import { faultOf } from "../spaces/fault";
import type { Fault } from "../spaces/fault";
import { NO_KEY } from "./checker";
import type { Checker, Context, Run } from "./checker";
import { countWords } from "./counting";
import { Excerpt } from "./excerpt";
import type { Joiner } from "./joiner";
import type { EnumerationRules, LengthRules } from "./rules";
import type { TextChecker } from "./text-checker";
import type { TextRun } from "./text-run";

/** What a run needs of its list type. */
export interface ListRules {
  readonly item: Checker;
  readonly patterns: TextChecker | null;
  readonly length: LengthRules;
  readonly enumeration: EnumerationRules | undefined;
  /** Where no facet needs to see each item, text of this form is valid; other text is read item by item. */
  readonly form: Automaton | null;
  keyPart(itemKey: string): string;
  /** An item's fault as a fault of the list. */
  blame(fault: Fault, item: number, itemExcerpt: string): Fault;
}

/** An item that the end of a piece has cut. */
interface OpenItem {
  readonly run: Run;
  readonly excerpt: Excerpt;
}

/** Items that lie whole in a piece are checked in place; only a cut one gets a run of its own. */
export class ListRun implements Run {
  settled: Fault | null = null;
  private patterns: TextRun | null;
  private open: OpenItem | null = null;
  private items = 0;
  /** Offsets of the first item's start and the last one's end. */
  private begin = 0;
  private finish = 0;
  /** The key of the finished items, while it is short enough to be asked for. */
  private kept: string | null;
  readonly #keepRoom: number;
  readonly #checker: ListRules;
  readonly #keyRoom: number;

  constructor(
    checker: ListRules,
    private context: Context,
    keyRoom: number,
    private readonly joiner?: Joiner,
  ) {
    this.#checker = checker;
    this.#keyRoom = keyRoom;
    this.patterns = checker.patterns?.open(context, NO_KEY) ?? null;
    this.#keepRoom = checker.enumeration?.longestKey ?? keyRoom;
    this.kept = this.#keepRoom < 0 ? null : "";
  }

  checkWhole(text: string, start: number, end: number, context: Context): Fault | null {
    this.settled = null;
    this.context = context;
    this.items = 0;
    this.begin = this.finish = start;
    this.kept = this.#keepRoom < 0 ? null : "";
    this.patterns?.checkWhole(text, start, end);
    this.#readItems(text, start, end, 0, true);
    this.context = undefined;
    return this.verdict();
  }

  feed(text: string, start: number, end: number, base: number): void {
    if (this.settled) return;
    this.patterns?.feed(text, start, end, base);
    const { open } = this;
    if (open) start = this.#extend(open, text, start, end, base);
    this.#readItems(text, this.#skipPlainItems(text, start, end), end, base, false);
  }

  verdict(): Fault | null {
    if (this.open) return this.#ended(this.open).verdict();
    const { length, enumeration } = this.#checker;
    const fault = this.settled ?? this.patterns?.verdict();
    if (fault) return fault;
    if (this.items < length.min) return faultOf(length.tooShort, this.finish);
    return enumeration && !enumeration.keys.has(this.kept ?? "")
      ? faultOf(enumeration.rule, this.begin)
      : null;
  }

  isDoomed(): boolean {
    return (
      this.settled !== null || (this.patterns?.isDoomed() ?? false) || (this.open?.run.isDoomed() ?? false)
    );
  }

  key(): string | null {
    return this.open ? this.#ended(this.open).kept : this.kept;
  }

  clone(): ListRun {
    return Object.assign(new ListRun(this.#checker, this.context, this.#keyRoom), this, {
      patterns: this.patterns?.clone() ?? null,
      open: this.open && { run: this.open.run.clone(), excerpt: this.open.excerpt.clone() },
    });
  }

  /** A copy in which the open item has ended. */
  #ended(open: OpenItem): ListRun {
    const copy = this.clone();
    copy.#close(open);
    return copy;
  }

  /** Passes over all the whole items of a piece at once, if the list has a form and they are of it. */
  #skipPlainItems(text: string, start: number, end: number): number {
    const { form } = this.#checker;
    if (form === null || this.kept !== null) return start;
    while (end > start && !isSpace(text.charCodeAt(end - 1))) end--;
    if (!form.matches(text, start, end)) return start;
    this.items += countWords(text, start, end);
    return end;
  }

  #readItems(text: string, start: number, end: number, base: number, isLastPiece: boolean): void {
    const { context } = this;
    const checker = this.#checker;
    while (this.settled === null) {
      start = skipSpace(text, start, end);
      if (start === end || !this.#startItem(base + start)) return;
      const stop = findSpace(text, start, end);
      if (stop === end && !isLastPiece) {
        this.open = {
          run: checker.item.open(context, this.#keepRoom, this.joiner),
          excerpt: new Excerpt(false),
        };
        this.#extend(this.open, text, start, end, base);
        return;
      }
      const fault = checker.item.check(text, start, stop, context);
      if (fault !== null) {
        const excerpt = new Excerpt(false).add(text, start, stop).toString();
        this.settled = checker.blame({ ...fault, index: base + fault.index }, this.items, excerpt);
      } else if (this.kept !== null) {
        this.#keep(checker.item.key(text.slice(start, stop), context));
      }
      this.finish = base + stop;
      start = stop;
    }
  }

  /** A pattern's fault comes after the faults of the items that start at or before it. */
  #startItem(offset: number): boolean {
    const { length } = this.#checker;
    const mismatch = this.patterns === null ? null : this.patterns.settled;
    if (this.items++ === 0) this.begin = offset;
    if (mismatch !== null && mismatch.index < offset) this.settled = mismatch;
    else if (this.items > length.max) this.settled = { ...faultOf(length.tooLong, offset), item: this.items };
    return this.settled === null;
  }

  /** Feeds the open item its part of a piece, and gives where that part ends. */
  #extend(open: OpenItem, text: string, start: number, end: number, base: number): number {
    const stop = findSpace(text, start, end);
    open.run.feed(text, start, stop, base);
    open.excerpt.add(text, start, stop);
    this.finish = base + stop;
    if (stop < end || (open.run.settled && open.excerpt.isFull)) this.#close(open);
    return stop;
  }

  #close({ run, excerpt }: OpenItem): void {
    const fault = run.verdict();
    this.open = null;
    if (fault) this.settled = this.#checker.blame(fault, this.items, excerpt.toString());
    else if (this.kept !== null) this.#keep(run.key());
  }

  #keep(itemKey: string | null): void {
    const { enumeration } = this.#checker;
    const key = itemKey === null ? null : `${this.kept ?? ""}${detach(this.#checker.keyPart(itemKey))}`;
    this.kept = key !== null && key.length <= this.#keepRoom ? key : null;
    if (this.kept === null && enumeration) this.settled = faultOf(enumeration.rule, this.begin);
  }
}
