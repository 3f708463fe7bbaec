import type { Condition, Evaluator } from "../run";
import type { Expression } from "../syntax/tree";

/** Turns expressions into closures. The files for each kind of expression reach the other kinds through it. */
export interface Compiler {
  value(expression: Expression): Evaluator;
  /** The effective boolean value, with no more work than that needs. */
  condition(expression: Expression): Condition;
}
