import type { Budget } from "../budget";
import { evaluate } from "../engine";
import { type Atomic, stringOf, typeOf } from "./items";

const COST = 1_000;

/**
 * Has fontoxpath compute on atomic values, and gives the text of its result, if there is one. Values go
 * both ways as text, since JavaScript's own would lose their types and time zones.
 */
export function delegate(
  write: (operands: string[]) => string,
  values: readonly (Atomic | undefined)[],
  budget: Budget,
): string | undefined {
  const variables: Record<string, string> = {};
  const operands = values.map((value, i) => {
    if (value === undefined) return "()";
    const text = (variables[`v${i}`] = stringOf(value));
    budget.spend(text.length);
    return `xs:${typeOf(value)}($v${i})`;
  });
  budget.spend(COST);
  return evaluate(write(operands), variables).at(0);
}
