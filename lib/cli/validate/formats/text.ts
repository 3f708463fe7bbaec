import { escapeUnsafe } from "../../../datatypes/internal";
import { count, findingLine, printRaw, printRemark } from "../../io/output";
import { stderr, stdout } from "../../io/streams";
import type { Report, Result, Statement } from "../report";

/** People refer to a rule by its id, so it comes first unless the message has it. */
export function messageWithId({ message, assertion }: Result["findings"][0]): string {
  const id = assertion?.id ?? "";
  // "BR-1" is not named by "BR-10".
  const parts = id === "" ? [] : message.split(id);
  const isNamed = parts.some((after, i) => i > 0 && !/^[\w-]/.test(after) && !/[\w-]$/.test(parts[i - 1]));
  return isNamed || id === "" ? message : `[${escapeUnsafe(id)}] ${message}`;
}

export function stoppedAfter({ findings }: Result): string {
  const errors = findings.filter(({ severity }) => severity === "error").length;
  return `stopped after ${count(findings.length, errors === findings.length ? "error" : "finding")}; see --max-errors`;
}

export function printAside(statements: readonly Statement[]): void {
  for (const each of statements) printRaw(findingLine(each, each.severity, each.message, stderr), stderr);
}

export function printNotes({ source, verdict }: Result): void {
  for (const note of verdict.notes ?? []) printRemark(`${source.name}: message: ${note}`);
}

async function printFindings({ source, findings, news }: Result): Promise<void> {
  const drawings = stdout.terminal
    ? (await import("./drawings.js")).drawFindings(source, findings)
    : undefined;
  let text = news
    .map((each) => (each.severity === "warning" ? findingLine(each, "warning", each.message, stdout) : ""))
    .join("");
  for (const finding of findings) {
    text +=
      findingLine(finding, finding.severity, finding.brief ?? messageWithId(finding), stdout) +
      (drawings?.get(finding) ?? "");
    if (text.length < 1 << 16) continue;
    printRaw(text);
    text = "";
  }
  printRaw(text);
}

/** Lines as they come. What keeps a document from being judged goes to standard error. */
export async function format(results: AsyncIterable<Result>, report: Report): Promise<void> {
  printAside(report.failures);
  for await (const result of results) {
    printNotes(result);
    if (result.findings.length + result.news.length > 0) await printFindings(result);
    if (result.verdict.truncated) printRemark(`${result.source.name}: ${stoppedAfter(result)}`);
    printAside(result.news.filter(({ severity }) => severity === "error"));
  }
  report.repeats().forEach(printRemark);
  printAside(report.warnings());
  const { documents, valid, warnings } = report.counts;
  if (!stdout.terminal || documents === 0) return;
  const tail = warnings > 0 ? `; ${count(warnings, "warning")}` : "";
  printRemark(`${count(documents, "document")}: ${valid} valid, ${documents - valid} not${tail}`);
  if (report.hasUnrunRules) printRemark("The schema has Schematron rules; pass --schematron to run them");
}
