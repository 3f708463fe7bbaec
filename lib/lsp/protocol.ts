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
import { TextDocument } from "vscode-languageserver-textdocument";
import { escapeUnsafe, type Position, say, type Voice } from "../datatypes/internal";
import type { Completion, Description, Item, Range } from "../editor/internal";
import type { Files } from "./files";
import { Lines, type Mark } from "./marks";

const KINDS: Record<Item["kind"], CompletionItemKind> = {
  element: CompletionItemKind.Class,
  attribute: CompletionItemKind.Property,
  value: CompletionItemKind.EnumMember,
  "end-tag": CompletionItemKind.Keyword,
};

const SEVERITIES: Record<Mark["severity"], DiagnosticSeverity> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
};

function rangeIn(document: TextDocument, { from, to }: Range): ProtocolRange {
  return { start: document.positionAt(from), end: document.positionAt(to) };
}

/** Words and places what was found in one document. */
export class Presenter {
  private readonly others = new Map<string, { lines: Lines; document: TextDocument }>();

  constructor(
    private readonly document: TextDocument,
    private readonly files: Files,
    private readonly voice?: Voice,
  ) {}

  /** By the file's text, since the protocol may count its lines otherwise than XML does. */
  location(uri: string, position: Position): Location {
    let other = this.others.get(uri);
    if (other === undefined) {
      const text = this.files.textOf(uri);
      this.others.set(
        uri,
        (other = { lines: new Lines(text), document: TextDocument.create(uri, "", 0, text) }),
      );
    }
    const start = other.document.positionAt(other.lines.offsetAt(position));
    return { uri, range: { start, end: start } };
  }

  diagnostic(mark: Mark): Diagnostic {
    const { severity, code, reason, words, id, see, cause } = mark;
    return {
      range: rangeIn(this.document, mark),
      severity: SEVERITIES[severity],
      code,
      // A link of another scheme could run one of the editor's commands.
      ...(see !== undefined &&
        /^https?:\/\//i.test(see) &&
        URL.canParse(see) && { codeDescription: { href: see } }),
      source: id ? `relaxng ${escapeUnsafe(id)}` : "relaxng",
      message: escapeUnsafe(say(words, this.voice)),
      data: { reason, id },
      ...(cause && {
        relatedInformation: [{ location: this.location(cause.uri, cause), message: "The cause lies here" }],
      }),
    };
  }

  actions(mark: Mark): CodeAction[] {
    const { document } = this;
    return (mark.fixes ?? []).map((fix, i) => ({
      title: fix.title,
      kind: CodeActionKind.QuickFix,
      diagnostics: [this.diagnostic(mark)],
      isPreferred: i === 0,
      edit: { changes: { [document.uri]: [{ range: rangeIn(document, fix), newText: fix.insert }] } },
    }));
  }
}

export function toCompletionItems(
  document: TextDocument,
  completion: Completion,
  client: ClientCapabilities,
): CompletionItem[] {
  const takesSnippets = client.textDocument?.completion?.completionItem?.snippetSupport === true;
  // A client that lists no kinds knows only those of the protocol's first version.
  const kinds = client.textDocument?.completion?.completionItemKind
    ? KINDS
    : { ...KINDS, value: CompletionItemKind.Value };
  const range = rangeIn(document, completion);
  // The protocol wants an edit to stay on one line, and a value need not.
  if (range.start.line !== range.end.line) return [];
  return completion.items.map(({ kind, label, namespaceUri, required, documentation, snippet }, i) => {
    const isSnippet = takesSnippets && snippet !== undefined;
    const plain = snippet?.replace(/\$\{\d+\}|[\n\t]/g, "") ?? label;
    return {
      label: kind === "end-tag" ? `/${label}` : label,
      kind: kinds[kind],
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
