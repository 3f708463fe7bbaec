// The productions for names, node tests and sequence types.
import { normalizeSpace, quote, trimSpace, XML_NAMESPACE } from "../../datatypes/internal";
import { unsupported, XPathError } from "../errors";
import { FUNCTION_NAMESPACES } from "../functions/signature";
import type { NodeTest } from "../tree/axes";
import { interned, type NodeKind } from "../tree/node";
import type { PrefixResolver } from "../values/cast";
import { typeError } from "../values/items";
import { builtInType, isAtomicType, type SequenceType, XSD_NAMESPACE } from "../values/types";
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
  ["schema-element", "element"],
  ["schema-attribute", "attribute"],
]);

/** The types that a node has when no schema has given it one. */
const UNTYPED_AS = {
  element: ["untyped", "anyType"],
  attribute: ["untypedAtomic", "anyAtomicType", "anySimpleType", "anyType"],
};
const REFUSED_TYPES = new Map([
  ["function", "function items"],
  ["map", "maps"],
  ["array", "arrays"],
]);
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
    const uri = normalizeSpace(text.slice(2, text.indexOf("}")), "collapse");
    if (uri !== "http://www.w3.org/2000/xmlns/") return [uri, text.slice(text.indexOf("}") + 1)];
    throw new XPathError("XQST0070", `No name can be in the namespace ${quote(uri)}`);
  }
  const colon = text.indexOf(":");
  if (colon < 0) return [undefined, text];
  const prefix = text.slice(0, colon);
  const uri = prefix === "*" ? prefix : resolvePrefix(prefix);
  if (typeof uri !== "string") {
    throw new XPathError("XPST0081", `The prefix ${quote(prefix)} is not declared`, { subject: prefix });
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
    if (this.acceptsEmpty("empty-sequence")) return { min: 0, max: 0 };
    const type = this.itemType();
    const occurrence = OCCURRENCES.get(tokens.current.text);
    if (occurrence) tokens.take();
    return { ...type, min: 1, max: 1, ...occurrence };
  }

  /** The target of a cast. */
  singleType(): SequenceType {
    const [written, local] = this.typeName();
    const type = castType(local, this.tokens.accept("?") ? 0 : 1);
    if (type) return type;
    throw builtInType(local) || isAtomicType(local)
      ? new XPathError("XPST0080", `Nothing can be cast to xs:${local}`)
      : unknownType(written);
  }

  /** Takes a keyword with nothing in its parentheses. */
  private acceptsEmpty(keyword: string): boolean {
    if (!this.tokens.at(keyword, "(")) return false;
    for (const text of [keyword, "(", ")"]) this.tokens.expect(text);
    return true;
  }

  private itemType(): Pick<SequenceType, "atomic" | "node"> {
    const { tokens } = this;
    if (tokens.accept("(")) {
      const type = this.itemType();
      tokens.expect(")");
      return type;
    }
    if (this.acceptsEmpty("item")) return {};
    if (this.isAtKindTest) return { node: this.kindTest() };
    const refused = tokens.next.text === "(" && REFUSED_TYPES.get(tokens.current.text);
    if (refused) throw unsupported(refused);
    const [written, atomic] = this.typeName();
    if (!isAtomicType(atomic)) throw unknownType(written);
    return { atomic };
  }

  /** As it is written, and its local part if it is in XML Schema's namespace. */
  private typeName(): [string, string] {
    if (this.tokens.next.text === "(") throw this.tokens.unexpected("the name of a type");
    const written = this.name("the name of a type");
    const [uri = this.resolvePrefix(""), local] = expandName(written, this.resolvePrefix);
    if (uri === XSD_NAMESPACE && local === "error") throw unsupported("xs:error", "The type xs:error is");
    return [written, uri === XSD_NAMESPACE ? local : ""];
  }

  private nameTest(kind: NodeKind): NodeTest {
    const { tokens } = this;
    if (tokens.accept("*")) return { kind };
    if (tokens.current.kind !== "name") throw tokens.unexpected("a name or an expression");
    const defaultUri = (kind === "element" && this.resolvePrefix("")) || "";
    const [uri = defaultUri, local] = expandName(tokens.take().text, this.resolvePrefix);
    return {
      kind,
      uri: uri === "*" ? undefined : interned(uri),
      local: local === "*" ? undefined : interned(local),
    };
  }

  private kindTest(): NodeTest {
    const { tokens } = this;
    const keyword = tokens.take().text;
    const kind = KINDS.get(keyword);
    tokens.take();
    if (keyword.startsWith("schema-")) {
      const written = this.name("a name");
      expandName(written, this.resolvePrefix);
      tokens.expect(")");
      throw new XPathError(
        "XPST0008",
        `${keyword}() needs a schema that declares ${quote(written)}, and there is none`,
      );
    }
    const test = tokens.at(")") ? { kind } : this.kindArguments(kind);
    tokens.expect(")");
    return test;
  }

  private kindArguments(kind: NodeKind | undefined): NodeTest {
    const { tokens } = this;
    if (kind === "document" && (tokens.at("element", "(") || tokens.at("schema-element", "("))) {
      return { kind, rootElement: this.kindTest() };
    }
    if (kind === "processing-instruction") return { kind, local: this.target() };
    if (kind !== "element" && kind !== "attribute") throw tokens.unexpected('")"');
    if (/^\*:|.\*$/.test(tokens.current.text)) throw tokens.unexpected('a name or "*"');
    const test = this.nameTest(kind);
    if (!tokens.accept(",")) return test;
    const [written, local] = this.typeName();
    if (kind === "element") tokens.accept("?");
    if (UNTYPED_AS[kind].includes(local)) return test;
    if (builtInType(local) || isAtomicType(local) || local === "untyped") return { kind: "none" };
    throw new XPathError("XPST0008", `${quote(written)} is not one of XML Schema's built-in types`);
  }

  private target(): string {
    const { tokens } = this;
    if (tokens.current.kind !== "string") {
      if (/[:{]/.test(tokens.current.text)) throw tokens.unexpected("a target");
      return this.name("a target");
    }
    const target = trimSpace(tokens.takeString());
    if (builtInType("NCName")?.isValid(target)) return target;
    throw typeError(`${quote(target)} cannot be the target of a processing instruction`);
  }
}

function unknownType(written: string): XPathError {
  return new XPathError("XPST0051", `${quote(written)} is not one of XML Schema's built-in atomic types`);
}

/** What a cast to a built-in type gives, if there is such a cast. That to a list type gives many items. */
export function castType(name: string, min: number): SequenceType | undefined {
  const itemName = builtInType(name)?.itemType?.name;
  if (itemName) return { atomic: itemName, min, max: Infinity };
  return isAtomicType(name) && name !== "anyAtomicType" && name !== "NOTATION"
    ? { atomic: name, min, max: 1 }
    : undefined;
}
