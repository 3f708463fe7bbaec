// Section 4: from the trees of a schema's files to one graph of patterns.
import { type Place, schemaError } from "../errors";
import type { Limits } from "../limits";
import type { SchemaFiles } from "../syntax/files";
import { childrenOf, firstOf, type SchemaNode, START, tooDeep, tooLarge } from "../syntax/tree";
import { type Param, type TypeTable, type ValueEntry, ValueSet } from "./datatypes";
import { type Definition, describeDefinition, Grammar } from "./grammar";
import type { Vocabulary } from "./name-class";
import { Operands, oneOrMore, optional, pair } from "./operands";
import {
  createList,
  createNamed,
  createValues,
  Data,
  EMPTY,
  type Named,
  NOT_ALLOWED,
  type Pattern,
  TEXT,
} from "./pattern";
import { NameClasses } from "./vocabulary";

export interface Simplified {
  readonly start: Pattern;
  readonly vocabulary: Vocabulary;
}

/** An element whose content is still to be made, with what it takes from its surroundings. */
interface Waiting {
  readonly element: Named;
  readonly node: SchemaNode;
  readonly grammar: Grammar | undefined;
  readonly inheritedNs: string;
}

const NO_PARAMS: readonly Param[] = [];
/** A parameter of a type that is new to the schema takes about the time and memory of so many patterns. */
const PARAM_COST = 5;

export function simplify(
  files: Pick<SchemaFiles, "root" | "byUri">,
  types: TypeTable,
  limits: Limits,
): Simplified {
  return new Simplifier(files.byUri, types, limits).run(files.root);
}

class Simplifier {
  private readonly operands = new Operands();
  private readonly vocabulary = new NameClasses();
  private readonly grammars: Grammar[] = [];
  private readonly opened = new Set<SchemaNode>();
  /** Contents wait here, so that recursion through elements ends and costs no depth. */
  private readonly waiting: Waiting[] = [];
  /** The surroundings of the node at hand. */
  private grammar: Grammar | undefined = undefined;
  private inheritedNs = "";
  private isReachable = true;
  private depth = 0;
  private size = 0;

  constructor(
    private readonly files: SchemaFiles["byUri"],
    private readonly types: TypeTable,
    private readonly limits: Limits,
  ) {}

  run(root: SchemaNode): Simplified {
    const start = this.pattern(root);
    this.fillElements();
    // Unused definitions must be sound too, except that they may loop: section 4.19 drops them first.
    this.isReachable = false;
    for (const grammar of this.grammars) {
      grammar.definitions.forEach(
        (definition) => definition.pattern ?? this.expand(definition, definition.node),
      );
      this.fillElements();
    }
    return { start, vocabulary: this.vocabulary };
  }

  private fillElements(): void {
    const { waiting } = this;
    for (let i = 0; i < waiting.length; i++) {
      const { element, node, grammar, inheritedNs } = waiting[i];
      this.grammar = grammar;
      this.inheritedNs = inheritedNs;
      element.content = this.combine("group", firstOf(node).next, node);
    }
    waiting.length = 0;
  }

  private pattern(node: SchemaNode): Pattern {
    const { limits } = this;
    if (++this.depth > limits.schemaDepth) throw tooDeep(limits, node);
    if (++this.size > limits.schemaSize) throw tooLarge(limits, node);
    const pattern = node.kind === "ref" ? this.refer(node, this.grammar) : this.translate(node);
    this.depth--;
    return pattern;
  }

  private translate(node: SchemaNode): Pattern {
    const { kind, first } = node;
    switch (kind) {
      case "optional":
        return optional(this.combine("group", first, node), node);
      case "attribute": {
        const name = firstOf(node);
        const nameClass = this.vocabulary.nameClass(name, this.inheritedNs, true);
        const content = name.next === undefined ? TEXT : this.pattern(name.next);
        return content === NOT_ALLOWED ? content : createNamed(kind, nameClass, content, node);
      }
      case "choice":
      case "group":
      case "interleave":
        return this.combine(kind, first, node);
      case "element": {
        const { grammar, inheritedNs } = this;
        const nameClass = this.vocabulary.nameClass(firstOf(node), inheritedNs, false);
        const element = createNamed(kind, nameClass, NOT_ALLOWED, node);
        this.waiting.push({ element, node, grammar, inheritedNs });
        return element;
      }
      case "value":
        return this.values(node, node.next);
      case "zeroOrMore":
        return optional(oneOrMore(this.combine("group", first, node), node), node);
      case "oneOrMore":
        return oneOrMore(this.combine("group", first, node), node);
      case "data":
        return this.data(node);
      case "empty":
        return EMPTY;
      case "text":
        return TEXT;
      case "notAllowed":
        return NOT_ALLOWED;
      case "mixed":
        return pair("interleave", this.combine("group", first, node), TEXT, node);
      case "list": {
        const content = this.combine("group", first, node);
        return content === NOT_ALLOWED ? content : createList(content, node);
      }
      case "parentRef":
        return this.refer(node, this.grammar?.parent);
      case "externalRef":
        return this.external(node);
      default:
        return this.startOf(node);
    }
  }

  /** Of a node and the siblings that follow it. */
  private combine(kind: string, first: SchemaNode | undefined, at: Place): Pattern {
    if (first !== undefined && first.next === undefined) return this.pattern(first);
    const { operands } = this;
    const start = operands.count;
    for (let node = first; node !== undefined;) {
      let { next } = node;
      if (kind === "choice" && node.kind === "value") {
        while (next?.kind === "value" && next.name === node.name && next.scope === node.scope) {
          this.grow(1, next);
          next = next.next;
        }
        this.grow(1, node);
        operands.push(this.values(node, next));
      } else {
        operands.push(this.pattern(node));
      }
      node = next;
    }
    return operands.combine(kind, start, at);
  }

  /** A choice of values of one type: from `first` up to `end`. */
  private values(first: SchemaNode, end: SchemaNode | undefined): Pattern {
    const { inheritedNs } = this;
    const library = first.name === "" ? "" : first.scope.library;
    const slot = this.types.slotFor(library, first.name || "token", NO_PARAMS, inheritedNs, first);
    const all: ValueEntry[] = slot.entries;
    const start = all.length;
    for (let node: SchemaNode | undefined = first; node !== end && node !== undefined; node = node.next) {
      all.push({ literal: node.first ?? node, inheritedNs, value: null });
    }
    return createValues(new ValueSet(slot, all.slice(start)), first);
  }

  private data(node: SchemaNode): Pattern {
    let params = NO_PARAMS;
    let except: Pattern = NOT_ALLOWED;
    if (node.first !== undefined) {
      const children = (params = childrenOf(node));
      const last = children[children.length - 1];
      if (last.kind === "except") {
        children.pop();
        except = this.combine("choice", last.first, last);
      }
    }
    const slot = this.types.slotFor(node.scope.library, node.name, params, this.inheritedNs, node);
    if (slot.params === params) this.grow(PARAM_COST * params.length, node);
    return new Data(slot, except === NOT_ALLOWED ? undefined : except, node);
  }

  private refer(node: SchemaNode, grammar: Grammar | undefined): Pattern {
    if (grammar !== undefined) {
      const definition = grammar.find(node.name, node);
      return definition.pattern ?? this.expand(definition, node);
    }
    if (this.grammar === undefined && /\.rn[gc]$/i.test(node.name)) {
      throw schemaError(
        "file-name-as-schema",
        "This is the name of a file, not the text of a schema; for a file, use loadSchema",
        node,
      );
    }
    const missing = node.kind === "ref" ? "grammar" : "parent grammar";
    throw schemaError(
      "no-grammar",
      `There is no ${missing} in which to find a ${describeDefinition(node.name)}`,
      node,
    );
  }

  private expand(definition: Definition, from: Place): Pattern {
    const { node, others } = definition;
    if (definition.isExpanding) {
      if (!this.isReachable) return NOT_ALLOWED;
      throw schemaError(
        "definition-loop",
        `The ${describeDefinition(node.name)} refers to itself without an element in between`,
        from,
      );
    }
    definition.isExpanding = true;
    const { grammar, inheritedNs, operands } = this;
    this.grammar = definition.grammar;
    this.inheritedNs = definition.inheritedNs;
    let pattern = this.combine("group", node.first, node);
    if (others !== undefined) {
      const start = operands.count;
      operands.push(pattern);
      for (const other of others) {
        this.inheritedNs = other.inheritedNs;
        operands.push(this.combine("group", other.node.first, other.node));
      }
      pattern = operands.combine(definition.combine, start, node);
    }
    this.grammar = grammar;
    this.inheritedNs = inheritedNs;
    return (definition.pattern = pattern);
  }

  private external(reference: SchemaNode): Pattern {
    const { inheritedNs } = this;
    this.inheritedNs = reference.ns ?? inheritedNs;
    const pattern = this.pattern(this.openFile(reference));
    this.inheritedNs = inheritedNs;
    return pattern;
  }

  private startOf(node: SchemaNode): Pattern {
    const grammar = new Grammar(node, this.inheritedNs, this.grammar, (file) => this.openFile(file));
    this.grammars.push(grammar);
    return this.expand(grammar.find(START, node), node);
  }

  private openFile(reference: SchemaNode): SchemaNode {
    const root = this.files.get(reference.name);
    if (root === undefined) throw schemaError("cannot-load", "The file was not loaded", reference);
    if (this.opened.has(root)) this.grow(costOfRepeating(root), reference);
    this.opened.add(root);
    return root;
  }

  private grow(amount: number, at: Place): void {
    if ((this.size += amount) > this.limits.schemaSize) throw tooLarge(this.limits, at);
  }
}

/** For the work on a file's definitions, names and long literals, which its patterns alone would not show. */
function costOfRepeating(parent: SchemaNode): number {
  let cost = (parent.name.length + parent.text.length + (parent.ns?.length ?? 0)) >> 7;
  for (let node = parent.first; node !== undefined; node = node.next) cost += 0.5 + costOfRepeating(node);
  return cost;
}
