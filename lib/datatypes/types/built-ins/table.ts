import { ID_TYPE_ID, ID_TYPE_IDREF } from "../../contracts/datatype";
import type { IdType } from "../../contracts/datatype";
import type { DateTimeKind, DateTimeValue } from "../../values/date-time";
import type { Decimal } from "../../values/decimal";
import type { Duration } from "../../values/duration";
import type { QName } from "../../values/value";
import type { FacetName } from "../facets/names";
import type { Dialect } from "../options";
import { base64Space, hexSpace } from "../spaces/binary";
import { uriSpace } from "../spaces/uri";
import { booleanSpace } from "../spaces/boolean";
import { entitySpace, NC_NAME_FORM, qualifiedNameSpace } from "../spaces/context-names";
import { dateTimeSpace } from "../spaces/date-time";
import { decimalSpace, integerSpace } from "../spaces/decimal";
import { durationSpace } from "../spaces/duration";
import { floatingPointSpace } from "../spaces/floating-point";
import { NC_NAME } from "../spaces/lexical";
import type { Space } from "../spaces/space";
import { stringSpace, wordSpace } from "../spaces/string";

type Each<Names extends string, Value> = Record<Names, Value>;

/** What `evaluate` gives for each built-in type that `<data>` can name. */
export interface XsdValues
  extends
    Each<"string" | "normalizedString" | "token" | "language" | "anyURI", string>,
    Each<"Name" | "NCName" | "NMTOKEN" | "ID" | "IDREF" | "ENTITY", string>,
    Each<"NMTOKENS" | "IDREFS" | "ENTITIES", string[]>,
    Each<"boolean", boolean>,
    Each<"decimal", Decimal>,
    Each<"float" | "double" | "int" | "short" | "byte" | "unsignedShort" | "unsignedByte", number>,
    Each<"integer" | "long" | "unsignedLong" | "unsignedInt", bigint>,
    Each<"positiveInteger" | "negativeInteger" | "nonPositiveInteger" | "nonNegativeInteger", bigint>,
    Each<DateTimeKind | "dateTimeStamp", DateTimeValue>,
    Each<"duration" | "dayTimeDuration" | "yearMonthDuration", Duration>,
    Each<"QName" | "NOTATION", QName>,
    Each<"hexBinary" | "base64Binary", Uint8Array> {}

/** A built-in type. A row with no base, item or members is a primitive. */
export interface Row {
  readonly base?: string;
  readonly item?: string;
  readonly members?: readonly string[];
  readonly isSpecial?: true;
  /** Where the lexical form or the JavaScript value differs from that of the base. */
  readonly space?: (dialect: Dialect) => Space;
  readonly facets?: Partial<Record<FacetName, string>>;
  readonly fixed?: FacetName;
  readonly impliedPattern?: string;
  readonly idType?: IdType;
  readonly since?: "1.1";
}

function shaped(base: string, pattern: string, form: string): Row {
  return {
    base,
    impliedPattern: pattern,
    space: ({ nameRules }) => wordSpace(pattern, form, nameRules),
  };
}

const dated = (kind: DateTimeKind): Row => ({ space: (dialect) => dateTimeSpace(dialect, kind) });
const unsigned = (bits: number): Row["facets"] => ({ maxInclusive: String(2n ** BigInt(bits) - 1n) });
const signed = (bits: number): Row["facets"] => ({
  minInclusive: String(-(2n ** BigInt(bits - 1))),
  ...unsigned(bits - 1),
});

const asNumber = (dialect: Dialect): Space => integerSpace(dialect, "number");
const anyText = (): Space => stringSpace();

export const NAMEABLE_TYPES: Readonly<Record<keyof XsdValues, Row>> = {
  string: { space: anyText },
  normalizedString: { base: "string", facets: { whiteSpace: "replace" } },
  token: { base: "normalizedString", facets: { whiteSpace: "collapse" } },
  language: shaped("token", "[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*", "a language tag, such as en or en-GB"),
  NMTOKEN: shaped("token", "\\c+", 'letters, digits, ".", "-", "_" or ":"'),
  Name: shaped("token", "\\i\\c*", 'an XML name: a letter, "_" or ":", then those, digits, "." or "-"'),
  NCName: shaped("Name", NC_NAME, NC_NAME_FORM),
  ID: { base: "NCName", idType: ID_TYPE_ID },
  IDREF: { base: "NCName", idType: ID_TYPE_IDREF },
  ENTITY: { base: "NCName", space: entitySpace },
  NMTOKENS: { item: "NMTOKEN", facets: { minLength: "1" } },
  IDREFS: { item: "IDREF", facets: { minLength: "1" } },
  ENTITIES: { item: "ENTITY", facets: { minLength: "1" } },
  boolean: { space: booleanSpace },
  decimal: { space: decimalSpace },
  integer: {
    base: "decimal",
    space: (dialect) => integerSpace(dialect, "bigint"),
    facets: { fractionDigits: "0" },
    fixed: "fractionDigits",
    impliedPattern: "[\\-+]?[0-9]+",
  },
  nonPositiveInteger: { base: "integer", facets: { maxInclusive: "0" } },
  negativeInteger: { base: "nonPositiveInteger", facets: { maxInclusive: "-1" } },
  long: { base: "integer", facets: signed(64) },
  int: { base: "long", space: asNumber, facets: signed(32) },
  short: { base: "int", facets: signed(16) },
  byte: { base: "short", facets: signed(8) },
  nonNegativeInteger: { base: "integer", facets: { minInclusive: "0" } },
  positiveInteger: { base: "nonNegativeInteger", facets: { minInclusive: "1" } },
  unsignedLong: { base: "nonNegativeInteger", facets: unsigned(64) },
  unsignedInt: { base: "unsignedLong", facets: unsigned(32) },
  unsignedShort: { base: "unsignedInt", space: asNumber, facets: unsigned(16) },
  unsignedByte: { base: "unsignedShort", facets: unsigned(8) },
  float: { space: (dialect) => floatingPointSpace(dialect, 32) },
  double: { space: (dialect) => floatingPointSpace(dialect, 64) },
  duration: { space: () => durationSpace("duration") },
  yearMonthDuration: {
    base: "duration",
    space: () => durationSpace("yearMonthDuration"),
    impliedPattern: "[^DT]*",
    since: "1.1",
  },
  dayTimeDuration: {
    base: "duration",
    space: () => durationSpace("dayTimeDuration"),
    impliedPattern: "[^YM]*(T.*)?",
    since: "1.1",
  },
  dateTime: dated("dateTime"),
  dateTimeStamp: {
    base: "dateTime",
    facets: { explicitTimezone: "required" },
    fixed: "explicitTimezone",
    since: "1.1",
  },
  time: dated("time"),
  date: dated("date"),
  gYearMonth: dated("gYearMonth"),
  gYear: dated("gYear"),
  gMonthDay: dated("gMonthDay"),
  gDay: dated("gDay"),
  gMonth: dated("gMonth"),
  hexBinary: { space: hexSpace },
  base64Binary: { space: base64Space },
  anyURI: { space: uriSpace },
  QName: { space: (dialect) => qualifiedNameSpace(dialect, "QName") },
  NOTATION: { space: (dialect) => qualifiedNameSpace(dialect, "NOTATION") },
};

/** The types that `<data>` cannot name. The last two come from XPath. */
export const OTHER_TYPES: Readonly<Record<string, Row>> = {
  anySimpleType: { isSpecial: true, space: anyText },
  anyAtomicType: { isSpecial: true, base: "anySimpleType", since: "1.1" },
  untypedAtomic: { space: () => ({ ...stringSpace(), primitive: "untypedAtomic" }) },
  numeric: { members: ["double", "float", "decimal"] },
};

export const ROWS: Readonly<Record<string, Row>> = { ...NAMEABLE_TYPES, ...OTHER_TYPES };
