// Calls of functions written in XSLT. They may go deeper than JavaScript's stack: every so many levels the stack
// is unwound, and the calls that were under way are taken up one by one, the innermost first. Each then begins
// anew, but is given again whatever it had got from other calls or had built, so that no work is done more than
// twice and nodes keep their identity.
import { limitDetails, pastLimit } from "../../xml/internal";
import { type Budget, isNode, type Item, type Sequence, stringOf, XPathError } from "../../xpath/internal";

export type Callee = (values: readonly Sequence[]) => Sequence;

/** Calls down to this level are never unwound, and no more than as many again are on the stack. */
const SEGMENT = 12;
const UNWINDING = new Error("The stack is being unwound");

interface Step {
  /** The function or the instruction. */
  readonly source: object;
  readonly values: readonly Sequence[];
}

interface Call extends Step {
  readonly callee: Callee;
  readonly done: (Step & { readonly result: Sequence })[];
  /** How many of the steps that are done it has come past in this attempt. */
  passed: number;
}

function isSame(a: Item, b: Item): boolean {
  if (typeof a !== "object" || typeof b !== "object" || isNode(a) || isNode(b)) return Object.is(a, b);
  return a === b || (a.type === b.type && stringOf(a) === stringOf(b));
}

export class Calls {
  private readonly active: Call[] = [];
  /** The level of the call that was last taken up. */
  private resumed = 0;

  constructor(
    private readonly limits: { readonly ruleDepth: number },
    private readonly budget: Budget,
  ) {}

  /** `source` stands for the function. */
  call(source: object, callee: Callee, values: readonly Sequence[]): Sequence {
    const { active, limits } = this;
    const known = this.recall({ source, values });
    if (known) return known;
    const level = active.length;
    // Far down, a call pays for its memory too.
    this.budget.spend(level < 1_000 ? 20 : 400);
    if (level >= limits.ruleDepth) {
      const message = pastLimit("Functions call each other too deeply", "ruleDepth", limits);
      throw new XPathError("limit", message, limitDetails("ruleDepth"));
    }
    active.push({ source, values, callee, done: [], passed: 0 });
    if (level > SEGMENT && level >= this.resumed + SEGMENT) throw UNWINDING;
    try {
      return level === SEGMENT ? this.drive() : this.finish();
    } catch (error) {
      if (error !== UNWINDING) active.length = level;
      throw error;
    }
  }

  /** For work that must not be done again when a call begins anew, such as making a node. */
  once(source: object, work: () => Sequence): Sequence {
    if (this.active.length <= SEGMENT) return work();
    const step = { source, values: [] };
    return this.recall(step) ?? this.keep(step, work());
  }

  private drive(): Sequence {
    for (;;) {
      this.resumed = this.active.length - 1;
      try {
        const result = this.finish();
        if (this.active.length === SEGMENT) return result;
      } catch (error) {
        if (error !== UNWINDING) throw error;
        this.budget.spend(XPathError.COST);
      }
    }
  }

  private finish(): Sequence {
    const call = this.active[this.active.length - 1];
    call.passed = 0;
    const result = call.callee(call.values);
    this.active.pop();
    return this.keep(call, result);
  }

  private keep({ source, values }: Step, result: Sequence): Sequence {
    if (this.active.length <= SEGMENT) return result;
    const call = this.active[this.active.length - 1];
    call.passed = call.done.push({ source, values, result });
    return result;
  }

  /** Steps come in the same order in every attempt, but one whose value is now remembered is left out. */
  private recall({ source, values }: Step): Sequence | undefined {
    const call = this.active.at(-1);
    for (let at = call?.passed ?? 0; call && at < call.done.length; at++) {
      const step = call.done[at];
      this.budget.spend(1);
      if (step.source !== source || !step.values.every((items, i) => this.areSame(items, values[i]))) {
        continue;
      }
      call.passed = at + 1;
      return step.result;
    }
    return undefined;
  }

  private areSame(a: Sequence, b: Sequence): boolean {
    if (a === b || a.length !== b.length) return a === b;
    this.budget.spend(a.length);
    return a.every((item, i) => isSame(item, b[i]));
  }
}
