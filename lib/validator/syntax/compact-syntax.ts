import { SchemaError } from "../errors";
import { type Limits, pastLimit } from "../limits";
import { type AnnotationListener, Annotations, isName } from "./compact-annotations";
import { Declarations } from "./compact-declarations";
import { type Token, Tokens } from "./compact-tokens";
import {
  type Component,
  type DefinitionNode,
  type FileReference,
  type Literal,
  type NameClassNode,
  type Namespace,
  type Param,
  type PatternNode,
  resolveHref,
  type SchemaFile,
  START,
} from "./tree";

const OPERATORS = [
  [",", "group"],
  ["|", "choice"],
  ["&", "interleave"],
] as const;

const REPEATS = [
  ["?", "optional"],
  ["*", "zeroOrMore"],
  ["+", "oneOrMore"],
] as const;

const ASSIGNMENTS = [
  ["=", undefined],
  ["|=", "choice"],
  ["&=", "interleave"],
] as const;

const EXCEPT_NEEDS_PARENTHESES =
  'Put parentheses around an exception with "-" to combine it with anything else';

/** Reads one file in the compact syntax, by the grammar of its appendix A.1. */
export function readCompactSyntax(
  source: string,
  uri: string | undefined,
  limits: Limits,
  listener?: AnnotationListener,
): SchemaFile {
  return new CompactReader(new Tokens(source, uri), uri, limits, listener).file();
}

class CompactReader {
  private readonly references: FileReference[] = [];
  private readonly declarations: Declarations;
  private readonly annotations: Annotations;
  /** Patterns whose annotations the XML syntax would put beside them, which the root has no room for. */
  private readonly withSiblings = new Set<PatternNode>();
  private depth = 0;
  private size = 0;

  constructor(
    private readonly tokens: Tokens,
    uri: string | undefined,
    private readonly limits: Limits,
    private readonly listener: AnnotationListener | undefined,
  ) {
    this.declarations = new Declarations(tokens, uri);
    this.annotations = new Annotations(tokens, this.declarations, listener);
  }

  file(): SchemaFile {
    const { tokens } = this;
    const at = tokens.current;
    const isGrammar = this.startsGrammar();
    const root: PatternNode = isGrammar
      ? { kind: "grammar", components: this.components(false, []), at }
      : this.pattern();
    if (tokens.current.kind !== "end") {
      throw tokens.unexpected(isGrammar ? "a definition" : "the end of the file");
    }
    if (this.withSiblings.has(root)) {
      throw new SchemaError("The outermost pattern of a file cannot have this annotation", root.at);
    }
    return { root, references: this.references, hasSchematron: this.annotations.hasSchematron };
  }

  /** Looks past the first annotations for what only a grammar can hold. */
  private startsGrammar(): boolean {
    const { tokens } = this;
    let next = 0;
    while (tokens.peek(next).kind === "documentation") next++;
    for (let open = 0; (open > 0 || tokens.at("[", next)) && tokens.peek(next).kind !== "end"; next++) {
      if (tokens.at("[", next)) open++;
      else if (tokens.at("]", next)) open--;
    }
    const { kind } = tokens.peek(next);
    if (kind === "end" || ["start", "div", "include"].some((word) => tokens.at(word, next))) return true;
    if (kind !== "keyword" && tokens.at("[", next + 1)) return true;
    return ASSIGNMENTS.some(([symbol]) => tokens.at(symbol, next + 1));
  }

  private components(inInclude: boolean, components: Component[]): Component[] {
    const { tokens } = this;
    this.descend();
    while (tokens.current.kind !== "end" && !tokens.at("}")) {
      const first = tokens.current;
      let definition: DefinitionNode | undefined;
      this.listener?.begin();
      this.annotations.skipLeading();
      const at = tokens.current;
      if (at === first && (at.kind === "name" || at.kind === "prefixed") && tokens.at("[", 1)) {
        this.annotations.skipElement();
      } else if (tokens.accept("div")) {
        this.componentsInBraces(inInclude, components);
      } else if (!inInclude && tokens.accept("include")) {
        const file = this.fileReference(at);
        components.push({
          kind: "include",
          file,
          overrides: tokens.at("{") ? this.componentsInBraces(true, []) : [],
        });
      } else {
        const name = tokens.accept("start") ? START : this.identifier("a definition");
        const assignment = ASSIGNMENTS.find(([symbol]) => tokens.accept(symbol));
        if (assignment === undefined) throw tokens.unexpected('"=", "|=" or "&="');
        definition = { kind: "define", name, combine: assignment[1], content: this.pattern(), at };
        components.push(definition);
      }
      this.listener?.end(definition);
    }
    this.depth--;
    return components;
  }

  private componentsInBraces(inInclude: boolean, components: Component[]): Component[] {
    this.tokens.expect("{");
    this.components(inInclude, components);
    this.tokens.expect("}");
    return components;
  }

  private pattern(): PatternNode {
    const { tokens } = this;
    const at = tokens.current;
    this.descend();
    let pattern = this.particle(true);
    const operator = OPERATORS.find(([symbol]) => tokens.at(symbol));
    if (operator !== undefined) {
      const members = [pattern];
      while (tokens.accept(operator[0])) members.push(this.particle(false));
      if (OPERATORS.some(([symbol]) => tokens.at(symbol))) {
        throw new SchemaError(
          `Use parentheses to mix "${operator[0]}" and "${tokens.current.text}"`,
          tokens.current,
        );
      }
      pattern = { kind: operator[1], members, at };
    }
    this.depth--;
    return pattern;
  }

  private patternBetween(open: string, close: string): PatternNode {
    this.tokens.expect(open);
    const pattern = this.pattern();
    if (this.tokens.accept(close)) return pattern;
    throw this.tokens.unexpected(`",", "|", "&" or "${close}"`);
  }

  private particle(isFirst: boolean): PatternNode {
    const { tokens, annotations } = this;
    this.listener?.begin();
    const hasLeadingElements = annotations.skipLeading();
    const at = tokens.current;
    let pattern = this.primary();
    if (pattern.kind === "data" && at === pattern.at && tokens.at("-")) {
      const minus = tokens.take();
      annotations.skipLeading();
      pattern = { ...pattern, except: this.primary() };
      if (annotations.skipFollowing()) this.withSiblings.add(pattern);
      this.listener?.end(pattern);
      const isAlone = isFirst && ![...OPERATORS, ...REPEATS].some(([symbol]) => tokens.at(symbol));
      if (isAlone) return pattern;
      throw new SchemaError(EXCEPT_NEEDS_PARENTHESES, minus);
    }
    if (annotations.skipFollowing() || (hasLeadingElements && pattern.kind === "value")) {
      this.withSiblings.add(pattern);
    }
    const repeat = REPEATS.find(([symbol]) => tokens.accept(symbol));
    const primary = pattern;
    if (repeat !== undefined) {
      pattern = { kind: repeat[1], content: primary, at };
      if (annotations.skipFollowing()) this.withSiblings.add(pattern);
    }
    this.listener?.end(primary);
    return pattern;
  }

  private primary(): PatternNode {
    const { tokens, limits } = this;
    const at = tokens.current;
    if (++this.size > limits.schemaSize) {
      throw new SchemaError(pastLimit("The schema is too large", "schemaSize", limits), at);
    }
    if (at.kind === "name") return { kind: "ref", name: tokens.take().text, at };
    if (at.kind === "literal") {
      return { kind: "value", library: "", type: "token", literal: this.literal(), at };
    }
    if (at.kind === "prefixed") return this.typed(this.declarations.libraryOf(at));
    if (tokens.at("(")) return this.patternBetween("(", ")");
    const kind = at.kind === "keyword" ? at.text : "";
    switch (kind) {
      case "string":
      case "token":
        return this.typed("");
      case "element":
      case "attribute": {
        tokens.take();
        const name = this.nameClass(kind === "element" ? this.declarations.ns : "");
        return { kind, name, content: this.patternBetween("{", "}"), at };
      }
      case "list":
      case "mixed":
        tokens.take();
        return { kind, content: this.patternBetween("{", "}"), at };
      case "empty":
      case "text":
      case "notAllowed":
        return { kind, at: tokens.take() };
      case "parent":
        tokens.take();
        return { kind: "parentRef", name: this.identifier("the name of a definition"), at };
      case "external":
        return { kind: "externalRef", file: this.fileReference(tokens.take()), at };
      case "grammar":
        tokens.take();
        return { kind, components: this.componentsInBraces(false, []), at };
      default:
        throw tokens.unexpected("a pattern");
    }
  }

  private typed(library: string): PatternNode {
    const { tokens } = this;
    const at = tokens.take();
    if (tokens.current.kind === "literal") {
      return { kind: "value", library, type: at.text, literal: this.literal(), at };
    }
    const params: Param[] = [];
    if (tokens.accept("{")) {
      while (!tokens.accept("}")) {
        this.annotations.skipLeading();
        const name = tokens.takeName('a parameter or "}"');
        tokens.expect("=");
        params.push({ ...this.literal(), name: name.text, at: name });
      }
    }
    return { kind: "data", library, type: at.text, params, at };
  }

  private nameClass(defaultNs: Namespace): NameClassNode {
    const { tokens, annotations } = this;
    const members: NameClassNode[] = [];
    this.descend();
    do {
      this.listener?.begin();
      annotations.skipLeading();
      const at = tokens.current;
      let member = this.simpleNameClass(defaultNs);
      if ((member.kind === "anyName" || member.kind === "nsName") && at === member.at && tokens.accept("-")) {
        annotations.skipLeading();
        member = { ...member, except: this.simpleNameClass(defaultNs) };
        annotations.skipFollowing();
        if (members.length > 0 || tokens.at("|")) throw new SchemaError(EXCEPT_NEEDS_PARENTHESES, at);
      }
      annotations.skipFollowing();
      this.listener?.end(member);
      members.push(member);
    } while (tokens.accept("|"));
    this.depth--;
    return members.length === 1 ? members[0] : { kind: "choice", members, at: members[0].at };
  }

  private simpleNameClass(defaultNs: Namespace): NameClassNode {
    const { tokens } = this;
    const at = tokens.current;
    if (tokens.accept("*")) return { kind: "anyName", at };
    if (tokens.accept("(")) {
      const inner = this.nameClass(defaultNs);
      tokens.expect(")");
      return inner;
    }
    if (!isName(at) && at.kind !== "wildcard") throw tokens.unexpected('a name or "*"');
    const ns = tokens.take().prefix === "" ? defaultNs : this.declarations.namespaceOf(at.prefix, at);
    return at.kind === "wildcard" ? { kind: "nsName", ns, at } : { kind: "name", ns, localName: at.text, at };
  }

  private fileReference(at: Token): FileReference {
    const { tokens, declarations } = this;
    const uri = resolveHref(tokens.takeLiteral(), declarations.baseUri, at);
    let { ns } = declarations;
    if (tokens.accept("inherit")) {
      tokens.expect("=");
      const prefix = tokens.takeName("a prefix");
      ns = declarations.namespaceOf(prefix.text, prefix);
    }
    const file = { uri, ns, at };
    this.references.push(file);
    return file;
  }

  private literal(): Literal {
    return { at: this.tokens.current, text: this.tokens.takeLiteral(), scope: this.declarations };
  }

  private identifier(expected: string): string {
    if (this.tokens.current.kind !== "name") throw this.tokens.unexpected(expected);
    return this.tokens.take().text;
  }

  private descend(): void {
    if (++this.depth <= this.limits.schemaDepth) return;
    throw new SchemaError(
      pastLimit("The schema is nested too deeply", "schemaDepth", this.limits),
      this.tokens.current,
    );
  }
}
