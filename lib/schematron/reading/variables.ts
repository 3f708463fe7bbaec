import { quote } from "../../datatypes/internal";
import { SchemaError } from "../../validator/internal";
import type { Expression, TreeNode } from "../../xpath/internal";
import type { Definition, Let } from "../model";
import { readDefinition } from "./content";
import { illegal, kindOf, placeOf } from "./elements";
import type { ExpressionReader, Scope } from "./expressions";

/** The variables of one level, before those of the level around it. */
export class Variables {
  readonly own = new Map<string, Let>();

  constructor(private readonly outer?: Scope["variables"]) {}

  get(name: string): ReturnType<Scope["variables"]["get"]> {
    return this.own.get(name) ?? this.outer?.get(name);
  }

  keys(): MapIterator<string> {
    return new Set([...this.own.keys(), ...(this.outer?.keys() ?? [])]).keys();
  }

  /** ISO Schematron, 5.4.5: no variable may be defined twice. */
  add(variable: Let): void {
    const { name, at } = variable;
    const other = this.own.get(name)?.at;
    this.own.set(name, variable);
    if (!other) return;
    const file = other.uri === at.uri ? "" : ` of ${quote(other.uri ?? "the schema", 300)}`;
    throw new SchemaError(`The variable ${quote(name)} is already defined, on line ${other.line}${file}`, at);
  }
}

/** Its definition is still to be read, since the fixed variables may refer to each other in any order. */
export function declare(element: TreeNode, isFixed: boolean, reader: ExpressionReader): Let {
  const name = reader.nameOf(element);
  if (name.startsWith("$")) throw illegal('The name of a variable is written without "$" here', element);
  return { name, isFixed, at: placeOf(element), definition: { items: [] } };
}

export function define(variable: Let, element: TreeNode, scope: Scope, reader: ExpressionReader): void {
  variable.definition = readDefinition(
    element,
    kindOf(element) === "let" ? "value" : "select",
    scope,
    reader,
  );
}

function variablesIn(definition: Definition): Set<Let> {
  const found = new Set<Let>();
  function visit(expression: Expression): void {
    if (expression.kind === "outer") found.add(expression.variable as Let);
    expression.operands.forEach(visit);
  }
  for (const part of "template" in definition ? definition.template : [definition]) {
    if (typeof part !== "string" && "expression" in part) visit(part.expression.syntax);
  }
  return found;
}

export function refuseCycles(variables: readonly Let[]): void {
  const isDone = new Map<Let, boolean>();
  function visit(variable: Let): void {
    if (isDone.get(variable)) return;
    if (isDone.has(variable)) {
      throw new SchemaError(
        `The variable ${quote(variable.name)} is defined by itself, in a cycle`,
        variable.at,
      );
    }
    isDone.set(variable, false);
    variablesIn(variable.definition).forEach(visit);
    isDone.set(variable, true);
  }
  variables.forEach(visit);
}
