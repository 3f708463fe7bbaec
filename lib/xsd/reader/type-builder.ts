import {
  DatatypeDefinitionError,
  type DerivationOptions,
  FacetError,
  type FacetName,
  type FacetSetting,
  isFacetName,
  isRepeated,
  listOf,
  ownType,
  phraseOf,
  type QName,
  quote,
  unionOf,
  type ValidationContext,
  XsdType,
} from "../../datatypes/internal";
import { attributeOf, type DomElement } from "../../dom/internal";
import type { Component } from "./components";
import { reasonOf } from "./errors";
import { resolveSimpleType } from "./references";
import type { SchemaDocument, Site } from "./schema-document";
import type { SchemaSet } from "./schema-set";
import { contextAt } from "./scopes";

/** The attribute by which each kind of derivation names its parts. */
const REFERENCE_ATTRIBUTES = new Map([
  ["restriction", "base"],
  ["list", "itemType"],
  ["union", "memberTypes"],
]);

/** A `<simpleType>` whose syntax has been checked and whose references have been resolved. */
interface Outline {
  readonly element: DomElement;
  readonly derivation: DomElement;
  readonly naming: DerivationOptions;
  readonly parts: readonly (XsdType | Component | Outline)[];
  readonly facets: readonly DomElement[];
}

/** How a schema document defines a type. */
export interface Origin {
  readonly uri: string | undefined;
  /** The `<simpleType>`, and the `<restriction>`, `<list>` or `<union>` in it. */
  readonly element: DomElement;
  readonly derivation: DomElement;
  /** The base, the item type or the members. */
  readonly parts: readonly XsdType[];
  readonly facets: readonly (FacetSetting & { readonly element: DomElement })[];
}

function dependenciesOf({ parts }: Outline): Component[] {
  return parts.flatMap((part) => {
    if (part instanceof XsdType) return [];
    return "parts" in part ? dependenciesOf(part) : [part];
  });
}

function attributesOfFacet(name: FacetName): string[] {
  if (name === "assertion") return ["test", "xpathDefaultNamespace"];
  return isRepeated(name) ? ["value"] : ["value", "fixed"];
}

/** The type without its `final`, which binds the schema's authors, and not our checks. */
export function unsealed(type: XsdType): XsdType {
  return type.definition.final?.length ? new XsdType({ ...type.definition, final: [] }) : type;
}

function derive({ element, derivation, naming }: Outline, { parts, facets }: Origin): XsdType {
  // An anonymous type cannot opt out of finalDefault, which is not meant to bar the facets of simple content.
  if (element === derivation && parts[0].isAnonymous) {
    return unsealed(parts[0]).restrictBy(facets, naming, "any");
  }
  if (derivation.localName === "restriction") return parts[0].restrictBy(facets, naming, "any");
  return ownType(derivation.localName === "list" ? listOf(parts[0], naming) : unionOf(parts, naming));
}

/** Turns components into types. */
export class TypeBuilder {
  /** For each type that has been built. A type comes after its parts. */
  readonly origins = new Map<XsdType, Origin>();
  private readonly built = new Map<Component, XsdType>();

  constructor(private readonly schemas: SchemaSet) {}

  /** Builds what the type refers to first. The stack is our own, since a chain of references has no limit. */
  typeOf(wanted: Component): XsdType {
    const open = new Map<Component, Outline>();
    const stack = [wanted];
    for (let component = stack.at(-1); component; component = stack.at(-1)) {
      const outline = open.get(component);
      if (outline) this.built.set(component, this.build(outline, component.document));
      if (this.built.has(component)) {
        open.delete(component);
        stack.pop();
        continue;
      }
      const fresh = this.outline(component.element, component, 0);
      open.set(component, fresh);
      for (const dependency of dependenciesOf(fresh)) {
        if (open.has(dependency)) throw cycleError([...open.keys()], dependency);
        stack.push(dependency);
      }
    }
    return this.built.get(wanted) as XsdType;
  }

  /** The type that the facets in the `<restriction>` of a `<simpleContent>` make of its base's. */
  restrictContent({ element, document }: Site, base: XsdType, facets: readonly DomElement[]): XsdType {
    return this.build({ element, derivation: element, naming: {}, parts: [base], facets }, document);
  }

  private outline(element: DomElement, within: Component, depth: number): Outline {
    const { document } = within;
    const { typeDepth } = this.schemas.builtIns.dialect.limits;
    if (depth > typeDepth) {
      throw document.error(
        element,
        "type-depth",
        `Anonymous types nest past the limit of ${typeDepth} (typeDepth)`,
      );
    }
    const name = depth === 0 ? within.name : undefined;
    const content = document.contentOf(element, name === undefined ? [] : ["name", "final"]);
    const rule = "a simpleType holds one restriction, list or union";
    if (content.length === 0) {
      throw document.error(element, "missing-derivation", `This type is empty: ${rule}`);
    }
    const [derivation] = content;
    const attribute = REFERENCE_ATTRIBUTES.get(derivation.localName);
    if (attribute === undefined || content.length > 1) {
      throw document.misplaced(content[attribute ? 1 : 0], rule);
    }

    const children = document.contentOf(derivation, [attribute]);
    const firstFacet = children.findIndex((child) => child.localName !== "simpleType");
    const facets = firstFacet < 0 ? [] : children.splice(firstFacet);
    if (facets.length > 0 && derivation.localName !== "restriction") {
      throw document.misplaced(facets[0], "facets belong in a restriction");
    }
    const isUnion = derivation.localName === "union";
    const parts = [
      ...document
        .referencesIn(derivation, attribute, isUnion)
        .map((each) => resolveSimpleType(this.schemas, { name: each, at: derivation, within })),
      ...children.map((child) => this.outline(child, within, depth + 1)),
    ];
    if (parts.length === 0 || (parts.length > 1 && !isUnion)) {
      throw document.error(
        derivation,
        "missing-base",
        `A ${derivation.localName} needs the attribute ${attribute} or a simpleType inside${isUnion ? "" : ", and only one"}`,
      );
    }
    const final = document.finalOf(element, "final") ?? document.finalDefault;
    const naming = { name, namespaceUri: document.targetNamespace, final };
    return { element, derivation, naming, parts, facets };
  }

  private build(outline: Outline, document: SchemaDocument): XsdType {
    const { element, derivation } = outline;
    const parts = outline.parts.map((part) => {
      if (part instanceof XsdType) return part;
      return "parts" in part ? this.build(part, document) : this.typeOf(part);
    });
    const facets = outline.facets.map((facet) => ({ ...this.settingOf(facet, document), element: facet }));
    const origin = { uri: document.uri, element, derivation, parts, facets };
    try {
      const type = derive(outline, origin);
      this.origins.set(type, origin);
      return type;
    } catch (error) {
      if (!(error instanceof DatatypeDefinitionError)) throw error;
      const facet = error instanceof FacetError ? facets.find((each) => each === error.setting) : undefined;
      throw document.error(facet?.element ?? derivation, reasonOf(error, "illegal-type"), phraseOf(error), {
        facet: error.facet,
      });
    }
  }

  private settingOf(facet: DomElement, document: SchemaDocument): FacetSetting {
    const name = facet.localName;
    if (name === "simpleType") throw document.misplaced(facet, "the base type comes before the facets");
    // The restriction refuses these by name, which says more than a complaint about their attributes.
    if (!isFacetName(name)) return { name, literal: "" };
    const extra = document.contentOf(facet, attributesOfFacet(name)).at(0);
    if (extra) throw document.misplaced(extra, "a facet holds only an annotation");
    const isFixed =
      attributeOf(facet, "fixed") !== undefined && document.read(facet, "fixed", "boolean") === true;
    const scope = contextAt(facet);
    if (name === "assertion") {
      const defaultNamespace = document.xpathDefaultNamespaceOf(facet);
      const resolveNamespacePrefix = (prefix: string): string | null =>
        prefix === "" ? defaultNamespace : scope.resolveNamespacePrefix(prefix);
      return {
        name,
        literal: document.required(facet, "test"),
        context: { ...scope, resolveNamespacePrefix },
      };
    }
    const qName = this.schemas.builtIns.get("QName");
    const context: ValidationContext = {
      ...scope,
      isNotation: (text) =>
        this.schemas.table("notation").peek(qName.evaluate(text, scope) as QName) !== undefined,
    };
    return { name, literal: document.required(facet, "value"), context, isFixed };
  }
}

function cycleError(path: readonly Component[], repeated: Component): DatatypeDefinitionError {
  const names = [...path.slice(path.indexOf(repeated)), repeated].map(({ name }) => name).join(" → ");
  return repeated.document.error(
    repeated.element,
    "circular-definition",
    `A type is defined in terms of itself: ${quote(names, 200)}`,
  );
}
