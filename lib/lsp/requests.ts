import {
  type CancellationToken,
  type ClientCapabilities,
  type CodeActionParams,
  Command,
  LSPErrorCodes,
  ResponseError,
  type ServerCapabilities,
  type TextDocumentPositionParams,
  type TextDocuments,
  type TextEdit,
} from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { completeIn, describeIn, type Source } from "../editor/internal";
import type { Schema } from "../validator";
import { anySchema } from "./books/book";
import type { Checked, Checker } from "./checker";
import type { Files } from "./files";
import type { Inbox } from "./inbox";
import { Presenter, toCompletionItems, toHover } from "./protocol";

/** For a client that takes no edit in a code action, but only a command. */
const APPLY_FIX = "relaxng.applyFix";

export interface Session {
  readonly inbox: Inbox;
  readonly files: Files;
  readonly documents: TextDocuments<TextDocument>;
  readonly client: ClientCapabilities;
  /** Once the latest settings are in force. */
  currentChecker(): Promise<Checker | undefined>;
}

const takesLiterals = (client: ClientCapabilities): boolean =>
  client.textDocument?.codeAction?.codeActionLiteralSupport !== undefined;

export function requestsAnswered(client: ClientCapabilities): ServerCapabilities {
  return {
    completionProvider: { triggerCharacters: ["<", "/", " ", '"', "'", "&"] },
    hoverProvider: true,
    definitionProvider: true,
    ...(takesLiterals(client)
      ? { codeActionProvider: { codeActionKinds: ["quickfix"] } }
      : { codeActionProvider: true, executeCommandProvider: { commands: [APPLY_FIX] } }),
  };
}

export function answerRequests(session: Session): void {
  const { inbox, documents, files } = session;
  const { connection } = inbox;

  /** `document` is as it was when the request came. Typing cancels most requests before their turn. */
  async function prepare(
    uri: string,
    token: CancellationToken,
    isCurrent: boolean,
  ): Promise<(Checked & { document: TextDocument }) | undefined> {
    const open = documents.get(uri);
    if (open === undefined) return undefined;
    const document = TextDocument.create(uri, open.languageId, open.version, open.getText());
    const checker = await session.currentChecker();
    await inbox.drain();
    if (token.isCancellationRequested) throw new ResponseError(LSPErrorCodes.RequestCancelled, "Cancelled");
    const checked = await checker?.checkedOf(open, isCurrent);
    return isCurrent && open.version !== document.version ? undefined : checked && { ...checked, document };
  }

  function atCursor<Params extends TextDocumentPositionParams, Answer>(
    answer: (
      params: Params,
      document: TextDocument,
      schema: Schema,
      source: Source,
      offset: number,
    ) => Answer,
  ): (params: Params, token: CancellationToken) => Promise<Answer | null> {
    return async (params, token) => {
      const found = await prepare(params.textDocument.uri, token, false);
      const subject = found?.file?.subject?.(found.document.getText());
      if (found === undefined || subject === undefined) return null;
      const { document } = found;
      return answer(
        params,
        document,
        subject.schema ?? anySchema(),
        subject.source,
        document.offsetAt(params.position),
      );
    };
  }

  connection.onCompletion(
    atCursor(({ context }, document, schema, source, offset) => {
      const completion = completeIn(schema, source, offset);
      // Without a schema, only the document's entities are known.
      if (schema === anySchema() && completion.items.at(0)?.kind !== "value") return null;
      // A space, a slash or a quote in prose does not ask for a list of elements.
      const isProse =
        /[ "'/]/.test(context?.triggerCharacter ?? "") &&
        completion.items.some(({ snippet }) => snippet?.startsWith("<"));
      return isProse ? [] : toCompletionItems(document, completion, session.client);
    }),
  );

  connection.onHover(
    atCursor((_, document, schema, source, offset) => {
      const description = schema === anySchema() ? null : describeIn(schema, source, offset);
      return description && toHover(document, description);
    }),
  );

  connection.onDefinition(
    atCursor((_, document, ...call) => {
      const definition = describeIn(...call)?.definition;
      return definition?.uri === undefined
        ? null
        : new Presenter(document, files).location(definition.uri, definition);
    }),
  );

  connection.onCodeAction(async (params, token) => {
    const { client } = session;
    const { textDocument, range } = params;
    const { context } = params as Partial<CodeActionParams>;
    if (context?.only?.some((kind) => kind === "" || kind === "quickfix") === false) return [];
    if (!takesLiterals(client) && !client.workspace?.applyEdit) return [];
    const found = await prepare(textDocument.uri, token, true);
    if (found === undefined) return [];
    const { document, marks, setup } = found;
    const { uri, version } = document;
    const presenter = new Presenter(document, files, setup?.voice);
    const [from, to] = [document.offsetAt(range.start), document.offsetAt(range.end)];
    const actions = marks.flatMap((each) =>
      each.from <= to && from <= each.to ? presenter.actions(each) : [],
    );
    return takesLiterals(client)
      ? actions
      : actions.map(({ title, edit }) =>
          Command.create(title, APPLY_FIX, uri, version, edit?.changes?.[uri]),
        );
  });

  connection.onExecuteCommand(async ({ command, arguments: given = [] }) => {
    if (command !== APPLY_FIX) {
      throw new ResponseError(LSPErrorCodes.RequestFailed, "There is no such command");
    }
    const [uri, version, edits] = given as [string, number, TextEdit[]];
    if (documents.get(uri)?.version !== version) {
      throw new ResponseError(
        LSPErrorCodes.ContentModified,
        "The document has changed since the fix was offered",
      );
    }
    await connection.workspace.applyEdit({ changes: { [uri]: edits } });
    return null;
  });
}
