import { origins } from "../../validator/internal";
import type { Arguments } from "../call/arguments";
import { catalogsFor } from "../call/catalogs";
import { DocumentSource } from "./document-source";
import { listDocuments } from "./documents";
import { EXIT_FAILURE, EXIT_INVALID, Failure, raiseStatus } from "../call/failure";
import { loadGivenChecks, looksLikeRules } from "./given-checks";
import { judge } from "./judge";
import { optimizeLate } from "../io/optimizer";
import { countDocument } from "../io/progress";
import { JsonReport, TextReport } from "./report";
import { asFailure } from "./schemas";
import { readSettings } from "./settings";
import { stdout } from "../io/streams";
import { type Checks, isValid, type Verdict } from "./verdict";

interface Call {
  /** Undefined under --xml-model. */
  readonly schemaPath: string | undefined;
  readonly operands: readonly string[];
  readonly mayRunRules: boolean;
}

function readCall(args: Arguments): Call {
  const operands = [...args.operands];
  if (operands.length === 0) {
    throw new Failure(
      args.has("xml-model")
        ? "validate --xml-model needs a document"
        : "validate needs a schema and a document, as in: validate schema.rng document.xml",
    );
  }
  const schemaPath = args.has("xml-model") ? undefined : operands.shift();
  if (schemaPath === "-") {
    throw new Failure("The schema must be a file; only a document can be standard input");
  }
  if (operands.filter((path) => path === "-").length > 1) {
    throw new Failure("Standard input can be read only once");
  }
  const mayRunRules =
    schemaPath === undefined || looksLikeRules(schemaPath) || args.has("schematron") || args.has("rules");
  if (args.has("phase") && !mayRunRules) {
    throw new Failure("--phase chooses among rules; pass --schematron or --rules too");
  }
  return { schemaPath, operands, mayRunRules };
}

/** Tells, in a terminal's summary, of rules that a grammar has and that were not run. */
function noteRules({ grammars, rules }: Checks, args: Arguments, notes: Set<string>): void {
  const hasRules = grammars.some((grammar) => origins.get(grammar)?.hasSchematron);
  const areRun = args.has("schematron") || (args.has("xml-model") && rules.length > 0);
  if (hasRules && !areRun) notes.add("The schema has Schematron rules; pass --schematron to run them");
  if (args.has("schematron") && grammars.length > 0 && rules.every(({ isEmpty }) => isEmpty)) {
    notes.add("The schema has no Schematron rules for --schematron to run");
  }
}

export async function run(args: Arguments): Promise<void> {
  const { schemaPath, operands, mayRunRules } = readCall(args);
  const settings = await readSettings(args);
  const reachesFiles =
    mayRunRules || args.has("external-entities") || args.has("xinclude") || args.has("allow");
  const reach = reachesFiles
    ? new (await import("./reach.js")).Reach(args, await catalogsFor(args))
    : undefined;
  optimizeLate();
  const given = await loadGivenChecks(args, schemaPath, settings, reach?.gate);
  const notes = new Set<string>();
  noteRules(given, args, notes);
  const named =
    reach && schemaPath === undefined
      ? new (await import("./named-checks.js")).NamedChecks(args, settings, reach, notes)
      : undefined;

  async function verdictOn(source: DocumentSource): Promise<Verdict> {
    try {
      const { path, failure } = source.document;
      if (failure !== undefined) throw new Failure(failure, { file: path });
      const options = reach?.enter(source) ?? { baseUri: path === "-" ? undefined : source.uri };
      const checks = named ? await named.checksFor(source, given) : given;
      if (named) noteRules(checks, args, notes);
      return await judge(source, checks, options, settings.maxErrors);
    } catch (error) {
      // A rule's expression is compiled when it is first needed, so it may prove illegal only now.
      const failure = asFailure(error, schemaPath);
      if (!(failure instanceof Failure)) throw failure;
      return { findings: [], failure };
    }
  }

  const report = args.has("json") ? new JsonReport() : new TextReport(schemaPath);
  const documents = await listDocuments(operands);
  for (const [i, document] of documents.entries()) {
    countDocument(i + 1, documents.length);
    const isReadAgain = !document.isFile && (mayRunRules || args.has("xinclude") || stdout.terminal !== null);
    const source = new DocumentSource(document, settings.commandLimits, isReadAgain);
    const verdict = await verdictOn(source);
    source.close();
    if (!isValid(verdict)) raiseStatus(verdict.failure ? EXIT_FAILURE : EXIT_INVALID);
    await report.add(source, verdict);
  }
  report.end(notes);
}
