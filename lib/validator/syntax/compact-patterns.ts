import { schemaError } from "../errors";
import type { Limits } from "../limits";
import { type AnnotationListener, Annotations, isName } from "./compact-annotations";
import { Declarations } from "./compact-declarations";
import type { Token, Tokens } from "./compact-tokens";
import {
  createNode,
  type Namespace,
  type NodeKind,
  resolveHref,
  type SchemaNode,
  tooDeep,
  tooLarge,
} from "./tree";

const OPERATORS = new Map<string, NodeKind>([
  [",", "group"],
  ["|", "choice"],
  ["&", "interleave"],
]);

const REPEATS = new Map<string, NodeKind>([
  ["?", "optional"],
  ["*", "zeroOrMore"],
  ["+", "oneOrMore"],
]);

const EXCEPT_NEEDS_PARENTHESES =
  'Put parentheses around an exception with "-" to combine it with anything else';

/** Reads patterns and name classes, by the compact syntax's appendix A.1. */
export abstract class PatternReader {
  protected readonly references: SchemaNode[] = [];
  protected readonly annotations: Annotations;
  /** A pattern whose annotations the XML syntax would put beside it, which the root has no room for. */
  protected lastWithSiblings: SchemaNode | undefined = undefined;
  protected depth = 0;
  protected size = 0;
  private readonly declarations: Declarations;

  constructor(
    protected readonly tokens: Tokens,
    private readonly limits: Limits,
    protected readonly listener: AnnotationListener | undefined,
  ) {
    this.declarations = new Declarations(tokens);
    this.annotations = new Annotations(tokens, this.declarations, listener);
  }

  protected abstract componentsInBraces(parent: SchemaNode, inInclude: boolean): SchemaNode;

  protected pattern(): SchemaNode {
    const { tokens } = this;
    const at = tokens.current;
    this.descend();
    let pattern = this.particle(true);
    const { word } = tokens.current;
    const kind = OPERATORS.get(word);
    if (kind !== undefined) {
      for (let last = pattern; tokens.accept(word);) last = last.next = this.particle(false);
      if (OPERATORS.has(tokens.current.word)) {
        throw schemaError(
          "needs-parentheses",
          `Use parentheses to mix "${word}" and "${tokens.current.word}"`,
          tokens.current,
        );
      }
      pattern = this.node(kind, at, "", pattern);
    }
    this.depth--;
    return pattern;
  }

  protected fileReference(kind: "include" | "externalRef"): SchemaNode {
    const { tokens } = this;
    const node = this.node(kind, tokens.take());
    node.name = resolveHref(tokens.takeLiteral(), node.uri, node);
    if (tokens.accept("inherit")) {
      tokens.expect("=");
      const prefix = tokens.takeName("a prefix");
      node.ns = this.declarations.namespaceOf(prefix.text, prefix);
    }
    this.references.push(node);
    return node;
  }

  protected identifier(expected: string): string {
    if (this.tokens.current.kind !== "name") throw this.tokens.unexpected(expected);
    return this.tokens.take().text;
  }

  protected node(kind: NodeKind, at: Token, name = "", first?: SchemaNode): SchemaNode {
    return createNode(kind, at, this.declarations.scope, name, first);
  }

  protected descend(): void {
    if (++this.depth > this.limits.schemaDepth) throw tooDeep(this.limits, this.tokens.current);
  }

  protected count(): void {
    if (++this.size > this.limits.schemaSize) throw tooLarge(this.limits, this.tokens.current);
  }

  private patternBetween(open: string, close: string): SchemaNode {
    this.tokens.expect(open);
    const pattern = this.pattern();
    if (this.tokens.accept(close)) return pattern;
    throw this.tokens.unexpected(`",", "|", "&" or "${close}"`);
  }

  private particle(isFirst: boolean): SchemaNode {
    const { tokens, annotations } = this;
    this.listener?.begin(tokens.current);
    const hasLeadingElements = annotations.skipLeading();
    const at = tokens.current;
    const primary = this.primary();
    let pattern = primary;
    if (tokens.current.word === "-" && primary.kind === "data" && at.word !== "(") {
      this.exceptData(primary, isFirst);
    } else {
      if (annotations.skipFollowing() || (hasLeadingElements && primary.kind === "value")) {
        this.lastWithSiblings = primary;
      }
      const kind = REPEATS.get(tokens.current.word);
      if (kind !== undefined) {
        this.listener?.end(primary, tokens.current);
        this.listener?.begin(tokens.current);
        tokens.take();
        pattern = this.node(kind, at, "", primary);
        if (annotations.skipFollowing()) this.lastWithSiblings = pattern;
      }
    }
    this.listener?.end(pattern, tokens.current);
    return pattern;
  }

  /** Reads something that may have annotations before it, but not after it. */
  private annotated(read: () => SchemaNode): SchemaNode {
    this.listener?.begin(this.tokens.current);
    this.annotations.skipLeading();
    const node = read();
    this.listener?.end(node, this.tokens.current);
    return node;
  }

  private exceptData(data: SchemaNode, isFirst: boolean): void {
    const { tokens, annotations } = this;
    const minus = tokens.take();
    const excepted = this.annotated(() => this.primary());
    const except = this.node("except", minus, "", excepted);
    let last = data.first;
    while (last?.next !== undefined) last = last.next;
    if (last === undefined) data.first = except;
    else last.next = except;
    if (annotations.skipFollowing()) this.lastWithSiblings = data;
    const { word } = tokens.current;
    if (!isFirst || OPERATORS.has(word) || REPEATS.has(word)) {
      throw schemaError("needs-parentheses", EXCEPT_NEEDS_PARENTHESES, minus);
    }
  }

  private primary(): SchemaNode {
    const { tokens } = this;
    const at = tokens.current;
    this.count();
    if (at.kind === "name") return this.node("ref", tokens.take(), at.text);
    if (at.kind === "literal") return this.literal("value", at, "");
    if (at.kind === "prefixed") return this.typed();
    const { word } = at;
    switch (word) {
      case "(":
        return this.patternBetween("(", ")");
      case "element":
      case "attribute": {
        tokens.take();
        const name = this.nameClass(word === "element" ? this.declarations.scope.ns : "");
        name.next = this.patternBetween("{", "}");
        return this.node(word, at, "", name);
      }
      case "empty":
      case "text":
      case "notAllowed":
        return this.node(word, tokens.take());
      case "string":
      case "token":
        return this.typed();
      case "list":
      case "mixed":
        return this.node(word, tokens.take(), "", this.patternBetween("{", "}"));
      case "parent":
        return this.node("parentRef", tokens.take(), this.identifier("the name of a definition"));
      case "external":
        return this.fileReference("externalRef");
      case "grammar":
        return this.componentsInBraces(this.node(word, tokens.take()), false);
      default:
        throw tokens.unexpected("a pattern");
    }
  }

  private typed(): SchemaNode {
    const { tokens } = this;
    const scope = this.declarations.scopeOfType(tokens.current);
    const at = tokens.take();
    if (tokens.current.kind === "literal") {
      return createNode("value", at, scope, at.text, this.literal("value", tokens.current, ""));
    }
    const data = createNode("data", at, scope, at.text, undefined);
    if (!tokens.accept("{")) return data;
    for (let last: SchemaNode | undefined; !tokens.accept("}");) {
      const param = this.annotated(() => {
        this.count();
        const name = tokens.takeName('a parameter or "}"');
        tokens.expect("=");
        return this.literal("param", name, name.text);
      });
      if (last === undefined) data.first = param;
      else last.next = param;
      last = param;
    }
    return data;
  }

  private literal(kind: "value" | "param", at: Token, name: string): SchemaNode {
    const node = this.node(kind, at, name);
    node.text = this.tokens.takeLiteral();
    return node;
  }

  private nameClass(defaultNs: Namespace): SchemaNode {
    this.descend();
    const first = this.nameMember(defaultNs, true);
    for (let last = first; this.tokens.accept("|");) last = last.next = this.nameMember(defaultNs, false);
    this.depth--;
    return first.next === undefined ? first : createNode("choice", first, first.scope, "", first);
  }

  private nameMember(defaultNs: Namespace, isFirst: boolean): SchemaNode {
    const { tokens, annotations } = this;
    this.listener?.begin(tokens.current);
    annotations.skipLeading();
    const at = tokens.current;
    if (!isFirst) this.count();
    const member = this.simpleNameClass(defaultNs);
    if ((at.word === "*" || at.kind === "wildcard") && tokens.accept("-")) {
      const excepted = this.annotated(() => this.simpleNameClass(defaultNs));
      member.first = this.node("except", at, "", excepted);
      annotations.skipFollowing();
      if (!isFirst || tokens.current.word === "|") {
        throw schemaError("needs-parentheses", EXCEPT_NEEDS_PARENTHESES, at);
      }
    }
    annotations.skipFollowing();
    this.listener?.end(member, tokens.current);
    return member;
  }

  private simpleNameClass(defaultNs: Namespace): SchemaNode {
    const { tokens } = this;
    const at = tokens.current;
    if (isName(at) || at.kind === "wildcard") {
      const node = this.node(at.kind === "wildcard" ? "nsName" : "name", tokens.take(), at.text);
      node.ns = at.prefix === "" ? defaultNs : this.declarations.namespaceOf(at.prefix, at);
      return node;
    }
    if (tokens.accept("*")) return this.node("anyName", at);
    if (!tokens.accept("(")) throw tokens.unexpected('a name or "*"');
    const inner = this.nameClass(defaultNs);
    tokens.expect(")");
    return inner;
  }
}
