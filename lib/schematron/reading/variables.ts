import { quote } from "../../datatypes/internal";
import { schemaError } from "../../validator/internal";
import type { TreeNode } from "../../xpath/internal";
import { leftOut, type Let } from "../xslt/run";
import { describePlace, illegal, placeOf } from "./elements";
import type { ExpressionReader, Scope } from "./expressions";

/** The variables of one level, before those of the level around it. */
export class Variables {
  readonly own = new Map<string, Let>();

  constructor(private readonly outer?: Scope["variables"]) {}

  get(name: string): Let | undefined {
    return this.own.get(name) ?? this.outer?.get(name);
  }

  keys(): MapIterator<string> {
    return new Set([...this.own.keys(), ...(this.outer?.keys() ?? [])]).keys();
  }

  /** ISO Schematron, 5.4.5: no variable may be defined twice. */
  add(variable: Let): void {
    const { name, at } = variable;
    const other = this.own.get(name);
    this.own.set(name, other ? { ...variable, value: leftOut } : variable);
    if (!other) return;
    const where = other.at.uri === at.uri ? `on line ${other.at.line}` : describePlace(other.at);
    throw schemaError("defined-twice", `The variable ${quote(name)} is already defined, ${where}`, at);
  }
}

/** Its definition is still to be read, since the fixed variables may refer to each other in any order. */
export function declare(element: TreeNode, isFixed: boolean, reader: ExpressionReader): Let {
  const name = reader.nameOf(element);
  if (name.startsWith("$")) {
    throw illegal("illegal-name", 'The name of a variable is written without "$" here', element);
  }
  return { name, isFixed, at: placeOf(element), origin: { inputs: [] }, value: leftOut };
}

/** The same variables, with each that is asked for added to `used`. */
export function watching(variables: Scope["variables"], used: Set<Let>): Scope["variables"] {
  function get(name: string): Let | undefined {
    const variable = variables.get(name);
    if (variable) used.add(variable);
    return variable;
  }
  return { get, keys: () => variables.keys() };
}

/** A variable that is defined by itself is left out. */
export function refuseCycles(uses: ReadonlyMap<Let, ReadonlySet<Let>>, { problems }: ExpressionReader): void {
  const isDone = new Map<Let, boolean>();
  function visit(variable: Let): void {
    if (isDone.get(variable)) return;
    if (isDone.has(variable)) {
      variable.value = leftOut;
      throw schemaError(
        "cycle",
        `The variable ${quote(variable.name)} is defined by itself, in a cycle`,
        variable.at,
      );
    }
    isDone.set(variable, false);
    for (const used of uses.get(variable) ?? []) {
      problems.attempt(() => {
        visit(used);
      });
    }
    isDone.set(variable, true);
  }
  for (const variable of uses.keys()) visit(variable);
}
