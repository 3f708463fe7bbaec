// How `validate` tells its verdicts: as lines while it runs, or as one JSON object at the end.
import type { ValidationError } from "../../validator";
import type { DocumentSource } from "./document-source";
import { shortNameOf } from "../io/paths";
import { withFlags, withFlagsAndPaths } from "../flags";
import {
  count,
  findingLine,
  printFailure,
  printJson,
  printRaw,
  printRemark,
  type Severity,
} from "../io/output";
import { stdout } from "../io/streams";
import { isValid, type Verdict } from "./verdict";

export interface Report {
  add(source: DocumentSource, verdict: Verdict): Promise<void> | void;
  /** `notes` say what was not checked. */
  end(notes: Iterable<string>): void;
}

const RULE_FAULT = /^The rule at .* cannot be evaluated here/;

function messageOf({ code, message }: ValidationError): string {
  // A rule's message is its author's text, unless it tells why the rule could not be run.
  if (code === "rule" && !RULE_FAULT.test(message)) return message;
  const isAboutFiles = ["rule", "xinclude", "external-entity", "duplicate-id"].includes(code);
  return isAboutFiles ? withFlagsAndPaths(message) : withFlags(message);
}

export class JsonReport implements Report {
  private readonly files: { readonly valid: boolean }[] = [];

  add({ name }: DocumentSource, verdict: Verdict): void {
    const { findings, hasRules, truncated, failure } = verdict;
    const listOf = (wanted: Severity): object[] =>
      findings
        .filter(({ severity }) => severity === wanted)
        .map(({ error }) => ({
          ...error,
          message: messageOf(error),
          file: error.uri && shortNameOf(error.uri),
        }));
    const isPlaced = failure && (failure.place.line !== undefined || failure.place.file !== name);
    const entry = {
      file: name,
      valid: isValid(verdict),
      errors: listOf("error"),
      warnings: hasRules ? listOf("warning") : undefined,
      truncated: truncated || undefined,
      failure: failure?.message,
      failureAt: isPlaced ? failure.place : undefined,
    };
    this.files.push(entry);
  }

  end(): void {
    printJson({ valid: this.files.every(({ valid }) => valid), files: this.files });
  }
}

export class TextReport implements Report {
  private documents = 0;
  private valid = 0;
  private warnings = 0;
  /** An illegal schema that many documents name is reported once. */
  private readonly failuresElsewhere = new Set<string>();

  constructor(private readonly schemaName: string | undefined) {}

  async add(source: DocumentSource, verdict: Verdict): Promise<void> {
    const { findings, truncated, failure } = verdict;
    this.documents++;
    if (isValid(verdict)) this.valid++;
    if (findings.length > 0) await this.printFindings(source, verdict);
    if (truncated) {
      const errors = findings.filter(({ severity }) => severity === "error").length;
      const found = errors === findings.length ? count(errors, "error") : count(findings.length, "finding");
      printRemark(`${source.name}: stopped after ${found}; see --max-errors`);
    }
    if (failure === undefined) return;
    const key = JSON.stringify([failure.place, failure.message]);
    if (!this.failuresElsewhere.has(key)) printFailure(failure.place, failure.message);
    if (failure.place.file !== source.name) this.failuresElsewhere.add(key);
  }

  end(notes: Iterable<string>): void {
    if (!stdout.terminal) return;
    const { documents, valid, warnings, schemaName = "" } = this;
    const tail = warnings > 0 ? `; ${count(warnings, "warning")}` : "";
    if (documents === 0) printRemark(`${schemaName} is a legal schema`);
    else printRemark(`${count(documents, "document")}: ${valid} valid, ${documents - valid} not${tail}`);
    for (const note of notes) printRemark(note);
  }

  private async printFindings(source: DocumentSource, { findings }: Verdict): Promise<void> {
    const drawings = stdout.terminal
      ? (await import("./drawings.js")).drawFindings(source, findings)
      : undefined;
    let text = "";
    for (const finding of findings) {
      const { severity, error } = finding;
      const file = error.uri === undefined ? source.name : shortNameOf(error.uri);
      if (severity === "warning") this.warnings++;
      text +=
        findingLine({ ...error, file }, severity, messageOf(error), stdout) + (drawings?.get(finding) ?? "");
      if (text.length < 1 << 16) continue;
      printRaw(text);
      text = "";
    }
    printRaw(text);
  }
}
