import { listAlternatives, quote } from "../../../datatypes/internal";
import {
  type CompiledExpression,
  type Dialect,
  isNode,
  type TreeNode,
  XPathError,
} from "../../../xpath/internal";
import { joinedText } from "../../xslt/nodes";
import { type Text, type Value, valueOf } from "../../xslt/run";
import { hasContent, illegal } from "../elements";
import type { ExpressionReader, Scope } from "../expressions";

export type SequenceReader = (nodes: readonly TreeNode[], scope: Scope, reader: ExpressionReader) => Value;
export type InstructionTable = Readonly<Record<string, (instruction: Instruction) => Value>>;

/** Where the expression that begins at `start` ends in a brace, or -1. */
function closingBrace(text: string, start: number): number {
  const token = /"[^"]*"|'[^']*'|\(:[^]*?(?::\)|$)|[{}]/g;
  let depth = 1;
  token.lastIndex = start;
  for (let match; (match = token.exec(text));) {
    if (match[0] === "{") depth++;
    if (match[0] === "}" && --depth === 0) return match.index;
  }
  return -1;
}

/** An element among a sequence constructor's, with the ways to read its parts. */
export class Instruction {
  constructor(
    readonly element: TreeNode,
    readonly scope: Scope,
    readonly reader: ExpressionReader,
    private readonly readSequence: SequenceReader,
  ) {}

  get dialect(): Dialect {
    return this.reader.dialectAt(this.element);
  }

  /** Another element in the same scope, or the same one in another. */
  with(element: TreeNode, scope: Partial<Scope> = {}): Instruction {
    return new Instruction(element, { ...this.scope, ...scope }, this.reader, this.readSequence);
  }

  /** The same, for a part that only steers, and does not go into the result. */
  get aside(): Instruction {
    return this.with(this.element, { output: undefined, isMessage: false });
  }

  expression(attribute: string): CompiledExpression {
    return this.reader.read(this.element, attribute, this.scope);
  }

  content(nodes: readonly TreeNode[] = this.element.children): Value {
    return this.readSequence(nodes, this.scope, this.reader);
  }

  /** The value of `select`, or else of the content. */
  selection(): Value {
    const { element } = this;
    if (!element.attribute("select")) return this.content();
    if (!hasContent(element)) return valueOf(this.expression("select"));
    const words = `The element ${quote(element.name.written)} cannot have both "select" and content`;
    throw illegal("illegal-instruction", words, element);
  }

  /** As `value-of` writes an expression's value. */
  asText(value: Value, separator: Text | undefined): Text {
    const { dialect } = this;
    const takesFirstNode = !separator && this.reader.takesFirstNode(this.element, this.scope);
    return (focus) => {
      const items = value(focus);
      const taken = takesFirstNode && isNode(items[0]) ? items.slice(0, 1) : items;
      return joinedText(taken, separator?.(focus) ?? " ", focus.run.budget, dialect);
    };
  }

  /** XSLT 2.0, 5.7.2: the text of `select` or of the content. */
  text(): Text {
    const { dialect, element } = this;
    const separator = this.template("separator");
    const value = this.selection();
    if (element.attribute("select")) return this.asText(value, separator);
    return (focus) => joinedText(value(focus), separator?.(focus) ?? "", focus.run.budget, dialect);
  }

  template(attribute: string): Text | undefined {
    const written = this.element.attribute(attribute)?.value;
    return written === undefined ? undefined : this.readTemplate(written, attribute);
  }

  /** A template for one of a few words. The first is the default. */
  choice<Word extends string>(attribute: string, ...words: Word[]): (...focus: Parameters<Text>) => Word {
    const text = this.aside.template(attribute);
    function check(given: string): Word {
      const word = words.find((each) => each === given.trim());
      if (word !== undefined) return word;
      const expected = listAlternatives(words.filter(Boolean).map((each) => quote(each)));
      const message = `Expected ${expected} as the ${attribute}, not ${quote(given)}`;
      throw new XPathError("XTDE0030", message, { reason: "illegal-instruction" });
    }
    this.checkEarly([attribute], check);
    return text ? (focus) => check(text(focus)) : () => words[0];
  }

  /** Makes a check now if the first attribute is there, and none has an expression. */
  checkEarly(attributes: readonly string[], check: (...values: string[]) => unknown): void {
    const { element, reader } = this;
    const written = attributes.map((name) => element.attribute(name)?.value ?? "");
    if (
      !element.attribute(attributes[0]) ||
      written.some((text) => text.replaceAll("{{", "").includes("{"))
    ) {
      return;
    }
    const values = written.map((text) => text.replace(/([{}])\1/g, "$1"));
    reader.attempt(element, attributes[0], written[0], () => check(...values));
  }

  /** XSLT 2.0, 5.6: a text with expressions in braces. */
  readTemplate(written: string, what: string): Text {
    const { element, reader, scope } = this;
    const parts: (string | Text)[] = [];
    const token = /([{}])\1|[{}]|[^{}]+/g;
    for (let match; (match = token.exec(written));) {
      if (match[0] !== "{" && match[0] !== "}") {
        parts.push(match.at(1) ?? match[0]);
        continue;
      }
      const end = match[0] === "{" ? closingBrace(written, token.lastIndex) : -1;
      if (end < 0) {
        const advice = `write "${match[0].repeat(2)}" for the character`;
        throw illegal(
          "illegal-template",
          `In the ${what} ${quote(written)}: a brace has no partner; ${advice}`,
          element,
        );
      }
      const source = reader.fillIn(written.slice(token.lastIndex, end), element, scope);
      parts.push(this.asText(valueOf(reader.compile(source, element, what, scope)), undefined));
      token.lastIndex = end + 1;
    }
    if (parts.every((part) => typeof part === "string")) {
      const text = parts.join("");
      scope.output?.inputs.push({ inputs: [], text });
      return () => text;
    }
    return (focus) => {
      focus.run.budget.spend(written.length >> 3);
      return parts.map((part) => (typeof part === "string" ? part : part(focus))).join("");
    };
  }
}
