import { convertArgument } from "../functions/arguments";
import type { Parameter } from "../functions/signature";
import type { Condition, Evaluator, Focus } from "../run";
import { calledBy, type ExpressionOf, literalText, yieldsNodes } from "../syntax/tree";
import { integer } from "../values/exact";
import { EMPTY, FALSE, isNode, type Item, type Sequence, stringValue, TRUE } from "../values/items";
import type { Compiler } from "./compiler";
import { indexOnReuse } from "./key-index";
import { reusing } from "./memo";
import { compileSideCount } from "./sides";

type Call = ExpressionOf<"call">;

/** From this length on, the answers for a literal list of codes are kept. */
const LONG_LITERAL = 200;
const MAX_ANSWERS = 1_000;
const AGGREGATES = ["sum", "avg", "min", "max", "distinct-values"];

function compileArgument(evaluate: Evaluator, parameter: Parameter, callee: string): (focus: Focus) => never {
  const { type, count } = parameter;
  if (type === "item" && count === "*") return evaluate as (focus: Focus) => never;
  const takesText = (type === "text" || type === "string") && count !== "*";
  return (focus) => {
    const items = evaluate(focus);
    const item = takesText && items.length === 1 ? items[0] : undefined;
    const text = isNode(item) ? stringValue(item, focus.frame.budget) : item;
    if (typeof text !== "string") return convertArgument(items, parameter, callee, focus.frame) as never;
    focus.frame.budget.spend(text.length >> 3);
    return text as never;
  };
}

function compileArguments(
  { signature: { name, parameters }, operands }: Call,
  compiler: Compiler,
): ((focus: Focus) => never)[] {
  return operands.map((operand, i) =>
    compileArgument(compiler.value(operand), parameters[Math.min(i, parameters.length - 1)], `${name}()`),
  );
}

function asSequence(result: Item | Sequence | undefined): Sequence {
  if (typeof result === "boolean") return result ? TRUE : FALSE;
  if (result === undefined) return EMPTY;
  return Array.isArray(result) ? (result as Sequence) : [result as Item];
}

function compileInvocation(call: Call, compiler: Compiler): Evaluator {
  const { run } = call.signature;
  const all = compileArguments(call, compiler);
  const [first, second] = all;
  const cost = 3 + all.length;
  return (focus) => {
    focus.frame.budget.spend(cost);
    if (all.length === 1) return asSequence(run(focus, first(focus)));
    if (all.length === 2) return asSequence(run(focus, first(focus), second(focus)));
    return asSequence(run(focus, ...all.map((argument) => argument(focus))));
  };
}

/** For `sum(../line/amount)` at each line. */
function compileAggregate({ signature, operands }: Call, compiler: Compiler): Evaluator {
  const { run, name, parameters } = signature;
  const itemsOf = compiler.value(operands[0]);
  const aggregate = reusing((items, focus) =>
    asSequence(run(focus, convertArgument(items, parameters[0], `${name}()`, focus.frame) as never)),
  );
  return (focus) => {
    focus.frame.budget.spend(4);
    return aggregate(itemsOf(focus), focus);
  };
}

/** `count(index-of($ids, @id)) = 1` is one way to ask for a unique value. */
function compileIndexOf({ signature, operands }: Call, compiler: Compiler): Evaluator {
  const { run, parameters } = signature;
  const members = operands.map((operand) => compiler.value(operand));
  const indexOf = indexOnReuse(undefined, true);
  return (focus) => {
    const { frame } = focus;
    const values = members.map((member) => member(focus));
    const [items, wanted] = values;
    const places = wanted.length === 1 ? indexOf(items, focus)?.find(wanted, frame)?.[0] : undefined;
    frame.budget.spend(5 + (places?.length ?? 0));
    if (places) return places.map((place) => integer(place + 1));
    const converted = values.map((value, i) => convertArgument(value, parameters[i], "index-of()", frame));
    return asSequence(run(focus, ...(converted as never[])));
  };
}

/** `contains(' AED AFN … ', concat(' ', @code, ' '))` is how rules in XPath 1.0 look a code up. */
function compileCodeLookup(call: Call, compiler: Compiler): Condition {
  const [listOf, partOf] = compileArguments(call, compiler);
  const create = (): Map<string, boolean> => new Map();
  return (focus) => {
    const { run, budget } = focus.frame;
    budget.spend(8);
    const [answers, part] = [run.memo(create), partOf(focus)];
    const answer = answers.get(part) ?? call.signature.run(focus, listOf(focus), part) === true;
    if (answers.size < MAX_ANSWERS) answers.set(part, answer);
    return answer;
  };
}

/** Undefined where there is no quicker way to the truth of a call than through its arguments' values. */
export function compileCallCondition(call: Call, compiler: Compiler): Condition | undefined {
  const name = calledBy(call);
  const [operand] = call.operands;
  if (
    name === "contains" &&
    call.operands.length === 2 &&
    (literalText(operand) ?? "").length > LONG_LITERAL
  ) {
    return compileCodeLookup(call, compiler);
  }
  const asksForNodes = (name === "exists" || name === "empty") && yieldsNodes(operand);
  if (name !== "not" && name !== "boolean" && !asksForNodes) return undefined;
  const holds = compiler.condition(operand);
  return name === "not" || name === "empty" ? (focus) => !holds(focus) : holds;
}

export function compileCall(call: Call, compiler: Compiler): Evaluator {
  const holds = compileCallCondition(call, compiler);
  if (holds) return (focus) => asSequence(holds(focus));
  if (call.operands.length === 1 && AGGREGATES.includes(calledBy(call))) {
    return compileAggregate(call, compiler);
  }
  if (call.operands.length === 2 && calledBy(call) === "index-of") return compileIndexOf(call, compiler);
  const invoke = compileInvocation(call, compiler);
  const countOf = calledBy(call) === "count" ? compileSideCount(call.operands[0], compiler) : undefined;
  if (!countOf) return invoke;
  return (focus) => {
    const count = countOf(focus);
    return count === undefined ? invoke(focus) : [integer(count)];
  };
}
