import { setTimeout as pause } from "node:timers/promises";
import {
  type ClientCapabilities,
  CodeActionKind,
  type Connection,
  DidChangeConfigurationNotification,
  type InitializeParams,
  type InitializeResult,
  MessageType,
  ShowMessageNotification,
  TextDocuments,
  TextDocumentSyncKind,
} from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { messageOf } from "../datatypes/internal";
import { Checker } from "./checker";
import { canonical, Files, localPathOf } from "./files";
import { toDiagnostic } from "./protocol";
import { answerRequests, type Found } from "./requests";
import { readSettings, SECTION, sectionOf } from "./settings";
import { Workspace } from "./workspace";

/** Not every client watches files, and none watches those outside the workspace. */
const POLLING_MS = 1000;
const LONGEST_WAIT_MS = 2000;

const CAPABILITIES: InitializeResult["capabilities"] = {
  textDocumentSync: {
    openClose: true,
    change: TextDocumentSyncKind.Incremental,
    save: { includeText: false },
  },
  completionProvider: { triggerCharacters: ["<", "/", " ", '"', "'"] },
  hoverProvider: true,
  definitionProvider: true,
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};

export class Server {
  private readonly documents = new TextDocuments(TextDocument);
  private readonly files = new Files();
  private client: ClientCapabilities = {};
  private folders: string[] = [];
  /** The settings from the start, and the latest that the client sent or gave when asked. */
  private readonly sections: { initial?: unknown; latest?: unknown } = {};
  private checker: Checker | undefined;
  /** Settles when the latest settings are in force. */
  private configuring = Promise.resolve();
  private told = new Set<string>();

  constructor(private readonly connection: Connection) {}

  listen(): void {
    const { connection } = this;
    connection.onInitialize((params) => this.initialize(params));
    connection.onInitialized(() => {
      this.start();
    });
    connection.onDidChangeConfiguration(({ settings }) => {
      this.configure(() => sectionOf(settings) ?? this.askForSettings());
    });
    connection.onDidChangeWatchedFiles(() => {
      this.refresh();
    });
    this.followDocuments();
    answerRequests(connection, (uri) => this.find(uri));
    connection.listen();
  }

  private initialize({ capabilities, initializationOptions, ...params }: InitializeParams): InitializeResult {
    const { workspaceFolders, rootUri } = params as Pick<InitializeParams, "workspaceFolders"> & {
      rootUri?: string | null;
    };
    this.client = capabilities;
    this.folders = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
    this.sections.initial = sectionOf(initializationOptions) ?? initializationOptions;
    this.configure();
    return { capabilities: CAPABILITIES, serverInfo: { name: "relaxng-datatypes" } };
  }

  private start(): void {
    const { connection, client } = this;
    if (client.workspace?.didChangeConfiguration?.dynamicRegistration) {
      connection.client
        .register(DidChangeConfigurationNotification.type, { section: SECTION })
        .catch(() => undefined);
    }
    if (client.workspace?.workspaceFolders) {
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
        const kept = this.folders.filter((folder) => !removed.some(({ uri }) => uri === folder));
        this.folders = [...kept, ...added.map(({ uri }) => uri)];
        this.configure();
      });
    }
    if (client.workspace?.configuration) this.configure(() => this.askForSettings());
    setInterval(() => {
      this.refresh();
    }, POLLING_MS).unref();
  }

  private configure(getLatest?: () => unknown): void {
    const { sections } = this;
    this.configuring = this.configuring
      .then(async () => {
        if (getLatest) sections.latest = await getLatest();
        const { settings, problems } = readSettings([sections.initial, sections.latest]);
        const xpath = settings.xinclude ? (await import("../xpath/index.js")).xpath : undefined;
        const folders = this.folders.flatMap((uri) => localPathOf(uri) ?? []);
        this.enter(new Workspace(this.files, folders, settings, xpath), problems);
      })
      .catch((error: unknown) => {
        this.tell([messageOf(error)]);
      });
  }

  /** A client that does not answer must not keep the documents from being checked. */
  private async askForSettings(): Promise<unknown> {
    if (!this.client.workspace?.configuration) return undefined;
    const answer: Promise<unknown> = this.connection.workspace.getConfiguration(SECTION);
    return Promise.race([answer.catch(() => undefined), pause(LONGEST_WAIT_MS, undefined, { ref: false })]);
  }

  private enter(workspace: Workspace, problems: readonly string[]): void {
    this.tell([...problems, ...workspace.problems]);
    this.checker?.closeAll();
    this.checker = new Checker(workspace, (document, found) => {
      const diagnostics = found.map((problem) => toDiagnostic(document, problem));
      void this.connection.sendDiagnostics({ uri: document.uri, version: document.version, diagnostics });
    });
    for (const document of this.documents.all()) this.checker.schedule(document);
  }

  /** Shows what is wrong with the settings, once for as long as it stays so. */
  private tell(problems: readonly string[]): void {
    for (const message of problems.filter((each) => !this.told.has(each))) {
      void this.connection.sendNotification(ShowMessageNotification.type, {
        type: MessageType.Error,
        message: `relaxng: ${message}`,
      });
    }
    this.told = new Set(problems);
  }

  private refresh(): void {
    const { checker } = this;
    if (checker && this.files.haveChanged(checker.workspace.stamps)) this.configure();
    else checker?.refresh();
  }

  private followDocuments(): void {
    const { documents, files } = this;
    const whenConfigured = (document: TextDocument, thorough: boolean): void => {
      void this.configuring.then(() => {
        if (documents.get(document.uri) === document) this.checker?.schedule(document, thorough);
        this.checker?.refresh();
      });
    };
    documents.onDidChangeContent(({ document }) => {
      files.setBuffer(canonical(document.uri), document.getText());
      whenConfigured(document, false);
    });
    documents.onDidSave(({ document }) => {
      whenConfigured(document, true);
    });
    documents.onDidClose(({ document }) => {
      files.setBuffer(canonical(document.uri), undefined);
      this.checker?.close(document);
      this.checker?.refresh();
      void this.connection.sendDiagnostics({ uri: document.uri, diagnostics: [] });
    });
    documents.listen(this.connection);
  }

  private async find(uri: string): Promise<Found | undefined> {
    await this.configuring;
    const { checker, client } = this;
    const document = this.documents.get(uri);
    return checker && document && { checker, document, client };
  }
}
