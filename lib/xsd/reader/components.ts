import { type DatatypeDefinitionError, phrase, type QName, quote, trimSpace } from "../../datatypes/internal";
import { childrenOf, type DomElement, isElement } from "../../dom/internal";
import { placeNamed } from "./errors";
import type { Site } from "./schema-document";

/** XSD's symbol spaces (Part 1, 2.5). Simple and complex types share one. */
export type Kind = "type" | "element" | "attribute" | "group" | "attributeGroup" | "notation";

/** A definition or declaration. */
export interface Component extends Site {
  /** Undefined for an anonymous type. */
  readonly name?: string;
  /** In a `<redefine>`: the component that its own name refers to. */
  readonly redefines?: Component;
}

export type NamedComponent = Component & { readonly name: string };

export const keyOf = ({ namespaceUri, localName }: QName): string => `Q{${namespaceUri}}${localName}`;

export const nameOf = ({ name, document }: NamedComponent): QName => ({
  namespaceUri: document.targetNamespace,
  localName: name,
});

export const isSimple = ({ element }: Component): boolean => element.localName === "simpleType";

const REFERENCES = ["base", "itemType", "memberTypes", "type", "ref", "substitutionGroup"];

/** What a component says, without its annotations, layout and choice of prefixes. */
function gistOf({ element, document }: Component): string {
  const words: unknown[] = [];
  const stack: (DomElement | null)[] = [element];
  for (let each = stack.pop(); each !== undefined; each = stack.pop()) {
    words.push(each?.localName);
    if (each === null) continue;
    const settings: string[] = [];
    for (const { namespaceURI, nodeName, value } of Array.from(each.attributes)) {
      if (namespaceURI || nodeName === "id") continue;
      const names = REFERENCES.includes(nodeName) ? document.expandNames(each, value) : undefined;
      settings.push(`${nodeName}=${names ?? (nodeName === "name" ? trimSpace(value) : value)}`);
    }
    words.push(settings.sort());
    stack.push(null);
    for (const child of childrenOf(each).filter(isElement)) {
      if (child.localName !== "annotation") stack.push(child);
    }
  }
  return JSON.stringify(words);
}

/** Whether two components define the same, as those of two copies of a file do. */
export function isAlike(a: Component, b: Component): boolean {
  return a.document.targetNamespace === b.document.targetNamespace && gistOf(a) === gistOf(b);
}

/** The named components of one kind. */
export class ComponentTable {
  private readonly components = new Map<string, NamedComponent>();
  private readonly faults = new Map<string, DatatypeDefinitionError>();

  constructor(private readonly kind: Kind) {}

  /** In the order of their definitions. */
  all(): NamedComponent[] {
    return [...this.components.values()];
  }

  /** The first definition, even if there is a second. */
  peek(name: QName): NamedComponent | undefined {
    return this.components.get(keyOf(name));
  }

  /** Throws if the name has two definitions that differ. */
  get(name: QName): NamedComponent | undefined {
    const fault = this.faults.get(keyOf(name));
    if (fault) throw fault;
    return this.peek(name);
  }

  /** Gives the error that `get` will now throw, if there is one. */
  add(component: NamedComponent): DatatypeDefinitionError | undefined {
    const key = keyOf(nameOf(component));
    const first = this.components.get(key);
    if (!first) this.components.set(key, component);
    if (!first || (first.document !== component.document && isAlike(first, component))) return undefined;
    const other = placeNamed(first.document.placeOf(first.element));
    const words = phrase`The ${this.kind} ${quote(component.name)} is defined twice: here, and ${other}`;
    this.faults.set(key, component.document.error(component.element, "defined-twice", words));
    return this.faults.get(key);
  }

  /** From now on, `get` throws the error for this name. */
  spoil(name: QName, error: DatatypeDefinitionError): void {
    this.faults.set(keyOf(name), error);
  }

  /** Puts a child of `<redefine>` or `<override>` in the place of its original, and tells whether there was one. */
  replace(component: NamedComponent, isRedefinition: boolean): boolean {
    const original = this.peek(nameOf(component));
    for (let link: Component | undefined = original; link?.redefines; link = link.redefines) {
      if (link.document !== component.document && isAlike(link, component)) return true;
    }
    if (!original) return false;
    const redefines = isRedefinition ? original : undefined;
    this.components.set(keyOf(nameOf(component)), { ...component, redefines });
    return true;
  }
}
