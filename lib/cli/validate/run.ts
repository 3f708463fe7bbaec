import { fstatSync } from "node:fs";
import type { ListedDocument } from "../../node/internal";
import { listOperands, listProject } from "../../project/internal";
import { type Arguments, parseCount } from "../call/arguments";
import { setUnjudged } from "../call/failure";
import { printRemark } from "../io/output";
import { countDocument } from "../io/progress";
import { descriptors, stdout } from "../io/streams";
import { format as formatAsText } from "./formats/text";
import { type Judged, openJudge } from "./judge";
import { type FormatName, type Plan, readFormat, readPlan } from "./plan";
import { Report, type Result } from "./report";
import { countThreads } from "./thread-count";

type Format = (results: AsyncIterable<Result>, report: Report) => Promise<void>;

const FORMATS: Record<FormatName, () => Promise<{ format: Format }>> = {
  text: () => Promise.resolve({ format: formatAsText }),
  json: () => import("./formats/json.js"),
  github: () => import("./formats/github.js"),
  svrl: () => import("./formats/svrl.js"),
};

async function* resultsOf(
  documents: readonly ListedDocument[],
  report: Report,
  judge: (document: ListedDocument) => Promise<Judged>,
): AsyncGenerator<Result> {
  for (const [i, document] of documents.entries()) {
    countDocument(i + 1, documents.length);
    const result = report.take(await judge(document));
    setUnjudged(i + 1 < documents.length);
    yield result;
  }
  setUnjudged(false);
}

/** Input that is waiting is not looked at: it may be meant for a shell's loop. */
function tellOfSchemaAlone({ schemaPath }: Plan): void {
  if (!fstatSync(descriptors.stdin).isCharacterDevice()) {
    printRemark(
      `Only the schema ${schemaPath ?? ""} was checked; give - to read a document from standard input`,
    );
  } else if (stdout.terminal) printRemark(`${schemaPath ?? ""} is a legal schema`);
}

export async function run(args: Arguments): Promise<void> {
  setUnjudged(true);
  const { format } = await FORMATS[readFormat(args)]();
  const jobs = args.has("jobs") ? parseCount("--jobs", args.value("jobs") ?? "") : undefined;
  const plan = await readPlan(args);
  const { settings, operands, projectFile } = plan;
  const isWhole = projectFile !== undefined && operands.length === 0;
  const isSound = plan.problems.length === 0;
  const listing = await (isWhole && isSound
    ? listProject(settings)
    : listOperands(isSound ? operands : [], settings));
  const report = new Report(plan, listing, args.has("schematron"));
  report.open([...plan.problems, ...listing.problems]);
  const { documents } = listing;
  const count = await countThreads(plan, documents, jobs);
  const threads = count > 1 ? new (await import("./threads.js")).Threads(plan, documents, count) : undefined;
  try {
    const { opening, judge } = threads
      ? { opening: await threads.open(), judge: threads.judge }
      : await openJudge(plan, stdout.terminal !== null);
    report.open(opening.problems);
    await format(resultsOf(opening.canRun ? documents : [], report, judge), report);
  } finally {
    threads?.close();
  }
  if (!isWhole && operands.length === 0 && report.failures.length === 0) tellOfSchemaAlone(plan);
}
