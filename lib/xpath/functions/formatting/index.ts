import { limitError } from "../../errors";
import type { Focus } from "../../run";
import type { Exact } from "../../values/exact";
import type { Lexical, Numeric } from "../../values/items";
import type { FunctionTable, Implementation } from "../signature";
import { formatDate } from "./dates";
import { formatInteger } from "./integers";
import { formatNumber } from "./numbers";

const MAX_PICTURE_LENGTH = 2_000;

/** Pays for a picture and for what it makes. */
function formatting({ frame }: Focus, picture: string, write: () => string): string {
  if (picture.length > MAX_PICTURE_LENGTH) {
    throw limitError("picture-length", `A picture is past the limit of ${MAX_PICTURE_LENGTH} characters`);
  }
  frame.budget.spend(200 + 20 * picture.length);
  const text = write();
  frame.budget.spend(4 * text.length);
  return text;
}

const formatMoment: Implementation = (
  focus,
  value: Lexical | undefined,
  picture: string,
  language?: string,
  calendar?: string,
  place?: string,
) =>
  value &&
  formatting(focus, picture, () => formatDate(value, picture, { language, calendar, place }, focus.frame));

export const FORMAT_FUNCTIONS: FunctionTable = {
  "format-number(numeric?, string, [string?]) string": (
    focus,
    value: Numeric | undefined,
    picture: string,
    format?: string,
  ) => formatting(focus, picture, () => formatNumber(value, picture, format)),
  "format-integer(integer?, string, [string?]) string": (
    focus,
    value: Exact | undefined,
    picture: string,
    language?: string,
  ) => formatting(focus, picture, () => formatInteger(value?.units, picture, language)),
  "format-dateTime(dateTime?, string, [string?], [string?], [string?]) string": formatMoment,
  "format-date(date?, string, [string?], [string?], [string?]) string": formatMoment,
  "format-time(time?, string, [string?], [string?], [string?]) string": formatMoment,
};
