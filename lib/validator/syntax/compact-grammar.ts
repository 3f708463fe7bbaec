import { schemaError } from "../errors";
import { PatternReader } from "./compact-patterns";
import type { Token } from "./compact-tokens";
import { type SchemaFile, type SchemaNode, START } from "./tree";

/** By the symbol of an assignment, how it combines. */
const COMBINERS = new Map([
  ["=", ""],
  ["|=", "choice"],
  ["&=", "interleave"],
]);

/** Reads a file and its grammars, by the compact syntax's appendix A.1. */
export class GrammarReader extends PatternReader {
  file(): SchemaFile {
    const { tokens, references } = this;
    const isGrammar = this.startsGrammar();
    const root = isGrammar ? this.components(this.node("grammar", tokens.current), false) : this.pattern();
    if (tokens.current.kind !== "end") {
      throw tokens.unexpected(isGrammar ? "a definition" : "the end of the file");
    }
    if (this.lastWithSiblings === root) {
      throw schemaError(
        "bad-annotation",
        "The outermost pattern of a file cannot have this annotation",
        root,
      );
    }
    return { root, size: this.size, references, hasSchematron: this.annotations.hasSchematron };
  }

  protected override componentsInBraces(parent: SchemaNode, inInclude: boolean): SchemaNode {
    this.tokens.expect("{");
    this.components(parent, inInclude);
    this.tokens.expect("}");
    return parent;
  }

  /** Looks past the first annotations for what only a grammar can hold. */
  private startsGrammar(): boolean {
    const tokens = this.tokens.fork();
    while (tokens.current.kind === "documentation") tokens.take();
    for (let open = 0; (open > 0 || tokens.current.word === "[") && tokens.current.kind !== "end";) {
      const { word } = tokens.take();
      if (word === "[") open++;
      else if (word === "]") open--;
    }
    const { kind, word } = tokens.current;
    if (kind === "end" || word === "start" || word === "div" || word === "include") return true;
    const following = tokens.peek().word;
    return ((kind === "name" || kind === "prefixed") && following === "[") || COMBINERS.has(following);
  }

  private components(parent: SchemaNode, inInclude: boolean): SchemaNode {
    const { tokens } = this;
    let last: SchemaNode | undefined;
    this.descend();
    while (tokens.current.kind !== "end" && tokens.current.word !== "}") {
      const first = tokens.current;
      let node: SchemaNode | undefined;
      this.listener?.begin(first);
      this.annotations.skipLeading();
      const at = tokens.current;
      if (at === first && (at.kind === "name" || at.kind === "prefixed") && tokens.peek().word === "[") {
        this.annotations.skipElement();
      } else {
        node = this.component(at, inInclude);
        if (last === undefined) parent.first = node;
        else last.next = node;
        last = node;
      }
      this.listener?.end(node, tokens.current);
    }
    this.depth--;
    return parent;
  }

  private component(at: Token, inInclude: boolean): SchemaNode {
    const { tokens } = this;
    this.count();
    if (at.word === "div") return this.componentsInBraces(this.node("div", tokens.take()), inInclude);
    if (at.word === "include" && !inInclude) {
      const include = this.fileReference("include");
      return tokens.current.word === "{" ? this.componentsInBraces(include, true) : include;
    }
    const definition = tokens.accept("start")
      ? this.node("start", at, START)
      : this.node("define", at, this.identifier("a definition"));
    const combiner = COMBINERS.get(tokens.current.word);
    if (combiner === undefined) throw tokens.unexpected('"=", "|=" or "&="');
    tokens.take();
    definition.text = combiner;
    definition.first = this.pattern();
    return definition;
  }
}
