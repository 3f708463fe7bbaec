// Section 4: from the trees of a schema's files to one graph of patterns.
import { type Place, SchemaError } from "../errors";
import { type Limits, pastLimit } from "../limits";
import { addTo } from "../multimap";
import type { SchemaFiles } from "../syntax/files";
import {
  type Combiner,
  type FileReference,
  FORBIDDEN_XMLNS,
  type NameClassNode,
  type PatternNode,
  START,
  type Wrapper,
} from "../syntax/tree";
import { PatternBuilder } from "./builder";
import { type TypeSlot, type TypeTable, ValueSet } from "./datatypes";
import { type Definition, describeDefinition, Grammar } from "./grammar";
import { type NameClass, Vocabulary } from "./name-class";
import {
  createData,
  createList,
  createNamed,
  createValues,
  EMPTY,
  Has,
  type Named,
  NOT_ALLOWED,
  type Pattern,
  TEXT,
  type Values,
} from "./pattern";

/** What a pattern takes from its surroundings. */
interface Scope {
  readonly grammar: Grammar | undefined;
  readonly inheritedNs: string;
}

export interface Simplified {
  readonly start: Pattern;
  readonly vocabulary: Vocabulary;
}

const CONSTANTS = { empty: EMPTY, text: TEXT, notAllowed: NOT_ALLOWED };

export function simplify(files: SchemaFiles, types: TypeTable, limits: Limits): Simplified {
  return new Simplifier(files, types, limits).run();
}

class Simplifier {
  private readonly builder = new PatternBuilder();
  private readonly vocabulary = new Vocabulary();
  private readonly grammars: Grammar[] = [];
  /** Contents wait here, so that recursion through elements ends and costs no depth. */
  private readonly waiting: { element: Named; content: PatternNode; scope: Scope }[] = [];
  private isReachable = true;
  private depth = 0;
  private size = 0;

  constructor(
    private readonly files: SchemaFiles,
    private readonly types: TypeTable,
    private readonly limits: Limits,
  ) {}

  run(): Simplified {
    const start = this.pattern(this.files.root, { grammar: undefined, inheritedNs: "" });
    this.fillElements();
    // Unused definitions must be sound too, except that they may loop: section 4.19 drops them first.
    this.isReachable = false;
    for (const grammar of this.grammars) {
      for (const definition of grammar.definitions.values()) {
        this.expand(definition, definition.parts[0].node.at);
      }
      this.fillElements();
    }
    return { start, vocabulary: this.vocabulary };
  }

  private fillElements(): void {
    for (const { element, content, scope } of this.waiting) element.content = this.pattern(content, scope);
    this.waiting.length = 0;
  }

  private pattern(node: PatternNode, scope: Scope): Pattern {
    if (++this.depth > this.limits.schemaDepth) {
      throw new SchemaError(
        pastLimit("The schema is nested too deeply", "schemaDepth", this.limits),
        node.at,
      );
    }
    this.grow(1, node.at);
    const pattern = this.translate(node, scope);
    this.depth--;
    return pattern;
  }

  private translate(node: PatternNode, scope: Scope): Pattern {
    const { at } = node;
    switch (node.kind) {
      case "ref":
      case "parentRef": {
        const grammar = node.kind === "ref" ? scope.grammar : scope.grammar?.parent;
        if (grammar !== undefined) return this.expand(grammar.find(node.name, at), at);
        if (scope.grammar === undefined && /\.rn[gc]$/i.test(node.name)) {
          throw new SchemaError(
            "This is the name of a file, not the text of a schema; for a file, use loadSchema",
            at,
          );
        }
        const missing = node.kind === "ref" ? "grammar" : "parent grammar";
        throw new SchemaError(
          `There is no ${missing} in which to find a ${describeDefinition(node.name)}`,
          at,
        );
      }
      case "element": {
        const element = createNamed("element", this.nameClass(node.name, scope, false), NOT_ALLOWED, at);
        this.waiting.push({ element, content: node.content, scope });
        return element;
      }
      case "attribute": {
        const nameClass = this.nameClass(node.name, scope, true);
        const content = this.pattern(node.content, scope);
        return content === NOT_ALLOWED ? content : createNamed("attribute", nameClass, content, at);
      }
      case "choice":
      case "group":
      case "interleave": {
        const members: Pattern[] = [];
        for (const member of node.members) members.push(this.pattern(member, scope));
        return this.combine(node.kind, members, at);
      }
      case "empty":
      case "text":
      case "notAllowed":
        return CONSTANTS[node.kind];
      case "data": {
        const except = node.except && this.pattern(node.except, scope);
        const slot = this.types.slotFor(node, node.params, scope.inheritedNs, at);
        return createData(slot, except === NOT_ALLOWED ? undefined : except, at);
      }
      case "value": {
        const slot = this.types.slotFor(node, [], scope.inheritedNs, at);
        const entry = { literal: node.literal, inheritedNs: scope.inheritedNs, value: null };
        slot.entries.push(entry);
        return createValues(new ValueSet(slot, [entry]), at);
      }
      case "externalRef":
        return this.pattern(this.openFile(node.file), {
          ...scope,
          inheritedNs: node.file.ns ?? scope.inheritedNs,
        });
      case "grammar": {
        const grammar = new Grammar(node.components, scope.inheritedNs, scope.grammar, (file) =>
          this.openFile(file),
        );
        this.grammars.push(grammar);
        return this.expand(grammar.find(START, at), at);
      }
      default:
        return this.wrap(node.kind, this.pattern(node.content, scope), at);
    }
  }

  private wrap(kind: Wrapper, content: Pattern, at: Place): Pattern {
    const { builder } = this;
    if (kind === "list") return content === NOT_ALLOWED ? content : createList(content, at);
    if (kind === "mixed") return builder.pair("interleave", content, TEXT, at);
    const once = kind === "optional" ? content : builder.oneOrMore(content, at);
    return kind === "oneOrMore" ? once : builder.choice([EMPTY, once], at);
  }

  private combine(kind: Combiner | "group", members: readonly Pattern[], at: Place): Pattern {
    if (members.length === 1) return members[0];
    if (kind !== "choice") return this.builder.sequence(kind, members, at);
    const hasValues = members.some((member) => member.has & Has.value);
    return this.builder.choice(hasValues ? mergeValues(members) : members, at);
  }

  private expand(definition: Definition, from: Place): Pattern {
    const { grammar, parts, pattern } = definition;
    if (pattern === "expanding") {
      if (!this.isReachable) return NOT_ALLOWED;
      const subject = describeDefinition(parts[0].node.name);
      throw new SchemaError(`The ${subject} refers to itself without an element in between`, from);
    }
    if (pattern !== undefined) return pattern;
    definition.pattern = "expanding";
    const members: Pattern[] = [];
    for (const { node, inheritedNs } of parts) {
      members.push(this.pattern(node.content, { grammar, inheritedNs }));
    }
    return (definition.pattern = this.combine(definition.combine ?? "choice", members, parts[0].node.at));
  }

  private openFile(file: FileReference): PatternNode {
    const root = this.files.byUri.get(file.uri);
    if (root === undefined) throw new SchemaError("The file was not loaded", file.at);
    this.grow(root.kind === "grammar" ? root.components.length : 0, file.at);
    return root;
  }

  private grow(amount: number, at: Place): void {
    if ((this.size += amount) <= this.limits.schemaSize) return;
    throw new SchemaError(pastLimit("The schema is too large", "schemaSize", this.limits), at);
  }

  private nameClass(node: NameClassNode, { inheritedNs }: Scope, isAttribute: boolean): NameClass {
    const { names, wildcards } = toNameClass(node, inheritedNs, isAttribute);
    // A grown array keeps room for sixteen more, and a schema has very many of these.
    const nameClass = { names: names.slice(), wildcards };
    this.vocabulary.add(nameClass);
    return nameClass;
  }
}

/** Makes one pattern of all the values of each type. */
function mergeValues(alternatives: readonly Pattern[]): Pattern[] {
  const merged: Pattern[] = [];
  const bySlot = new Map<TypeSlot, Values[]>();
  for (const pattern of alternatives) {
    if (pattern.kind !== "value") merged.push(pattern);
    else addTo(bySlot, pattern.set.slot, pattern);
  }
  for (const [slot, patterns] of bySlot) {
    const entries = new Set(patterns.flatMap(({ set }) => set.entries));
    merged.push(
      patterns.length === 1 ? patterns[0] : createValues(new ValueSet(slot, [...entries]), patterns[0].place),
    );
  }
  return merged;
}

/** With the constraints of section 4.16. `within` is the wildcard whose exception this is. */
function toNameClass(
  node: NameClassNode,
  inheritedNs: string,
  isAttribute: boolean,
  within?: "anyName" | "nsName",
  result: NameClass = { names: [], wildcards: [] },
): NameClass {
  if (node.kind === "choice") {
    for (const member of node.members) toNameClass(member, inheritedNs, isAttribute, within, result);
    return result;
  }
  const namespaceUri = node.kind === "anyName" ? undefined : (node.ns ?? inheritedNs);
  const isXmlns = node.kind === "name" && namespaceUri === "" && node.localName === "xmlns";
  if (isAttribute && (isXmlns || namespaceUri === FORBIDDEN_XMLNS)) {
    throw new SchemaError("A namespace declaration is not an attribute, so a schema cannot name it", node.at);
  }
  if (node.kind === "name") {
    result.names.push({ namespaceUri: node.ns ?? inheritedNs, localName: node.localName });
    return result;
  }
  if (within === "nsName" || within === node.kind) {
    throw new SchemaError(`The exception to ${within} cannot hold ${node.kind}`, node.at);
  }
  const except = node.except && toNameClass(node.except, inheritedNs, isAttribute, node.kind);
  result.wildcards.push({ namespaceUri, except });
  return result;
}
