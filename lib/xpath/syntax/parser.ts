// Recursive descent over XPath 2.0's grammar, which holds 1.0's, with 3.0's let, "||", "!" and 3.1's "=>".
// Names are resolved on the way, so what parses has passed the static check.
import { limitError } from "../errors";
import type { Operator } from "../values/arithmetic";
import { type Relation, RELATIONS } from "../values/compare";
import { makeCall } from "./calls";
import { nameKey } from "./names";
import { PathParser, type StaticContext } from "./path-parser";
import { makeSome } from "./paths";
import { Tokens } from "./tokens";
import { type Expression, make } from "./tree";

const MAX_DEPTH = 200;
const GENERAL = new Map<string, Relation>([
  ["=", "eq"],
  ["!=", "ne"],
  ["<", "lt"],
  ["<=", "le"],
  [">", "gt"],
  [">=", "ge"],
]);
const TYPE_OPERATORS = [
  ["cast", "as"],
  ["castable", "as"],
  ["treat", "as"],
  ["instance", "of"],
] as const;
const BINDERS = ["for", "let", "some", "every"] as const;

class Parser extends PathParser {
  private depth = 0;

  expression(): Expression {
    return this.list("sequence", [","], () => this.single());
  }

  private list(
    kind: "sequence" | "or" | "and" | "union" | "map",
    signs: string[],
    operand: () => Expression,
  ): Expression {
    const operands = [operand()];
    while (signs.some((sign) => this.tokens.accept(sign))) operands.push(operand());
    return operands.length === 1 ? operands[0] : make({ kind }, operands);
  }

  protected single(): Expression {
    if (++this.depth > MAX_DEPTH) {
      throw limitError("nesting", `The expression is nested past the limit of ${MAX_DEPTH}`);
    }
    const { tokens } = this;
    const binder = BINDERS.find((keyword) => tokens.at(keyword, "$"));
    let parsed: Expression;
    if (binder) parsed = this.binding(binder);
    else if (tokens.at("if", "(")) parsed = this.conditional();
    else parsed = this.list("or", ["or"], () => this.list("and", ["and"], () => this.comparison()));
    this.depth--;
    return parsed;
  }

  /** From the keyword, or from the comma before a further variable. */
  private binding(kind: (typeof BINDERS)[number]): Expression {
    const { tokens } = this;
    tokens.take();
    tokens.expect("$");
    const name = nameKey(this.names.name("the name of a variable"), this.context.resolvePrefix);
    tokens.expect(kind === "let" ? ":=" : "in");
    const values = this.single();
    const slot = this.locals.push(name) - 1;
    const hasMore = tokens.at(",");
    if (!hasMore) tokens.expect(kind === "for" || kind === "let" ? "return" : "satisfies");
    const body = hasMore ? this.binding(kind) : this.single();
    this.locals.pop();
    return kind === "some"
      ? makeSome(slot, values, body, this.context.dialect)
      : make({ kind, slot }, [values, body]);
  }

  private conditional(): Expression {
    this.tokens.take();
    this.tokens.expect("(");
    const condition = this.expression();
    this.tokens.expect(")");
    this.tokens.expect("then");
    const consequence = this.single();
    this.tokens.expect("else");
    return make({ kind: "if" }, [condition, consequence, this.single()]);
  }

  private comparison(): Expression {
    const left = this.concatenation();
    const { text } = this.tokens.current;
    const operands = (): Expression[] => (this.tokens.take(), [left, this.concatenation()]);
    if (text === "is" || text === "<<" || text === ">>") return make({ kind: text }, operands());
    if (Object.hasOwn(RELATIONS, text)) {
      return make({ kind: "value", relation: text as Relation }, operands());
    }
    const relation = GENERAL.get(text);
    return relation ? this.chained(make({ kind: "general", relation }, operands())) : left;
  }

  /** XPath 1.0 allows `a = b = c`, and there "<" binds more tightly than "=". */
  private chained(first: Expression): Expression {
    const relation = this.context.dialect === "2.0" ? undefined : GENERAL.get(this.tokens.current.text);
    if (!relation || first.kind !== "general") return first;
    this.tokens.take();
    const [left, right] = first.operands;
    const isEquality = (name: Relation): boolean => name === "eq" || name === "ne";
    const next = (operand: Expression): Expression =>
      make({ kind: "general", relation }, [operand, this.concatenation()]);
    return this.chained(
      isEquality(first.relation) && !isEquality(relation) ? make(first, [left, next(right)]) : next(first),
    );
  }

  private concatenation(): Expression {
    const operands = [this.range()];
    while (this.tokens.accept("||")) operands.push(this.range());
    return operands.length === 1 ? operands[0] : makeCall("concat", operands, this.context);
  }

  private range(): Expression {
    const sum = (): Expression =>
      this.arithmetic(["+", "-"], () =>
        this.arithmetic(["*", "div", "idiv", "mod"], () =>
          this.list("union", ["|", "union"], () => this.intersection()),
        ),
      );
    const first = sum();
    return this.tokens.accept("to") ? make({ kind: "to" }, [first, sum()]) : first;
  }

  private arithmetic(operators: Operator[], operand: () => Expression): Expression {
    for (let left = operand(); ;) {
      const operator = operators.find((sign) => this.tokens.accept(sign));
      if (!operator) return left;
      left = make({ kind: "arithmetic", operator }, [left, operand()]);
    }
  }

  private intersection(): Expression {
    for (let left = this.typed(); ;) {
      const kind = (["intersect", "except"] as const).find((keyword) => this.tokens.accept(keyword));
      if (!kind) return left;
      left = make({ kind }, [left, this.typed()]);
    }
  }

  private typed(): Expression {
    const { tokens, names } = this;
    let operand = this.signed();
    while (tokens.accept("=>")) operand = this.call([operand]);
    for (const [kind, particle] of TYPE_OPERATORS) {
      if (!tokens.accept(kind)) continue;
      tokens.expect(particle);
      operand = make({ kind, type: kind.startsWith("cast") ? names.singleType() : names.sequenceType() }, [
        operand,
      ]);
    }
    return operand;
  }

  private signed(): Expression {
    if (this.tokens.accept("-")) return make({ kind: "negative" }, [this.signed()]);
    if (this.tokens.accept("+")) return make({ kind: "positive" }, [this.signed()]);
    return this.list("map", ["!"], () => this.path());
  }
}

/** Throws `XPathError`. */
export function parseExpression(source: string, context: StaticContext): Expression {
  const tokens = new Tokens(source);
  const expression = new Parser(tokens, context).expression();
  if (tokens.current.kind !== "end") throw tokens.unexpected("an operator or the end");
  return expression;
}
