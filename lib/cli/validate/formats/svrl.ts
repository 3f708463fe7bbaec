import { type ReportedDocument, toSvrl } from "../../../schematron/internal";
import { placeText, printRaw } from "../../io/output";
import type { Report, Result, Statement } from "../report";
import { printAside, printNotes, stoppedAfter } from "./text";

const withPlace = (statement: Statement): Statement => ({
  ...statement,
  message: [placeText(statement), statement.message].filter(Boolean).join(": "),
});

/** One report, at the end. What is no assertion's finding is in it too, so that it never looks clean wrongly. */
export async function format(results: AsyncIterable<Result>, report: Report): Promise<void> {
  const documents: ReportedDocument[] = [];
  printAside(report.failures);
  for await (const result of results) {
    const { source, verdict, findings, problems, news } = result;
    printNotes(result);
    printAside(news.filter(({ severity }) => severity === "error"));
    documents.push({
      uri: source.uri,
      reports: verdict.reports ?? [],
      findings: [
        ...problems.filter((each) => !each.isPartial || news.includes(each)).map(withPlace),
        ...findings.map((each) => ({ ...each, details: { ...each.assertion, reason: each.reason } })),
        ...(verdict.truncated ? [{ severity: "warning", message: stoppedAfter(result) } as const] : []),
      ],
    });
  }
  const findings = [...report.failures, ...report.warnings()].map(withPlace);
  printRaw(
    toSvrl([...documents, { uri: report.plan.settings.given.at(0)?.uri ?? "", reports: [], findings }]),
  );
}
