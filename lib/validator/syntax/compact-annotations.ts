import { quote } from "../../datatypes/internal";
import { type SchemaError, schemaError } from "../errors";
import type { Declarations } from "./compact-declarations";
import type { CommentLine, Token, Tokens } from "./compact-tokens";
import { FORBIDDEN_XMLNS, isSchematron, RELAX_NG_NAMESPACE, type SchemaNode } from "./tree";

export function isName({ kind }: Token): boolean {
  return kind === "name" || kind === "keyword" || kind === "prefixed";
}

/** Hears of the annotations in a file. Those between `begin` and its `end` belong to the subject. */
export interface AnnotationListener {
  readonly comments?: CommentLine[];
  begin(next: Token): void;
  /** The annotations from here on stand after the subject. */
  following?(): void;
  /** An annotation that stands alone in a grammar has no subject. */
  end(subject: SchemaNode | undefined, next: Token): void;
  /** One line that begins with "##". */
  documentation(line: Token): void;
  open(name: Token, namespaceUri: string): void;
  attribute(name: Token, namespaceUri: string, value: string): void;
  text(text: string): void;
  close(bracket: Token): void;
}

/** Passes over annotations. They mean nothing to validation, but must be ones that XML could hold. */
export class Annotations {
  hasSchematron = false;
  /** By the name of an attribute, the number of the last list of attributes that had it. */
  private readonly lastListOf = new Map<string, number>();
  private listCount = 0;

  constructor(
    private readonly tokens: Tokens,
    private readonly declarations: Declarations,
    private readonly listener: AnnotationListener | undefined,
  ) {}

  /** "##" comments, then `[ ... ]`. Says whether they hold an element. */
  skipLeading(): boolean {
    const { tokens } = this;
    let hasElements = false;
    for (; tokens.current.kind === "documentation"; tokens.take()) {
      this.listener?.documentation(tokens.current);
      hasElements = true;
    }
    if (tokens.current.word !== "[") return hasElements;
    tokens.take();
    this.skipAttributes(true);
    for (; isName(tokens.current); hasElements = true) this.skipElement();
    tokens.expect("]", 'an annotation or "]"');
    return hasElements;
  }

  /** Any number of `>> name [ ... ]`. Says whether there was one. */
  skipFollowing(): boolean {
    if (this.tokens.current.word !== ">>") return false;
    this.listener?.following?.();
    while (this.tokens.accept(">>")) this.skipElement();
    return true;
  }

  /** `name [ ... ]` */
  skipElement(): void {
    const { tokens } = this;
    const outermost = tokens.current;
    if (this.openElement() === RELAX_NG_NAMESPACE) {
      throw schemaError("bad-annotation", "An annotation cannot be in the namespace of RELAX NG", outermost);
    }
    for (let depth = 1; depth > 0;) {
      if (tokens.current.word === "]") {
        const bracket = tokens.take();
        this.listener?.close(bracket);
        depth--;
      } else if (tokens.current.kind === "literal") {
        const text = tokens.takeLiteral();
        this.listener?.text(text);
      } else {
        this.openElement();
        depth++;
      }
    }
  }

  private openElement(): string {
    const { tokens } = this;
    if (!isName(tokens.current)) throw tokens.unexpected("the name of an annotation");
    const name = tokens.take();
    const namespace = this.namespaceOf(name);
    this.hasSchematron ||= isSchematron(namespace, name.text);
    this.listener?.open(name, namespace);
    tokens.expect("[");
    this.skipAttributes(false);
    return namespace;
  }

  private skipAttributes(mustBeForeign: boolean): void {
    const { tokens } = this;
    const list = ++this.listCount;
    while (isName(tokens.current) && tokens.peek().word === "=") {
      const name = tokens.take();
      const namespace = this.namespaceOf(name);
      if (mustBeForeign && (namespace === "" || namespace === RELAX_NG_NAMESPACE)) {
        throw refusal(name, "needs a prefix for a namespace other than RELAX NG's");
      }
      if (namespace === "" ? name.text === "xmlns" : namespace === FORBIDDEN_XMLNS) {
        throw refusal(name, "would be a namespace declaration");
      }
      const key = namespace === "" ? name.text : `${name.text} ${namespace}`;
      if (this.lastListOf.get(key) === list) throw refusal(name, "is given twice");
      this.lastListOf.set(key, list);
      tokens.take();
      const value = tokens.takeLiteral();
      this.listener?.attribute(name, namespace, value);
    }
  }

  private namespaceOf(name: Token): string {
    const namespace = name.prefix === "" ? "" : this.declarations.namespaceOf(name.prefix, name);
    if (namespace !== null) return namespace;
    throw schemaError(
      "bad-annotation",
      `An annotation cannot use the prefix ${quote(name.prefix)}, which is "inherit"`,
      name,
    );
  }
}

function refusal(attribute: Token, reason: string): SchemaError {
  return schemaError(
    "bad-annotation",
    `The annotation attribute ${quote(attribute.text)} ${reason}`,
    attribute,
  );
}
