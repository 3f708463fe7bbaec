// Which literals have one of some values. A value is known by its key, with the tag of its primitive in front.
import { all, anyOf, between, NEVER, UNKNOWN, within } from "../../patterns/languages/conditions";
import type { Condition } from "../../patterns/languages/conditions";
import { languageOfWords, NONE } from "../../patterns/languages/language";
import type { Language } from "../../patterns/languages/language";
import { codeOf, singletons } from "../../patterns/languages/ranges";
import { charge } from "../../patterns/languages/work";
import { isSpace } from "../../text/whitespace";
import type { WhiteSpace } from "../../text/whitespace";
import { HEX_DIGITS } from "../../values/binary";
import { DateTimeValue } from "../../values/date-time";
import type { XsdValue } from "../../values/value";
import type { DefinedType } from "../definition";
import type { Enumeration } from "../facets/facets";
import type { Space } from "../spaces/space";
import { equalToDate } from "./dates";
import { isDateKind, isFloating, written } from "./forms";
import { amongDecimals, fromFloat } from "./numerals";

export function taggedKeysOf(type: DefinedType, { keys }: Enumeration): string[] {
  return Array.from(keys, (key) => type.checker.keyTag + key);
}

/** The tagged keys of the items, from the key of a list. */
export function itemKeysOf(key: string): string[] {
  const items: string[] = [];
  for (let at = 0; at < key.length;) {
    const start = key.indexOf(" ", at) + 1;
    at = start + Number(key.slice(at, start));
    items.push(key.slice(start, at));
  }
  return items;
}

/** Binary data may be written with spaces, and in hexadecimal in either case. */
function binary(keys: readonly string[], isHex: boolean): Language {
  const words = languageOfWords(keys);
  return {
    sets: isHex ? singletons(HEX_DIGITS + HEX_DIGITS.toLowerCase()) : words.sets,
    accepts: (state) => words.accepts(state),
    next(state, code) {
      if (isSpace(code)) return state;
      return code > 0x7f
        ? NONE
        : words.next(state, isHex ? codeOf(String.fromCharCode(code).toUpperCase()) : code);
    },
  };
}

function equalToFloat(key: string, primitive: string): Condition {
  const number = Number(key);
  if (Number.isNaN(number)) return written("NaN");
  if (Number.isFinite(number)) return all(fromFloat(number, 1, primitive), fromFloat(number, -1, primitive));
  return between(written(number > 0 ? "\\+?INF" : "-INF"), written(number > 0 ? "[^\\-N].*" : "-.*"));
}

/** For the well-formed literals of an atomic type. `values` holds those that the keys stand for. */
export function amongAtomic(
  space: Space,
  whiteSpace: WhiteSpace,
  keys: readonly string[],
  values: readonly XsdValue[],
): Condition {
  const { primitive } = space;
  if (keys.length === 0) return NEVER;
  if (primitive === "decimal") return amongDecimals(keys);
  if (primitive === "duration") return UNKNOWN;
  if (primitive === "boolean") {
    return written(keys.map((key) => (key === "true" ? "true|1" : "false|0")).join("|"));
  }
  if (primitive.endsWith("Binary")) return within(binary(keys, primitive === "hexBinary"));
  if (isFloating(primitive)) return anyOf(keys.map((key) => equalToFloat(key, primitive)));
  if (isDateKind(primitive)) {
    const wanted = new Set(keys);
    charge(200 * values.length);
    const dates = values.flat().filter((value) => value instanceof DateTimeValue);
    return anyOf(dates.filter((date) => date.kind === primitive && wanted.has(date.key())).map(equalToDate));
  }
  if (primitive === "QName" || primitive === "NOTATION") {
    const localNames = keys.map((key) => key.split(" ")[0].replace(/[.-]/g, "\\$&"));
    return between(NEVER, written(`(.*:)?(${localNames.join("|")})`));
  }
  return within(languageOfWords(keys), whiteSpace);
}
