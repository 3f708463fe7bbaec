import type { ValidationContext } from "../../contracts/context";
import type { Automaton } from "../../patterns/automaton";
import type { AtomicValue } from "../../values/value";
import { faultAt } from "./fault";
import type { Fault, Rule } from "./fault";
import { Scanner } from "./space";

/** What is left to know of a literal once its form is right. */
export interface Reading<Value> {
  value(literal: string, context: ValidationContext | undefined): Value;
  /** For a name that must be declared. `start` is where a fault lies. */
  lookUp?(literal: string, start: number, context: ValidationContext | undefined): Fault | null;
  /** A number that orders values exactly. */
  position?(literal: string): number;
}

/** The scanner of the types whose lexical form is a pattern, and that need nothing more on the way. */
export class FormScanner<Value extends AtomicValue> extends Scanner<Value> {
  readonly #needsLookUp: boolean;
  readonly #reading: Reading<Value>;

  constructor(
    malformed: Rule,
    private readonly form: Automaton,
    reading: Reading<Value>,
  ) {
    super(malformed);
    this.#reading = reading;
    this.#needsLookUp = reading.lookUp !== undefined;
    this.wholeForm = this.#needsLookUp ? null : form;
    this.error = 0;
  }

  scan(text: string, start: number, end: number, context: ValidationContext | undefined): Fault | null {
    if (!this.form.matches(text, start, end)) return faultAt(this.malformed, text, this.form.stoppedAt, end);
    return this.#needsLookUp
      ? (this.#reading.lookUp?.(text.slice(start, end), start, context) ?? null)
      : null;
  }

  override measure(text: string, start: number, end: number): void {
    this.estimate = this.#reading.position?.(text.slice(start, end)) ?? NaN;
  }

  value(text: string, start: number, end: number, context: ValidationContext | undefined): Value {
    return this.#reading.value(text.slice(start, end), context);
  }
}
