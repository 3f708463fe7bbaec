// A file that is included as text (XInclude 1.0, section 4.3), a piece at a time.
import { positionAfter, quote } from "../../datatypes/internal";
import { createTextDecoder, createXmlDecoder, decodeText, EncodingError } from "../encoding";
import { withPlaces } from "../encoding/places";
import { notWellFormed } from "../errors";
import type { XmlReader } from "../reader";
import type { OpenedFile } from "../sources/files";
import { findIllegalCharacter } from "../syntax/characters";

const PIECE_BYTES = 1 << 16;

/** RFC 5147: the text between two positions, which count the lines or characters before them. */
export interface TextRange {
  readonly unit: RegExp;
  readonly from: number;
  readonly to: number;
}

/** Undefined for any other fragment identifier, and for one with an integrity check. */
export function readTextRange(fragment: string): TextRange | undefined {
  const [, scheme = "", from, comma, to] = /^(line|char)=(\d*)(,?)(\d*)$/.exec(fragment) ?? [];
  if (scheme === "" || from + to === "") return undefined;
  const unit = scheme === "line" ? /\r\n?|\n/g : /\r\n|[^]/gu;
  const range = { unit, from: Number(from), to: comma ? Number(to || Infinity) : Number(from) };
  return range.from <= range.to ? range : undefined;
}

/** No piece ends between a carriage return and a line feed. */
function* piecesOf(file: OpenedFile, encoding: string | undefined): Generator<string> {
  const blocks = file.pieces ?? [file.content];
  const isXml = encoding === undefined && /\.xml$/i.test(file.uri);
  const decoder = isXml ? withPlaces(createXmlDecoder()) : createTextDecoder(encoding);
  let carried = "";
  for (const block of blocks) {
    if (typeof block === "string") {
      yield decodeText(block);
      return;
    }
    for (let at = 0; at < block.length; at += PIECE_BYTES) {
      const text = carried + decoder.write(block.subarray(at, at + PIECE_BYTES));
      carried = text.endsWith("\r") ? "\r" : "";
      yield carried ? text.slice(0, -1) : text;
    }
  }
  yield carried + decoder.end();
}

/** Each piece as the text before the range and the text within it. */
function* cutTo({ unit, from, to }: TextRange, pieces: Iterable<string>): Generator<[string, string]> {
  let count = 0;
  for (const piece of pieces) {
    let at = (unit.lastIndex = 0);
    const seek = (wanted: number): number => {
      if (wanted === Infinity) at = piece.length;
      while (count < wanted && at < piece.length) {
        const isFound = unit.test(piece);
        at = isFound ? unit.lastIndex : piece.length;
        if (isFound) count++;
      }
      return at;
    };
    const start = seek(from);
    yield [piece.slice(0, start), piece.slice(start, seek(to))];
    if (count === to) return;
  }
}

const WHOLE: TextRange = { unit: /\n/g, from: 0, to: Infinity };

/** The reader's `uri` must be the file's. Its place is put back when the inclusion ends. */
export function includeText(
  reader: XmlReader,
  file: OpenedFile,
  encoding: string | undefined,
  range = WHOLE,
): void {
  let [position, offset] = [{ line: 1, column: 1 }, 0];
  function moveOver(text: string): void {
    Object.assign(reader, position, { start: offset, end: (offset += text.length) });
    position = positionAfter(position, text);
  }
  try {
    for (const [before, text] of cutTo(range, piecesOf(file, encoding))) {
      const at = findIllegalCharacter(text, reader.dtd.isXml11);
      moveOver(before);
      moveOver(at < 0 ? text : text.slice(0, at));
      if (at >= 0) {
        const place = { ...position, uri: reader.uri, start: offset, end: offset + 1 };
        throw notWellFormed(
          "illegal-character",
          `The character ${quote(text[at])} is not allowed in XML`,
          place,
        );
      }
      if (text !== "") reader.sink.text(text, 0, text.length);
    }
  } catch (error) {
    throw error instanceof EncodingError ? error.inFile(reader.uri) : error;
  }
}
