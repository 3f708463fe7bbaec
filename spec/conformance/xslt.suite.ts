// Holds the answers of our own cases of XSLT to those of Saxon, from Debian's libsaxonhe-java.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { DOCUMENT, FAILS, XSLT_CASES } from "../schematron/xslt-cases";
import type { Recorder, Suite } from "./cases";

const SAXON = ["-cp", "/usr/share/java/Saxon-HE.jar", "net.sf.saxon.Transform"];

/** All the cases in one stylesheet, each with names of its own, and a line of output for each. */
function stylesheet(): string {
  const cases = XSLT_CASES.map(([, declarations, select, expected], i) => {
    const own = (text: string) => text.replace(/\bf:/g, `f:case${i}-`);
    // An error in a global variable cannot be caught.
    const isLocal = expected === FAILS && declarations.startsWith("<xsl:variable");
    const content = `${isLocal ? own(declarations) : ""}<xsl:value-of select="${own(select)}"/>`;
    return [isLocal ? "" : own(declarations), `<xsl:try>${content}<xsl:catch>${FAILS}</xsl:catch></xsl:try>`];
  });
  return `<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:f"><xsl:output method="text"/>
    ${cases.map(([declarations]) => declarations).join("\n")}
    <xsl:template match="/*">${cases.map(([, trial]) => trial).join("<xsl:text>\n</xsl:text>")}</xsl:template></xsl:stylesheet>`;
}

function runSaxon(_: string, record: Recorder): void {
  const cwd = mkdtempSync(path.join(tmpdir(), "xslt-"));
  try {
    writeFileSync(path.join(cwd, "cases.xsl"), stylesheet());
    writeFileSync(path.join(cwd, "a.xml"), DOCUMENT);
    const lines = execFileSync("java", [...SAXON, "a.xml", "cases.xsl"], {
      cwd,
      encoding: "utf8",
      stdio: "pipe",
    }).split("\n");
    XSLT_CASES.forEach(([name, , , expected], i) =>
      record(name, lines[i] === expected ? null : `Saxon gives ${lines[i]}`),
    );
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

export const suites: Suite[] = [[/rule-sets.cases\.jsonl$/, ", our XSLT cases in Saxon", runSaxon]];
