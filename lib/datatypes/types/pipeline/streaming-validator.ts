import { DatatypeValueError } from "../../contracts/errors";
import type { DetailedIssue } from "../../contracts/errors";
import { pieceOf } from "../../contracts/literals";
import { isHighSurrogate, isLowSurrogate } from "../../text/strings";
import type { SimpleTypeStreamingValidator } from "../simple-type";
import type { Fault } from "../spaces/fault";
import type { OuterRun } from "./checker";
import type { Excerpt } from "./excerpt";

/** The public face of a run. It joins the halves of a surrogate pair that a cut has parted. */
export class StreamingValidator implements SimpleTypeStreamingValidator {
  /** How many code units the run has been fed. */
  #offset = 0;
  #heldHalf = "";
  readonly #run: OuterRun;
  readonly #excerpt: Excerpt;
  readonly #describe: (fault: Fault, excerpt: string) => DetailedIssue;

  constructor(run: OuterRun, excerpt: Excerpt, describe: (fault: Fault, excerpt: string) => DetailedIssue) {
    this.#run = run;
    this.#excerpt = excerpt;
    this.#describe = describe;
  }

  addCharacters(whole: string, from?: number, length?: number): void {
    const text = pieceOf(whole, from, length);
    if (text === "") return;
    this.#excerpt.add(text, 0, text.length);
    let start = 0;
    if (this.#heldHalf !== "") {
      if (isLowSurrogate(text.charCodeAt(0))) start = 1;
      this.#feed(this.#heldHalf + text.slice(0, start), 0, 1 + start);
    }
    const end = isHighSurrogate(text.charCodeAt(text.length - 1)) ? text.length - 1 : text.length;
    this.#heldHalf = text.slice(end);
    this.#feed(text, start, end);
  }

  isValid(): boolean {
    return this.#verdict() === null;
  }

  explain(): DetailedIssue | null {
    const fault = this.#verdict();
    return fault && this.#describe(fault, this.#excerpt.toString());
  }

  checkValid(): void {
    const issue = this.explain();
    if (issue) throw new DatatypeValueError(issue);
  }

  hasFailed(): boolean {
    return this.#run.isDoomed();
  }

  #feed(text: string, start: number, end: number): void {
    if (start < end) this.#run.feed(text, start, end, this.#offset - start);
    this.#offset += end - start;
  }

  #verdict(): Fault | null {
    if (this.#heldHalf === "") return this.#run.verdict();
    const copy = this.#run.clone();
    copy.feed(this.#heldHalf, 0, 1, this.#offset);
    return copy.verdict();
  }
}
