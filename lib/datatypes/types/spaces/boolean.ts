import { FormScanner } from "./form-scanner";
import { lexicalAutomaton } from "./lexical";
import type { ScannedSpace } from "./space";

const WORDS = ["true", "false", "1", "0"];
const READING = { value: (literal: string) => literal === "true" || literal === "1" };

export function booleanSpace(): ScannedSpace<boolean> {
  return {
    family: "scanned",
    primitive: "boolean",
    facets: ["pattern", "whiteSpace"],
    ordered: false,
    form: "true, false, 1 or 0",
    words: WORDS,
    createScanner: (malformed) => new FormScanner(malformed, lexicalAutomaton(WORDS.join("|")), READING),
    absorb: (value) => (typeof value === "boolean" ? value : undefined),
    key: String,
    spell: String,
  };
}
