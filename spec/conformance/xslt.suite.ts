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
  const own = (text: string, i: number) => text.replace(/\bf:/g, `f:case${i}-`);
  const tries = XSLT_CASES.map(([, , select], i) => {
    return `<xsl:try><xsl:value-of select="${own(select, i)}"/><xsl:catch>${FAILS}</xsl:catch></xsl:try>`;
  });
  return `<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:f"><xsl:output method="text"/>
    ${XSLT_CASES.map(([, declarations], i) => own(declarations, i)).join("\n")}
    <xsl:template match="/*">${tries.join("<xsl:text>\n</xsl:text>")}</xsl:template></xsl:stylesheet>`;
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
