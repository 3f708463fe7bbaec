// What may stand in for an element or a type (Part 1, 3.3.6 and 3.4.6).
import { splitOnSpace, XsdType } from "../../datatypes/internal";
import { attributeOf } from "../../dom/internal";
import { type Component, isSimple, keyOf, type NamedComponent, nameOf } from "../reader/components";
import { attempt } from "../reader/errors";
import type { Site } from "../reader/schema-document";
import type { SchemaSet } from "../reader/schema-set";
import { derivationOf, headsOf, namedType, type TypeSource, typeSourceOf } from "./declarations";
import { isFault } from "./model";

const isComplex = (type: TypeSource): type is Component =>
  type !== undefined && !(type instanceof XsdType) && !isSimple(type);

function blockOf({ element, document }: Site): string[] {
  const words = splitOnSpace(
    attributeOf(element, "block") ?? attributeOf(document.root, "blockDefault") ?? "",
  );
  return words.includes("#all") ? ["extension", "restriction", "substitution"] : words;
}

function append<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

/** A candidate whose own definition is at fault is admitted, so that the fault shows at its path. */
export class Substitutions {
  private byHead: Map<string, NamedComponent[]> | undefined;
  private byBase: Map<TypeSource, NamedComponent[]> | undefined;
  private readonly groups = new Map<NamedComponent, NamedComponent[]>();

  constructor(private readonly schemas: SchemaSet) {}

  /** The element, and those that may stand in its place. */
  groupOf(head: NamedComponent): NamedComponent[] {
    const known = this.groups.get(head);
    if (known) return known;
    const byHead = (this.byHead ??= this.indexElements());
    const all = new Set([head]);
    for (const each of all) for (const member of byHead.get(keyOf(nameOf(each))) ?? []) all.add(member);
    const admits = (member: Component): boolean =>
      !blockOf(head).includes("substitution") &&
      attempt(() => this.admits(head, typeSourceOf(this.schemas, member))) !== false;
    const group = [...all].filter((member) => member === head || admits(member));
    this.groups.set(head, group);
    return group;
  }

  /** The named complex types that `xsi:type` may give an element in place of its own, `type`. */
  subtypesOf(declaration: Component, type: Component): NamedComponent[] {
    const byBase = (this.byBase ??= this.indexTypes());
    const all = new Set(byBase.get(type));
    for (const each of all) for (const subtype of byBase.get(each) ?? []) all.add(subtype);
    return [...all].filter((each) => attempt(() => this.admits(declaration, each)) !== false);
  }

  /** Whether no step from the declaration's type down to `type` is blocked. */
  private admits(declaration: Component, type: TypeSource): boolean {
    const declared = typeSourceOf(this.schemas, declaration);
    const blocked = [...blockOf(declaration), ...(isComplex(declared) ? blockOf(declared) : [])];
    const seen = new Set<TypeSource>([declared]);
    for (let link = type; blocked.length > 0 && !seen.has(link); link = this.baseOf(link)) {
      if (!isComplex(link)) return !blocked.includes("restriction");
      if (blocked.includes(derivationOf(link).method)) return false;
      seen.add(link);
    }
    return true;
  }

  private baseOf(type: Component): TypeSource {
    const { base } = derivationOf(type);
    return base && namedType(this.schemas, base);
  }

  private indexElements(): Map<string, NamedComponent[]> {
    const byHead = new Map<string, NamedComponent[]>();
    for (const member of this.schemas.table("element").all()) {
      const heads = attempt(() => headsOf(member));
      for (const { name } of isFault(heads) ? [] : heads) append(byHead, keyOf(name), member);
    }
    return byHead;
  }

  private indexTypes(): Map<TypeSource, NamedComponent[]> {
    const byBase = new Map<TypeSource, NamedComponent[]>();
    for (const type of this.schemas.table("type").all().filter(isComplex)) {
      const base = attempt(() => {
        // No name leads to the original of a redefined type, so its base counts as the redefinition's.
        let original: Component = type;
        while (original.redefines) original = original.redefines;
        return this.baseOf(original);
      });
      if (!isFault(base)) append(byBase, base, type);
    }
    return byBase;
  }
}
