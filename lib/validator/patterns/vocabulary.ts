import { schemaError } from "../errors";
import { FORBIDDEN_XMLNS, type SchemaNode } from "../syntax/tree";
import { bitOf, type Name, type NameClass, OTHER, type Vocabulary, type Wildcard } from "./name-class";

/** The class of one name. */
interface Entry extends NameClass {
  readonly symbol: number;
}

const NO_WILDCARDS: readonly Wildcard[] = [];
const ANY_NAME_BITS = -1;

/** Makes the name classes of one schema, and so learns its names. */
export class NameClasses implements Vocabulary {
  private readonly byNamespace = new Map<string, Map<string, Entry>>();
  private count = 0;

  symbolOf({ namespaceUri, localName }: Name): number {
    const entries = this.byNamespace.get(namespaceUri);
    return (entries?.get(localName) ?? entries?.get(OTHER))?.symbol ?? 0;
  }

  /** With the constraints of section 4.16. `within` is the wildcard whose exception this is. */
  nameClass(root: SchemaNode, inheritedNs: string, isAttribute: boolean, within?: string): NameClass {
    if (root.kind === "name") return this.entryOf(namespaceOf(root, inheritedNs, isAttribute), root.name);
    return this.choice(root, inheritedNs, isAttribute, within);
  }

  private choice(root: SchemaNode, inheritedNs: string, isAttribute: boolean, within?: string): NameClass {
    const names: Name[] = [];
    const wildcards: Wildcard[] = [];
    let bits = 0;
    const add = (node: SchemaNode): void => {
      const { kind, first } = node;
      if (kind === "name") {
        const entry = this.nameClass(node, inheritedNs, isAttribute);
        names.push(entry.names[0]);
        bits |= entry.bits;
      } else if (kind === "anyName" || kind === "nsName") {
        const namespaceUri = kind === "nsName" ? namespaceOf(node, inheritedNs, isAttribute) : undefined;
        if (within === "nsName" || within === kind) {
          throw schemaError("bad-name-exception", `The exception to ${within} cannot hold ${kind}`, node);
        }
        if (namespaceUri !== undefined) this.entryOf(namespaceUri, OTHER);
        wildcards.push({
          namespaceUri,
          except: first && this.nameClass(first, inheritedNs, isAttribute, kind),
        });
        bits = ANY_NAME_BITS;
      } else {
        for (let member = first; member !== undefined; member = member.next) add(member);
      }
    };
    add(root);
    return { names, wildcards, bits };
  }

  private entryOf(namespaceUri: string, localName: string): Entry {
    let entries = this.byNamespace.get(namespaceUri);
    if (entries === undefined) this.byNamespace.set(namespaceUri, (entries = new Map<string, Entry>()));
    let entry = entries.get(localName);
    if (entry === undefined) {
      const name = { namespaceUri, localName };
      entry = { names: [name], wildcards: NO_WILDCARDS, bits: bitOf(name), symbol: ++this.count };
      entries.set(localName, entry);
    }
    return entry;
  }
}

function namespaceOf(node: SchemaNode, inheritedNs: string, isAttribute: boolean): string {
  const namespaceUri = node.ns ?? inheritedNs;
  if (isAttribute && (namespaceUri === "" ? node.name === "xmlns" : namespaceUri === FORBIDDEN_XMLNS)) {
    throw schemaError(
      "xmlns-attribute",
      "A namespace declaration is not an attribute, so a schema cannot name it",
      node,
    );
  }
  return namespaceUri;
}
