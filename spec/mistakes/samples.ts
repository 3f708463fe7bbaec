import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Schema } from "../../lib/validator";
import { apply, type Edit, elementsOf, KINDS, type Random } from "./edits";

export const ANY = "any one edit";
export const TWO = "two edits far apart";
/** Characters between two edits that count as far apart. */
const FAR = 1000;
/** Most edits of some kinds leave a document valid. */
const TRIES = 40;

export interface Sample {
  kind: string;
  file: string;
  edits: Edit[];
  text: string;
}

function readDocuments(schema: Schema, folder: string) {
  return readdirSync(folder)
    .filter((file) => /\.(xml|dita|page)$/.test(file))
    .sort()
    .map((file) => {
      // Without its external DTD, which Jing would fetch.
      const text = readFileSync(join(folder, file), "utf8").replace(
        /(<!DOCTYPE\s+\S+)\s+(SYSTEM|PUBLIC)(\s+("[^"]*"|'[^']*'))+/,
        "$1",
      );
      return { file, text, elements: schema.isValid(text) ? elementsOf(text) : [] };
    })
    .filter(({ elements }) => elements.length > 0);
}

/** `count` invalid documents for each kind of edit, and as many with two edits. */
export function* samplesOf(schema: Schema, folder: string, random: Random, count: number): Generator<Sample> {
  const documents = readDocuments(schema, folder);
  const kinds = Object.keys(KINDS);
  /** An edit after which the document is still XML, and invalid. */
  const mistake = (kind: string, { text, elements }: (typeof documents)[0]): Edit | undefined => {
    const edit = KINDS[kind](text, elements[random(elements.length)], elements, random);
    const errors = edit ? schema.validate(apply(text, edit)).errors : [];
    return errors.length > 0 && errors.every(({ code }) => code !== "not-well-formed") ? edit : undefined;
  };
  for (const kind of documents.length > 0 ? [...kinds, TWO] : []) {
    for (let made = 0, tries = 0; made < count && tries < TRIES * count; tries++) {
      const document = documents[random(documents.length)];
      const first = mistake(kind === TWO ? kinds[random(kinds.length)] : kind, document);
      if (!first) continue;
      const edits = [first];
      if (kind === TWO) {
        const second = mistake(kinds[random(kinds.length)], document);
        if (!second || Math.max(first.start - second.end, second.start - first.end) < FAR) continue;
        edits.push(second);
      }
      made++;
      yield { kind, file: document.file, edits, text: apply(document.text, ...edits) };
    }
  }
}
