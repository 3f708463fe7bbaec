// The Schematron Validation Report Language: ISO/IEC 19757-3, annex D.
import { type ErrorDetails, escapeUnsafe, xsdTypes } from "../datatypes/internal";
import type { Labels } from "./model";

interface Worded {
  readonly labels: Labels;
  readonly text: string;
}

export interface ReportedFinding {
  readonly details: ErrorDetails;
  readonly location: string;
  readonly text: string;
  readonly diagnostics: readonly Worded[];
  readonly properties: readonly Worded[];
}

export interface ReportedRule {
  readonly labels: Labels;
  /** Where a pattern names documents of its own. */
  readonly document?: string;
  readonly findings: readonly ReportedFinding[];
}

/** What one set of rules did with one document, as plain data. */
export interface RulesReport {
  readonly labels: Labels;
  readonly namespaces: readonly Labels[];
  readonly patterns: readonly { readonly labels: Labels; readonly fired: readonly ReportedRule[] }[];
}

export interface ReportedDocument {
  readonly uri: string;
  readonly reports: readonly RulesReport[];
  /** All of them. Those of assertions are passed over, since the reports have them. */
  readonly findings: readonly {
    readonly severity: "error" | "warning";
    readonly message: string;
    readonly path?: string;
    readonly details?: Pick<ErrorDetails, "reason" | "id" | "test">;
  }[];
}

const NAMESPACE = "http://purl.oclc.org/dsdl/svrl";
const KINDS = ["failed-assert", "successful-report"];

/** What XML cannot hold, or would steer a terminal, is spelt out as in messages. */
function escape(text: string): string {
  const safe = text.replace(/[^\t\n\r]+/g, escapeUnsafe).replace(/[\uFFFE\uFFFF]/g, "\uFFFD");
  return safe.replace(/[&<>"\t\n\r]/g, (character) => ENTITIES[character] ?? `&#${character.charCodeAt(0)};`);
}

const ENTITIES: Partial<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** Rules are run even if an id is not the name that ISO asks for, but a report must have one. */
function asName(text: string | undefined): string | undefined {
  const { NCName } = xsdTypes();
  if (text === undefined || NCName.isValid(text)) return text;
  return `_${text.replace(/[^-.\w]/g, "_")}`;
}

/** A URL may hold what a URI may not, such as a bracket in a file's name. */
function asUri(text: string | undefined): string | undefined {
  return text?.replace(
    /(^[^/]*\/\/[^/]*)|[[\]]|%(?![\dA-F]{2})/gi,
    (part, host?: string) => host ?? encodeURI(part),
  );
}

function element(name: string, attributes: Labels, content: string | readonly string[] = []): string[] {
  const given = Object.entries(attributes).flatMap(([key, value]) =>
    value === undefined ? [] : ` ${key}="${escape(value)}"`,
  );
  const [start, end] = [`<svrl:${name}${given.join("")}`, `</svrl:${name}>`];
  if (content.length === 0) return [`${start}/>`];
  if (typeof content === "string") return [`${start}>${escape(content)}${end}`];
  return [`${start}>`, ...content.map((line) => `  ${line}`), end];
}

function writeFinding({ details, location, text, diagnostics, properties }: ReportedFinding): string[] {
  const { reason, id, test = "", role, flag, severity, see } = details;
  return element(reason, { id: asName(id), location, test, role, flag, severity }, [
    ...diagnostics.flatMap((each) =>
      element("diagnostic-reference", { diagnostic: asName(each.labels.id) }, element("text", {}, each.text)),
    ),
    ...properties.flatMap(({ labels: { id: name, ...labels }, text: value }) =>
      element("property-reference", { property: asName(name), ...labels }, element("text", {}, value)),
    ),
    ...element("text", { see }, text),
  ]);
}

function writePattern({ labels, fired }: RulesReport["patterns"][number], uri: string): string[] {
  return [
    ...element("active-pattern", { ...labels, id: asName(labels.id), documents: uri }),
    ...fired.flatMap((rule) => [
      ...element("fired-rule", {
        ...rule.labels,
        id: asName(rule.labels.id),
        document: asUri(rule.document),
      }),
      ...rule.findings.flatMap(writeFinding),
    ]),
  ];
}

/** What no assertion found, such as a grammar's errors, must not be missed by one who reads only the report. */
function otherFindings({ findings }: ReportedDocument): RulesReport["patterns"] {
  const others = findings
    .filter(({ details }) => !KINDS.includes(details?.reason ?? ""))
    .map(({ severity, message, path, details }) => ({
      details: {
        reason: KINDS[0],
        id: details?.id,
        test: details?.test ?? "false()",
        role: severity,
        flag: severity === "error" ? "fatal" : severity,
      },
      location: path || "/",
      text: message,
      diagnostics: [],
      properties: [],
    }));
  const fired = [{ labels: { context: "/" }, findings: others }];
  return others.length === 0 ? [] : [{ labels: { name: "Findings other than assertions" }, fired }];
}

/** One report for any number of documents. Each pattern names the document that it was applied to. */
export function toSvrl(documents: readonly ReportedDocument[]): string {
  const reports = documents.flatMap((document) => document.reports);
  const namespaces = new Map(
    reports.flatMap((report) => report.namespaces).map((each) => [JSON.stringify(each), each]),
  );
  const patterns = documents.flatMap((document) => {
    const all = [...document.reports.flatMap((report) => report.patterns), ...otherFindings(document)];
    // Up to the edition of 2016, a pattern must be followed by a rule that fired.
    const fired = all.filter((pattern) => pattern.fired.length > 0);
    return (fired.length > 0 ? fired : all).flatMap((pattern) => writePattern(pattern, document.uri));
  });
  const labels = reports.at(0)?.labels ?? {};
  const lines = element(
    "schematron-output",
    { "xmlns:svrl": NAMESPACE, ...labels, phase: asName(labels.phase) },
    [
      ...[...namespaces.values()]
        .filter(({ prefix }) => prefix)
        .flatMap((each) => element("ns-prefix-in-attribute-values", each)),
      ...(patterns.length > 0 ? patterns : element("active-pattern", {})),
    ],
  );
  return `<?xml version="1.0" encoding="UTF-8"?>\n${lines.join("\n")}\n`;
}
