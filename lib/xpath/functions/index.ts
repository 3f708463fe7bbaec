import type { Lexical, Numeric } from "../values/items";
import { DATE_FUNCTIONS } from "./dates";
import { formatDate } from "./format-date";
import { formatInteger } from "./format-integer";
import { formatNumber } from "./format-number";
import { NODE_FUNCTIONS } from "./nodes";
import { NUMBER_FUNCTIONS } from "./numbers";
import { SEQUENCE_FUNCTIONS } from "./sequences";
import { createLibrary, type FunctionTable, type Implementation, type Library } from "./signature";
import { STRING_FUNCTIONS } from "./strings";

/** The language, calendar and place may be passed over (9.8.4.8). */
const formatMoment: Implementation = ({ frame }, value: Lexical | undefined, picture: string) => {
  frame.budget.spend(100 + 50 * picture.length);
  return value && formatDate(value, picture);
};

const FORMAT_FUNCTIONS: FunctionTable = {
  "format-number(numeric?, string) string": ({ frame }, value: Numeric | undefined, picture: string) => {
    frame.budget.spend(200 + 10 * picture.length);
    return formatNumber(value, picture);
  },
  "format-integer(integer?, string) string": formatInteger,
  "format-dateTime(dateTime?, string, [string?], [string?], [string?]) string": formatMoment,
  "format-date(date?, string, [string?], [string?], [string?]) string": formatMoment,
  "format-time(time?, string, [string?], [string?], [string?]) string": formatMoment,
};

let library: Library | undefined;

/** The functions that need nothing but their arguments and the focus. */
export function standardLibrary(): Library {
  return (library ??= createLibrary([
    STRING_FUNCTIONS,
    NUMBER_FUNCTIONS,
    SEQUENCE_FUNCTIONS,
    NODE_FUNCTIONS,
    DATE_FUNCTIONS,
    FORMAT_FUNCTIONS,
  ]));
}
