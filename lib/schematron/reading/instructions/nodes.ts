// The instructions that make nodes.
import { quote, XML_NAMESPACE, xsdTypes } from "../../../datatypes/internal";
import { isNode, type Item, type TreeBuilder, type TreeNode, XPathError } from "../../../xpath/internal";
import { addContent, addCopy, build, joinedText } from "../../xslt/nodes";
import { type Focus, type Text, type Value, valueOf } from "../../xslt/run";
import { misplaced, required, XSLT_NAMESPACE } from "../elements";
import type { Instruction, InstructionTable } from "./instruction";

type Fill = (builder: TreeBuilder, focus: Focus) => unknown;

function making({ element }: Instruction, fill: Fill, isDocument = false): Value {
  const { baseUri } = element.scope;
  return (focus) =>
    focus.run.calls.once(fill, () => [
      build(baseUri, focus.run, (builder) => fill(builder, focus), isDocument),
    ]);
}

export function makingText(instruction: Instruction, text: Text): Value {
  return making(instruction, (builder, focus) => builder.text(text(focus)));
}

export function literalText(instruction: Instruction, text: string): Value {
  instruction.scope.output?.inputs.push({ inputs: [], text });
  return makingText(instruction, ({ run }) => {
    run.budget.spend(text.length >> 3);
    return text;
  });
}

export function makingDocument(instruction: Instruction): Value {
  const content = instruction.content();
  return making(
    instruction,
    (builder, focus) => {
      addContent(builder, content(focus), focus.run);
    },
    true,
  );
}

function addElement(
  builder: TreeBuilder,
  like: Pick<TreeNode, "name" | "scope">,
  content: Value,
  focus: Focus,
): void {
  builder.open(builder.nameOf(like.name.uri, like.name.written), like.scope);
  addContent(builder, content(focus), focus.run);
  builder.close();
}

export function literalElement(instruction: Instruction): Value {
  const { element } = instruction;
  const own = element.attributes.filter(({ name }) => name.uri !== XSLT_NAMESPACE);
  const attributes = own.map(({ name, value }) => ({
    name,
    text: instruction.readTemplate(value, name.written),
  }));
  const sets = element.attribute("use-attribute-sets", XSLT_NAMESPACE);
  if (sets) {
    instruction.reader.problems.warn(
      "unknown-attribute",
      `The attribute ${quote(sets.name.written)} has no effect`,
      element,
    );
  }
  const content = instruction.content();
  return making(instruction, (builder, focus) => {
    const { budget } = focus.run;
    builder.open(builder.nameOf(element.name.uri, element.name.written), element.scope);
    for (const { name, text } of attributes) {
      builder.setAttribute(builder.nameOf(name.uri, name.written), text(focus), budget);
    }
    addContent(builder, content(focus), focus.run);
    builder.close();
  });
}

function splitName(written: string): [prefix: string, local: string] {
  const parts = written.trim().split(":");
  if (
    parts.length <= 2 &&
    parts.every((part) => /^\S+$/.test(part) && xsdTypes({ version: "1.1" }).NCName.isValid(part))
  ) {
    return parts.length === 1 ? ["", parts[0]] : [parts[0], parts[1]];
  }
  throw new XPathError("XTDE0820", `${quote(written)} is not a name`, { reason: "illegal-name" });
}

/** XSLT 2.0, 11.2 and 11.3: only an element's name takes the default namespace. */
function computedName(
  instruction: Instruction,
  isElement: boolean,
): (focus: Focus) => Pick<TreeNode, "name" | "scope"> {
  const { element, reader } = instruction;
  const { scope } = element;
  const text = instruction.readTemplate(required(element, "name"), "name");
  const namespace = instruction.template("namespace");
  const resolvePrefix = reader.resolverAt(element);
  instruction.checkEarly(["name"], splitName);
  return (focus) => {
    const [prefix, local] = splitName(text(focus));
    const byDefault = (isElement && scope.namespaces.get("")) || "";
    const uri = namespace?.(focus) ?? (prefix === "" ? byDefault : resolvePrefix(prefix));
    if (typeof uri !== "string") {
      throw new XPathError("FONS0004", `The prefix ${quote(prefix)} is not declared`);
    }
    const used = uri && (prefix || (isElement ? "" : "ns"));
    const namespaces = new Map([["xml", XML_NAMESPACE]]);
    if (uri) namespaces.set(used, uri);
    focus.run.budget.spend(40 + local.length);
    return {
      name: { uri, local, written: used ? `${used}:${local}` : local },
      scope: { ...scope, namespaces },
    };
  };
}

/** A value is its own copy. */
function copyOf(item: Item, { run }: Focus): Item {
  if (!isNode(item) || item.kind === "namespace") return item;
  return build(
    item.scope.baseUri,
    run,
    (builder) => {
      addCopy(builder, item, run);
    },
    item.kind === "document",
  );
}

function shallowCopy(instruction: Instruction): Value {
  const content = instruction.content();
  // The copy comes from wherever the context item does.
  instruction.reader.compile(".", instruction.element, "copy", instruction.scope);
  return (focus) => {
    const { item, run } = focus;
    if (item === undefined) throw new XPathError("XPDY0002", "There is no context item to copy here");
    return run.calls.once(instruction, () => {
      if (!isNode(item) || !["element", "document"].includes(item.kind)) return [copyOf(item, focus)];
      const isDocument = item.kind === "document";
      const fill = (builder: TreeBuilder): void => {
        if (isDocument) addContent(builder, content(focus), run);
        else addElement(builder, item, content, focus);
      };
      return [build(item.scope.baseUri, run, fill, isDocument)];
    });
  };
}

export const NODE_INSTRUCTIONS: InstructionTable = {
  "xsl:value-of": (instruction) => makingText(instruction, instruction.text()),

  "value-of"(instruction) {
    const value = valueOf(instruction.expression("select"));
    return makingText(instruction, instruction.asText(value, instruction.template("separator")));
  },

  name(instruction) {
    const { element, reader, scope, dialect } = instruction;
    const path = element.attribute("path")
      ? instruction.expression("path")
      : reader.compile(".", element, "path", scope);
    const value = valueOf(path);
    return makingText(instruction, (focus) => {
      const items = value(focus);
      return isNode(items[0]) ? items[0].name.written : joinedText(items, " ", focus.run.budget, dialect);
    });
  },

  "xsl:text"(instruction) {
    const { element } = instruction;
    const child = element.children.find(({ kind }) => kind === "element");
    if (child) throw misplaced(child, 'in "xsl:text"');
    // An empty one still makes a node, which `as="xs:string"` takes for "".
    return element.text === "" ? literalText(instruction, "") : instruction.content();
  },

  "xsl:element"(instruction) {
    const [name, content] = [computedName(instruction, true), instruction.content()];
    return making(instruction, (builder, focus) => {
      addElement(builder, name(focus), content, focus);
    });
  },

  "xsl:attribute"(instruction) {
    const [nameAt, text] = [computedName(instruction, false), instruction.text()];
    return making(instruction, (builder, focus) => {
      const { uri, written } = nameAt(focus).name;
      builder.setAttribute(builder.nameOf(uri, written), text(focus), focus.run.budget);
    });
  },

  "xsl:comment"(instruction) {
    const text = instruction.text();
    return making(instruction, (builder, focus) => builder.comment(text(focus).replace(/-(?=-|$)/g, "- ")));
  },

  "xsl:document": makingDocument,
  "xsl:copy": shallowCopy,

  "xsl:copy-of"(instruction) {
    const value = valueOf(instruction.expression("select"));
    if (instruction.scope.isMessage) return value;
    return (focus) => focus.run.calls.once(value, () => value(focus).map((item) => copyOf(item, focus)));
  },
};
