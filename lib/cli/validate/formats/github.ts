// GitHub Actions' workflow commands. Every line is one, since the runner would obey a command in any other.
import { relative, resolve, sep } from "node:path";
import { escapeUnsafe } from "../../../datatypes/internal";
import { isWithin } from "../../../node/internal";
import { printRaw } from "../../io/output";
import type { Report, Result, Statement } from "../report";
import { messageWithId, stoppedAfter } from "./text";

const escape = (text: string, special: RegExp): string =>
  escapeUnsafe(text.replace(special, encodeURIComponent));

/** An annotation finds its file from the root of the checkout, wherever the step runs. */
function inCheckout(file: string): string {
  const root = process.env.GITHUB_WORKSPACE;
  const path = root && isWithin(resolve(root), resolve(file)) ? relative(root, file) : file;
  return path.replaceAll(sep, "/");
}

export function annotate({
  severity,
  message,
  file,
  line,
  column,
}: Omit<Statement, "severity"> & { severity: string }): void {
  const properties = Object.entries({ file: file && inCheckout(file), line, col: column })
    .flatMap(([name, value]) => (value ? `${name}=${escape(String(value), /[%\r\n:,]/g)}` : []))
    .join(",");
  printRaw(`::${severity}${properties && ` ${properties}`}::${escape(message, /[%\r\n]/g)}\n`);
}

export async function format(results: AsyncIterable<Result>, report: Report): Promise<void> {
  report.failures.forEach(annotate);
  for await (const result of results) {
    const file = result.source.name;
    for (const message of result.verdict.notes ?? []) annotate({ severity: "notice", file, message });
    result.news.forEach(annotate);
    for (const finding of result.findings) annotate({ ...finding, message: messageWithId(finding) });
    if (result.verdict.truncated) annotate({ severity: "notice", file, message: stoppedAfter(result) });
  }
  for (const message of report.repeats()) annotate({ severity: "notice", message });
  report.warnings().forEach(annotate);
}
