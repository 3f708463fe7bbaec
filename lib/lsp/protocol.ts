// From the editor's results, in offsets, to the protocol's.
import {
  type ClientCapabilities,
  type CodeAction,
  CodeActionKind,
  type CompletionItem,
  CompletionItemKind,
  type Diagnostic,
  DiagnosticSeverity,
  type Hover,
  InsertTextFormat,
  type Location,
  MarkupKind,
  type Range as ProtocolRange,
} from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Completion, Description, Item, Range } from "../editor/internal";
import type { Position } from "../datatypes/internal";
import { type Problem, withSettings } from "./problems";

const KINDS: Record<Item["kind"], CompletionItemKind> = {
  element: CompletionItemKind.Class,
  attribute: CompletionItemKind.Property,
  value: CompletionItemKind.EnumMember,
  "end-tag": CompletionItemKind.Keyword,
};

const SEVERITIES: Record<Problem["severity"], DiagnosticSeverity> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
};

function rangeIn(document: TextDocument, { from, to }: Range): ProtocolRange {
  return { start: document.positionAt(from), end: document.positionAt(to) };
}

export function toLocation(uri: string, { line, column }: Position): Location {
  const start = { line: Math.max(line - 1, 0), character: Math.max(column - 1, 0) };
  return { uri, range: { start, end: start } };
}

export function toDiagnostic(document: TextDocument, problem: Problem): Diagnostic {
  const { severity, code, message, cause } = problem;
  return {
    range: rangeIn(document, problem),
    severity: SEVERITIES[severity],
    code,
    source: "relaxng",
    message: withSettings(message),
    ...(cause && {
      relatedInformation: [{ location: toLocation(cause.uri, cause), message: "The error lies here" }],
    }),
  };
}

export function toCodeActions(document: TextDocument, problem: Problem): CodeAction[] {
  return (problem.fixes ?? []).map((fix, i) => ({
    title: fix.title,
    kind: CodeActionKind.QuickFix,
    diagnostics: [toDiagnostic(document, problem)],
    isPreferred: i === 0,
    edit: { changes: { [document.uri]: [{ range: rangeIn(document, fix), newText: fix.insert }] } },
  }));
}

export function toCompletionItems(
  document: TextDocument,
  completion: Completion,
  client: ClientCapabilities,
): CompletionItem[] {
  const takesSnippets = client.textDocument?.completion?.completionItem?.snippetSupport === true;
  const range = rangeIn(document, completion);
  // The protocol wants an edit to stay on one line, and a value need not.
  if (range.start.line !== range.end.line) return [];
  return completion.items.map(({ kind, label, namespaceUri, required, documentation, snippet }, i) => {
    const isSnippet = takesSnippets && snippet !== undefined;
    const plain = snippet?.replace(/\$\{\d+\}|[\n\t]/g, "") ?? label;
    return {
      label: kind === "end-tag" ? `/${label}` : label,
      kind: KINDS[kind],
      detail: [required ? "required" : [], namespaceUri ?? []].flat().join(", ") || undefined,
      documentation,
      sortText: String(i).padStart(6, "0"),
      filterText: kind === "end-tag" && !snippet?.startsWith("/") ? label : undefined,
      insertTextFormat: isSnippet ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
      textEdit: { range, newText: isSnippet ? snippet : plain },
    };
  });
}

/** Plain text, so that a schema's documentation can bring no links or images into the editor. */
export function toHover(document: TextDocument, description: Description): Hover | null {
  const value = [description.documentation ?? [], description.type ?? []].flat().join("\n\n");
  return value === ""
    ? null
    : { range: rangeIn(document, description), contents: { kind: MarkupKind.PlainText, value } };
}
