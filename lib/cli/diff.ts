import { quote } from "../datatypes/internal";
import { compareReadings, Report, type XsdComparison } from "../xsd/internal";
import type { Arguments } from "./call/arguments";
import { schemaLoaderFor } from "./call/catalogs";
import { EXIT_FAILURE, EXIT_INVALID, Failure, raiseStatus } from "./call/failure";
import { count, findingLine, printJson, printLine, printRaw, printRemark } from "./io/output";
import { stdout } from "./io/streams";
import { optionsOf, readLibrarySettings } from "./libraries";
import { TypeFiles } from "./datatypes/type-files";

function summaryOf(result: XsdComparison): string {
  const { valid, compared, comparedFields, unreachedTypes, fields, types, faults } = result;
  const some = (part: number, all: number, noun: string): string[] =>
    all === 0 ? [] : [(valid ? "" : `${part} of `) + count(all, noun)];
  const failing = new Set(fields.map(({ path }) => path)).size;
  const subjects = [
    ...some(failing, Math.max(failing, comparedFields), "field"),
    ...some(types.length, compared, "named simple type"),
  ].join(" and ");
  const omitted = [
    "the order and counts of elements, or which attributes are required",
    ...(unreachedTypes > 0 ? [`${count(unreachedTypes, "complex type")} to which no path leads`] : []),
    ...(faults.length > 0 ? [`${count(faults.length, "path")} that cannot be followed`] : []),
  ];
  const verdict = valid
    ? `Every value stays valid: ${subjects} compared.`
    : subjects && `${subjects} failed.`;
  return `${verdict} Not compared: ${omitted.join("; ")}.`.trim();
}

export async function run(args: Arguments): Promise<void> {
  const paths = args.operands;
  if (paths.length !== 2) throw new Failure("diff needs two schema documents, as in: diff old.xsd new.xsd");
  const settings = readLibrarySettings(args);
  const files = new TypeFiles(await schemaLoaderFor(args), optionsOf(settings), paths, settings.typeFiles);
  const [old, current] = paths.map((path) => files.read([path])[0]);
  const report = new Report(compareReadings(old, current), files.voice);
  const result = report.toData();
  const hasLosses = result.types.length + result.fields.length > 0;
  if (!result.valid && !hasLosses && result.faults.length === 0) {
    const words =
      "There is nothing to compare: it has no named simple type, and no element that leads to a field";
    throw new Failure(words, { file: paths[0] });
  }
  if (!result.valid) raiseStatus(hasLosses ? EXIT_INVALID : EXIT_FAILURE);
  if (args.has("json")) {
    printJson(result);
    return;
  }
  for (const { from, to } of result.namespaces) {
    printRemark(`The names in ${quote(from, 200)} are compared with those in ${quote(to, 200)}`);
  }
  for (const line of report.toLines()) printRaw(findingLine(line, line.severity, line.message, stdout));
  if (result.valid) printLine(summaryOf(result));
  else if (result.comparedFields + result.unreachedTypes + result.faults.length > 0) {
    printRemark(summaryOf(result));
  }
}
