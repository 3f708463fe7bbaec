// What the names in a schema document refer to.
import {
  adviseOnVersion,
  type DatatypeDefinitionError,
  didYouMean,
  phrase,
  type Phrase,
  type QName,
  quote,
  XSD_NAMESPACE,
  type XsdType,
} from "../../datatypes/internal";
import type { DomElement } from "../../dom/internal";
import { type Component, isSimple, type Kind, type NamedComponent } from "./components";
import type { SchemaDocument } from "./schema-document";
import type { SchemaSet } from "./schema-set";

/** A name, and the element in which it stands. */
export interface Reference {
  readonly name: QName;
  readonly at: DomElement;
  /** The component around it. */
  readonly within: Component;
}

export const isAnyType = ({ namespaceUri, localName }: QName): boolean =>
  namespaceUri === XSD_NAMESPACE && localName === "anyType";

export function builtInType(
  { builtIns, builtInNames }: SchemaSet,
  { namespaceUri, localName }: QName,
): XsdType | undefined {
  const isBuiltIn = namespaceUri === XSD_NAMESPACE && builtInNames.includes(localName);
  return isBuiltIn ? builtIns.get(localName) : undefined;
}

const canSee = (document: SchemaDocument, namespaceUri: string): boolean =>
  namespaceUri === document.targetNamespace || document.imports.has(namespaceUri);

function adviseOn(schemas: SchemaSet, kind: Kind, { name, within: { document } }: Reference): Phrase {
  const { builtInNames } = schemas;
  const { namespaceUri, localName } = name;
  const table = schemas.table(kind);
  if (kind === "type" && namespaceUri === XSD_NAMESPACE) {
    return adviseOnVersion(localName) ?? didYouMean(localName, builtInNames);
  }
  if (kind === "type" && builtInNames.includes(localName)) {
    return `; for the built-in type, use a prefix bound to ${XSD_NAMESPACE}`;
  }
  if (!canSee(document, namespaceUri)) {
    return table.peek({ namespaceUri: document.targetNamespace, localName })
      ? "; use a prefix bound to the targetNamespace"
      : "; the document must import that namespace";
  }
  const failure = document.imports.get(namespaceUri);
  if (failure !== undefined) return phrase`: ${failure}`;
  const siblings = table.all().filter((each) => each.document.targetNamespace === namespaceUri);
  return didYouMean(
    localName,
    siblings.map((each) => each.name),
  );
}

function unknown(
  schemas: SchemaSet,
  kind: Kind,
  reference: Reference,
  noun: string,
): DatatypeDefinitionError {
  const { name, at, within } = reference;
  const where = name.namespaceUri ? `in the namespace ${quote(name.namespaceUri, 200)}` : "with no namespace";
  const words = phrase`There is no ${noun} ${quote(name.localName)} ${where}${adviseOn(schemas, kind, reference)}`;
  const isUnmet = within.document.imports.get(name.namespaceUri) !== undefined;
  return within.document.error(at, isUnmet ? "import-failed" : "unknown-reference", words);
}

/** In a redefinition, the component's own name stands for the original (Part 1, 4.2.2). */
function inView(found: NamedComponent, { name, within }: Reference): Component {
  const isOwnName = name.localName === within.name && name.namespaceUri === within.document.targetNamespace;
  const isOwnKind = found.element.localName === within.element.localName;
  return (isOwnName && isOwnKind ? within.redefines : undefined) ?? found;
}

/** A component that a field needs. Throws if there is none. */
export function resolve(schemas: SchemaSet, kind: Kind, reference: Reference): Component {
  const found = schemas.find(kind, reference.name);
  if (!found) throw unknown(schemas, kind, reference, kind);
  return inView(found, reference);
}

/** A part of a simple type. Throws if there is none. */
export function resolveSimpleType(schemas: SchemaSet, reference: Reference): Component | XsdType {
  const { name, at, within } = reference;
  const builtIn = builtInType(schemas, name);
  if (builtIn) return builtIn;
  const found = schemas.table("type").peek(name);
  if (found ? !isSimple(found) : isAnyType(name)) {
    const words = `${quote(name.localName)} is a complex type, and a simple type is needed`;
    throw within.document.error(at, "complex-type", words);
  }
  if (found && canSee(within.document, name.namespaceUri)) return inView(found, reference);
  throw unknown(schemas, "type", reference, "simple type");
}
