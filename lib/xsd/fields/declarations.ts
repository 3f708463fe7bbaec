// What an <element> or an <attribute> says by itself.
import { type QName, quote, trimSpace, XsdType } from "../../datatypes/internal";
import { attributeOf, type DomElement } from "../../dom/internal";
import { type Component, isSimple } from "../reader/components";
import { builtInType, isAnyType, type Reference, resolve } from "../reader/references";
import type { Site } from "../reader/schema-document";
import type { SchemaSet } from "../reader/schema-set";

/** A type before it is built. Undefined is anyType. */
export type TypeSource = Component | XsdType | undefined;

const SHARED = ["name", "ref", "type", "default", "fixed", "form", "targetNamespace"];
const OF_ELEMENT = [
  ...SHARED,
  ...["minOccurs", "maxOccurs", "nillable", "abstract", "substitutionGroup", "block", "final"],
];
const OF_ATTRIBUTE = [...SHARED, "use", "inheritable"];
const CONSTRAINTS = ["unique", "key", "keyref"];

export const isAttribute = ({ element }: Site): boolean => element.localName === "attribute";

export function isSet({ element, document }: Site, flag: string): boolean {
  return attributeOf(element, flag) !== undefined && document.read(element, flag, "boolean") === true;
}

/** The one name in an attribute of `at`, if the attribute is there. */
export function referenceIn(at: DomElement, attribute: string, within: Component): Reference | undefined {
  const name = within.document.referencesIn(at, attribute, false).at(0);
  return name && { name, at, within };
}

/** The name of a local declaration (Part 1, 3.2.2 and 3.3.2). */
export function localNameOf({ element, document }: Site): QName {
  const form = attributeOf(element, "form") ?? attributeOf(document.root, `${element.localName}FormDefault`);
  const byForm = trimSpace(form ?? "") === "qualified" ? document.targetNamespace : "";
  const namespaceUri = trimSpace(attributeOf(element, "targetNamespace") ?? byForm);
  return { namespaceUri, localName: trimSpace(document.required(element, "name")) };
}

export function namedType(schemas: SchemaSet, reference: Reference): TypeSource {
  if (isAnyType(reference.name)) return undefined;
  return builtInType(schemas, reference.name) ?? resolve(schemas, "type", reference);
}

/** The heads of the substitution groups that a global element joins. */
export function headsOf(within: Component): Reference[] {
  const { element: at, document } = within;
  return document.referencesIn(at, "substitutionGroup", true).map((name) => ({ name, at, within }));
}

function inlineTypeOf(declaration: Component): Site | undefined {
  const { element, document } = declaration;
  const children = document
    .contentOf(element, isAttribute(declaration) ? OF_ATTRIBUTE : OF_ELEMENT)
    .filter(({ localName }) => !CONSTRAINTS.includes(localName));
  // What is no name could not be written in a path.
  document.nameOf(element);
  const alternative = children.find(({ localName }) => localName === "alternative");
  if (alternative) {
    const words = "The element's type depends on its attributes, and alternative is not supported";
    throw document.error(alternative, "type-alternative", words);
  }
  const most = attributeOf(element, "type") === undefined ? 1 : 0;
  const extra = children.find(({ localName }, i) => i >= most || !/^(simple|complex)Type$/.test(localName));
  if (extra) throw document.misplaced(extra, "a declaration has one type, named by type or written inside");
  return children.length > 0 ? document.siteOf(children[0]) : undefined;
}

/** An element with no type of its own has that of its substitution group's head. */
export function typeSourceOf(schemas: SchemaSet, declaration: Component): TypeSource {
  const seen = new Set<Component>();
  for (let each = declaration; !seen.has(each);) {
    seen.add(each);
    const [inline, reference] = [inlineTypeOf(each), referenceIn(each.element, "type", each)];
    const head = headsOf(each).at(0);
    const source = reference ? namedType(schemas, reference) : inline;
    if (isAttribute(each)) return simpleSourceOf(schemas, each, source, reference !== undefined);
    if (!head || reference || inline) return source;
    each = resolve(schemas, "element", head);
  }
  const words = `The element ${quote(declaration.name ?? "")} is in its own substitution group`;
  throw declaration.document.error(declaration.element, "circular-definition", words);
}

function simpleSourceOf(
  schemas: SchemaSet,
  attribute: Site,
  source: TypeSource,
  isNamed: boolean,
): TypeSource {
  if (!source && !isNamed) return schemas.builtIns.get("anySimpleType");
  if (source instanceof XsdType || (source && isSimple(source))) return source;
  throw attribute.document.error(attribute.element, "complex-type", "An attribute needs a simple type");
}

/** How a complex type is derived. `body` holds its particle or facets, and its attributes. */
export interface Derivation {
  readonly method: "extension" | "restriction";
  readonly base: Reference | undefined;
  readonly body: DomElement;
  /** The `<simpleContent>` or `<complexContent>`. */
  readonly wrapper?: DomElement;
}

export function partsOf({ element, document }: Site): DomElement[] {
  return document.childElements(element).filter(({ localName }) => localName !== "annotation");
}

export function derivationOf(type: Component): Derivation {
  const { document } = type;
  const parts = partsOf(type);
  const wrapper = parts.find(({ localName }) => /^(simple|complex)Content$/.test(localName));
  if (!wrapper) return { method: "restriction", base: undefined, body: type.element };
  const extra = parts.find((part) => part !== wrapper);
  if (extra) throw document.misplaced(extra, `it belongs inside the derivation in ${wrapper.localName}`);
  const bodies = partsOf({ element: wrapper, document });
  const method = bodies.at(0)?.localName;
  if (bodies.length !== 1 || (method !== "extension" && method !== "restriction")) {
    const words = `${quote(wrapper.nodeName)} holds one extension or restriction`;
    throw document.error(wrapper, "missing-derivation", words);
  }
  document.required(bodies[0], "base");
  return { method, base: referenceIn(bodies[0], "base", type), body: bodies[0], wrapper };
}
