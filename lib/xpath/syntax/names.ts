// The productions for names, node tests and sequence types.
import { quote, trimSpace, XML_NAMESPACE } from "../../datatypes/internal";
import { XPathError } from "../errors";
import { FUNCTION_NAMESPACES } from "../functions/signature";
import type { NodeTest } from "../tree/axes";
import type { NodeKind } from "../tree/node";
import type { PrefixResolver } from "../values/cast";
import { isAtomicType, type SequenceType, XSD_NAMESPACE } from "../values/types";
import type { Tokens } from "./tokens";

/** The prefixes that processors declare by themselves. */
const KNOWN_PREFIXES = new Map([["xml", XML_NAMESPACE], ["xs", XSD_NAMESPACE], ...FUNCTION_NAMESPACES]);

const KINDS = new Map<string, NodeKind | undefined>([
  ["node", undefined],
  ["text", "text"],
  ["comment", "comment"],
  ["element", "element"],
  ["attribute", "attribute"],
  ["document-node", "document"],
  ["namespace-node", "namespace"],
  ["processing-instruction", "processing-instruction"],
]);

/** The types that a node has when no schema has given it one. */
const UNTYPED_AS = {
  element: ["untyped", "anyType"],
  attribute: ["untypedAtomic", "anyAtomicType", "anySimpleType", "anyType"],
};
const OCCURRENCES = new Map([
  ["?", { min: 0, max: 1 }],
  ["*", { min: 0, max: Infinity }],
  ["+", { min: 1, max: Infinity }],
]);

export function withKnownPrefixes(resolvePrefix: PrefixResolver | undefined): PrefixResolver {
  return (prefix) => resolvePrefix?.(prefix) ?? KNOWN_PREFIXES.get(prefix);
}

/** A name's URI, unless it has no prefix, and its local part. Either may be "*". */
export function expandName(text: string, resolvePrefix: PrefixResolver): [string | undefined, string] {
  if (text.startsWith("Q{")) {
    return [trimSpace(text.slice(2, text.indexOf("}"))), text.slice(text.indexOf("}") + 1)];
  }
  const colon = text.indexOf(":");
  if (colon < 0) return [undefined, text];
  const prefix = text.slice(0, colon);
  const uri = prefix === "*" ? prefix : resolvePrefix(prefix);
  if (typeof uri !== "string") {
    throw new XPathError("XPST0081", `The prefix ${quote(prefix)} is not declared`);
  }
  return [uri, text.slice(colon + 1)];
}

/** What stands for a variable's or a key's name in a table. */
export function nameKey(text: string, resolvePrefix: PrefixResolver): string {
  const [uri, local] = expandName(text, resolvePrefix);
  return uri ? `Q{${uri}}${local}` : local;
}

export class NameParser {
  constructor(
    private readonly tokens: Tokens,
    private readonly resolvePrefix: PrefixResolver,
  ) {}

  get isAtKindTest(): boolean {
    return KINDS.has(this.tokens.current.text) && this.tokens.next.text === "(";
  }

  /** A name with no wildcard, as it is written. */
  name(what: string): string {
    const { kind, text } = this.tokens.current;
    if (kind !== "name" || text.startsWith("*") || text.endsWith("*")) throw this.tokens.unexpected(what);
    return this.tokens.take().text;
  }

  /** `kind` is the kind of node that a name stands for on the axis. */
  nodeTest(kind: NodeKind): NodeTest {
    return this.isAtKindTest ? this.kindTest() : this.nameTest(kind);
  }

  sequenceType(): SequenceType {
    const { tokens } = this;
    const keyword = tokens.next.text === "(" ? tokens.current.text : "";
    let type = {};
    if (keyword === "item" || keyword === "empty-sequence") {
      tokens.take();
      tokens.take();
      tokens.expect(")");
      if (keyword !== "item") return { min: 0, max: 0 };
    } else {
      type = this.isAtKindTest ? { node: this.kindTest() } : { atomic: this.atomicType() };
    }
    const occurrence = OCCURRENCES.get(tokens.current.text);
    if (occurrence) tokens.take();
    return { ...type, min: 1, max: 1, ...occurrence };
  }

  /** The target of a cast. */
  singleType(): SequenceType {
    const atomic = this.atomicType();
    if (!isCastTarget(atomic)) throw new XPathError("XPST0080", `Nothing can be cast to xs:${atomic}`);
    return { atomic, min: this.tokens.accept("?") ? 0 : 1, max: 1 };
  }

  private atomicType(): string {
    const written = this.name("the name of a type");
    const [uri = this.resolvePrefix(""), local] = expandName(written, this.resolvePrefix);
    if (uri === XSD_NAMESPACE && isAtomicType(local)) return local;
    throw new XPathError("XPST0051", `${quote(written)} is not one of XML Schema's built-in atomic types`);
  }

  private nameTest(kind: NodeKind): NodeTest {
    const { tokens } = this;
    if (tokens.accept("*")) return { kind };
    if (tokens.current.kind !== "name") throw tokens.unexpected("a name or an expression");
    const defaultUri = (kind === "element" && this.resolvePrefix("")) || "";
    const [uri = defaultUri, local] = expandName(tokens.take().text, this.resolvePrefix);
    return { kind, uri: uri === "*" ? undefined : uri, local: local === "*" ? undefined : local };
  }

  private kindTest(): NodeTest {
    const { tokens } = this;
    const kind = KINDS.get(tokens.take().text);
    tokens.take();
    const test = tokens.at(")") ? { kind } : this.kindArguments(kind);
    tokens.expect(")");
    return test;
  }

  private kindArguments(kind: NodeKind | undefined): NodeTest {
    const { tokens } = this;
    if (kind === "document" && tokens.at("element", "(")) return { kind, rootElement: this.kindTest() };
    if (kind === "processing-instruction") {
      return {
        kind,
        local: tokens.current.kind === "string" ? trimSpace(tokens.takeString()) : this.name("a target"),
      };
    }
    if (kind !== "element" && kind !== "attribute") throw tokens.unexpected('")"');
    const test = this.nameTest(kind);
    if (!tokens.accept(",")) return test;
    const [uri, local] = expandName(this.name("the name of a type"), this.resolvePrefix);
    tokens.accept("?");
    return uri === XSD_NAMESPACE && UNTYPED_AS[kind].includes(local) ? test : { kind: "none" };
  }
}

export function isCastTarget(name: string): boolean {
  return isAtomicType(name) && name !== "anyAtomicType" && name !== "NOTATION";
}
