// The command's reports in SVRL, held to the language's grammar by Jing, and to the reference's findings.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { DOMParser } from "@xmldom/xmldom";
import { pattern, say, schema, valueOf } from "../schematron/helpers";
import { onFolder, readCases, type Recorder, type Suite } from "./cases";
import { surplus } from "./rules";

const SVRL = "http://purl.oclc.org/dsdl/svrl";
const [MAIN, GRAMMAR] = [resolve("dist/cjs/cli/main.js"), resolve("spec/schematron/svrl.rnc")];
const DOCUMENTS_PER_SET = 4;

const FILES = {
  "a.xml": '<a xmlns:n="urn:n"><n:b k="&lt;&#x202E;"/>text<!--c--><?p?></a>',
  "other [%].xml": "<a/>",
  "broken.xml": "<a>",
  "grammar.rnc": "element z { empty }",
  "idle.sch": schema(pattern("z", say("Never"))),
  "illegal.sch": schema(`<pattern is-a="none"/>${pattern("a", '<assert test="xs:date(.)" rol="x"/>')}`),
  "labels.sch": schema(
    `<title>All labels</title><ns prefix="n" uri="urn:n"/><phase id="1 all"><active pattern="1 p"/></phase>
     <pattern id="1 p" role="a b"><rule context="n:b/@k | node()" id="1 r" flag="a b">
       <assert id="1:a" test="z" severity="info" see="urn:see" diagnostics="1d" properties="1q">No z</assert></rule></pattern>
     <diagnostics><diagnostic id="1d" role="x">${valueOf(".")}</diagnostic></diagnostics>
     <properties><property id="1q" role="owner" scheme="s">Sales</property></properties>`,
    'defaultPhase="1 all" schemaVersion="1"',
  ),
  "others.sch": schema(
    `<pattern documents="'other [%25].xml'"><rule context="a">${say("A")}</rule></pattern>`,
  ),
};

/** What is given to the command, and how many findings its report has. */
const OWN_CASES: [words: string[], findings: number][] = [
  [["labels.sch", "a.xml", "other [%].xml"], 7],
  [["others.sch", "a.xml"], 1],
  [["idle.sch", "a.xml"], 0],
  [["idle.sch", "broken.xml"], 1],
  [["grammar.rnc", "other [%].xml", "--rules", "labels.sch"], 2],
];

function reportOf(cwd: string, words: string[]): string {
  const options = { cwd, encoding: "utf8", maxBuffer: Infinity } as const;
  return spawnSync(process.execPath, [MAIN, "validate", "--format", "svrl", ...words], options).stdout;
}

/** The id, or else "", of each finding. */
function idsIn(report: string): string[] {
  const document = new DOMParser().parseFromString(report, "text/xml");
  return ["failed-assert", "successful-report"]
    .flatMap((name) => [...document.getElementsByTagNameNS(SVRL, name)])
    .map((finding) => finding.getAttribute("id") ?? "");
}

function runReports(folder: string, record: Recorder): void {
  const scratch = mkdtempSync(join(tmpdir(), "svrl-"));
  const faultIn = (report: string): string | null => {
    writeFileSync(join(scratch, "report.svrl"), report);
    const { status, stdout, error } = spawnSync("jing", ["-c", GRAMMAR, join(scratch, "report.svrl")]);
    if (error) throw error;
    return status === 0 ? null : `Jing says ${stdout.toString().slice(0, 300)}`;
  };
  try {
    const rows = readCases(join(folder, "cases.jsonl")).filter(({ findings }) => findings.length > 0);
    for (const name of new Set<string>(rows.map(({ rules }) => rules))) {
      const own = rows.filter(({ rules }) => rules === name).slice(0, DOCUMENTS_PER_SET);
      const report = reportOf(folder, [name, ...own.map(({ document }) => document)]);
      const expected = own.flatMap(({ findings }) => findings.map(({ id = "" }) => id));
      const found = idsIn(report);
      const odd = [...surplus(expected, found), ...surplus(found, expected)];
      record(name, faultIn(report) ?? (odd.length === 0 ? null : `the ids differ in ${JSON.stringify(odd)}`));
    }
    for (const [name, text] of Object.entries(FILES)) writeFileSync(join(scratch, name), text);
    for (const [words, count] of OWN_CASES) {
      const report = reportOf(scratch, words);
      const { length } = idsIn(report);
      record(
        words.join(" "),
        faultIn(report) ?? (length === count ? null : `${length} findings, not ${count}`),
      );
    }
    const report = reportOf(scratch, ["illegal.sch", "a.xml", "missing.xml"]);
    record("illegal rules and a missing document", faultIn(report));
    const isRefused = faultIn(report.replace(" location=", " place=")) !== null;
    record("a damaged report", isRefused ? null : "Jing takes it");
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

export const suites: Suite[] = [[/rule-sets.cases\.jsonl$/, ", as SVRL", onFolder(runReports)]];
