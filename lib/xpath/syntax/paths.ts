// Builds paths in the form in which they are quickest to follow.
import type { Dialect } from "../values/items";
import { type Expression, ignoresPlace, isClosed, make, usesPosition, yieldsNodes } from "./tree";

export const ANY_DEPTH = make({ kind: "step", axis: "descendant-or-self", test: {} });

/** A predicate `key = wanted`, where only `key` depends on the item: many items can be found by their keys. */
export interface Lookup {
  readonly key: Expression;
  readonly wanted: Expression;
  /** For `eq`, which takes no more than one value on each side. */
  readonly isSingle: boolean;
}

export function asLookup(predicate: Expression): Lookup | undefined {
  const { kind, operands } = predicate;
  if (!("relation" in predicate) || predicate.relation !== "eq" || usesPosition(predicate)) return undefined;
  const key = operands.find((operand) => operand.needs.item && isClosed(operand));
  const wanted = operands.find((operand) => !operand.needs.item && !operand.needs.root && !isClosed(operand));
  return key && wanted && { key, wanted, isSingle: kind === "value" };
}

/** `[a = $x and b]` as `[a = $x][b]`, so that the lookup shows. */
export function splitPredicate(predicate: Expression): readonly Expression[] {
  const { kind, operands } = predicate;
  return kind === "and" && operands.every(ignoresPlace) && operands.some(asLookup) ? operands : [predicate];
}

/** `//a` as `descendant::a`, and `//(a | b)` likewise. */
function atAnyDepth(step: Expression): Expression | undefined {
  if (step.kind === "union") {
    const members = step.operands.map(atAnyDepth);
    return members.every((member) => member !== undefined) ? make(step, members) : undefined;
  }
  if (step.kind === "filter") {
    const base = ignoresPlace(step.operands[1]) ? atAnyDepth(step.operands[0]) : undefined;
    return base && make(step, [base, step.operands[1]]);
  }
  if (step.kind !== "step" || step.axis !== "child" || !step.operands.every(ignoresPlace)) return undefined;
  return make({ ...step, axis: "descendant" }, step.operands);
}

export function pathOf(steps: readonly Expression[]): Expression {
  return steps.length === 1 ? steps[0] : make({ kind: "path" }, steps);
}

export function stepsOf(expression: Expression): readonly Expression[] {
  return expression.kind === "path" ? expression.operands : [expression];
}

function reads(expression: Expression, slot: number): boolean {
  return expression.kind === "local"
    ? expression.slot === slot
    : expression.operands.some((operand) => reads(operand, slot));
}

/** `some $a in //a satisfies $a/@id = @ref` becomes `//a/@id = @ref`, which can use an index. */
export function makeSome(slot: number, values: Expression, body: Expression, dialect: Dialect): Expression {
  const [using, other] = reads(body.operands.at(1) ?? body, slot)
    ? [...body.operands].reverse()
    : body.operands;
  const plain = make({ kind: "some", slot }, [values, body]);
  if (body.kind !== "general" || body.relation !== "eq" || reads(other, slot)) return plain;
  const [start, ...rest] = stepsOf(using);
  // Outside XPath 2.0, a boolean on the other side would turn all the values into one.
  const isVariable = dialect === "2.0" && ["local", "outer", "context"].includes(other.kind);
  const isPath =
    start.kind === "local" &&
    start.slot === slot &&
    rest.every((step) => step.kind === "step" && !reads(step, slot));
  const mayJoin = yieldsNodes(values) || (dialect === "2.0" && rest.length === 0);
  if (!isPath || !mayJoin || !(isVariable || yieldsNodes(other))) return plain;
  return make(body, [pathOf([...stepsOf(values), ...rest]), other]);
}

export function makeFilter(base: Expression, predicates: readonly Expression[]): Expression {
  return predicates.reduce((filtered, predicate) => make({ kind: "filter" }, [filtered, predicate]), base);
}

/** `a/b[@id = $x]/c` becomes `(a/b)[@id = $x]/c`, so that `a/b` can be found once and indexed. */
export function makePath(written: readonly Expression[]): Expression {
  let steps: Expression[] = [];
  for (const next of written) {
    const deep = steps.at(-1) === ANY_DEPTH ? atAnyDepth(next) : undefined;
    if (deep) steps.pop();
    const step = deep ?? next;
    const open = step.kind === "step" ? step.operands.findIndex((predicate) => !isClosed(predicate)) : -1;
    const rest = open < 0 ? [] : step.operands.slice(open);
    // A first step comes to the same nodes again only in a loop, whose variable it then reads.
    const isInLoop =
      step.kind === "step" && ["child", "descendant"].includes(step.axis) && step.needs.slot >= 0;
    if ((steps.length > 0 || isInLoop) && rest.length > 0 && asLookup(rest[0]) && rest.every(ignoresPlace)) {
      steps = [makeFilter(pathOf([...steps, make(step, step.operands.slice(0, open))]), rest)];
    } else {
      steps.push(step);
    }
  }
  return pathOf(steps);
}
