import { pathOf } from "../../../node/internal";
import type { Finding } from "../../../project/internal";
import { readBytes } from "../../io/input";
import type { DocumentSource } from "../document-source";
import { drawMarks } from "./source-lines";

/** The line of each finding, underlined, from whichever file it lies in. Each file is read once more. */
export function drawFindings(source: DocumentSource, findings: readonly Finding[]): Map<Finding, string> {
  const byFile = new Map<string | undefined, Finding[]>(findings.map(({ uri }) => [uri, []]));
  for (const finding of findings) byFile.get(finding.uri)?.push(finding);
  const drawings = new Map<Finding, string>();
  for (const [uri, ofFile] of byFile) {
    const chunks = uri === undefined ? source.chunksReadSoFar() : readBytes(pathOf(uri));
    // Where a range is empty, the line and column say where the finding lies.
    const marks = ofFile.map(({ range, ...mark }) =>
      range && range.end > range.start ? { ...mark, range } : mark,
    );
    drawMarks(chunks, marks).forEach((drawing, i) => drawings.set(ofFile[i], drawing));
  }
  return drawings;
}
