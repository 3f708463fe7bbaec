import fc from "fast-check";
import { DatatypeDefinitionError, listOf, unionOf, xsdTypes } from "../../../../lib/datatypes";
import type { SimpleType } from "../../../../lib/datatypes";

const xsd = xsdTypes();

/** Every text of up to `length` characters, the shorter first. */
export function allTexts(characters: string, length: number): string[] {
  const texts = [""];
  for (const text of texts) if (text.length < length) for (const each of characters) texts.push(text + each);
  return texts;
}

function patternsOf(atoms: string[], depth = 2): fc.Arbitrary<string> {
  const plain = fc.constantFrom(...atoms);
  const atom =
    depth === 0
      ? plain
      : fc.oneof(
          { arbitrary: plain, weight: 4 },
          patternsOf(atoms, depth - 1).map((inner) => `(${inner})`),
        );
  const piece = fc
    .tuple(atom, fc.constantFrom("", "", "?", "*", "*", "+", "{2}", "{0,3}", "{1,4}", "{3,}"))
    .map((parts) => parts.join(""));
  const branch = fc
    .array(piece, { minLength: 1, maxLength: depth === 2 ? 3 : 2 })
    .map((pieces) => pieces.join(""));
  return fc.array(branch, { minLength: 1, maxLength: 2 }).map((branches) => branches.join("|"));
}

/** Facets that are illegal where they land are left out. */
function restrict(type: SimpleType<any>, facets: object[]): SimpleType<any> {
  return facets.reduce<SimpleType<any>>((base, facet) => {
    try {
      return base.restrict(facet as any);
    } catch (error) {
      if (error instanceof DatatypeDefinitionError) return base;
      throw error;
    }
  }, type);
}

export interface Family {
  readonly texts: string[];
  readonly pairs: fc.Arbitrary<[SimpleType<any>, SimpleType<any>]>;
}

function family(
  texts: string[],
  bases: string[],
  atoms: string[],
  values: string[],
  facetNames: Record<string, unknown[]>,
): Family {
  const facet = fc.oneof(
    { arbitrary: patternsOf(atoms).map((pattern) => ({ pattern })), weight: 2 },
    fc
      .uniqueArray(fc.constantFrom(...values), { minLength: 1, maxLength: 4 })
      .map((enumeration) => ({ enumeration })),
    {
      arbitrary: fc.constantFrom(
        ...Object.entries(facetNames).flatMap(([name, all]) => all.map((value) => ({ [name]: value }))),
      ),
      weight: 4,
    },
  );
  const facets = (most: number) => fc.array(facet, { maxLength: most });
  const atomic = fc
    .tuple(fc.constantFrom(...bases), facets(2))
    .map(([name, own]) => restrict(xsd[name], own));
  const union = fc.array(atomic, { minLength: 2, maxLength: 2 }).map((members) => unionOf(members));
  const list = fc.oneof(atomic, atomic, union).map((item) => listOf(item));
  const mixed = fc.tuple(list, union).map((members) => unionOf(members));
  const base = fc.oneof({ arbitrary: atomic, weight: 6 }, union, union, list, list, mixed);
  const type = fc.tuple(base, facets(1)).map(([each, own]) => restrict(each, own));
  const related = fc
    .tuple(base, facets(2), facets(1))
    .map(([each, was, is]) => [restrict(each, was), restrict(each, is)]);
  // The same facets in another place.
  const wraps = fc.constantFrom<(each: SimpleType<any>, own: object[]) => SimpleType<any>>(
    restrict,
    (each, own) => listOf(restrict(each, own)),
    (each, own) => restrict(listOf(each), own),
    (each, own) => restrict(unionOf([xsd[bases[0]], each]), own),
  );
  const moved = fc
    .tuple(facets(2), atomic, wraps, atomic, wraps)
    .map(([own, a, wrapA, b, wrapB]) => [wrapA(a, own), wrapB(b, own)]);
  return { texts, pairs: fc.oneof(fc.tuple(type, type), related, moved) as Family["pairs"] };
}

const lengths = { length: [0, 1, 2, 3], minLength: [1, 2, 3], maxLength: [1, 2, 3, 4] };
const boundsAt = (values: string[]) => ({
  minInclusive: values,
  minExclusive: values,
  maxInclusive: values,
  maxExclusive: values,
});
const NUMBERS = ["0", "1", "-1", "9", "10", "0.1", "-0.9", "1.01", "19", "01"];

const zoned = (literals: string[]) =>
  literals.flatMap((literal) =>
    ["", "Z", "+14:00", "-14:00", "-00:01", "+10:00"].map((zone) => literal + zone),
  );
const DAYS = [
  "1999-12-29",
  "1999-12-30",
  "1999-12-31",
  "2000-01-01",
  "2000-01-02",
  "2000-01-03",
  "2000-02-29",
  "0001-01-01",
  "-0001-12-31",
  "10000-01-01",
];
const CLOCKS = ["00:00:00", "00:00:00.5", "04:00:00", "10:00:00", "14:00:00", "23:59:59", "24:00:00"];
const DATES = zoned([
  ...DAYS,
  "1999",
  "2000",
  "2001",
  "-0001",
  "2000-01",
  "1999-12",
  "--01-01",
  "--01-02",
  "--12-31",
  "---01",
  "---02",
  "--01",
  "--12",
]);
const TIMES = zoned([
  ...CLOCKS,
  ...DAYS.slice(1, 5).flatMap((day) => CLOCKS.map((clock) => `${day}T${clock}`)),
]);
const FLOATS = [
  ...allTexts("019.-E", 4),
  "INF",
  "-INF",
  "NaN",
  "1.00000001",
  "0.99999999",
  "1E-99",
  "-1E-99",
];
const DURATIONS = [
  "P0D",
  "P0M",
  "P1D",
  "P30D",
  "P31D",
  "P32D",
  "P1M",
  "P1Y",
  "P12M",
  "PT24H",
  "PT0.5S",
  "P1M1D",
].flatMap((each) => [each, `-${each}`]);

/** Automata decide everything about these. */
export const EXACT_FAMILIES: Record<string, Family> = {
  strings: family(
    allTexts("a1 \t", 5),
    [
      "string",
      "string",
      "normalizedString",
      "token",
      "NCName",
      "NMTOKEN",
      "language",
      "hexBinary",
      "boolean",
    ],
    ["a", "1", " ", ".", "\\s", "\\S", "[^a]", "[a1]", "\\w"],
    ["", "a", "1", "a1", "aa", "a a", " a", "1 1", "a\t"],
    { ...lengths, whiteSpace: ["replace", "collapse"] },
  ),
  numbers: family(
    allTexts("019.- ", 4),
    ["decimal", "decimal", "integer", "byte", "positiveInteger", "token"],
    ["0", "1", "\\.", "-", "\\d", "[1-9]", "."],
    [...NUMBERS, "1 1", "0 1.0"],
    {
      ...boundsAt(NUMBERS),
      totalDigits: [1, 2, 3],
      fractionDigits: [0, 1, 2],
      maxLength: [1, 2],
      minLength: [2],
    },
  ),
  binary: family(
    allTexts("AQ0= ", 5),
    ["base64Binary", "hexBinary", "token"],
    ["A", "Q", "=", " ", "."],
    ["AA==", "AQ==", "AAAA", "A0", "00", ""],
    lengths,
  ),
};

/** Here a comparison may be undecided. */
export const OTHER_FAMILIES: Record<string, Family> = {
  dates: family(
    DATES,
    ["date", "date", "date", "gYear", "gYearMonth", "gMonthDay", "gDay", "gMonth"],
    [".*", "Z", "2", "[^Z]*", "[0-9\\-]+"],
    DATES.filter((_, i) => i % 6 < 3),
    boundsAt(DATES),
  ),
  times: family(TIMES, ["time", "dateTime"], [".*", "Z", "[^Z]*", "[^.]*"], TIMES, boundsAt(TIMES)),
  floats: family(
    FLOATS,
    ["float", "double", "decimal"],
    ["\\d", "\\.", "-", "[^E]*", "."],
    [...NUMBERS, "INF", "NaN"],
    boundsAt([...NUMBERS, "INF", "-INF", "NaN"]),
  ),
  durations: family(DURATIONS, ["duration"], [".*", "P", "D", "[^M]*"], DURATIONS, boundsAt(DURATIONS)),
};

export function describeType(type: SimpleType<any>): string {
  const parts = type.itemType ? [type.itemType] : type.memberTypes;
  const facets = type.applicableFacets.flatMap((name) => {
    const facet = type.getFacet(name);
    return facet ? `${name}=${JSON.stringify([facet.value].flat().map(String))}` : [];
  });
  return `${type.variety === "atomic" ? type.builtInAncestor.name : type.variety}(${[...parts.map(describeType), ...facets].join(", ")})`;
}
