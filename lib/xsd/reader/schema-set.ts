import {
  type BuiltIns,
  didYouMean,
  type QName,
  quote,
  trimSpace,
  XSD_NAMESPACE,
  type XsdType,
} from "../../datatypes/internal";
import { attributeOf, baseUriOf, childrenOf, type DomElement, isElement } from "../../dom/internal";
import { resolveReference } from "../../xml/internal";
import type { ParsedXsd } from "./parse-xsd";
import { SchemaDocument } from "./schema-document";
import type { Missing, SchemaFiles } from "./schema-files";

/** A `<simpleType>` that is not inside another. */
export interface Declaration {
  readonly element: DomElement;
  readonly document: SchemaDocument;
  /** Undefined for the anonymous type of an element or attribute. */
  readonly name?: string;
  /** In a `<redefine>`: the declaration that its own name refers to. */
  readonly redefines?: Declaration;
}

const IGNORED = ["group", "attributeGroup", "defaultOpenContent"];
const keyOf = (namespaceUri: string, localName: string): string => `${localName} ${namespaceUri}`;

/** The declarations of a schema document and of all that it includes and imports. */
export class SchemaSet {
  readonly targetNamespace: string;
  readonly anonymous: Declaration[] = [];
  readonly named = new Map<string, Declaration>();
  private readonly notations = new Set<string>();
  private readonly complexTypes = new Set<string>();
  /** Each document is read once for a namespace, which also ends cycles of includes: XSD allows those. */
  private readonly read = new Map<ParsedXsd, Set<string>>();
  /** The namespaces of imports that led to no document. */
  private readonly unmet = new Set<string>();
  /** Documents that stand in for those were not written as one schema, so they may repeat a definition. */
  private allowsRepeats = false;

  constructor(
    main: ParsedXsd,
    private readonly builtIns: BuiltIns,
    private readonly files: SchemaFiles,
  ) {
    const document = new SchemaDocument(main.root, main.uri, builtIns);
    this.targetNamespace = document.targetNamespace;
    this.isNew(main, document.targetNamespace);
    this.collect(document, 0);
    this.allowsRepeats = true;
    for (const namespace of this.unmet) {
      for (const file of files.ofNamespace(namespace)) {
        if (this.isNew(file, namespace)) this.collect(new SchemaDocument(file.root, file.uri, builtIns), 0);
      }
    }
  }

  hasNotation({ namespaceUri, localName }: QName): boolean {
    return this.notations.has(keyOf(namespaceUri, localName));
  }

  /** What a name in the element `at` of a declaration refers to. */
  resolve({ namespaceUri, localName }: QName, at: DomElement, within: Declaration): Declaration | XsdType {
    const { document } = within;
    if (namespaceUri === XSD_NAMESPACE && this.builtIns.inSchemas.includes(localName)) {
      return this.builtIns.get(localName);
    }
    const key = keyOf(namespaceUri, localName);
    const found = this.named.get(key);
    const isVisible = namespaceUri === document.targetNamespace || document.imports.has(namespaceUri);
    const isOwnName = localName === within.name && namespaceUri === document.targetNamespace;
    if (found && isVisible) return (isOwnName ? within.redefines : undefined) ?? found;
    if (this.complexTypes.has(key) || key === keyOf(XSD_NAMESPACE, "anyType")) {
      throw document.error(at, `${quote(localName)} is a complex type, and a simple type is needed`);
    }
    const where = namespaceUri === "" ? "with no namespace" : `in the namespace ${quote(namespaceUri, 200)}`;
    throw document.error(
      at,
      `There is no simple type ${quote(localName)} ${where}${this.adviseOn({ namespaceUri, localName }, document)}`,
    );
  }

  private adviseOn({ namespaceUri, localName }: QName, document: SchemaDocument): string {
    const { builtIns } = this;
    if (namespaceUri === XSD_NAMESPACE) {
      return builtIns.needsNewVersion(localName) ?? didYouMean(localName, builtIns.inSchemas);
    }
    if (builtIns.inSchemas.includes(localName)) {
      return `; for the built-in type, use a prefix bound to ${XSD_NAMESPACE}`;
    }
    if (namespaceUri !== document.targetNamespace && !document.imports.has(namespaceUri)) {
      const isOwn = this.named.has(keyOf(document.targetNamespace, localName));
      return isOwn
        ? "; use a prefix bound to the targetNamespace"
        : "; the document must import that namespace";
    }
    const siblings = [...this.named.values()].filter(
      (each) => each.document.targetNamespace === namespaceUri,
    );
    return (
      document.imports.get(namespaceUri) ??
      didYouMean(
        localName,
        siblings.map(({ name }) => name ?? ""),
      )
    );
  }

  /** Notes that a document is read for a namespace, and tells whether that is the first time. */
  private isNew(file: ParsedXsd, namespace: string): boolean {
    const namespaces = this.read.get(file) ?? new Set();
    if (namespaces.has(namespace)) return false;
    this.read.set(file, namespaces.add(namespace));
    return true;
  }

  private collect(document: SchemaDocument, depth: number): void {
    if (!document.isIncluded(document.root)) return;
    for (const element of document.childElements(document.root)) {
      const kind = element.localName;
      if (kind === "simpleType" || kind === "complexType") this.declareType(element, document);
      else if (kind === "annotation") document.checkAnnotation(element);
      else if (kind === "notation") this.declareNotation(element, document);
      else if (kind === "element" || kind === "attribute") this.declareAnonymous(element, document);
      else if (kind === "import") this.import(element, document, depth);
      else if (["include", "redefine", "override"].includes(kind)) this.include(element, document, depth);
      else if (!IGNORED.includes(kind)) {
        throw document.misplaced(
          element,
          `a schema has no such part${didYouMean(kind, ["simpleType", "include", "import"])}`,
        );
      }
    }
  }

  private declareType(element: DomElement, document: SchemaDocument): void {
    const isSimple = element.localName === "simpleType";
    const name = isSimple ? document.nameOf(element) : trimSpace(attributeOf(element, "name") ?? "");
    const key = keyOf(document.targetNamespace, name);
    // The schema for schemas describes the built-in types, in ways that no other schema may.
    if (document.targetNamespace === XSD_NAMESPACE && this.isBuiltIn(name)) return;
    if (this.named.has(key) || (isSimple && this.complexTypes.has(key))) {
      if (this.allowsRepeats) return;
      throw document.error(element, `The type ${quote(name)} is defined twice`);
    }
    if (isSimple) this.named.set(key, { element, document, name });
    else this.complexTypes.add(key);
  }

  private isBuiltIn(name: string): boolean {
    return this.builtIns.inSchemas.includes(name) || this.builtIns.needsNewVersion(name) !== undefined;
  }

  private declareAnonymous(owner: DomElement, document: SchemaDocument): void {
    for (const element of childrenOf(owner).filter(isElement)) {
      const isType = element.namespaceURI === XSD_NAMESPACE && element.localName === "simpleType";
      if (isType && document.isIncluded(element)) this.anonymous.push({ element, document });
    }
  }

  private declareNotation(element: DomElement, document: SchemaDocument): void {
    const extra = document.contentOf(element, ["name", "public", "system"]).at(0);
    if (extra) throw document.misplaced(extra, "a notation holds only an annotation");
    const name = document.nameOf(element);
    if (attributeOf(element, "system") === undefined) document.required(element, "public");
    const key = keyOf(document.targetNamespace, name);
    if (this.notations.has(key) && !this.allowsRepeats) {
      throw document.error(element, `The notation ${quote(name)} is declared twice`);
    }
    this.notations.add(key);
  }

  /** An import that cannot be loaded is an error only if one of its types is needed (Part 1, 4.2.3). */
  private import(element: DomElement, document: SchemaDocument, depth: number): void {
    const namespace = trimSpace(attributeOf(element, "namespace") ?? "");
    if (
      namespace === document.targetNamespace &&
      attributeOf(document.root, "targetNamespace") !== undefined
    ) {
      throw document.error(element, "A document may not import its own namespace; use include");
    }
    const hasLocation = attributeOf(element, "schemaLocation") !== undefined;
    const failure = hasLocation
      ? this.follow(element, document, namespace, depth)
      : { reason: "its import has no schemaLocation" };
    if (failure) this.unmet.add(namespace);
    document.imports.set(namespace, failure && `: ${failure.reason}`);
  }

  private include(element: DomElement, document: SchemaDocument, depth: number): void {
    const failure = this.follow(element, document, document.targetNamespace, depth);
    if (failure) {
      throw document.error(element, `The ${element.localName} failed: ${failure.reason}`, {
        cause: failure.cause,
      });
    }
    if (element.localName === "include") return;
    for (const child of document
      .childElements(element)
      .filter(({ localName }) => localName === "simpleType")) {
      const name = document.nameOf(child);
      const key = keyOf(document.targetNamespace, name);
      const original = this.named.get(key);
      const isRedefinition = element.localName === "redefine";
      if (original) {
        this.named.set(key, {
          element: child,
          document,
          name,
          redefines: isRedefinition ? original : undefined,
        });
      } else if (isRedefinition) throw document.error(child, `There is no type ${quote(name)} to redefine`);
    }
  }

  /** Reads the document that an element points to. If it cannot be had, gives the reason. */
  private follow(
    element: DomElement,
    from: SchemaDocument,
    namespace: string,
    depth: number,
  ): Missing | undefined {
    const { limits } = this.builtIns.dialect;
    const uri = resolveReference(
      trimSpace(from.required(element, "schemaLocation")),
      baseUriOf(element, from.uri ?? null),
    );
    const file = this.files.open(uri);
    if ("reason" in file) return file;
    if (!this.isNew(file, namespace)) return undefined;
    if (depth >= limits.typeDepth) {
      throw from.error(
        element,
        `Documents include each other past the limit of ${limits.typeDepth} (typeDepth)`,
      );
    }
    const document = new SchemaDocument(
      file.root,
      file.uri,
      this.builtIns,
      element.localName === "import" ? "" : namespace,
    );
    if (document.targetNamespace !== namespace) {
      throw from.error(
        element,
        `${quote(uri, 300)} has the targetNamespace ${quote(document.targetNamespace, 200)}, not ${quote(namespace, 200)}`,
      );
    }
    this.collect(document, depth + 1);
    return undefined;
  }
}
