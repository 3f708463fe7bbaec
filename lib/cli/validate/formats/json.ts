import { isError } from "../../../project/internal";
import { printJson } from "../../io/output";
import type { Report, Result, Statement } from "../report";
import { printAside, printNotes } from "./text";

const placed = ({ message, file, line, column }: Statement): object => ({ message, file, line, column });

function entryOf(
  { source, verdict, valid, findings, problems }: Result,
  asksForRules: boolean,
): { valid: boolean } {
  const listed = [
    ...problems
      .filter((each) => !isError(each))
      .map((each) => ({ line: 1, column: 1, ...each, code: "schema", path: "/", assertion: undefined })),
    ...findings,
  ];
  const [errors, warnings] = ["error", "warning"].map((wanted) =>
    listed
      .filter(({ severity }) => severity === wanted)
      .map(({ code, message, line, column, path, uri, file, assertion }) => {
        const { id, flag, role, severity, see } = assertion ?? {};
        return { code, message, line, column, path, uri, file: uri && file, id, flag, role, severity, see };
      }),
  );
  const failure = problems.find(isError);
  const isPlaced = failure && (failure.line !== undefined || failure.file !== source.name);
  const entry = {
    file: source.name,
    valid,
    errors,
    warnings: verdict.hasRunRules || asksForRules || warnings.length > 0 ? warnings : undefined,
    truncated: verdict.truncated || undefined,
    failure: failure?.message,
    failureAt: isPlaced ? { file: failure.file, line: failure.line, column: failure.column } : undefined,
  };
  return entry;
}

/** One object, at the end. */
export async function format(results: AsyncIterable<Result>, report: Report): Promise<void> {
  const files = [];
  const failures = [...report.failures];
  for await (const result of results) {
    printNotes(result);
    files.push(entryOf(result, report.asksForRules));
    failures.push(...result.news.filter(({ severity }) => severity === "error"));
  }
  printAside(report.failures);
  const first = report.failures.at(0);
  const { passedOver } = report.listing;
  const warnings = report.warnings();
  printJson({
    valid: first === undefined && files.every(({ valid }) => valid),
    ...(first && { failure: first.message, file: first.file, line: first.line, column: first.column }),
    files: first && files.length === 0 ? undefined : files,
    failures: failures.length > 1 ? failures.map(placed) : undefined,
    warnings: warnings.length > 0 ? warnings.map(placed) : undefined,
    passedOver: passedOver.size > 0 ? Object.fromEntries(passedOver) : undefined,
  });
}
