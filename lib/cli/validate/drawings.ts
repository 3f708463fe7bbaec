import { pathOf } from "../../node/internal";
import type { ValidationError } from "../../validator";
import { rangeOf } from "../../validator/internal";
import type { DocumentSource } from "./document-source";
import { readBytes } from "../io/input";
import { drawMarks, type Mark } from "./source-lines";
import type { Finding } from "./verdict";

/** An error may have an empty range, or none; then its line and column say where it lies. */
function knownRangeOf(error: ValidationError): Mark["range"] {
  const range = rangeOf(error);
  return range && range.end > range.start ? range : undefined;
}

/** The line of each finding, underlined, from whichever file it lies in. Each file is read once more. */
export function drawFindings(source: DocumentSource, findings: readonly Finding[]): Map<Finding, string> {
  const byFile = new Map<string | undefined, Finding[]>(findings.map(({ error }) => [error.uri, []]));
  for (const finding of findings) byFile.get(finding.error.uri)?.push(finding);
  const drawings = new Map<Finding, string>();
  for (const [uri, ofFile] of byFile) {
    const chunks = uri === undefined ? source.chunksReadSoFar() : readBytes(pathOf(uri));
    const marks = ofFile.map(({ severity, error }) => ({ ...error, severity, range: knownRangeOf(error) }));
    drawMarks(chunks, marks).forEach((drawing, i) => drawings.set(ofFile[i], drawing));
  }
  return drawings;
}
