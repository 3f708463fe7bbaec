import {
  type DatatypeIssue,
  type DatatypeStreamingValidator,
  detach,
  findSpace,
  isBlank,
  issueOf,
  skipSpace,
  type ValidationContext,
} from "../../../datatypes/internal";
import type { Limits } from "../../limits";
import { type Data, type List, type Named, NOT_ALLOWED, type Pattern } from "../../patterns/pattern";
import type { Automaton, Outcome, State, Step } from "../automaton/automaton";
import type { Suggestions } from "../messages/suggestions";

/** What matching a text needs to know besides the text. */
export interface Surroundings {
  readonly automaton: Automaton;
  readonly context: ValidationContext;
  readonly limits: Limits;
  readonly suggestions: Suggestions;
}

/** A text up to this long is gathered and checked at once; a longer one is checked as it comes. */
const LONGEST_GATHERED = 1 << 15;

/** Whether a whole text matches a text, data, value or list pattern. */
export function matchesLeaf(leaf: Pattern, text: string, around: Surroundings): boolean {
  switch (leaf.kind) {
    case "data":
      if (!leaf.slot.datatype.isValid(text, around.context)) return false;
      return leaf.exceptions.length === 0 || new Literal(around).whole(text).escapesExceptions(leaf);
    case "value":
      return leaf.set.has(text, around.context);
    case "list":
      return new ListReader(leaf, around).add(text).matches();
    default:
      return true;
  }
}

export function matchesAny(leaves: readonly Pattern[], text: string, around: Surroundings): boolean {
  for (let i = 0; i < leaves.length; i++) if (matchesLeaf(leaves[i], text, around)) return true;
  return false;
}

/** Which of a step's attribute patterns the value matches. */
export function attributeOutcome(step: Step, value: string, around: Surroundings): Outcome {
  const { leaves, values } = step;
  let outcome = step.unmatched;
  if (step.onlyType?.datatype.isValid(value, around.context)) return around.automaton.widen(step, outcome, 0);
  for (let i = 0; i < leaves.length; i++) {
    if (matchesAny(values[i], value, around) || ((leaves[i] as Named).content.nullable && isBlank(value))) {
      outcome = around.automaton.widen(step, outcome, i);
    }
  }
  return outcome;
}

/** A text that arrives in pieces, to be matched against some leaves. It can be used for one after another. */
export class Literal {
  leaves: readonly Pattern[] = [];
  /** The whole text, unless it is long: then as much of it as a value may need, or at least its beginning. */
  text = "";
  /** Set for a long text. */
  private readers: LongText | undefined = undefined;

  constructor(private readonly around: Surroundings) {}

  get isBlank(): boolean {
    return this.readers?.isBlank ?? isBlank(this.text);
  }

  /** Whether `text` may be only a part. */
  get isLong(): boolean {
    return this.readers !== undefined;
  }

  /** Whether the text was too long to compare with values. */
  get isCut(): boolean {
    return this.readers?.isCut ?? false;
  }

  begin(leaves: readonly Pattern[]): this {
    this.leaves = leaves;
    this.text = "";
    this.readers = undefined;
    return this;
  }

  /** For a text that is at hand in one piece. */
  whole(text: string): this {
    this.text = text;
    return this;
  }

  add(piece: string): void {
    const length = this.text.length + piece.length;
    const { valueLength } = this.around.limits;
    if (this.readers === undefined) {
      if (length <= LONGEST_GATHERED && length <= valueLength) {
        this.text = length === piece.length ? piece : this.text + piece;
        return;
      }
      this.readers = new LongText(this.leaves, this.around);
      this.readers.add(this.text);
    }
    this.readers.add(piece);
    if (this.readers.isCut) return;
    this.readers.isCut = !this.readers.hasValues || length > valueLength;
    this.text += detach(this.readers.isCut ? piece.slice(0, LONGEST_GATHERED) : piece);
  }

  matches(leaf: Pattern): boolean {
    const { readers } = this;
    if (readers === undefined || leaf.kind === "text") return matchesLeaf(leaf, this.text, this.around);
    if (leaf.kind === "value") return !readers.isCut && leaf.set.has(this.text, this.around.context);
    if (leaf.kind === "list") return this.listReader(leaf).matches();
    return (
      leaf.kind === "data" && (readers.types.get(leaf)?.isValid() ?? false) && this.escapesExceptions(leaf)
    );
  }

  /** An exception that a limit keeps from being ruled out must not let the text pass. */
  escapesExceptions({ exceptions }: Data): boolean {
    return !exceptions.some((each) =>
      each.kind === "data"
        ? this.matches(each) || this.issueWith(each)?.code === "limit"
        : this.isCut || this.matches(each),
    );
  }

  /** Which of a step's leaves the text matches. They must be the leaves that it began with. */
  outcome(step: Step): Outcome {
    const { leaves, onlyType } = step;
    let outcome = step.unmatched;
    if (onlyType !== undefined && this.readers === undefined) {
      const { automaton, context } = this.around;
      return onlyType.datatype.isValid(this.text, context) ? automaton.widen(step, outcome, 0) : outcome;
    }
    for (let i = 0; i < leaves.length; i++) {
      if (this.matches(leaves[i])) outcome = this.around.automaton.widen(step, outcome, i);
    }
    return outcome;
  }

  /** Why the leaf's type refuses the text, if it does. */
  issueWith(leaf: Data): DatatypeIssue | null {
    const stream = this.readers?.types.get(leaf);
    return stream ? issueOf(stream) : issueOf(leaf.slot.datatype, this.text, this.around.context);
  }

  listReader(leaf: List): ListReader {
    return this.readers?.lists.get(leaf) ?? new ListReader(leaf, this.around).add(this.text);
  }
}

/** A streaming validator for each type, and a reader for each list, that a long text may have to match. */
class LongText {
  readonly types = new Map<Pattern, DatatypeStreamingValidator>();
  readonly lists = new Map<Pattern, ListReader>();
  hasValues = false;
  isBlank = true;
  isCut = false;

  constructor(leaves: readonly Pattern[], around: Surroundings) {
    const all = new Set(leaves);
    for (const leaf of all) {
      if (leaf.kind === "value") this.hasValues = true;
      if (leaf.kind === "list") this.lists.set(leaf, new ListReader(leaf, around));
      if (leaf.kind !== "data") continue;
      this.types.set(leaf, leaf.slot.datatype.createStreamingValidator(around.context));
      for (const exception of leaf.exceptions) all.add(exception);
    }
  }

  add(piece: string): void {
    this.isBlank &&= isBlank(piece);
    for (const validator of this.types.values()) if (!validator.hasFailed?.()) validator.addCharacters(piece);
    for (const list of this.lists.values()) list.add(piece);
  }
}

/** Matches the tokens of a text against a list pattern, one at a time. */
export class ListReader {
  /** The token being read. After a failure, the one at fault. */
  readonly token: Literal;
  tokenCount = 0;
  hasFailed = false;
  state: State;
  private step: Step | undefined = undefined;

  constructor(
    list: List,
    private readonly around: Surroundings,
  ) {
    this.token = new Literal(around);
    this.state = around.automaton.stateOf(list.content);
  }

  add(piece: string): this {
    for (let at = 0; at < piece.length && !this.hasFailed;) {
      const end = findSpace(piece, at, piece.length);
      if (end > at && this.step === undefined) {
        this.step = this.around.automaton.textStep(this.state);
        this.token.begin(this.step.leaves);
        this.tokenCount++;
      }
      if (end > at) this.token.add(piece.slice(at, end));
      if (end < piece.length) this.endToken();
      at = skipSpace(piece, end, piece.length);
    }
    return this;
  }

  /** To be asked when the text is complete. */
  matches(): boolean {
    this.endToken();
    return !this.hasFailed && this.state.nullable;
  }

  private endToken(): void {
    const { step } = this;
    if (step === undefined) return;
    this.step = undefined;
    this.state = this.around.automaton.stateAfter(step, this.token.outcome(step));
    this.hasFailed = this.state.pattern === NOT_ALLOWED;
  }
}
