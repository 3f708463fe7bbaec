// What can be asked of the values that `evaluate` gives.
import { valueError } from "../../contracts/errors";
import type { DatatypeValueError } from "../../contracts/errors";
import { excerpt, quote } from "../../text/quote";
import type { Order } from "../../values/order";
import { Decimal } from "../../values/decimal";
import { classOf } from "../../values/value";
import type { AtomicValue } from "../../values/value";
import { listKeyPart } from "../pipeline/list-checker";
import type { Space } from "../spaces/space";
import type { DefinedType } from "../definition";

/** What `createValue` gives. A union's keys have their tag in front already. */
export class ValueKey {
  constructor(
    readonly tag: string,
    readonly key: string,
  ) {}

  equals(other: ValueKey): boolean {
    return this.key === other.key && this.tag === other.tag;
  }
}

/** The atomic and list types that a value of the type may belong to, in order. */
export function leavesOf(type: DefinedType): DefinedType[] {
  return type.variety === "union" ? type.memberTypes.flatMap(leavesOf) : [type];
}

export function describeValue(value: unknown): string {
  if (typeof value === "string") return `the string ${quote(value)}`;
  if (Object(value) !== value) {
    return `${value === null || value === undefined ? "" : `the ${typeof value} `}${excerpt(String(value))}`;
  }
  if (value instanceof Decimal) return excerpt(String(value));
  if (Array.isArray(value)) return "an array";
  const { kind } = value as { kind?: unknown };
  return `a ${excerpt(typeof kind === "string" ? kind : classOf(value).replace("Object", "plain object"))}`;
}

export function wrongKind(
  type: DefinedType,
  value: unknown,
  advice = "; get one from evaluate",
): DatatypeValueError {
  const message = `Expected a value of ${type.printedLabel}, not ${describeValue(value)}${advice}`;
  return valueError({ code: "wrong-kind", type: type.traits.label }, message, { reason: "wrong-kind" });
}

/** The first space among the type's that holds values of this kind, and the value in that space's form. */
function locate(type: DefinedType, value: unknown): { space: Space; value: AtomicValue } | undefined {
  for (const { definition } of leavesOf(type)) {
    if (definition.shape.variety !== "atomic") continue;
    const { space } = definition.shape;
    const absorbed = space.absorb(value);
    if (absorbed !== undefined) return { space, value: absorbed };
  }
  return undefined;
}

function taggedKey(type: DefinedType, value: unknown): ValueKey | undefined {
  if (!Array.isArray(value)) {
    const found = locate(type, value);
    return found && new ValueKey(`${found.space.primitive}:`, found.space.key(found.value));
  }
  for (const { itemType, checker } of leavesOf(type)) {
    const items = itemType && value.map((item) => taggedKey(itemType, item));
    if (items?.every((item) => item !== undefined)) {
      return new ValueKey(checker.keyTag, items.map(({ tag, key }) => listKeyPart(tag + key)).join(""));
    }
  }
  return undefined;
}

export function keyOfValue(type: DefinedType, value: unknown): ValueKey {
  const found = taggedKey(type, value);
  if (!found) throw wrongKind(type, value);
  return type.variety === "union" ? new ValueKey("", found.tag + found.key) : found;
}

/** Values of a type with no order, and of different primitives, are equal or incomparable. */
export function compareValues(type: DefinedType, a: unknown, b: unknown): Order {
  const [first, second] = [locate(type, a), locate(type, b)];
  if (first?.space.compare && first.space.primitive === second?.space.primitive) {
    return first.space.compare(first.value, second.value);
  }
  return keyOfValue(type, a).equals(keyOfValue(type, b)) ? 0 : undefined;
}
