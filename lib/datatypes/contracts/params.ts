import { withoutExponent } from "../text/numerals";
import { quote } from "../text/quote";
import { refuseDefinition } from "./errors";

/** The value of one parameter; a list is for `pattern`, `enumeration` and `assertion`. */
export type ParamValue = string | number | bigint | readonly (string | number | bigint)[];

/** Parameters by name: a record, a `Map`, or a list of pairs, in which a name may repeat. */
export type Params =
  | Readonly<Record<string, ParamValue | undefined>>
  | ReadonlyMap<string, ParamValue>
  | readonly (readonly [string, ParamValue])[];

/** One parameter, as `<param>` would write it. */
export type ParamEntry = readonly [name: string, value: string];

/** A number as XSD writes it: INF for infinity, and no exponent, which the decimal types refuse. */
export function numberToLiteral(value: number): string {
  // String would round 2 ** 62 to end in zeros.
  if (Number.isInteger(value) && Math.abs(value) < 1e21) return String(BigInt(value));
  return Number.isFinite(value) ? withoutExponent(String(value)) : String(value).replace("Infinity", "INF");
}

export function paramText(name: string, value: unknown): string {
  if (typeof value === "string") return value;
  if (typeof value === "number") return numberToLiteral(value);
  // A Decimal, DateTimeValue or Duration, which may come from another copy of the package.
  if (typeof value === "bigint" || ["compare", "toJSON"].every((method) => method in Object(value))) {
    return String(value);
  }
  refuseDefinition(
    "bad-facet-value",
    `The parameter ${quote(name)} must be a string, a number, a bigint or a value of the type`,
    name,
  );
}

/** Any form of `Params` one value at a time. A record's undefined members are left out. */
export function* eachParam(params: unknown): Generator<readonly [string, unknown]> {
  if (params === undefined || params === null) return;
  const wrongShape = (): never =>
    refuseDefinition("bad-argument", "Parameters must be a record, a Map or a list of [name, value] pairs");
  if (typeof params !== "object") return wrongShape();
  const pairs: Iterable<unknown> =
    Symbol.iterator in params ? (params as Iterable<unknown>) : Object.entries(params);
  for (const pair of pairs) {
    if (!Array.isArray(pair) || typeof pair[0] !== "string") wrongShape();
    const [name, value] = pair as [string, unknown];
    if (value === undefined) continue;
    const values: unknown[] = Array.isArray(value) ? value : [value];
    if (values.length === 0 && name !== "pattern" && name !== "assertion") {
      refuseDefinition("bad-facet-value", `The parameter ${quote(name)} needs at least one value`, name);
    }
    for (const each of values) yield [name, each];
  }
}

export function listParams(params: Params | null | undefined): ParamEntry[] {
  return Array.from(eachParam(params), ([name, value]) => [name, paramText(name, value)]);
}
