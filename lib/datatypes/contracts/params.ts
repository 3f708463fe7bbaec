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
  const [mantissa, exponent = ""] = String(value).replace("Infinity", "INF").split("e");
  if (exponent === "") return mantissa;
  const digits = mantissa.replace(/\D/g, "");
  const shift = Number(exponent);
  const plain = shift < 0 ? `0.${"0".repeat(-shift - 1)}${digits}` : digits.padEnd(shift + 1, "0");
  return value < 0 ? `-${plain}` : plain;
}

function toLiteral(name: string, value: unknown): string {
  if (typeof value === "string") return value;
  if (typeof value === "number") return numberToLiteral(value);
  if (typeof value === "bigint") return String(value);
  refuseDefinition(
    "bad-facet-value",
    `The parameter ${quote(name)} must be a string, a number or a bigint`,
    name,
  );
}

/** Any form of `Params` as texts, one at a time. A record's undefined members are left out. */
export function* eachParam(params: Params | null | undefined): Generator<ParamEntry> {
  if (params === undefined || params === null) return;
  const wrongShape = (): never =>
    refuseDefinition("bad-argument", "Parameters must be a record, a Map or a list of [name, value] pairs");
  if (typeof params !== "object") wrongShape();
  const pairs: Iterable<unknown> = Symbol.iterator in params ? params : Object.entries(params);
  for (const pair of pairs) {
    if (!Array.isArray(pair) || typeof pair[0] !== "string") wrongShape();
    const [name, value] = pair as [string, unknown];
    if (value === undefined) continue;
    const values: unknown[] = Array.isArray(value) ? value : [value];
    if (values.length === 0 && name !== "pattern" && name !== "assertion") {
      refuseDefinition("bad-facet-value", `The parameter ${quote(name)} needs at least one value`, name);
    }
    for (const each of values) yield [name, toLiteral(name, each)];
  }
}

export function listParams(params: Params | null | undefined): ParamEntry[] {
  return [...eachParam(params)];
}
