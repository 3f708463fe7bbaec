// fn:format-integer, for decimal digits, letters and Roman numerals (Functions and Operators 3.1, 4.6.1).
import { quote } from "../../datatypes/internal";
import { XPathError } from "../errors";
import type { Focus } from "../run";
import { delegate } from "../values/delegate";
import type { Exact } from "../values/exact";
import { stringOf } from "../values/items";

export function formatInteger({ frame }: Focus, value: Exact | undefined, picture: string): string {
  if (value === undefined) return "";
  if (/^[AaIi]$/.test(picture)) {
    return delegate((operands) => `format-integer(${operands.join()})`, [value, picture], frame.budget) ?? "";
  }
  // fontoxpath takes every other picture for "1", without a word.
  if (!/^#*\d+$/.test(picture)) {
    const reason = `The picture ${quote(picture)} is not supported; use digits as in "001", or A, a, I or i`;
    throw new XPathError("FODF1310", reason);
  }
  const width = picture.replaceAll("#", "").length;
  return stringOf(value).replace(/\d+/, (digits) => digits.padStart(width, "0"));
}
