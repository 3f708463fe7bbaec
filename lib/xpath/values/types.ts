import { type SimpleType, XSD_NAMESPACE, xsdTypes } from "../../datatypes/internal";
import { type NodeTest, passes } from "../tree/axes";
import { type Atomic, isNode, isNumeric, type Item, type Sequence, typeOf, UNTYPED } from "./items";

export { XSD_NAMESPACE };

let builtIns: Partial<Record<string, SimpleType>> | undefined;

/** One of XSD 1.1's built-in types. */
export function builtInType(name: string): SimpleType | undefined {
  builtIns ??= xsdTypes({ version: "1.1" }) as unknown as typeof builtIns;
  return builtIns?.[name];
}

export function isAtomicType(name: string): boolean {
  if (name === "numeric" || name === UNTYPED || name === "anyAtomicType") return true;
  return name !== "anySimpleType" && builtInType(name)?.variety === "atomic";
}

/** By the name of a type, those of the types that it is derived from. */
const ancestries = new Map<string, ReadonlySet<string | null>>();

export function isSubtype(name: string, ancestor: string): boolean {
  if (name === ancestor || ancestor === "anyAtomicType") return true;
  let ancestors = ancestries.get(name);
  if (!ancestors) {
    const names = [];
    for (let type = builtInType(name)?.baseType; type; type = type.baseType) names.push(type.name);
    ancestries.set(name, (ancestors = new Set(names)));
  }
  return ancestors.has(ancestor);
}

export function hasType(value: Atomic, name: string): boolean {
  return name === "numeric" ? isNumeric(value) : isSubtype(typeOf(value), name);
}

/** With neither `atomic` nor `node`, any item will do. */
export interface SequenceType {
  readonly atomic?: string;
  readonly node?: NodeTest;
  readonly min: number;
  readonly max: number;
  /** For messages. */
  readonly written?: string;
}

export function fits(item: Item, { atomic, node }: SequenceType): boolean {
  if (isNode(item)) return atomic === undefined && passes(item, node ?? {});
  return node === undefined && hasType(item, atomic ?? "anyAtomicType");
}

export function isInstance(items: Sequence, type: SequenceType): boolean {
  return items.length >= type.min && items.length <= type.max && items.every((item) => fits(item, type));
}
