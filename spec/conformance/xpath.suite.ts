// Cases from the W3C's QT3 suite. Some may be refused, but none may get a wrong answer.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { Budget } from "../../lib/xpath/budget";
import { compileExpression } from "../../lib/xpath/compile";
import { XPathError } from "../../lib/xpath/errors";
import { Run } from "../../lib/xpath/run";
import type { TreeNode } from "../../lib/xpath/tree/node";
import { rootOf } from "../xpath/helpers";
import { readCases, type Recorder, type Suite } from "./cases";

interface Case {
  id: string;
  level: "2.0" | "3.1";
  test: string;
  document?: string;
  namespaces?: Record<string, string>;
  expect: true | "error";
  codes?: string[];
}

/** The limits that the manual states, and that cases of the suite set out to pass. */
const STATED_LIMITS = ["sequence-length", "regex-size", "digits"];

function answerTo({ test, namespaces }: Case, document: TreeNode): unknown {
  try {
    const resolvePrefix = (prefix: string) => namespaces?.[prefix];
    return compileExpression(test, { dialect: "2.0", resolvePrefix }).test(
      new Run(new Budget(50_000_000)),
      document,
    );
  } catch (error) {
    return error;
  }
}

/** "passed", the refusal that the case's level allows, or undefined for a wrong answer. */
function outcomeOf({ level, expect, codes = [] }: Case, answer: unknown): string | undefined {
  if (!(answer instanceof XPathError)) return expect === true && answer === true ? "passed" : undefined;
  const { reason, subject = "" } = answer.details;
  if (reason === "limit") return STATED_LIMITS.includes(subject) ? `at the limit ${subject}` : undefined;
  if (reason === "unsupported") return level === "3.1" ? `refused for ${subject}` : undefined;
  return codes.some((code) => code === "*" || code === answer.code) ? "passed" : undefined;
}

function runXPathCases(file: string, record: Recorder): void {
  const texts = JSON.parse(readFileSync(join(dirname(file), "xpath-documents.json"), "utf8"));
  const documents = new Map<string | undefined, TreeNode>();
  const tallies = { "2.0": new Map<string, number>(), "3.1": new Map<string, number>() };
  for (const row of readCases(file) as Case[]) {
    const document =
      documents.get(row.document) ?? rootOf(row.document ? texts[row.document] : "<a/>").tree.root;
    documents.set(row.document, document);
    const answer = answerTo(row, document);
    const outcome = outcomeOf(row, answer);
    const got = answer instanceof XPathError ? `${answer.code}: ${answer.message}` : String(answer);
    record(row.id, outcome ? null : `expected ${row.codes?.join(" or ") ?? true}, got ${got}`);
    const tally = tallies[row.level];
    tally.set(outcome ?? "wrong", (tally.get(outcome ?? "wrong") ?? 0) + 1);
  }
  for (const [level, tally] of Object.entries(tallies)) {
    const counts = [...tally].sort((a, b) => b[1] - a[1]).map(([outcome, count]) => `${count} ${outcome}`);
    console.log(`XPath ${level}: ${counts.join(", ")}`);
  }
}

export const suites: Suite[] = [[/xpath\.jsonl$/, "", runXPathCases]];
