import type { Focus } from "../run";
import type { Item, Sequence } from "../values/items";

export const FUNCTIONS_URI = "http://www.w3.org/2005/xpath-functions";

/** The namespaces of the functions, by the prefixes that the tables use. "fn" is left out there. */
export const FUNCTION_NAMESPACES: readonly (readonly [string, string])[] = [
  ["fn", FUNCTIONS_URI],
  ["math", `${FUNCTIONS_URI}/math`],
  ["map", `${FUNCTIONS_URI}/map`],
  ["array", `${FUNCTIONS_URI}/array`],
  ["exsl", "http://exslt.org/common"],
];

export interface Parameter {
  /**
   * "item", "node", "element", "atomic", "numeric" or the local name of an atomic type; or "text", a string that is ""
   * for the empty sequence; or "collation".
   */
  readonly type: string;
  /** With "?" the function gets undefined for the empty sequence, and with "*" an array. */
  readonly count: "" | "?" | "*";
  /** What stands for the argument when it is left out. */
  readonly implied?: string;
}

/** Gives undefined for the empty sequence. Its arguments have been converted to its parameters' types. */
export type Implementation = (focus: Focus, ...values: never[]) => Item | Sequence | undefined;

export interface Signature {
  readonly name: string;
  readonly parameters: readonly Parameter[];
  readonly minArity: number;
  readonly maxArity: number;
  /** "nodes" are in document order, each once. "any" may be a number; "other" is not. */
  readonly result: "nodes" | "other" | "any";
  readonly isStandard: boolean;
  /** Whether its value depends on more than its arguments, as that of `current()` does. */
  readonly varies: boolean;
  readonly run: Implementation;
}

/**
 * Functions by their headings, such as `substring(text, double, [double]) string`. Brackets mark an optional
 * parameter, `= .` one that is implied, and `...` a last one that may be repeated.
 */
export type FunctionTable = Readonly<Record<string, Implementation>>;
export type Library = ReadonlyMap<string, Signature>;

/** The heading is as in a `FunctionTable`. */
export function defineFunction(heading: string, run: Implementation, { varies = false } = {}): Signature {
  const [, name, list, returned] = /^((?:Q\{[^}]*\})?[^(]+)\((.*)\) ?(\w*)$/.exec(heading) ?? [];
  const written = list === "" ? [] : list.split(", ");
  const parameters = written.map((text): Parameter => {
    const [, type, count, implied] = /^\[?(\w+)([?*]?)(?: = (.*))?/.exec(text) ?? [];
    return { type, count: count as Parameter["count"], implied };
  });
  const minArity = written.filter((text) => !/^\[| = /.test(text)).length;
  const maxArity = list.endsWith("...") ? Infinity : written.length;
  const result = returned === "nodes" ? returned : (["any", "other"] as const)[Number(returned !== "")];
  return { name, parameters, minArity, maxArity, result, isStandard: false, varies, run };
}

export function createLibrary(tables: readonly FunctionTable[]): Library {
  const signatures = tables.flatMap((table) =>
    Object.entries(table).map(([heading, run]) => ({
      ...defineFunction(heading, run),
      isStandard: true,
    })),
  );
  return new Map(signatures.map((signature) => [signature.name, signature]));
}
