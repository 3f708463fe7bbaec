import { findNarrowings, type Narrowing, type XsdType } from "../../datatypes/internal";
import type { Content } from "../fields/model";
import { Structure } from "../fields/structure";
import { type Component, isSimple, keyOf } from "../reader/components";
import type { NamedType, Reading } from "../reader/read-schemas";
import { compareFields, type FieldComparison } from "./fields";
import { findMoves, type Moves, successorOf } from "./moves";

/** A named simple type that has lost values. One that was removed has no `after`. */
export interface TypeLoss {
  readonly before: NamedType;
  readonly after?: NamedType;
  readonly narrowings: readonly Narrowing[];
}

export interface Comparison {
  readonly old: Reading;
  readonly current: Reading;
  readonly moves: Moves;
  readonly fields: FieldComparison;
  readonly types: readonly TypeLoss[];
  /** The named simple types that are gone, while all the fields that used them keep their values. */
  readonly retired: readonly NamedType[];
  /** The number of old named complex types to which no path leads. */
  readonly unreached: number;
}

function partsOfFields(
  { builder }: Reading,
  { verdicts }: FieldComparison,
  keepValues: boolean,
): Set<XsdType> {
  const all = new Set([...verdicts.keys()].filter((type) => verdicts.get(type) === keepValues));
  for (const type of all) for (const part of builder.origins.get(type)?.parts ?? []) all.add(part);
  return all;
}

function countUnreached({ schemas }: Reading, entered: ReadonlySet<Content>): number {
  const contents = new Set(entered);
  for (const { base } of contents) if (base) contents.add(base);
  const reached = new Set<Component | undefined>(Array.from(contents, ({ component }) => component));
  return schemas
    .table("type")
    .all()
    .filter((type) => !isSimple(type) && !reached.has(type)).length;
}

export function compareReadings(old: Reading, current: Reading): Comparison {
  const moves = findMoves(old, current);
  const fields = compareFields(Structure.of(old), Structure.of(current), moves);
  const [kept, lost] = [true, false].map((keepValues) => partsOfFields(old, fields, keepValues));
  const nameOf = ({ namespaceUri, name }: NamedType) => ({ namespaceUri, localName: name });
  const successors = new Map(current.types.map((type) => [keyOf(nameOf(type)), type]));
  const types: TypeLoss[] = [];
  const retired: NamedType[] = [];
  for (const before of old.types) {
    const after = successorOf(nameOf(before), successors, moves);
    const narrowings = after ? findNarrowings(before, after) : [];
    if (!after && kept.has(before) && !lost.has(before)) retired.push(before);
    else if (!after || narrowings.length > 0) types.push({ before, after, narrowings });
  }
  return { old, current, moves, fields, types, retired, unreached: countUnreached(old, fields.entered) };
}
