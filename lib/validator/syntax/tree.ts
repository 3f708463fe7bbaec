// The tree that both syntaxes are read into: one file of a schema, with its prefixes resolved.
import { quote } from "../../datatypes/internal";
import { type Place, schemaError, type SchemaError } from "../errors";
import { type Limits, pastLimit } from "../limits";
import { DEFAULT_BASE_URI, hasBrokenEscape, limitDetails, resolveUri } from "../../xml/internal";

export const RELAX_NG_NAMESPACE = "http://relaxng.org/ns/structure/1.0";
/** RELAX NG spells it without the final slash that Namespaces in XML has. */
export const FORBIDDEN_XMLNS = "http://www.w3.org/2000/xmlns";

/** A namespace URI, or null for the one that the file inherits from the file that refers to it. */
export type Namespace = string | null;

/** What the declarations around a node say. */
export interface Scope {
  readonly ns: Namespace;
  readonly prefixes: ReadonlyMap<string, Namespace>;
  readonly baseUri: string | undefined;
  readonly library: string;
}

export type Combiner = "choice" | "interleave";
export type Wrapper = "optional" | "zeroOrMore" | "oneOrMore" | "mixed" | "list";

/** The elements of the XML syntax. */
export type NodeKind =
  | Combiner
  | Wrapper
  | "group"
  | "empty"
  | "text"
  | "notAllowed"
  | "element"
  | "attribute"
  | "ref"
  | "parentRef"
  | "data"
  | "value"
  | "param"
  | "except"
  | "externalRef"
  | "grammar"
  | "start"
  | "define"
  | "div"
  | "include"
  | "name"
  | "nsName"
  | "anyName";

/** The name under which a grammar's start is kept among its definitions. */
export const START = "";

/**
 * One element of the XML syntax (section 3), or what stands for it in the compact syntax. A schema is mostly
 * loaded once, by code that is not yet optimized, so all kinds have one shape and the children need no array.
 *
 * An element or attribute has its name class as its first child. A value has a child only where its
 * literal stands apart from its type, to give that place.
 */
export interface SchemaNode extends Place {
  readonly kind: NodeKind;
  scope: Scope;
  /** Of a definition, reference or parameter; a local name; a type, or "" for none; the URI of a file. */
  name: string;
  /** The namespace of a name or an `nsName`, or the one that a file is to inherit. */
  ns: Namespace;
  /** The literal of a value or parameter, or the `Combiner` of a definition that has one. */
  text: string;
  first: SchemaNode | undefined;
  next: SchemaNode | undefined;
}

export function createNode(
  kind: NodeKind,
  at: Place,
  scope: Scope,
  name: string,
  first: SchemaNode | undefined,
): SchemaNode {
  return {
    kind,
    uri: at.uri,
    line: at.line,
    column: at.column,
    scope,
    name,
    ns: scope.ns,
    text: "",
    first,
    next: undefined,
  };
}

export function childrenOf(node: SchemaNode): SchemaNode[] {
  const children: SchemaNode[] = [];
  for (let child = node.first; child !== undefined; child = child.next) children.push(child);
  return children;
}

/** For the kinds that the readers let through only with a child. */
export function firstOf(node: SchemaNode): SchemaNode {
  return node.first as SchemaNode;
}

export interface SchemaFile {
  readonly root: SchemaNode;
  /** In the units of the limit `schemaSize`. */
  readonly size: number;
  /** Each `include` and `externalRef`. */
  readonly references: readonly SchemaNode[];
  readonly hasSchematron: boolean;
}

/** Whether an annotation element is a rule of ISO Schematron or of version 1.5, or brings some in. */
export function isSchematron(namespaceUri: string, localName: string): boolean {
  return (
    (localName === "rule" || localName === "include") &&
    (namespaceUri === "http://purl.oclc.org/dsdl/schematron" ||
      namespaceUri === "http://www.ascc.net/xml/schematron")
  );
}

/** Section 4.5. */
export function resolveHref(href: string, baseUri: string | undefined, at: Place): string {
  if (href.includes("#")) {
    throw schemaError(
      "fragment-in-reference",
      `The reference ${quote(href)} cannot have a fragment; write "%23" for a "#" in a name`,
      at,
    );
  }
  const uri = hasBrokenEscape(href) ? undefined : resolveUri(href, baseUri ?? DEFAULT_BASE_URI);
  if (uri === undefined) {
    throw schemaError("bad-reference", `The reference ${quote(href)} cannot be resolved to a URI`, at);
  }
  return uri;
}

export function tooDeep(limits: Limits, at: Place): SchemaError {
  return schemaError(
    limitDetails("schemaDepth"),
    pastLimit("The schema is nested too deeply", "schemaDepth", limits),
    at,
  );
}

export function tooLarge(limits: Limits, at: Place): SchemaError {
  return schemaError(
    limitDetails("schemaSize"),
    pastLimit("The schema is too large", "schemaSize", limits),
    at,
  );
}
