import { codeAt, skipWord, ZERO } from "./characters";
import { faultAt } from "./fault";
import type { Fault } from "./fault";
import { Scanner } from "./space";
import type { ScannedSpace } from "./space";

const ONE = 0x31;
const LETTER_F = 0x66;

class BooleanScanner extends Scanner<boolean> {
  scan(text: string, start: number, end: number): Fault | null {
    const first = codeAt(text, start, end);
    if (first === ZERO || first === ONE)
      return start + 1 === end ? null : faultAt(this.malformed, text, start + 1, end);
    const word = first === LETTER_F ? "false" : "true";
    const stop = skipWord(text, start, end, word);
    return stop === end && end - start === word.length ? null : faultAt(this.malformed, text, stop, end);
  }

  value(text: string, start: number): boolean {
    return text[start] === "t" || text[start] === "1";
  }
}

export function booleanSpace(): ScannedSpace<boolean> {
  return {
    family: "scanned",
    primitive: "boolean",
    facets: ["pattern", "whiteSpace"],
    ordered: false,
    form: "true, false, 1 or 0",
    valueKind: "a boolean",
    createScanner: (malformed) => new BooleanScanner(malformed),
    absorb: (value) => (typeof value === "boolean" ? value : undefined),
    key: String,
    spell: (value) => (value ? ["true", "1"] : ["false", "0"]),
  };
}
