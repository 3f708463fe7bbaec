import { didYouMean, quote } from "../../datatypes/internal";
import { unsupported, XPathError } from "../errors";
import { AXES, type Axis } from "../tree/axes";
import type { PrefixResolver } from "../values/cast";
import { Exact } from "../values/exact";
import { typeError } from "../values/items";
import { type CallContext, makeCall } from "./calls";
import { nameKey, NameParser } from "./names";
import { ANY_DEPTH, makeFilter, makePath, splitPredicate } from "./paths";
import type { Tokens } from "./tokens";
import { type Expression, make, type Variable } from "./tree";

export interface StaticContext extends CallContext {
  readonly resolvePrefix: PrefixResolver;
  /** By `nameKey`. */
  readonly variables?: Pick<ReadonlyMap<string, Variable>, "get" | "keys">;
}

const AXIS_NAMES = Object.keys(AXES).filter((name) => name !== "inner-attribute");
/** XPath 3.1, A.3: the names that no function has, beside those of the kinds of node. */
const RESERVED = ["array", "empty-sequence", "if", "item", "map", "switch", "typeswitch"];

/** The productions for paths, steps and primary expressions: the operands of XPath's operators. */
export abstract class PathParser {
  protected readonly names: NameParser;
  /** The names of the variables that are bound here, by slot. */
  protected readonly locals: string[] = [];

  constructor(
    protected readonly tokens: Tokens,
    protected readonly context: StaticContext,
  ) {
    this.names = new NameParser(tokens, context.resolvePrefix);
  }

  abstract expression(): Expression;

  /** An expression that does not go on past a comma. */
  protected abstract single(): Expression;

  protected path(): Expression {
    const { tokens } = this;
    const isAbsolute = tokens.at("/") || tokens.at("//");
    const steps = [isAbsolute ? make({ kind: "root" }) : this.step()];
    const { kind, text } = tokens.next;
    const goesOn =
      kind !== "end" && (kind !== "symbol" || ["*", "@", ".", "..", "$", "(", "[", "?"].includes(text));
    if (isAbsolute && !goesOn && tokens.accept("/")) return steps[0];
    while (tokens.at("/") || tokens.at("//")) {
      if (tokens.take().text === "//") steps.push(ANY_DEPTH);
      steps.push(this.step());
    }
    return makePath(steps);
  }

  private step(): Expression {
    const { tokens, names } = this;
    const primary = this.primary();
    if (primary) {
      const filtered = makeFilter(primary, this.predicates());
      const isAtomic = primary.kind === "cast" || (primary.kind === "literal" && primary.items.length > 0);
      if (tokens.at("(")) {
        throw isAtomic ? typeError("Only a function can be called") : unsupported("function items");
      }
      if (tokens.at("?")) throw unsupported("maps and arrays");
      return filtered;
    }
    if (tokens.accept("..")) return make({ kind: "step", axis: "parent", test: {} }, this.predicates());
    const axis = this.axis();
    const test = names.nodeTest(axis === "attribute" || axis === "namespace" ? axis : "element");
    return make({ kind: "step", axis, test }, this.predicates());
  }

  private axis(): Axis {
    const { tokens } = this;
    if (tokens.accept("@") || tokens.at("attribute", "(")) return "attribute";
    if (tokens.at("namespace-node", "(")) return "namespace";
    if (tokens.next.text !== "::") return "child";
    const { text } = tokens.take();
    tokens.take();
    if (AXIS_NAMES.includes(text)) return text as Axis;
    throw new XPathError("XPST0003", `There is no axis ${quote(text)}${didYouMean(text, AXIS_NAMES)}`);
  }

  private predicates(): Expression[] {
    const predicates = [];
    while (this.tokens.accept("[")) {
      predicates.push(...splitPredicate(this.expression()));
      this.tokens.expect("]");
    }
    return predicates;
  }

  private primary(): Expression | undefined {
    const { tokens } = this;
    const { kind, text } = tokens.current;
    if (kind === "string") return make({ kind: "literal", items: [tokens.takeString()] });
    if (kind === "number") {
      const { offset } = tokens.take();
      const isJoined = tokens.current.kind === "name" && tokens.current.offset === offset + text.length;
      if (isJoined && this.context.dialect === "2.0") throw tokens.unexpected("a space after the number");
      const value = /e/i.test(text)
        ? Number(text)
        : Exact.parse(text, text.includes(".") ? "decimal" : "integer");
      return make({ kind: "literal", items: [value] });
    }
    if (tokens.accept(".")) return make({ kind: "context" });
    if (tokens.accept("$")) return this.variable();
    if (tokens.at("(")) return this.parenthesized();
    if (tokens.at("map", "{")) throw unsupported("maps");
    if (text === "[" || tokens.at("array", "{")) throw unsupported("arrays");
    if (text === "?") {
      throw unsupported([",", ")"].includes(tokens.next.text) ? "function items" : "maps and arrays");
    }
    if (tokens.at("function", "(") || tokens.next.text === "#") throw unsupported("function items");
    return kind === "name" && tokens.next.text === "(" && !this.names.isAtKindTest
      ? this.call([])
      : undefined;
  }

  private parenthesized(): Expression {
    this.tokens.expect("(");
    const inner = this.tokens.at(")") ? make({ kind: "literal", items: [] }) : this.expression();
    this.tokens.expect(")");
    return inner;
  }

  private variable(): Expression {
    const { variables, resolvePrefix } = this.context;
    const written = this.names.name("the name of a variable");
    const name = nameKey(written, resolvePrefix);
    const slot = this.locals.lastIndexOf(name);
    if (slot >= 0) return make({ kind: "local", slot });
    const variable = variables?.get(name);
    if (variable) return make({ kind: "outer", variable });
    const advice = didYouMean(name, [...this.locals, ...(variables?.keys() ?? [])]);
    throw new XPathError("XPST0008", `The variable ${quote(written)} is not defined${advice}`);
  }

  protected call(operands: Expression[]): Expression {
    const { tokens } = this;
    if (tokens.at("$") || tokens.at("(")) throw unsupported("function items");
    if (RESERVED.includes(tokens.current.text)) throw tokens.unexpected("the name of a function");
    const name = this.names.name("the name of a function");
    tokens.expect("(");
    if (!tokens.at(")")) {
      do operands.push(this.single());
      while (tokens.accept(","));
    }
    tokens.expect(")");
    return makeCall(name, operands, this.context);
  }
}
