// Generators of types and literals for the property tests and the fuzzer.
import fc from "fast-check";
import { createContext, DatatypeDefinitionError, listOf, unionOf, xsdTypes } from "../../../lib/datatypes";
import type { SimpleType } from "../../../lib/datatypes";

export const context = createContext({
  namespaces: { "": "urn:default", p: "urn:p", q: "urn:p" },
  unparsedEntities: ["a", "logo"],
  notations: ["a", "p:b"],
});

export const prefixFor = (uri: string) => ({ "urn:default": "", "urn:p": "p" })[uri];

const NAMES = ["a", "logo", "en-GB", "p:b", "q:b", "é.1", "𐐀a", "1"];
const INTEGERS = [
  "0",
  "-0",
  "1",
  "+007",
  "-1",
  "18",
  "127",
  "128",
  "65535",
  "9223372036854775807",
  "-9223372036854775809",
];
const DECIMALS = [
  ...INTEGERS,
  "1.50",
  ".5",
  "-0.001",
  "1.",
  "0.1000000000000000000000000001",
  "123456789012345.6",
];
const TEXTS = [...NAMES, "", "a b", " a  b\t", "a\nb", "😀😀", "\ud83d", "a b c ".repeat(14)];
const DURATIONS = ["P1Y", "P12M", "P365D", "-P1M", "PT0S", "P1DT1.50S", "PT36H", "P30D"];
const zoned = (...literals: string[]) =>
  literals.flatMap((each) => ["", "Z", "+14:00", "-05:30"].map((zone) => each + zone));
const INSTANTS = zoned(
  "2026-12-31T24:00:00",
  "2027-01-01T00:00:00",
  "0001-01-01T03:04:05.60",
  "-0001-12-31T23:00:00",
  "12024-02-29T12:00:00",
);

/** Literals that are valid, or nearly, for each type. */
export const SEEDS: Record<string, string[]> = {
  ...Object.fromEntries(
    ["string", "normalizedString", "token", "NMTOKENS", "IDREFS", "ENTITIES"].map((type) => [type, TEXTS]),
  ),
  ...Object.fromEntries(
    ["language", "Name", "NCName", "NMTOKEN", "ID", "ENTITY", "QName", "NOTATION"].map((type) => [
      type,
      NAMES,
    ]),
  ),
  ...Object.fromEntries(
    ["integer", "long", "int", "byte", "unsignedShort", "positiveInteger"].map((type) => [type, INTEGERS]),
  ),
  ...Object.fromEntries(
    ["duration", "dayTimeDuration", "yearMonthDuration"].map((type) => [type, DURATIONS]),
  ),
  decimal: DECIMALS,
  float: [...DECIMALS, "INF", "-INF", "NaN", "1e-45", "3.5E38"],
  double: [...DECIMALS, "INF", "+INF", "NaN", "5e-324", "1E400"],
  boolean: ["true", "false", "0", "1"],
  dateTime: INSTANTS,
  dateTimeStamp: INSTANTS,
  date: zoned("2026-12-31", "2027-01-01", "0001-01-01", "2024-02-29"),
  time: zoned("24:00:00", "00:00:00", "23:30:00.5", "05:00:00"),
  gYearMonth: zoned("2026-12", "-0400-02"),
  gYear: zoned("2026", "0000"),
  gMonthDay: zoned("--02-29", "--12-31"),
  gDay: zoned("---01", "---31"),
  gMonth: zoned("--01", "--12"),
  hexBinary: ["", "0f", "0F", "00ff10"],
  base64Binary: ["", "SGk=", "S G\nk =", "QQ==", "QUJDREVG"],
  anyURI: ["", "a b", "http://[::1]:80/a%20b?c#d", "../x", "urn:a:b"],
};

const PIECES = [..."019-+.:TZPEa=%/ \n\t😀\u00a0\0", "\ud83d", "\ude00", "  "];
const PATTERNS = [".*", "[^a]*", ".{1,4}", "\\d+", "\\S*", "[^ ]+( [^ ]+)?", ".*[0Z1b]", "[\\s\\S]{0,9}"];

export interface Sample {
  type: SimpleType<any>;
  seeds: string[];
}

function tryTo(derive: () => SimpleType<any>, otherwise: SimpleType<any>) {
  try {
    return derive();
  } catch (error) {
    if (error instanceof DatatypeDefinitionError) return otherwise;
    throw error;
  }
}

function facetValues(facet: string, seeds: string[]): fc.Arbitrary<any> {
  if (facet === "pattern") return fc.constantFrom(...PATTERNS);
  if (facet === "whiteSpace") return fc.constantFrom("replace", "collapse");
  if (facet === "explicitTimezone") return fc.constantFrom("required", "prohibited");
  if (facet === "enumeration") return fc.array(fc.constantFrom(...seeds), { minLength: 1, maxLength: 3 });
  return facet.endsWith("clusive") ? fc.constantFrom(...seeds) : fc.nat(4);
}

/** The sample with one more facet, or unchanged if that facet is illegal. */
export function restricted({ type, seeds }: Sample, { keepWhiteSpace = false } = {}): fc.Arbitrary<Sample> {
  const facets = type.applicableFacets.filter((facet) => !keepWhiteSpace || facet !== "whiteSpace");
  return fc
    .constantFrom(...facets)
    .chain((facet) => facetValues(facet, seeds).map((value) => ({ [facet]: value })))
    .map((given) => ({ type: tryTo(() => type.restrict(given, {}, context), type), seeds }));
}

export function samplesOf(version: "1.0" | "1.1", depth = 3): fc.Arbitrary<Sample> {
  const types = xsdTypes({ version });
  const names = Object.keys(SEEDS).filter((name) => name in types);
  const builtIn = fc.constantFrom(...names).map((name) => ({ type: types[name], seeds: SEEDS[name] }));
  if (depth === 0) return builtIn;
  const part = samplesOf(version, depth - 1);
  const list = part.map(({ type, seeds }) => ({
    type: tryTo(() => listOf(type), type),
    seeds: [...seeds.slice(0, 6), ...seeds.slice(0, 6).map((seed, i) => `${seed} ${seeds.at(-i)}`)],
  }));
  const union = fc
    .tuple(part, part)
    .map(([a, b]) => ({ type: unionOf([a.type, b.type]), seeds: [...a.seeds, ...b.seeds] }));
  return fc.oneof(builtIn, { arbitrary: part.chain((sample) => restricted(sample)), weight: 5 }, list, union);
}

export const versions = fc.constantFrom("1.0" as const, "1.1" as const);
export const samples = versions.chain((version) => samplesOf(version));

export function literalsNear(seeds: string[]): fc.Arbitrary<string> {
  const edit = fc.tuple(fc.nat(40), fc.nat(1), fc.constantFrom("", ...PIECES));
  const space = fc.constantFrom("", "", "", " ", "\n  ", " ".repeat(70));
  const edits = fc.oneof(fc.constant([]), fc.array(edit, { maxLength: 2 }));
  return fc.tuple(space, fc.constantFrom(...seeds), edits, space).map(([before, seed, changes, after]) => {
    for (const [place, removed, piece] of changes) {
      const at = place % (seed.length + 1);
      seed = seed.slice(0, at) + piece + seed.slice(at + removed);
    }
    return before + seed + after;
  });
}

export const typesWithLiterals = samples.chain(({ type, seeds }) =>
  fc.record({
    type: fc.constant(type),
    literals: fc.array(literalsNear(seeds), { minLength: 8, maxLength: 8 }),
  }),
);

/** RUNS=100 makes a long search of each property. */
export const runs = (count: number) => ({ seed: 20261221, numRuns: count * Number(process.env.RUNS ?? 1) });
