// From the validator's repairs, which speak of names and spans, to edits of the text.
import type { Finding, Repair } from "../validator/engine";
import type { Schema } from "../validator/schema";
import { combine } from "./edits";
import { placesAt } from "./fix-places";
import { idsIn } from "./ids";
import { anchorOf, RepairWriter, type Written } from "./repair-writer";
import type { Fix } from "./results";
import type { Source } from "./walk";

const MOST_ALTERNATIVES = 5;

function fixOf(text: string, parts: readonly (Written | undefined)[]): Fix[] {
  const written = parts.flatMap((part) => part ?? []);
  const edit =
    written.length === parts.length
      ? combine(
          text,
          written.flatMap(({ edits }) => edits),
        )
      : undefined;
  if (edit === undefined) return [];
  const titles = written.map(({ title }, i) => (i === 0 ? title : title[0].toLowerCase() + title.slice(1)));
  return [{ title: titles.join(", and "), ...edit }];
}

const countOf = (repair: Repair): number =>
  "names" in repair ? Math.min(repair.names.length, MOST_ALTERNATIVES) : 1;

/** For each finding, its fixes: the likeliest, and then one for each other name that its first open repair takes. */
export function fixesFor(schema: Schema, source: Source, findings: readonly Finding[]): Fix[][] {
  const anchors = findings.flatMap((finding) =>
    finding.repairs.flatMap((repair) => anchorOf(source.text, finding, repair) ?? []),
  );
  const places = placesAt(schema, source, anchors);
  let known: Set<string> | undefined;
  const ids = (): Set<string> => (known ??= idsIn(schema, source));
  return findings.map((finding) => {
    const { repairs } = finding;
    if (repairs.length === 0) return [];
    const open = repairs.find((repair) => countOf(repair) > 1);
    return Array.from({ length: open ? countOf(open) : 1 }, (_, choice) => {
      const writer = new RepairWriter(source.text, finding, places, ids);
      return fixOf(
        source.text,
        repairs.map((repair) => writer.write(repair, repair === open ? choice : 0)),
      );
    }).flat();
  });
}

const ESCAPED: Partial<Record<string, string>> = { "&amp;": "&", "&lt;": "<", "]]&gt;": "]]>" };

/** Where the reader's message says how to write a character, which stands at the fault or just before it. */
export function escapesFor(text: string, { error, focus }: Finding): Fix[] {
  const insert = error.code === "not-well-formed" ? /; write "([^"]+)"/.exec(error.message)?.[1] : undefined;
  const written = ESCAPED[insert ?? ""];
  const from = written === undefined ? -1 : text.lastIndexOf(written, focus.start);
  if (insert === undefined || written === undefined || from < 0) return [];
  return [{ title: `Write "${insert}"`, from, to: from + written.length, insert }];
}
