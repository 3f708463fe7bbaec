// The lexical forms as patterns. Numbers and dates are checked by scanners, so theirs are written out here.
import { matching } from "../../patterns/languages/conditions";
import type { Condition } from "../../patterns/languages/conditions";
import { parsePattern } from "../../patterns/parser";
import type { PatternTree } from "../../patterns/tree";
import type { DateTimeKind } from "../../values/date-time";
import type { DefinedType } from "../definition";
import { DEFAULT_XSD_LIMITS } from "../options";
import type { Dialect } from "../options";
import type { Rule } from "../spaces/fault";
import { NC_NAME } from "../spaces/lexical";
import type { Space } from "../spaces/space";

export const ZONE = "(Z|[+\\-]((0[0-9]|1[0-3]):[0-5][0-9]|14:00))";

const MONTH = "(0[1-9]|1[0-2])";
const TIME = "(([01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](\\.[0-9]+)?|24:00:00(\\.0+)?)";
const DAY_OF_ANY_YEAR = `(${MONTH}-(0[1-9]|1[0-9]|2[0-8])|(0[13-9]|1[0-2])-(29|30)|(0[13578]|1[02])-31)`;
const MULTIPLE_OF_FOUR = "(0[48]|[2468][048]|[13579][26])";

function dateForms(version: Dialect["version"]): Record<DateTimeKind, string> {
  const early = version === "1.1" ? "0[0-9][0-9][0-9]" : "0([1-9][0-9][0-9]|0[1-9][0-9]|00[1-9])";
  const year = `-?([1-9][0-9][0-9][0-9]+|${early})`;
  const leapDigits = `([0-9][0-9]${MULTIPLE_OF_FOUR}|${MULTIPLE_OF_FOUR}00${version === "1.1" ? "|0000" : ""})`;
  const leapYear = `-?(([1-9][0-9]*)?${leapDigits}|[1-9][0-9]*0000)`;
  const date = `(${year}-${DAY_OF_ANY_YEAR}|${leapYear}-02-29)`;
  return {
    dateTime: `${date}T${TIME}`,
    date,
    time: TIME,
    gYearMonth: `${year}-${MONTH}`,
    gYear: year,
    gMonthDay: `--(${DAY_OF_ANY_YEAR}|02-29)`,
    gMonth: `--${MONTH}`,
    gDay: "---(0[1-9]|[12][0-9]|3[01])",
  };
}

export const isDateKind = (primitive: string): primitive is DateTimeKind =>
  /^(date|time|g[A-Z])/.test(primitive);

export const isFloating = (primitive: string): boolean => primitive === "float" || primitive === "double";

export function spaceOf({ definition: { shape } }: DefinedType): Space | undefined {
  return shape.variety === "atomic" ? shape.space : undefined;
}

/** For a pattern of our own. */
export function treeOf(source: string, nameRules: Dialect["nameRules"] = "fourth"): PatternTree {
  return parsePattern(source, {
    version: "1.0",
    nameRules,
    lenientEscapes: false,
    limits: DEFAULT_XSD_LIMITS,
  });
}

/** The text without the whitespace around it matches a pattern of our own. */
export const written = (source: string): Condition => matching(treeOf(source), "collapse");

function sourceOf(space: Space, { version }: Dialect): string | undefined {
  const { primitive } = space;
  if (isDateKind(primitive)) return `${dateForms(version)[primitive]}${ZONE}?`;
  if (primitive === "decimal") {
    return space.present ? "[+\\-]?[0-9]+" : "[+\\-]?([0-9]+(\\.[0-9]*)?|\\.[0-9]+)";
  }
  if (primitive === "QName" || primitive === "NOTATION") return `(${NC_NAME}:)?${NC_NAME}`;
  return primitive === "string" ? NC_NAME : undefined;
}

const UNUSED_RULE = {} as Rule;
const trees = new Map<string, PatternTree>();

/** Null where any text is well-formed. Equal forms are one object. */
export function formOf(space: Space, dialect: Dialect): PatternTree | null {
  if (space.family === "text") return space.lexical?.().tree ?? null;
  const source = sourceOf(space, dialect);
  if (source === undefined) return space.createScanner(UNUSED_RULE, false).wholeForm?.tree ?? null;
  const key = dialect.nameRules + source;
  const tree = trees.get(key) ?? treeOf(source, dialect.nameRules);
  trees.set(key, tree);
  return tree;
}
