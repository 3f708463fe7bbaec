import { isBlank, quote, splitOnSpace } from "../../datatypes/internal";
import type { TreeNode } from "../../xpath/internal";
import type { Check, Rule, Template } from "../model";
import { readTemplate } from "./content";
import {
  checkKinds,
  type IdTable,
  illegal,
  kindOf,
  ofKind,
  optional,
  placeOf,
  required,
  VARIABLE_KINDS,
} from "./elements";
import type { ExpressionReader, Scope } from "./expressions";
import { declare, define, Variables } from "./variables";

const WARNING_ROLES = ["warning", "warn", "info", "information", "nonfatal"];
const RULE_CONTENT = ["assert", "report", "extends", "key", ...VARIABLE_KINDS];

/** Reads the rules of one pattern. */
export class RuleReader {
  constructor(
    private readonly reader: ExpressionReader,
    private readonly scope: Scope,
    private readonly findAbstractRule: (id: string, referrer: TreeNode) => TreeNode,
    private readonly diagnostics: IdTable,
  ) {}

  read(element: TreeNode): Rule {
    const { reader } = this;
    const context = reader.readContext(element, "context", this.scope);
    const content = this.contentOf(element, []);
    const variables = new Variables(this.scope.variables);
    const scope = { ...this.scope, variables };
    // An abstract rule that is reached in two ways defines its variables once.
    for (const definition of new Set(ofKind(content, ...VARIABLE_KINDS))) {
      const variable = declare(definition, false, reader);
      define(variable, definition, scope, reader);
      variables.add(variable);
    }
    const checks = ofKind(content, "assert", "report").map((check) => this.readCheck(check, scope));
    return { ...context, checks, at: placeOf(element) };
  }

  /** With the content of the abstract rules that it extends. */
  private contentOf(rule: TreeNode, chain: readonly TreeNode[]): TreeNode[] {
    const children = this.reader.files.childrenOf(rule);
    checkKinds(children, RULE_CONTENT, "in a rule");
    return children.flatMap((child) => {
      if (kindOf(child) !== "extends") return [child];
      const id = required(child, "rule");
      const base = this.findAbstractRule(id, child);
      if (chain.includes(base)) {
        throw illegal(`The abstract rule ${quote(id)} extends itself in a cycle`, child);
      }
      return this.contentOf(base, [...chain, base]);
    });
  }

  private readCheck(element: TreeNode, scope: Scope): Check {
    const findsOn = kindOf(element) === "report";
    const test = this.reader.read(element, "test", scope);
    const isWarning = WARNING_ROLES.includes(optional(element, "role")?.toLowerCase() ?? "");
    const diagnostics = splitOnSpace(optional(element, "diagnostics") ?? "").flatMap((id) => [
      " ",
      ...readTemplate(this.diagnostics.get(id, element), scope, this.reader),
    ]);
    const message = [...this.readMessage(element, scope, findsOn), ...diagnostics];
    return { test, findsOn, isWarning, message, at: placeOf(element) };
  }

  private readMessage(element: TreeNode, scope: Scope, findsOn: boolean): Template {
    const template = readTemplate(element, scope, this.reader);
    if (
      element.attribute("diagnostics") ||
      !template.every((part) => typeof part === "string" && isBlank(part))
    ) {
      return template;
    }
    const test = this.reader.sourceOf(element, "test", scope);
    return [findsOn ? `The report's test is true: ${test}` : `The assertion is false: ${test}`];
  }
}
