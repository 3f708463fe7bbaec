import type { NamedType, Reading } from "../reader/read-schemas";
import type { Origin } from "../reader/type-builder";
import type { XsdType } from "../../datatypes/internal";

/** The types of several readings, with those that they share counted once. */
export class Catalogue {
  /** A type comes after its parts. */
  readonly origins = new Map<XsdType, Origin>();
  /** Those of the files' own namespaces come first. */
  readonly named: readonly NamedType[];
  private readonly standIns = new Map<XsdType, XsdType>();

  constructor(readings: readonly Reading[]) {
    const byElement = new Map<object, XsdType[]>();
    for (const [type, found] of readings.flatMap(({ builder }) => [...builder.origins])) {
      const origin = { ...found, parts: found.parts.map((part) => this.standInFor(part)) };
      const alike = byElement.get(origin.element) ?? [];
      const twin = alike.find((other) => this.isSame(type, origin, other));
      if (twin) this.standIns.set(type, twin);
      else {
        byElement.set(origin.element, [...alike, type]);
        this.origins.set(type, origin);
      }
    }
    const own = readings.flatMap(({ types, ownNamespaces }) =>
      types.filter((type) => ownNamespaces.has(type.namespaceUri)),
    );
    const all = [...own, ...readings.flatMap(({ types }) => types)];
    this.named = [...new Set(all.map((type) => this.standInFor(type) as NamedType))];
  }

  /** Empty for a built-in type. */
  partsOf(type: XsdType): readonly XsdType[] {
    return this.origins.get(type)?.parts ?? [];
  }

  /** The types, and all that they are made of. */
  withParts(types: Iterable<XsdType>): Set<XsdType> {
    const all = new Set(types);
    for (const type of all) for (const part of this.partsOf(type)) all.add(part);
    return all;
  }

  standInFor(type: XsdType): XsdType {
    return this.standIns.get(type) ?? type;
  }

  /** One element gives different types when it is included into two namespaces, or its base is redefined. */
  private isSame(type: XsdType, { parts }: Origin, other: XsdType): boolean {
    const otherParts = this.partsOf(other);
    return type.eqName === other.eqName && parts.every((part, i) => part === otherParts[i]);
  }
}
