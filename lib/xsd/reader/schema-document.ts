import {
  type BuiltIns,
  type DatatypeDefinitionError,
  DERIVATION_METHODS,
  type DerivationMethod,
  didYouMean,
  isFacetName,
  listAlternatives,
  namesInSchemas,
  type Phrase,
  type QName,
  quote,
  splitOnSpace,
  trimSpace,
  XSD_NAMESPACE,
} from "../../datatypes/internal";
import { attributeOf, childrenOf, type DomElement, isElement, isText } from "../../dom/internal";
import { type ErrorExtras, locatedError, type SchemaPlace } from "./errors";
import { contextAt } from "./scopes";

const VERSIONING_NAMESPACE = "http://www.w3.org/2007/XMLSchema-versioning";

const SCHEMA_ATTRIBUTES = [
  "id",
  "version",
  "targetNamespace",
  "attributeFormDefault",
  "elementFormDefault",
  "blockDefault",
  "finalDefault",
  "defaultAttributes",
  "xpathDefaultNamespace",
];

/** An element of a schema, in the document that gives it its namespace and defaults. */
export interface Site {
  readonly element: DomElement;
  readonly document: SchemaDocument;
}

/** One schema document, with the checks that the schema for schemas makes on its elements and attributes. */
export class SchemaDocument {
  readonly targetNamespace: string;
  /** The namespaces that it imports, each with the reason why its components are missing, if they are. */
  readonly imports = new Map<string, Phrase | undefined>();
  readonly finalDefault: readonly DerivationMethod[];
  private readonly isChameleon: boolean;
  private readonly ids = new Map<string, DomElement>();
  private readonly sites = new Map<DomElement, Site>();

  /** An included document with no namespace of its own takes `includerNamespace`. */
  constructor(
    readonly root: DomElement,
    readonly uri: string | undefined,
    readonly builtIns: BuiltIns,
    includerNamespace = "",
  ) {
    if (root.namespaceURI !== XSD_NAMESPACE || root.localName !== "schema") {
      throw this.error(
        root,
        "not-a-schema",
        `The root must be "schema" in the namespace ${XSD_NAMESPACE}, not ${quote(root.nodeName)} in ${quote(root.namespaceURI ?? "")}`,
      );
    }
    this.checkAttributes(root, SCHEMA_ATTRIBUTES);
    const declared = attributeOf(root, "targetNamespace");
    this.isChameleon = declared === undefined;
    this.targetNamespace = trimSpace(declared ?? includerNamespace);
    this.finalDefault = this.finalOf(root, "finalDefault") ?? [];
  }

  placeOf(element: DomElement): SchemaPlace {
    return { uri: this.uri, line: element.lineNumber, column: element.columnNumber };
  }

  error(element: DomElement, reason: string, words: Phrase, extras?: ErrorExtras): DatatypeDefinitionError {
    return locatedError(reason, words, this.placeOf(element), extras);
  }

  /** The same object each time, so that what is built from the element is built once. */
  siteOf(element: DomElement): Site {
    const site = this.sites.get(element) ?? { element, document: this };
    this.sites.set(element, site);
    return site;
  }

  /** The child elements, which must be XSD's, with no text between them. */
  childElements(element: DomElement): DomElement[] {
    const nodes = childrenOf(element);
    const text = nodes.find((node) => isText(node) && trimSpace(node.nodeValue ?? "") !== "");
    if (text) {
      throw this.error(
        element,
        "misplaced-text",
        `${quote(element.nodeName)} may not hold the text ${quote(trimSpace(text.nodeValue ?? ""))}`,
      );
    }
    const children = nodes.filter(isElement).filter((child) => this.isIncluded(child));
    const foreign = children.find((child) => child.namespaceURI !== XSD_NAMESPACE);
    if (foreign) throw this.misplaced(foreign, `it is not in the namespace ${XSD_NAMESPACE}`);
    return children;
  }

  /** Checks an element's attributes, and gives its children after the one annotation that may come first. */
  contentOf(element: DomElement, attributes: readonly string[]): DomElement[] {
    this.checkAttributes(element, ["id", ...attributes]);
    const children = this.childElements(element);
    const annotation = children.at(0)?.localName === "annotation" ? children.shift() : undefined;
    if (annotation) this.checkAnnotation(annotation);
    const late = children.find((child) => child.localName === "annotation");
    if (late) throw this.misplaced(late, "there may be one annotation, and it comes first");
    return children;
  }

  misplaced(element: DomElement, why: string): DatatypeDefinitionError {
    return this.error(element, "misplaced-element", `${quote(element.nodeName)} is not allowed here: ${why}`);
  }

  required(element: DomElement, attribute: string): string {
    const value = attributeOf(element, attribute);
    if (value === undefined) {
      throw this.error(
        element,
        "missing-attribute",
        `${quote(element.nodeName)} needs the attribute ${attribute}`,
      );
    }
    return value;
  }

  /** The value of an attribute's text under a built-in type. */
  read(
    element: DomElement,
    attribute: string,
    type: "NCName" | "boolean" | "decimal" | "nonNegativeInteger" | "QName",
    text = this.required(element, attribute),
  ): unknown {
    const context = contextAt(element);
    const issue = this.builtIns.get(type).explain(text, context);
    if (issue) {
      throw this.error(element, "invalid-attribute", `In the attribute ${attribute}: ${issue.message}`);
    }
    return this.builtIns.get(type).evaluate(text, context);
  }

  nameOf(element: DomElement): string {
    return this.read(element, "name", "NCName") as string;
  }

  /** The names in an attribute, which may be missing. */
  referencesIn(element: DomElement, attribute: string, isList: boolean): QName[] {
    const text = attributeOf(element, attribute);
    if (text === undefined) return [];
    return (isList ? splitOnSpace(text) : [text]).map((each) => {
      const name = this.read(element, attribute, "QName", each) as QName;
      return this.isChameleon && name.namespaceUri === ""
        ? { ...name, namespaceUri: this.targetNamespace }
        : name;
    });
  }

  /** The names in a text, in a form that does not depend on prefixes. They need not be legal. */
  expandNames(element: DomElement, text: string): string {
    const expand = (name: string): string => {
      const colon = name.indexOf(":");
      const uri = contextAt(element).resolveNamespacePrefix(name.slice(0, Math.max(colon, 0))) ?? "";
      return `{${uri === "" && this.isChameleon ? this.targetNamespace : uri}}${name.slice(colon + 1)}`;
    };
    return splitOnSpace(text).map(expand).join(" ");
  }

  finalOf(element: DomElement, attribute: "final" | "finalDefault"): DerivationMethod[] | undefined {
    const text = attributeOf(element, attribute);
    if (text === undefined) return undefined;
    const words = trimSpace(text) === "#all" ? DERIVATION_METHODS : splitOnSpace(text);
    const allowsExtension = attribute === "finalDefault" || this.builtIns.dialect.version === "1.1";
    const allowed = [...DERIVATION_METHODS, ...(allowsExtension ? ["extension"] : [])];
    const wrong = words.find((word) => !allowed.includes(word));
    if (wrong !== undefined) {
      throw this.error(
        element,
        "invalid-attribute",
        `${attribute} must be "#all" or a list of ${listAlternatives(allowed)}, not ${quote(text)}`,
      );
    }
    return DERIVATION_METHODS.filter((method) => words.includes(method));
  }

  private checkAttributes(element: DomElement, allowed: readonly string[]): void {
    for (const { nodeName, namespaceURI } of Array.from(element.attributes)) {
      if (namespaceURI ? namespaceURI !== XSD_NAMESPACE : allowed.includes(nodeName)) continue;
      const advice = didYouMean(nodeName, allowed);
      throw this.error(
        element,
        "unknown-attribute",
        `${quote(element.nodeName)} may not have the attribute ${quote(nodeName)} here${advice}`,
      );
    }
    if (attributeOf(element, "id") === undefined) return;
    const id = this.read(element, "id", "NCName") as string;
    if ((this.ids.get(id) ?? element) !== element) {
      throw this.error(element, "duplicate-id", `The id ${quote(id)} is used twice`);
    }
    this.ids.set(id, element);
  }

  checkAnnotation(annotation: DomElement): void {
    this.checkAttributes(annotation, ["id"]);
    for (const child of this.childElements(annotation)) {
      if (!["appinfo", "documentation"].includes(child.localName)) {
        throw this.misplaced(child, "an annotation holds appinfo and documentation");
      }
      this.checkAttributes(child, ["source"]);
    }
  }

  /** The namespace of the unprefixed names in an assertion's test (XSD 1.1 Part 1, 3.13.2). */
  xpathDefaultNamespaceOf(assertion: DomElement): string | null {
    const name = "xpathDefaultNamespace";
    const word = trimSpace(attributeOf(assertion, name) ?? attributeOf(this.root, name) ?? "##local");
    if (word === "##defaultNamespace") return contextAt(assertion).resolveNamespacePrefix("");
    if (word === "##targetNamespace") return this.targetNamespace || null;
    return word === "##local" ? null : word || null;
  }

  private hasFacet(name: string): boolean {
    const { version, xpath } = this.builtIns.dialect;
    if (name === "assertion") return version === "1.1" && xpath !== undefined;
    return isFacetName(name) && (name !== "explicitTimezone" || version === "1.1");
  }

  /** Conditional inclusion (XSD 1.1 Part 1, 4.2.2), which 1.0 processors are asked to honour too. */
  isIncluded(element: DomElement): boolean {
    const version = Number(this.builtIns.dialect.version);
    return Array.from(element.attributes).every(({ namespaceURI, localName, nodeName, value }) => {
      if (namespaceURI !== VERSIONING_NAMESPACE) return true;
      if (localName === "minVersion") return version >= Number(this.read(element, nodeName, "decimal"));
      if (localName === "maxVersion") return version < Number(this.read(element, nodeName, "decimal"));
      const [, kind, isNegated] = /^(type|facet)(?:A|(Una))vailable$/.exec(localName) ?? [];
      if (!kind) return true;
      const names = splitOnSpace(value).map((each) => this.read(element, nodeName, "QName", each) as QName);
      const isAvailable = ({ namespaceUri, localName: name }: QName): boolean =>
        namespaceUri === XSD_NAMESPACE &&
        (kind === "type" ? namesInSchemas(this.builtIns).includes(name) : this.hasFacet(name));
      return names.every(isAvailable) !== Boolean(isNegated);
    });
  }
}
