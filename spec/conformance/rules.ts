import { readFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { DOMParser } from "@xmldom/xmldom";
import { parseRules, type Rules } from "../../lib/schematron";
import type { ValidationError } from "../../lib/validator";
import { readCases, type Recorder } from "./cases";

interface Case {
  rules: string;
  document: string;
  findings: { path: string; message: string; role?: string }[];
}

/** Whether a role or a flag makes a warning. */
export const isMild = (word = "") => /^(warning|warn|info|information|nonfatal)$/i.test(word);

/** The reference writes local names only, and numbers the root element too. */
export function asReferencePath(written: string): string {
  return written.replace(/[^/@]+:/g, "").replace(/^\/[^/[]+(?=\/|$)/, "$&[1]");
}

function asReferenceWrites({ path: written, message }: ValidationError, kind: string): string {
  return `${kind} ${asReferencePath(written)} ${message}`;
}

/** Whether the finding's line and column are those of the tag or attribute that its path ends in. */
function isInPlace({ path: written, line, column }: ValidationError, lines: string[]): boolean {
  const [, at, name] = /\/(@?)([^/[(]+)(\[\d+\])?$/.exec(written) ?? [];
  return name === undefined || lines[line - 1].startsWith(at ? name : `<${name}`, column - 1);
}

/** What is in the first list more often than in the second. */
export function surplus(first: string[], second: string[]): string[] {
  const left = [...second];
  return first.filter((entry) => !left.includes(entry) || !left.splice(left.indexOf(entry), 1));
}

const withoutSpace = (text: string): string => text.replace(/\s/g, "");

/**
 * An assertion without a role takes its rule's, but the reference gives only its own. These match the messages of
 * the assertions that so become warnings.
 */
function messagesOfMildRules(file: string): RegExp[] {
  if (file.endsWith(".rnc")) return [];
  const schema = new DOMParser().parseFromString(readFileSync(file, "utf8"), "text/xml");
  return [...schema.getElementsByTagNameNS("*", "rule")]
    .filter((rule) => isMild(rule.getAttribute("role") ?? ""))
    .flatMap((rule) => [...rule.getElementsByTagName("*")])
    .filter((check) => check.hasAttribute("test") && !check.hasAttribute("role"))
    .map((check) => {
      const parts = [...check.childNodes].map(({ nodeName, nodeValue }) =>
        nodeName === "#text" ? withoutSpace(nodeValue ?? "").replace(/\W/g, "\\$&") : ".*",
      );
      return new RegExp(`^${parts.join("")}$`);
    });
}

interface Parsed {
  rules: Rules;
  mildMessages: RegExp[];
}

function judge({ rules, mildMessages }: Parsed, file: string, { findings }: Case): string | null {
  const bytes = readFileSync(file);
  const { errors, warnings } = rules.validate(bytes, { baseUri: pathToFileURL(file).href });
  const found = [
    ...errors.map((error) => asReferenceWrites(error, "error")),
    ...warnings.map((warning) => asReferenceWrites(warning, "warning")),
  ];
  const isWarning = ({ role, message }: Case["findings"][number]): boolean =>
    role ? isMild(role) : mildMessages.some((mild) => mild.test(withoutSpace(message)));
  const expected = findings.map(
    (finding) => `${isWarning(finding) ? "warning" : "error"} ${finding.path} ${finding.message}`,
  );
  const lines = bytes
    .toString()
    .replace(/^\uFEFF/, "")
    .split(/\r\n?|\n/);
  const faults = [
    ...surplus(expected, found).map((entry) => `missed ${entry}`),
    ...surplus(found, expected).map((entry) => `added ${entry}`),
    ...[...errors, ...warnings]
      .filter((finding) => !isInPlace(finding, lines))
      .map((finding) => `${finding.path} is not at ${finding.line}:${finding.column}`),
  ];
  return faults.length === 0 ? null : faults.slice(0, 3).join("; ");
}

/** Runs the folder's cases.jsonl, whose paths begin at the folder around it. */
export function runRuleCases(folder: string, record: Recorder): void {
  const parsed = new Map<string, Parsed>();
  const resolve = (name: string): string => path.resolve(folder, "..", name);
  for (const testCase of readCases(path.join(folder, "cases.jsonl")) as Case[]) {
    const id = `${testCase.rules} on ${testCase.document}`;
    try {
      const file = resolve(testCase.rules);
      const rules = parsed.get(file) ?? {
        rules: parseRules(readFileSync(file), { baseUri: pathToFileURL(file).href }),
        mildMessages: messagesOfMildRules(file),
      };
      parsed.set(file, rules);
      record(id, judge(rules, resolve(testCase.document), testCase));
    } catch (error) {
      record(id, `threw ${error}`);
    }
  }
}
