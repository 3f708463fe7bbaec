import { pathToFileURL } from "node:url";
import { loadSchema } from "../node";
import { SchemaError } from "../validator";
import type { Schema, ValidationResult } from "../validator";
import { parseCount } from "./arguments";
import type { Arguments } from "./arguments";
import { EXIT_FAILURE, EXIT_INVALID, Failure, raiseStatus } from "./failure";
import { nameOf, readBytes } from "./input";
import { loadLibraries } from "./libraries";
import { count, errorLine, printJson, printLine, printRaw, printRemark } from "./output";
import { fileNameOf } from "./paths";

/** `failure` says why a file could not be read. */
type FileResult = ValidationResult & { readonly file: string; readonly failure?: string };

const looksLikeSchema = (path: string): boolean => /\.rn[gc]$/i.test(path);

async function validateFile(schema: Schema, path: string): Promise<FileResult> {
  const file = nameOf(path);
  try {
    const baseUri = path === "-" ? undefined : pathToFileURL(path).href;
    const result = await schema.validateStream(readBytes(path), { baseUri });
    if (!result.valid) raiseStatus(EXIT_INVALID);
    return { file, ...result };
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    raiseStatus(EXIT_FAILURE);
    return { file, valid: false, errors: [], failure: error.message };
  }
}

async function printResult(path: string, { file, errors, truncated, failure }: FileResult): Promise<void> {
  if (failure !== undefined) printRemark(errorLine({ file }, failure));
  if (errors.length === 0) return;
  const drawings = process.stdout.isTTY
    ? await (await import("./source-lines.js")).drawPlaces(path, errors)
    : [];
  errors.forEach((error, i) => {
    printLine(errorLine({ file, ...error }, error.message));
    if (drawings[i]) printRaw(drawings[i]);
  });
  if (truncated) printRemark(`${file}: stopped after ${count(errors.length, "error")}; see --max-errors`);
}

async function validateAll(schema: Schema, paths: readonly string[], asJson: boolean): Promise<void> {
  const files: FileResult[] = [];
  let invalid = 0;
  for (const path of paths) {
    const result = await validateFile(schema, path);
    if (!result.valid) invalid++;
    if (asJson) files.push(result);
    else await printResult(path, result);
  }
  if (asJson) printJson({ valid: invalid === 0, files });
  else if (process.stdout.isTTY) {
    printRemark(`${count(paths.length, "document")}: ${paths.length - invalid} valid, ${invalid} not`);
  }
}

export async function run(args: Arguments): Promise<void> {
  const [schemaPath, ...paths] = args.operands;
  if (paths.length === 0) {
    throw new Failure("validate needs a schema and a document, as in: validate schema.rng document.xml");
  }
  if (schemaPath === "-") {
    throw new Failure("The schema must be a file; only a document can be standard input");
  }
  if (paths.filter((path) => path === "-").length > 1) {
    throw new Failure("Standard input can be read only once");
  }
  const { collection: datatypes, otherLimits: limits } = await loadLibraries(args);
  const cap = args.value("max-errors");
  const maxErrors = cap === undefined ? undefined : parseCount("--max-errors", cap);
  try {
    const schema = loadSchema(schemaPath, {
      datatypes,
      limits,
      maxErrors,
      checkIds: !args.has("no-id-check"),
    });
    await validateAll(schema, paths, args.has("json"));
  } catch (error) {
    if (!(error instanceof SchemaError)) throw error;
    const isSwapped = !looksLikeSchema(schemaPath) && paths.some(looksLikeSchema);
    const reason = isSwapped
      ? `The arguments seem swapped: the schema comes first. ${error.reason}`
      : error.reason;
    throw new Failure(reason, {
      file: fileNameOf(error.uri, schemaPath),
      line: error.line,
      column: error.column,
    });
  }
}
