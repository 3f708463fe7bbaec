import { pathOf } from "../node/files";
import { rangeOf } from "../validator/engine/messages/finding";
import type { DocumentSource } from "./document-source";
import { readBytes } from "./input";
import { drawMarks } from "./source-lines";
import type { Finding } from "./verdict";

/** The line of each finding, underlined, from whichever file it lies in. Each file is read once more. */
export function drawFindings(source: DocumentSource, findings: readonly Finding[]): Map<Finding, string> {
  const byFile = new Map<string | undefined, Finding[]>(findings.map(({ error }) => [error.uri, []]));
  for (const finding of findings) byFile.get(finding.error.uri)?.push(finding);
  const drawings = new Map<Finding, string>();
  for (const [uri, ofFile] of byFile) {
    const chunks = uri === undefined ? source.chunksReadSoFar() : readBytes(pathOf(uri));
    const marks = ofFile.map(({ severity, error }) => ({ ...error, severity, range: rangeOf(error) }));
    drawMarks(chunks, marks).forEach((drawing, i) => drawings.set(ofFile[i], drawing));
  }
  return drawings;
}
