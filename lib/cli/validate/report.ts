// Words the verdicts of a run, keeps its status, and counts what is to be said only once.
import { escapeInvisible, escapeUnsafe, quote, say, type Voice } from "../../datatypes/internal";
import { looksLikeGlob, looksLikeSchema, toUri } from "../../node/internal";
import {
  type Finding,
  isError,
  isValid,
  type Listing,
  type Problem,
  PROJECT_FILE,
  type Severity,
  stopsAll,
  type Verdict,
} from "../../project/internal";
import { EXIT_FAILURE, EXIT_INVALID, type Place, raiseStatus } from "../call/failure";
import { commandVoice } from "../call/voice";
import { count, placeText } from "../io/output";
import { shortNameOf } from "../io/paths";
import type { DocumentSource } from "./document-source";
import type { Judged } from "./judge";
import type { Plan } from "./plan";

export interface Statement extends Place {
  readonly severity: Severity;
  readonly message: string;
}

export interface Result {
  readonly source: DocumentSource;
  readonly verdict: Verdict;
  readonly valid: boolean;
  /** `brief` leaves out advice that an earlier finding has given. */
  readonly findings: readonly (Finding & Statement & { readonly brief?: string })[];
  readonly problems: readonly (Problem & Statement)[];
  /** The problems that a reader of the whole run has not been told, and will not be at its end. */
  readonly news: readonly Statement[];
}

const warning = (message: string): Statement => ({ severity: "warning", message });

export class Report {
  readonly counts = { documents: 0, valid: 0, warnings: 0 };
  /** Errors that are no one document's, such as broken rules or a glob that finds nothing. */
  readonly failures: Statement[] = [];
  /** Whether a grammar has rules that nobody asked for. */
  hasUnrunRules = false;
  private hasChecked = false;
  private hasRunRules = false;
  private readonly params = new Set<string>();
  private readonly shared = new Map<
    string,
    { readonly first: Statement; readonly isInDocument: boolean; documents: number }
  >();
  /** Where the advice was given for each URI that no catalog maps. */
  private readonly advised = new Map<string, string>();
  private readonly voice: Voice;
  private readonly names: ReadonlyMap<string, string>;

  constructor(
    readonly plan: Plan,
    readonly listing: Listing,
    readonly asksForRules = false,
  ) {
    this.voice = commandVoice(plan.projectFile && PROJECT_FILE);
    this.names = new Map(plan.paths.map((path) => [toUri(path), path]));
  }

  /** Takes the problems that come before any document. */
  open(problems: readonly Problem[]): void {
    for (const problem of problems) {
      const statement = this.withAdvice(problem, this.word(problem));
      if (this.isNews(problem, statement, 0)) this.failures.push(statement);
    }
    if (this.failures.length > 0) raiseStatus(EXIT_FAILURE);
  }

  take({ source, verdict }: Judged): Result {
    const { counts } = this;
    const valid = isValid(verdict);
    const findings = verdict.findings.map((finding) => this.withBrief(this.word(finding, source.name)));
    const problems = verdict.problems.map((problem) => this.word(problem, source.name));
    if (!valid) raiseStatus(problems.some(isError) ? EXIT_FAILURE : EXIT_INVALID);
    const news = problems.filter((problem) => this.isNews(problem, problem, 1));
    counts.documents++;
    counts.valid += Number(valid);
    counts.warnings += [...findings, ...news].filter((each) => each.severity === "warning").length;
    this.hasChecked ||= !problems.some(stopsAll);
    this.hasUnrunRules ||= verdict.hasUnrunRules === true;
    this.hasRunRules ||= verdict.hasRunRules === true;
    for (const name of verdict.params ?? []) this.params.add(name);
    return { source, verdict, valid, findings, problems, news };
  }

  /** What was asked for and not done, though it leaves the status alone. For the end of the run. */
  warnings(): Statement[] {
    const all = [...this.shared.values()]
      .filter(({ first }) => first.severity === "warning")
      .map(({ first, isInDocument, documents }) =>
        isInDocument && documents > 1
          ? { ...first, message: `${first.message} (${count(documents, "document")})` }
          : first,
      );
    const { phase, params } = this.plan.settings;
    if (!this.hasRunRules && this.hasChecked) {
      if (this.asksForRules) all.push(warning("The schema has no Schematron rules for --schematron to run"));
      else if (phase !== undefined) all.push(warning("No rules were run, so the phase had no effect"));
    }
    for (const name of Object.keys(params).filter((each) => this.hasChecked && !this.params.has(each))) {
      all.push(warning(`No rules that were run have the parameter ${quote(name)}`));
    }
    const kinds = [...this.listing.passedOver].sort((a, b) => b[1] - a[1] || (a[0] < b[0] ? -1 : 1));
    const amounts = kinds.map(
      ([extension, amount]) =>
        `${count(amount, `${escapeInvisible(extension)} file`.trim())}${extension ? "" : " without an extension"}`,
    );
    if (kinds.length > 0) {
      all.push(warning(`Passed over, since a folder means its .xml files: ${amounts.join(", ")}`));
    }
    for (const file of this.listing.links) {
      all.push({ ...warning("A link to a folder is followed only if it is named"), file });
    }
    return all;
  }

  /** For the errors that were told at the first document only. */
  repeats(): string[] {
    return [...this.shared.values()]
      .filter(
        ({ first, isInDocument, documents }) => first.severity === "error" && isInDocument && documents > 1,
      )
      .map(
        ({ first, documents }) =>
          `${count(documents, "document")} could not be judged for the reason given at ${placeText(first)}`,
      );
  }

  private word<Said extends Finding | Problem>(said: Said, document?: string): Said & Statement {
    const file = said.uri === undefined ? document : (this.names.get(said.uri) ?? shortNameOf(said.uri));
    const { severity, line, column, words } = said;
    return { ...said, severity, line, column, file, message: escapeUnsafe(say(words, this.voice)) };
  }

  private withBrief(finding: Finding & Statement): Result["findings"][0] {
    const { unmapped } = finding;
    if (unmapped === undefined) return finding;
    const first = this.advised.get(unmapped);
    if (first === undefined) this.advised.set(unmapped, placeText(finding));
    return first === undefined
      ? finding
      : { ...finding, brief: `Cannot load ${quote(unmapped, 300)}; see ${first}` };
  }

  private isNews({ isShared, uri }: Problem, statement: Statement, documents: number): boolean {
    if (!isShared) return true;
    const key = `${uri === undefined ? "" : placeText(statement)} ${statement.message}`;
    const known = this.shared.get(key);
    if (known) known.documents += documents;
    else this.shared.set(key, { first: statement, isInDocument: uri === undefined, documents });
    return known === undefined && statement.severity === "error";
  }

  /** Adds what would help, where the schema's place seems to be taken by something else. */
  private withAdvice({ reason }: Problem, statement: Statement): Statement {
    const { schemaPath, operands } = this.plan;
    const { message, file, line } = statement;
    if (schemaPath === undefined || looksLikeSchema(schemaPath) || file !== schemaPath) return statement;
    if (operands.some(looksLikeSchema)) {
      return { ...statement, message: `The arguments seem swapped: the schema comes first. ${message}` };
    }
    const isDocument =
      ["not-a-schema", "unread-entity", "folder"].includes(reason) ||
      (line === undefined && looksLikeGlob(file));
    if (!isDocument) return statement;
    const advice =
      "Give the schema first, or pass --xml-model or --project to use the schemas that documents have";
    return { ...statement, message: `${message}${reason === "not-a-schema" ? "" : "."} ${advice}` };
  }
}
