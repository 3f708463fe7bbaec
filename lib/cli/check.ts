import {
  asOwnType,
  createContext,
  type Datatype,
  type DatatypeIssue,
  issueOf,
  quote,
  type ValidationContext,
} from "../datatypes/internal";
import { createTextDecoder } from "../xml/internal";
import { parseCount } from "./call/arguments";
import type { Arguments } from "./call/arguments";
import { checkLines, checkWholeFile } from "./datatypes/check-files";
import type { LocatedIssue } from "./datatypes/check-files";
import { EXIT_INVALID, Failure, raiseStatus } from "./call/failure";
import { nameOf, readText } from "./io/input";
import { findType, isPath, loadLibraries } from "./libraries";
import { count, printError, printJson, printLine, printRemark } from "./io/output";

const DEFAULT_MAX_ERRORS = "1000";

function withAdvice({ code, message }: DatatypeIssue): string {
  return code === "undeclared" ? `${message}, or here with --ns, --entity or --notation` : message;
}

function checkLiterals(
  type: Datatype,
  context: ValidationContext,
  literals: string[],
  asJson: boolean,
): void {
  const own = asOwnType(type);
  const results = literals.map((literal) => {
    const issue = issueOf(type, literal, context);
    if (issue) raiseStatus(EXIT_INVALID);
    if (issue || !own) return { literal, valid: !issue, issue };
    return {
      literal,
      valid: true,
      issue,
      value: own.evaluate(literal, context),
      canonical: own.canonicalize(literal, context),
    };
  });
  if (asJson) {
    printJson({ valid: results.every(({ valid }) => valid), results });
    return;
  }
  for (const { literal, issue, canonical = literal } of results) {
    const remark = canonical === literal ? "" : `, canonically ${quote(canonical)}`;
    if (issue) printError({}, withAdvice(issue));
    else printLine(`${quote(literal)} is valid${remark}`);
  }
}

async function checkFile(
  type: Datatype,
  context: ValidationContext,
  path: string,
  args: Arguments,
): Promise<void> {
  const file = nameOf(path);
  const maxErrors = parseCount("--max-errors", args.value("max-errors") ?? DEFAULT_MAX_ERRORS);
  const text = readText(path, createTextDecoder(args.value("encoding")));
  const errors: LocatedIssue[] = [];
  let found = 0;
  const report = (error: LocatedIssue): boolean => {
    raiseStatus(EXIT_INVALID);
    if (++found > maxErrors) return false;
    if (args.has("json")) errors.push(error);
    else printError({ file, ...error }, withAdvice(error));
    return true;
  };
  const checked = await (args.has("lines") ? checkLines : checkWholeFile)(type, context, text, report);
  if (checked === 0) throw new Failure("The file is empty: it has no line to check", { file });
  const truncated = found > maxErrors;
  if (args.has("json")) {
    printJson({ valid: found === 0, file, checked, errors, ...(truncated && { truncated }) });
  } else if (truncated) printRemark(`${file}: stopped after ${count(maxErrors, "error")}; see --max-errors`);
  else if (found === 0) {
    printLine(`${file} is valid${args.has("lines") ? `: ${count(checked, "line")}` : ""}`);
  }
}

export async function run(args: Arguments): Promise<void> {
  const [name, ...literals] = args.operands;
  const sources = [literals.length > 0, args.has("file"), args.has("lines")].filter(Boolean).length;
  if (args.operands.length === 0) throw new Failure("check needs a type and a literal, as in: check int 42");
  if (sources === 0) throw new Failure("check needs a literal, --file F or --lines F");
  if (sources > 1) throw new Failure("check takes literals, --file or --lines, but only one of them");
  const context = createContext({
    namespaces: new Map(args.pairs("ns")),
    unparsedEntities: args.values("entity"),
    notations: args.values("notation"),
  });
  const query = [await loadLibraries(args), name, args.pairs("param"), context] as const;
  const type = isPath(name)
    ? (await import("./datatypes/fields.js")).findField(...query).exactType
    : findType(...query);
  const path = args.value("file") ?? args.value("lines");
  if (path === undefined) checkLiterals(type, context, literals, args.has("json"));
  else await checkFile(type, context, path, args);
}
