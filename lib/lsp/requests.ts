import type {
  ClientCapabilities,
  CodeActionParams,
  Connection,
  TextDocumentPositionParams,
} from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { completeIn, describeIn, type Source } from "../editor/internal";
import type { Schema } from "../validator";
import type { Checker } from "./checker";
import { toCodeActions, toCompletionItems, toHover, toLocation } from "./protocol";

/** An open document, with what is needed to answer about it. */
export interface Found {
  readonly document: TextDocument;
  readonly checker: Checker;
  readonly client: ClientCapabilities;
}

export function answerRequests(
  connection: Connection,
  find: (uri: string) => Promise<Found | undefined>,
): void {
  async function atCursor<Answer>(
    { textDocument, position }: TextDocumentPositionParams,
    answer: (found: Found, schema: Schema, source: Source, offset: number) => Answer,
  ): Promise<Answer | null> {
    const found = await find(textDocument.uri);
    const subject = (await found?.checker.fileOf(found.document))?.subject(found?.document.getText() ?? "");
    return found && subject
      ? answer(found, subject.schema, subject.source, found.document.offsetAt(position))
      : null;
  }

  connection.onCompletion((params) =>
    atCursor(params, ({ document, client }, ...call) => {
      const completion = completeIn(...call);
      // A space, a slash or a quote in prose does not ask for a list of elements.
      const isProse =
        /[ "'/]/.test(params.context?.triggerCharacter ?? "") &&
        completion.items.some(({ snippet }) => snippet?.startsWith("<"));
      return isProse ? [] : toCompletionItems(document, completion, client);
    }),
  );

  connection.onHover((params) =>
    atCursor(params, ({ document }, ...call) => {
      const description = describeIn(...call);
      return description && toHover(document, description);
    }),
  );

  connection.onDefinition((params) =>
    atCursor(params, (_, ...call) => {
      const definition = describeIn(...call)?.definition;
      return definition?.uri === undefined ? null : toLocation(definition.uri, definition);
    }),
  );

  connection.onCodeAction(async (params) => {
    const { textDocument, range } = params;
    const { context } = params as Partial<CodeActionParams>;
    if (context?.only?.some((kind) => kind === "" || kind === "quickfix") === false) return [];
    const found = await find(textDocument.uri);
    if (found === undefined) return [];
    const { document, checker } = found;
    const problems = await checker.problemsOf(document);
    const [from, to] = [document.offsetAt(range.start), document.offsetAt(range.end)];
    return problems.flatMap((each) =>
      each.from <= to && from <= each.to ? toCodeActions(document, each) : [],
    );
  });
}
