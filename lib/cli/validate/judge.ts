// The engine as a call sets it up, on the main thread or on another.
import { phrase } from "../../datatypes/internal";
import { createOpenLoader, type ListedDocument, looksLikeSchema } from "../../node/internal";
import { type Problem, Project, stopsAll, type Verdict } from "../../project/internal";
import { expectSchema, optimizeLate } from "../io/optimizer";
import { shortNameOf } from "../io/paths";
import { showProgress } from "../io/progress";
import { openLibraries } from "../libraries";
import { DocumentSource } from "./document-source";
import type { Plan } from "./plan";

export interface Judged {
  readonly source: DocumentSource;
  readonly verdict: Verdict;
}

/** What can be said before any document: of the catalogs, and the schema and rules that the call names. */
export interface Opening {
  readonly problems: readonly Problem[];
  /** False if one of those cannot be used at all. */
  readonly canRun: boolean;
}

export const failed = (reason: string, words: Problem["words"]): Verdict => ({
  findings: [],
  problems: [{ severity: "error", reason, words }],
});

/** Says so where a schema has been given in a document's place. A schema in XML may be a document too. */
function withSchemaInMind(verdict: Verdict, path: string, { schemaPath }: Plan): Verdict {
  if (!looksLikeSchema(path)) return verdict;
  if (verdict.problems.some(({ reason }) => reason === "no-schema")) {
    return failed(
      "schema-as-document",
      "This is a schema. Here each document brings its own, so give no schema",
    );
  }
  const isMisplaced = (first?: Verdict["findings"][0]): boolean =>
    first?.reason === "wrong-root" || (/\.rnc$/i.test(path) && first?.code === "not-well-formed");
  if (schemaPath === undefined || !isMisplaced(verdict.findings.at(0))) return verdict;
  const advice = /sch$/i.test(path)
    ? "to run it as well, pass it with --rules"
    : "validate takes one schema, and then documents";
  const words = phrase`This is a schema, not a document; ${advice}`;
  if (/\.rnc$/i.test(path)) return failed("schema-as-document", words);
  return {
    ...verdict,
    problems: [...verdict.problems, { severity: "warning", reason: "schema-as-document", words }],
  };
}

/** Throws `Failure` for a datatype library that cannot be had. */
export async function openJudge(
  plan: Plan,
  isDrawn: boolean,
): Promise<{ opening: Opening; judge: (document: ListedDocument) => Promise<Judged> }> {
  const { settings, mayRunRules } = plan;
  let filesRead = 0;
  const onOpen = (uri: string): void => {
    filesRead++;
    showProgress(() => `${shortNameOf(uri)} (file ${filesRead} of the document)`);
  };
  const { collection } = await openLibraries(plan.libraries, () =>
    createOpenLoader(new Project(settings).catalogs),
  );
  const project = new Project(settings, { datatypes: collection, onOpen, onSchemaFile: expectSchema });
  optimizeLate();
  const problems = [...project.problems, ...(project.problems.some(stopsAll) ? [] : await project.prepare())];
  const canRun = !problems.some(stopsAll);

  async function judge(document: ListedDocument): Promise<Judged> {
    const { path, isFile, failure } = document;
    const source = new DocumentSource(
      document,
      plan.limits,
      !isFile && (mayRunRules || settings.xinclude || isDrawn),
    );
    if (failure) return { source, verdict: failed(failure.reason, failure.message) };
    filesRead = 1;
    const verdict = await project.judge(source);
    source.close();
    return { source, verdict: withSchemaInMind(verdict, path, plan) };
  }

  return { opening: { problems, canRun }, judge };
}
