// The tree that both syntaxes are read into: one file of a schema, with its prefixes resolved.
import { COMBINING_CHAR, DIGIT, EXTENDER, LETTER } from "xmlchars/xml/1.0/ed4";
import { quote } from "../../text/quote";
import { type Place, SchemaError } from "../errors";
import { hasBrokenEscape, resolveUri } from "../../xml/uri";

export const RELAX_NG_NAMESPACE = "http://relaxng.org/ns/structure/1.0";
/** RELAX NG spells it without the final slash that Namespaces in XML has. */
export const FORBIDDEN_XMLNS = "http://www.w3.org/2000/xmlns";

/** The source of a RegExp for an NCName. RELAX NG cites XML 1.0 before its fifth edition widened names. */
export const NCNAME = `[${LETTER}_][-._${LETTER}${DIGIT}${COMBINING_CHAR}${EXTENDER}]*`;

/** A namespace URI, or null for the one that the file inherits from the file that refers to it. */
export type Namespace = string | null;

export type NameClassNode = { readonly at: Place } & (
  | { readonly kind: "name"; readonly ns: Namespace; readonly localName: string }
  | { readonly kind: "nsName"; readonly ns: Namespace; readonly except?: NameClassNode }
  | { readonly kind: "anyName"; readonly except?: NameClassNode }
  | { readonly kind: "choice"; readonly members: readonly NameClassNode[] }
);

/** The context of a value or a parameter. */
export interface LiteralScope {
  readonly ns: Namespace;
  readonly prefixes: ReadonlyMap<string, Namespace>;
  readonly baseUri: string | undefined;
}

export interface Literal {
  readonly text: string;
  readonly scope: LiteralScope;
  readonly at: Place;
}

export interface Param extends Literal {
  readonly name: string;
}

export interface TypeName {
  readonly library: string;
  readonly type: string;
}

/** What `include` and `externalRef` point to. */
export interface FileReference {
  readonly uri: string;
  readonly ns: Namespace;
  readonly at: Place;
}

export type Combiner = "choice" | "interleave";
export type Wrapper = "optional" | "zeroOrMore" | "oneOrMore" | "mixed" | "list";

export type PatternNode = { readonly at: Place } & (
  | { readonly kind: "empty" | "text" | "notAllowed" }
  | { readonly kind: "element" | "attribute"; readonly name: NameClassNode; readonly content: PatternNode }
  | { readonly kind: Combiner | "group"; readonly members: readonly PatternNode[] }
  | { readonly kind: Wrapper; readonly content: PatternNode }
  | { readonly kind: "ref" | "parentRef"; readonly name: string }
  | (TypeName & { readonly kind: "data"; readonly params: readonly Param[]; readonly except?: PatternNode })
  | (TypeName & { readonly kind: "value"; readonly literal: Literal })
  | { readonly kind: "externalRef"; readonly file: FileReference }
  | { readonly kind: "grammar"; readonly components: readonly Component[] }
);

/** The name under which a grammar's start is kept among its definitions. */
export const START = "";

export interface DefinitionNode {
  readonly kind: "define";
  readonly name: string;
  readonly combine: Combiner | undefined;
  readonly content: PatternNode;
  readonly at: Place;
}

export type Component =
  | DefinitionNode
  | { readonly kind: "include"; readonly file: FileReference; readonly overrides: readonly Component[] };

export interface SchemaFile {
  readonly root: PatternNode;
  readonly references: readonly FileReference[];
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

/** Stands in for the base URI of a schema that was given none. */
export const DEFAULT_BASE_URI = "file:///";

/** Section 4.5. */
export function resolveHref(href: string, baseUri: string | undefined, at: Place): string {
  if (href.includes("#")) {
    throw new SchemaError(
      `The reference ${quote(href)} cannot have a fragment; write "%23" for a "#" in a name`,
      at,
    );
  }
  const uri = hasBrokenEscape(href) ? undefined : resolveUri(href, baseUri ?? DEFAULT_BASE_URI);
  if (uri === undefined) {
    throw new SchemaError(`The reference ${quote(href)} cannot be resolved to a URI`, at);
  }
  return uri;
}
