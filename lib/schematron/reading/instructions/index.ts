// XSLT's sequence constructors, as functions, variables, keys and messages have them. Each becomes a closure.
import { didYouMean, isBlank, quote, XML_NAMESPACE } from "../../../datatypes/internal";
import type { SchemaError } from "../../../validator/internal";
import { append, type Item, type Sequence, type TreeNode } from "../../../xpath/internal";
import { contentText } from "../../xslt/nodes";
import { bind, type Let, type Text, type Value, valueOf } from "../../xslt/run";
import { hasContent, illegal, inherited, isYes, kindOf, misplaced } from "../elements";
import type { ExpressionReader, Scope } from "../expressions";
import { declare, Variables } from "../variables";
import { CONTROL_INSTRUCTIONS } from "./control";
import { Instruction } from "./instruction";
import { literalElement, literalText, makingDocument, makingText, NODE_INSTRUCTIONS } from "./nodes";

const INSTRUCTIONS = new Map(Object.entries({ ...CONTROL_INSTRUCTIONS, ...NODE_INSTRUCTIONS }));
const OF_TEMPLATES = /^xsl:((call-|apply-)?templates?|apply-imports|next-match)$/;
/** These have their place inside other elements. */
const PARTS = /^xsl:(param|sort|when|otherwise|(non-)?matching-substring|function|key|include|import)$/;

function refusal(element: TreeNode): SchemaError {
  const kind = kindOf(element);
  if (!kind.startsWith("xsl:")) return misplaced(element, "in a message", ["value-of", "name"]);
  if (PARTS.test(kind)) return misplaced(element, "here");
  const why = kind.startsWith("xsl:map")
    ? ": maps are not supported"
    : didYouMean(kind, [...INSTRUCTIONS.keys(), "xsl:variable"]);
  const words = `The XSLT instruction ${quote(element.name.written)} cannot be run`;
  return illegal(
    "unsupported",
    words + (OF_TEMPLATES.test(kind) ? ": templates are not supported" : why),
    element,
  );
}

/** Where Schematron's is the default namespace, data and markup are written in it too. */
function isLiteral(element: TreeNode, { isMessage }: Scope): boolean {
  const kind = kindOf(element);
  if (kind.startsWith("xsl:") || kind === "value-of") return false;
  if (kind === "name") {
    return (
      !isMessage && (hasContent(element) || element.attributes.some(({ name }) => name.local !== "path"))
    );
  }
  return !isMessage || kind === "" || !(element.attribute("select") ?? element.attribute("test"));
}

function readElement(instruction: Instruction): Value {
  const { element, scope, reader } = instruction;
  if (isLiteral(element, scope)) return scope.isMessage ? instruction.content() : literalElement(instruction);
  const read = INSTRUCTIONS.get(kindOf(element));
  if (!read) throw refusal(element);
  reader.problems.checkAttributes(element);
  return read(instruction);
}

/** XSLT 2.0, 4.2. A message is prose, and keeps the spaces between its parts. */
function keepsSpace(parent: TreeNode, { isMessage }: Scope): boolean {
  const kind = kindOf(parent);
  if (kind === "xsl:text" || (isMessage && !kind.startsWith("xsl:"))) return true;
  for (let node: TreeNode | undefined = parent; node; node = node.parent) {
    const space = node.attribute("space", XML_NAMESPACE);
    if (space) return space.value === "preserve";
  }
  return false;
}

/** The elements that count, and the texts between them. Comments do not part a text. */
function significant(
  nodes: readonly TreeNode[],
  reader: ExpressionReader,
): { node: TreeNode; text: string }[] {
  const found: { node: TreeNode; text: string }[] = [];
  for (const node of nodes.flatMap((each) => (each.attribute("href") ? reader.files.expand([each]) : each))) {
    reader.files.charge(node.kind === "element" ? 0.5 : 0.1, node);
    const last = found.at(-1);
    if (node.kind === "text" && last?.node.kind === "text") last.text += node.value;
    else if (node.kind === "text" || (node.kind === "element" && reader.isUsed(node))) {
      found.push({ node, text: node.value });
    }
  }
  return found;
}

export function readSequence(nodes: readonly TreeNode[], outer: Scope, reader: ExpressionReader): Value {
  const variables = new Variables(outer.variables);
  const scope = { ...outer, variables };
  const steps: (Value | Let)[] = [];
  for (const { node, text } of significant(nodes, reader)) {
    const element = node.kind === "text" ? (node.parent ?? node) : node;
    const instruction = new Instruction(element, scope, reader, readSequence);
    if (kindOf(node) === "xsl:variable") {
      const variable = declare(node, false, reader);
      reader.problems.checkAttributes(node);
      define(variable, node, scope, reader);
      // In XSLT a variable may hide an earlier one.
      variables.own.set(variable.name, variable);
      steps.push(variable);
    } else if (node.kind === "element") {
      steps.push(readElement(instruction));
    } else if (isYes(inherited(element, "expand-text")) && !isBlank(text)) {
      steps.push(makingText(instruction, instruction.readTemplate(text, "text")));
    } else if (!isBlank(text) || keepsSpace(element, scope)) {
      steps.push(literalText(instruction, text));
    }
  }
  if (steps.length === 1 && typeof steps[0] === "function") return steps[0];
  return (start) => {
    const items: Item[] = [];
    let focus = start;
    start.run.budget.spend(2 * steps.length);
    for (const step of steps) {
      if (typeof step === "function") append(items, step(focus), focus.run.budget);
      else focus = bind(focus, step, step.value);
    }
    return items;
  };
}

/** The value, converted as the element's `as` says. `what` begins a message. */
export function converted(value: Value, element: TreeNode, what: string, reader: ExpressionReader): Value {
  const convert = reader.readType(element);
  return convert ? (focus) => convert(value(focus), focus.run, what) : value;
}

/** XSLT 2.0, 9.3: content makes a document, unless a type is given. */
function readValue(element: TreeNode, scope: Scope, reader: ExpressionReader): Value {
  const instruction = new Instruction(element, scope, reader, readSequence);
  const isXslt = kindOf(element).startsWith("xsl:");
  const attribute = isXslt ? "select" : "value";
  const isEmpty = !hasContent(element);
  if (element.attribute(attribute) || (isEmpty && !isXslt)) {
    if (!isEmpty) {
      reader.problems.warn(
        "ignored-content",
        `The content of ${quote(element.name.written)} has no effect beside its "${attribute}"`,
        element,
      );
    }
    return valueOf(instruction.expression(attribute));
  }
  if (element.attribute("as")) return instruction.content();
  return isEmpty ? () => [""] : makingDocument(instruction);
}

export function define(variable: Let, element: TreeNode, scope: Scope, reader: ExpressionReader): void {
  const before = reader.count;
  const inner = { ...scope, output: variable.origin, isMessage: false };
  const value = converted(
    readValue(element, inner, reader),
    element,
    `The variable ${quote(variable.name)}`,
    reader,
  );
  const create = (): { items?: Sequence } => ({});
  // A table of codes in a rule is built once, and not at every node.
  variable.value = reader.count > before ? value : (focus) => (focus.run.memo(create).items ??= value(focus));
}

export function readMessage(element: TreeNode, scope: Scope, reader: ExpressionReader): Text {
  const { children } = element;
  if (children.every(({ kind }) => kind !== "element") && !inherited(element, "expand-text")) {
    const { text } = element;
    reader.files.charge(text.length / 500, element);
    return ({ run }) => {
      run.budget.spend(text.length >> 1);
      return text;
    };
  }
  const value = readSequence(children, { ...scope, isMessage: true }, reader);
  const dialect = reader.dialectAt(element);
  return (focus) => contentText(value(focus), focus.run.budget, dialect);
}
