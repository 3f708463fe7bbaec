import { guardingStack, XPathError } from "./errors";
import { COMPILER } from "./evaluation";
import { type Outline, outlinesOf } from "./evaluation/outlines";
import { compilePattern } from "./evaluation/patterns";
import { standardLibrary } from "./functions";
import { convertArgument } from "./functions/arguments";
import type { Parameter } from "./functions/signature";
import {
  type Bindings,
  type Condition,
  type Evaluator,
  focusOn,
  type Frame,
  type Run,
  type Settings,
} from "./run";
import { withKnownPrefixes } from "./syntax/names";
import { parseExpression } from "./syntax/parser";
import type { StaticContext } from "./syntax/path-parser";
import { type Expression, yieldsNodes } from "./syntax/tree";
import type { TreeNode } from "./tree/node";
import type { Item, Sequence } from "./values/items";

export interface CompileOptions extends Partial<StaticContext> {
  readonly dialect: Settings["dialect"];
  /** What `document()` and `resolve-uri()` resolve against. */
  readonly baseUri?: string;
  /** Whether a quotient of decimals stays a fraction, and is not cut to 18 digits. */
  readonly isExact?: boolean;
}

/** A checked expression. It is turned into closures when first evaluated. Its methods throw `XPathError`. */
export class CompiledExpression {
  private evaluator: Evaluator | undefined;
  private condition: Condition | undefined;
  private matcher: ((node: TreeNode, frame: Frame) => boolean) | undefined;

  constructor(
    readonly syntax: Expression,
    private readonly settings: Settings,
  ) {}

  get dialect(): Settings["dialect"] {
    return this.settings.dialect;
  }

  /** With `type`, the value is converted as a function's argument would be. */
  evaluate(run: Run, item?: Item, bindings?: Bindings, type?: Parameter): Sequence {
    const focus = focusOn(this.frame(run, item, bindings), item);
    const items = guardingStack(() => (this.evaluator ??= COMPILER.value(this.syntax))(focus));
    return type ? [convertArgument(items, type, "The variable", focus.frame) ?? []].flat() : items;
  }

  /** The effective boolean value. */
  test(run: Run, item?: Item, bindings?: Bindings): boolean {
    const focus = focusOn(this.frame(run, item, bindings), item);
    return guardingStack(() => (this.condition ??= COMPILER.condition(this.syntax))(focus));
  }

  /** Takes the expression as a pattern of XSLT. */
  matches(run: Run, node: TreeNode, bindings?: Bindings): boolean {
    const frame = this.frame(run, node, bindings);
    return guardingStack(() => (this.matcher ??= compilePattern(this.syntax))(node, frame));
  }

  /** As a pattern, what a node must be like to match. Throws if it is plainly not one. */
  outlines(): Outline[] {
    const { kind, operands } = this.syntax;
    const isOpen = ["outer", "context"].includes(kind === "filter" ? operands[0].kind : kind);
    if (isOpen || kind === "path" || kind === "filter" || yieldsNodes(this.syntax)) {
      return outlinesOf(this.syntax);
    }
    throw new XPathError("XTSE0340", 'Expected a pattern that selects nodes, such as "a/b[@c] | d"');
  }

  private frame(run: Run, current: Item | undefined, bindings: Bindings | undefined): Frame {
    run.budget.spend(4);
    return { run, budget: run.budget, settings: this.settings, current, bindings, locals: [] };
  }
}

/** Parses an expression, and checks its prefixes, variables and functions. Throws `XPathError`. */
export function compileExpression(source: string, options: CompileOptions): CompiledExpression {
  const { dialect, baseUri, isExact, library = standardLibrary() } = options;
  const resolvePrefix = withKnownPrefixes(options.resolvePrefix);
  const syntax = guardingStack(() => parseExpression(source, { ...options, library, resolvePrefix }));
  return new CompiledExpression(syntax, { dialect, resolvePrefix, baseUri, isExact });
}
