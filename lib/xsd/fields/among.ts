// The fields of several readings, as the command has them.
import { ownType, type XsdType } from "../../datatypes/internal";
import { attempt } from "../reader/errors";
import type { Reading } from "../reader/read-schemas";
import { type Field, findField, listFields, withFixedValue } from "./field";
import { isFault } from "./model";
import { rootOf } from "./paths";
import { Structure } from "./structure";
import { faultsBelow, type PathFault, rootsOf } from "./walk";

/**
 * The field at a path, and its type held to its fixed value. The path starts in the last reading that has the first
 * element as its own, or else in the last that imports it. Throws `DatatypeDefinitionError`.
 */
export function fieldAmong(readings: readonly Reading[], path: string): { field: Field; exactType: XsdType } {
  const structures = readings.map((reading) => Structure.of(reading)).reverse();
  const roots = structures.map((structure) => attempt(() => rootOf(structure, path)));
  // Failing those, one with a near name, for its advice.
  const ranks = roots.map((root, i): number => {
    if (!isFault(root)) return structures[i].reading.ownNamespaces.has(root.name.namespaceUri) ? 4 : 3;
    if (root.details.reason !== "unknown-step") return 2;
    return root.details.suggestion === undefined ? 0 : 1;
  });
  const structure = structures[ranks.indexOf(Math.max(...ranks))];
  const { field, target } = findField(structure, path);
  return { field, exactType: withFixedValue(ownType(field.type), target) };
}

export function fieldsAmong(readings: readonly Reading[]): { fields: Field[]; faults: PathFault[] } {
  const structures = readings.map((reading) => Structure.of(reading));
  return {
    fields: structures.flatMap(listFields),
    faults: structures.flatMap((structure) => faultsBelow(structure, rootsOf(structure))),
  };
}
