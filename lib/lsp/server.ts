import { setTimeout as pause } from "node:timers/promises";
import {
  type ClientCapabilities,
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
import { canonicalUri, localPathOf } from "../node/internal";
import { Checker } from "./checker";
import { Files } from "./files";
import type { Inbox } from "./inbox";
import { Presenter } from "./protocol";
import { answerRequests, requestsAnswered, type Session } from "./requests";
import { Workspace } from "./workspace";

/** The name under which a client keeps the settings. */
const SECTION = "relaxng";
/** Not every client watches files, and none watches those outside the workspace. */
const POLLING_MS = 1000;
const LONGEST_WAIT_MS = 2000;

const CAPABILITIES: InitializeResult["capabilities"] = {
  textDocumentSync: {
    openClose: true,
    change: TextDocumentSyncKind.Incremental,
    save: { includeText: false },
  },
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};

/** The section in what a client sent, if it is there. */
function sectionOf(all: unknown): unknown {
  return (Object(all) as Record<string, unknown>)[SECTION] ?? undefined;
}

export class Server implements Session {
  readonly documents = new TextDocuments(TextDocument);
  readonly files = new Files();
  client: ClientCapabilities = {};
  private readonly connection: Connection;
  private folders: string[] = [];
  /** The settings from the start, and the latest that the client sent or gave when asked. */
  private readonly sections: { initial?: unknown; latest?: unknown } = {};
  private checker: Checker | undefined;
  /** Settles when the latest settings are in force. */
  private configuring: Promise<unknown> = Promise.resolve();
  private changeCount = 0;
  private poller: NodeJS.Timeout | undefined;
  private isDown = false;
  private told = new Set<string>();

  constructor(
    readonly inbox: Inbox,
    private readonly isTrusted: boolean,
  ) {
    this.connection = inbox.connection;
  }

  listen(): void {
    const { connection } = this;
    connection.onInitialize((params) => this.initialize(params));
    connection.onInitialized(() => {
      this.start();
    });
    connection.onDidChangeConfiguration(({ settings }) => {
      this.takeSettings(sectionOf(settings));
    });
    connection.onDidChangeWatchedFiles(() => {
      this.checker?.refresh();
    });
    connection.onShutdown(() => {
      this.isDown = true;
      clearInterval(this.poller);
      this.checker?.closeAll();
    });
    this.followDocuments();
    answerRequests(this);
    connection.listen();
  }

  async currentChecker(): Promise<Checker | undefined> {
    await this.configuring;
    return this.checker;
  }

  private initialize({ capabilities, initializationOptions, ...params }: InitializeParams): InitializeResult {
    const { workspaceFolders, rootUri } = params as Pick<InitializeParams, "workspaceFolders"> & {
      rootUri?: string | null;
    };
    this.client = capabilities;
    this.folders = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
    this.sections.initial = sectionOf(initializationOptions) ?? initializationOptions;
    this.configure();
    return {
      capabilities: { ...CAPABILITIES, ...requestsAnswered(capabilities) },
      serverInfo: { name: "relaxng-datatypes" },
    };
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
    if (client.workspace?.configuration) this.takeSettings(undefined);
    this.poller = setInterval(() => this.checker?.refresh(), POLLING_MS).unref();
  }

  /** Without a section, it asks for one. A client that is slow to answer does not keep documents from being checked. */
  private takeSettings(section: unknown): void {
    const { connection, client, sections } = this;
    const count = ++this.changeCount;
    const asks = section === undefined && client.workspace?.configuration;
    const answer: Promise<unknown> = asks
      ? connection.workspace.getConfiguration(SECTION)
      : Promise.resolve(section);
    const taken = answer.then(
      (latest) => {
        if (count !== this.changeCount) return;
        sections.latest = latest;
        this.configure();
      },
      (error: unknown) => {
        connection.console.warn(`The client gave no settings: ${messageOf(error)}`);
      },
    );
    const waited = Promise.race([taken, pause(LONGEST_WAIT_MS, undefined, { ref: false })]);
    this.configuring = Promise.all([this.configuring, waited]);
  }

  private configure(): void {
    const { connection, files, sections } = this;
    if (this.isDown) return;
    const folders = this.folders.flatMap((uri) => localPathOf(uri) ?? []);
    const workspace = new Workspace(files, folders, [sections.initial, sections.latest], this.isTrusted);
    this.checker?.closeAll();
    this.checker = new Checker(workspace, this.inbox, (document, { marks, setup }) => {
      const presenter = new Presenter(document, files, setup?.voice);
      const diagnostics = marks.map((mark) => presenter.diagnostic(mark));
      this.tell();
      void connection.sendDiagnostics({ uri: document.uri, version: document.version, diagnostics });
    });
    for (const document of this.documents.all()) this.checker.schedule(document);
    // This tries the catalogs, whether or not a document is open.
    void workspace.setupOf("untitled:").then(() => {
      this.tell();
    });
  }

  /** Shows what is wrong with the settings, once for as long as it stays so. */
  private tell(): void {
    const problems = this.checker?.workspace.complaints ?? [];
    for (const message of problems.filter((each) => !this.told.has(each))) {
      void this.connection.sendNotification(ShowMessageNotification.type, {
        type: MessageType.Error,
        message: `relaxng: ${message}`,
      });
    }
    this.told = new Set(problems);
  }

  private followDocuments(): void {
    const { documents, files } = this;
    const whenConfigured = (document: TextDocument, thorough: boolean): void => {
      void this.configuring.then(() => {
        if (this.isDown || documents.get(document.uri) !== document) return;
        this.checker?.schedule(document, thorough);
        this.checker?.refresh();
      });
    };
    documents.onDidChangeContent(({ document }) => {
      files.setBuffer(canonicalUri(document.uri), document.getText());
      whenConfigured(document, false);
    });
    documents.onDidSave(({ document }) => {
      whenConfigured(document, true);
    });
    documents.onDidClose(({ document }) => {
      files.setBuffer(canonicalUri(document.uri), undefined);
      this.checker?.close(document);
      this.checker?.refresh();
      void this.connection.sendDiagnostics({ uri: document.uri, diagnostics: [] });
    });
    documents.listen(this.connection);
  }
}
