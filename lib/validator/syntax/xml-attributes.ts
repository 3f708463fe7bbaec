// What the attributes of an element of the XML syntax say: sections 3 and 4.2 to 4.10.
import { didYouMean, quote, trimSpace } from "../../datatypes/internal";
import type { Attribute } from "../../xml/internal";
import { schemaError } from "../errors";
import { isLibraryUri } from "../uri";
import { isNcName } from "./ncname";
import { createNode, type Namespace, RELAX_NG_NAMESPACE, resolveHref, type SchemaNode } from "./tree";
import type { Rule } from "./xml-rules";

/** Fills in the node. For the `name` of an element or attribute, it gets a name as its first child. */
export function readAttributes(
  node: SchemaNode,
  { kind, key }: Rule,
  attributes: readonly Attribute[],
  count: number,
): void {
  let keyValue: string | undefined;
  let hasOwnNs = false;
  for (let i = 0; i < count; i++) {
    const attribute = attributes[i];
    const { written, namespaceUri } = attribute.name;
    if (written === key) {
      keyValue = attribute.value;
    } else if (namespaceUri === "" || namespaceUri === RELAX_NG_NAMESPACE) {
      hasOwnNs ||= written === "ns";
      readOther(node, key, attribute);
    }
  }
  if (key === undefined) return;
  if (kind === "element" || kind === "attribute") {
    if (keyValue === undefined) return;
    node.first = createNode("name", node, node.scope, "", undefined);
    // Section 4.8: the name attribute of <attribute> inherits no namespace.
    setName(node.first, keyValue, kind === "element" || hasOwnNs ? node.ns : "");
  } else if (keyValue === undefined) {
    if (kind !== "value") {
      throw schemaError("missing-schema-attribute", `<${kind}> needs the attribute "${key}"`, node);
    }
  } else if (key === "href") {
    node.name = resolveHref(keyValue, node.scope.baseUri, node);
  } else {
    node.name = isNcName(keyValue) ? keyValue : trimName(trimSpace(keyValue), key, node);
  }
}

function trimName(value: string, key: string, node: SchemaNode): string {
  if (isNcName(value)) return value;
  const hint = key === "type" && value.includes(":") ? "; name the library in datatypeLibrary" : "";
  throw schemaError(
    "bad-name",
    `The ${key} ${quote(value)} of <${node.kind}> must be a name without a colon${hint}`,
    node,
  );
}

function readOther(node: SchemaNode, key: Rule["key"], { name, value, line, column }: Attribute): void {
  const { written } = name;
  const isDefinition = node.kind === "define" || node.kind === "start";
  if (written === "ns") {
    node.scope = { ...node.scope, ns: (node.ns = value) };
  } else if (written === "combine" && isDefinition) {
    node.text = trimSpace(value);
    if (node.text === "choice" || node.text === "interleave") return;
    throw schemaError(
      "bad-combine",
      `The attribute "combine" must be "choice" or "interleave", not ${quote(node.text)}`,
      node,
    );
  } else if (written === "datatypeLibrary" && isLibraryUri(value)) {
    node.scope = { ...node.scope, library: value };
  } else {
    const allowed = [key ?? "ns", isDefinition ? "combine" : "ns", "ns", "datatypeLibrary"];
    const reason =
      written === "datatypeLibrary"
        ? `The datatypeLibrary ${quote(value)} must be an absolute URI without a fragment`
        : `<${node.kind}> cannot have the attribute ${quote(written)}${didYouMean(written, new Set(allowed))}`;
    throw schemaError(
      written === "datatypeLibrary" ? "bad-library-uri" : "unknown-schema-attribute",
      reason,
      { uri: node.uri, line, column },
    );
  }
}

/** Resolves a QName. */
export function setName(node: SchemaNode, written: string, defaultNs: Namespace): void {
  const text = trimSpace(written);
  const colon = text.indexOf(":");
  node.name = colon < 0 ? text : text.slice(colon + 1);
  if (!isNcName(node.name) || (colon >= 0 && !isNcName(text.slice(0, colon)))) {
    throw schemaError("bad-name", `${quote(text)} is not a legal name for an element or attribute`, node);
  }
  const ns = colon < 0 ? defaultNs : node.scope.prefixes.get(text.slice(0, colon));
  if (ns === undefined) {
    throw schemaError("undeclared-prefix", `The prefix of ${quote(text)} is not declared`, node);
  }
  node.ns = ns;
}
