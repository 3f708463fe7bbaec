import { dirname, extname } from "node:path";
import { pathToFileURL } from "node:url";
import { convertSchema } from "../convert/internal";
import { didYouMean, phrase, phraseOf, quote } from "../datatypes/internal";
import {
  DEFAULT_LIMITS,
  type Limits,
  type Place,
  SchemaError,
  syntaxByExtension,
} from "../validator/internal";
import { type Arguments, parseCount } from "./call/arguments";
import { schemaLoaderFor } from "./call/catalogs";
import { Failure } from "./call/failure";
import { writeFiles } from "./convert/write-files";
import { expectSchema, optimizeLate } from "./io/optimizer";
import { findingLine, printRaw } from "./io/output";
import { fileNameOf } from "./io/paths";
import { stderr } from "./io/streams";

const LANGUAGES: Partial<Record<string, string>> = {
  ".xsd": "W3C XML Schema",
  ".dtd": "a DTD",
  ".nvdl": "NVDL",
  ".sch": "Schematron",
  ".xml": "an XML document",
};

const SUPPORTED = "convert goes from .rnc to .rng, or from .rng to .rnc";

function syntaxOf(path: string, direction: "from" | "to"): "xml" | "compact" {
  const syntax = syntaxByExtension(path);
  if (syntax !== undefined) return syntax;
  const language = LANGUAGES[extname(path).toLowerCase()] ?? quote(path);
  throw new Failure(`Cannot convert ${direction} ${language}; ${SUPPORTED}`);
}

function limitsOf(args: Arguments): Required<Limits> {
  const known = Object.keys(DEFAULT_LIMITS);
  const given = args.pairs("limit").map(([name, value]): [string, number] => {
    if (known.includes(name)) return [name, parseCount(`The limit ${quote(name)}`, value)];
    throw new Failure(`convert has no limit ${quote(name)}${didYouMean(name, known)}`);
  });
  return { ...DEFAULT_LIMITS, ...Object.fromEntries(given) };
}

export async function run(args: Arguments): Promise<void> {
  if (args.operands.length !== 2) throw new Failure(`Give a file to read and a file to write; ${SUPPORTED}`);
  const [input, output] = args.operands;
  const syntax = syntaxOf(input, "from");
  const target = { uri: pathToFileURL(output).href, syntax: syntaxOf(output, "to") };
  if (target.syntax === syntax) throw new Failure(`Both files have the same syntax; ${SUPPORTED}`);
  const limits = limitsOf(args);
  const load = await schemaLoaderFor(args);
  const placeOf = ({ uri, line, column }: Partial<Place>) => ({ file: fileNameOf(uri, input), line, column });
  const warnings: string[] = [];
  const warn = (message: string, at: Place): void => {
    warnings.push(findingLine(placeOf(at), "warning", message, stderr));
  };
  let main;
  try {
    main = load(pathToFileURL(input).href);
  } catch (error) {
    throw new Failure(phrase`Cannot read the schema: ${phraseOf(error)}`, { file: input });
  }
  optimizeLate();
  expectSchema(main.content.length);
  try {
    writeFiles(convertSchema({ ...main, syntax }, { target, load, limits, warn }), dirname(output));
  } catch (error) {
    throw error instanceof SchemaError
      ? new Failure(error.details.phrase ?? error.reason, placeOf(error))
      : error;
  }
  for (const warning of warnings) printRaw(warning, stderr);
}
