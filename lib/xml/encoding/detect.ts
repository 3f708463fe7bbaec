import { quote } from "../../datatypes/internal";
import { EncodingError } from "./error";

/** The encoding of a file, and how it came to be known. */
export interface Detection {
  readonly name: string;
  readonly source: "mark" | "layout" | "named" | "default";
}

/** Looks at the first bytes; undefined asks for more of them, and is never the answer at the file's end. */
export type Detector = (head: Uint8Array, isAll: boolean) => Detection | undefined;

const LONGEST_DECLARATION = 4096;
const SIXTEEN_BIT = /^((utf-?16|(iso-10646-)?ucs-?2)(-?[bl]e)?|(cs)?unicode(feff|fffe)?)$/i;

const SIGNATURES: readonly (readonly [bytes: readonly number[], name: string])[] = [
  [[0xff, 0xfe, 0, 0], "UTF-32"],
  [[0, 0, 0xfe, 0xff], "UTF-32"],
  [[0x3c, 0, 0, 0], "UTF-32"],
  [[0, 0, 0, 0x3c], "UTF-32"],
  [[0x4c, 0x6f, 0xa7, 0x94], "EBCDIC"],
  [[0x1f, 0x8b], "gzip"],
  [[0x50, 0x4b, 3, 4], "zip"],
  [[0xef, 0xbb, 0xbf], "UTF-8"],
  [[0xff, 0xfe], "UTF-16LE"],
  [[0xfe, 0xff], "UTF-16BE"],
];

function detectMark(head: Uint8Array): Detection | undefined {
  const name = SIGNATURES.find(([bytes]) => bytes.every((byte, i) => head[i] === byte))?.[1];
  if (name === "UTF-32" || name === "EBCDIC") {
    throw new EncodingError(
      "unsupported-encoding",
      `The file is in ${name}, which is not supported; save it as UTF-8`,
    );
  }
  if (name?.endsWith("zip")) {
    throw new EncodingError("not-text", `The file is ${name} data, not text; unpack it first`);
  }
  return name === undefined ? undefined : { name, source: "mark" };
}

/** UTF-16 without a mark shows in the zero byte of a first character below U+0100. */
function detectLayout(head: Uint8Array): Detection | undefined {
  if (head.length < 2 || (head[0] === 0) === (head[1] === 0)) return undefined;
  return { name: head[0] === 0 ? "UTF-16BE" : "UTF-16LE", source: "layout" };
}

/** A byte-order mark, else the named encoding, else UTF-16 or UTF-8 by the look of the bytes. */
export function textDetector(name: string | undefined): Detector {
  return (head, isAll) => {
    if (head.length < 4 && !isAll) return undefined;
    const marked = detectMark(head);
    if (marked !== undefined) return marked;
    if (name === undefined) return detectLayout(head) ?? { name: "UTF-8", source: "default" };
    return (/^utf-?16$/i.test(name) ? detectLayout(head) : undefined) ?? { name, source: "named" };
  };
}

/** Whether a declared name agrees with what the first bytes show, which is nothing for an 8-bit encoding. */
function fits(declared: string, seen: string | undefined): boolean {
  if (seen === "UTF-8") return /^utf-?8$/i.test(declared);
  if (seen === undefined) return !SIXTEEN_BIT.test(declared);
  const otherOrder = seen === "UTF-16LE" ? /(be|fffe)$/i : /(le|feff)$/i;
  return SIXTEEN_BIT.test(declared) && !otherOrder.test(declared);
}

/** XML 1.0, section 4.3.3 and appendix F. It serves an external entity's text declaration too. */
export const detectXml: Detector = (head, isAll) => {
  if (head.length < 16 && !isAll) return undefined;
  const seen = detectMark(head) ?? detectLayout(head);
  const start = new TextDecoder(seen?.name).decode(head.subarray(0, LONGEST_DECLARATION));
  const declaration = /^<\?xml\s[^>]*/.exec(start)?.[0];
  if (declaration === start && head.length < LONGEST_DECLARATION && !isAll) return undefined;
  const declared = /\sencoding\s*=\s*["']([^"']+)["']/.exec(declaration ?? "")?.[1];
  if (declared === undefined) return seen ?? { name: "UTF-8", source: "default" };
  if (fits(declared, seen?.name)) return seen ?? { name: declared, source: "named" };
  const actual = seen === undefined ? "an 8-bit encoding" : seen.name;
  throw new EncodingError(
    "encoding-mismatch",
    `The file declares the encoding ${quote(declared)} but is saved in ${actual}; change one to match the other`,
  );
};
