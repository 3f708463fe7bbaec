import { asRefusal, guardingStack, XPathError } from "./errors";
import { COMPILER } from "./evaluation";

import { compilePattern } from "./evaluation/patterns";

import { convertSequence } from "./functions/arguments";

import {
  type Bindings,
  type Condition,
  type Evaluator,
  focusOn,
  type Frame,
  type Run,
  type Settings,
} from "./run";
import { NameParser, withKnownPrefixes } from "./syntax/names";
import { parseExpression } from "./syntax/parser";
import type { StaticContext } from "./syntax/path-parser";
import { Tokens } from "./syntax/tokens";
import { type Expression, literalText, yieldsNodes } from "./syntax/tree";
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

  evaluate(run: Run, item?: Item, bindings?: Bindings, position = 1, size = 1): Sequence {
    try {
      return (this.evaluator ??= COMPILER.value(this.syntax))(
        focusOn(this.frame(run, item, bindings), item, position, size),
      );
    } catch (error) {
      throw asRefusal(error);
    }
  }

  /** The effective boolean value. */
  test(run: Run, item?: Item, bindings?: Bindings, position = 1, size = 1): boolean {
    try {
      return (this.condition ??= COMPILER.condition(this.syntax))(
        focusOn(this.frame(run, item, bindings), item, position, size),
      );
    } catch (error) {
      throw asRefusal(error);
    }
  }

  /** Takes the expression as a pattern of XSLT. */
  matches(run: Run, node: TreeNode, bindings?: Bindings): boolean {
    try {
      return (this.matcher ??= compilePattern(this.syntax))(node, this.frame(run, node, bindings));
    } catch (error) {
      throw asRefusal(error);
    }
  }

  /** Throws if it is plainly not a pattern. */
  checkPattern(): void {
    const { kind, operands } = this.syntax;
    const isOpen = ["outer", "context"].includes(kind === "filter" ? operands[0].kind : kind);
    if (isOpen || kind === "path" || kind === "filter" || yieldsNodes(this.syntax)) return;
    throw new XPathError("XTSE0340", 'Expected a pattern that selects nodes, such as "a/b[@c] | d"');
  }

  private frame(run: Run, current: Item | undefined, bindings: Bindings | undefined): Frame {
    run.budget.spend(4);
    return { run, budget: run.budget, settings: this.settings, current, bindings, locals: [] };
  }
}

function literalsIn(expression: Expression): string[] {
  const text = literalText(expression);
  return text === undefined ? expression.operands.flatMap(literalsIn) : [text];
}

/** Parses an expression, and checks its prefixes, variables and functions. Throws `XPathError`. */
export function compileExpression(source: string, options: CompileOptions): CompiledExpression {
  const { dialect, baseUri, isExact } = options;
  const resolvePrefix = withKnownPrefixes(options.resolvePrefix);
  const syntax = guardingStack(() => parseExpression(source, { ...options, resolvePrefix }));
  let literals: Set<string> | undefined;
  const isLiteral = (text: string): boolean => (literals ??= new Set(literalsIn(syntax))).has(text);
  return new CompiledExpression(syntax, { dialect, resolvePrefix, baseUri, isExact, isLiteral });
}

/** What XSLT's attribute `as` does to a value. `what` begins the message of an error, as in "The variable". */
export type Conversion = (items: Sequence, run: Run, what: string) => Sequence;

/** Reads a type such as "element(a)*". It converts as XPath 2.0 does, in any dialect. Throws `XPathError`. */
export function compileType(source: string, { resolvePrefix }: Partial<CompileOptions>): Conversion {
  const tokens = new Tokens(source);
  const parsed = guardingStack(() => new NameParser(tokens, withKnownPrefixes(resolvePrefix)).sequenceType());
  if (tokens.current.kind !== "end") throw tokens.unexpected("the end of the type");
  const type = { ...parsed, written: source.trim() };
  return (items, { budget }, what) => convertSequence(items, type, what, budget);
}
