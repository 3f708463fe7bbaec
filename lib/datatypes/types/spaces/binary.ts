import { BASE64_DIGITS, decodeDigits, encodeDigits, HEX_DIGITS } from "../../values/binary";
import { classOf } from "../../values/value";
import { lexicalAutomaton } from "./lexical";
import type { TextSpace } from "./space";
import { LENGTH_FACETS } from "../facets/names";

const BINARY_VALUES = {
  family: "text",
  facets: LENGTH_FACETS,
  ordered: false,
  absorb: (value: unknown) => (classOf(value) === "Uint8Array" ? (value as Uint8Array) : undefined),
} as const;

export function hexSpace(): TextSpace<Uint8Array> {
  const key = (bytes: Uint8Array): string => encodeDigits(bytes, HEX_DIGITS);
  return {
    ...BINARY_VALUES,
    primitive: "hexBinary",
    form: "two hexadecimal digits for each byte, such as 0FB7",
    lexical: () => lexicalAutomaton("([0-9a-fA-F][0-9a-fA-F])*"),
    bitsPerDigit: 4,
    read: (normalized) => decodeDigits(normalized.toUpperCase(), HEX_DIGITS),
    key,
    spell: key,
  };
}

export function base64Space(): TextSpace<Uint8Array> {
  const digit = "[A-Za-z0-9+/]\\s*";
  // The digit before the padding must have its unused bits zero (Part 2, 3.2.16).
  const padded = `${digit}${digit}[AEIMQUYcgkosw048]\\s*=|${digit}[AQgw]\\s*=\\s*=`;
  const key = (bytes: Uint8Array): string =>
    encodeDigits(bytes, BASE64_DIGITS).padEnd(Math.ceil(bytes.length / 3) * 4, "=");
  return {
    ...BINARY_VALUES,
    primitive: "base64Binary",
    form: 'groups of four from A-Z, a-z, 0-9, + and /, the last padded with "=" and its spare bits zero, such as SGk=',
    lexical: () => lexicalAutomaton(`(${digit.repeat(4)})*(${padded})?`),
    bitsPerDigit: 6,
    read: (normalized) => decodeDigits(normalized, BASE64_DIGITS),
    key,
    spell: key,
  };
}
