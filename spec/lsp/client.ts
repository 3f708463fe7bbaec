import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { PassThrough } from "node:stream";
import { pathToFileURL } from "node:url";
import { TextDocument } from "vscode-languageserver-textdocument";
import {
  CancellationToken,
  createMessageConnection,
  type MessageConnection,
} from "vscode-languageserver/node";
import { Inbox } from "../../lib/lsp/inbox";
import { Server } from "../../lib/lsp/server";

const SEVERITIES = ["", "error", "warning"];
const PATIENCE_MS = 20_000;
export const CAPABLE = {
  textDocument: { codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } } },
};

process.env.XML_CATALOG_FILES = "";

type Files = Record<string, string | Uint8Array>;

/** A server on a new workspace. Names are URIs or paths within it; "../x" lies outside. */
export class Client {
  readonly messages: string[] = [];
  /** What the client answers when the server asks for its settings. It may be a promise. */
  configuration: unknown = null;
  /** As the server last sent them. */
  diagnostics: any[] = [];
  connection!: MessageConnection;
  private readonly base = realpathSync(mkdtempSync(join(tmpdir(), "lsp-")));
  private readonly documents = new Map<string, TextDocument>();
  private readonly published = new Map<string, any>();
  private process: ChildProcess | undefined;

  /** Runs the built command with these flags for Node. Without this call, the server is in the test's own process. */
  spawn(...flags: string[]) {
    this.process = spawn(process.execPath, [...flags, "dist/cjs/cli/main.js", "lsp", "--stdio"], {
      stdio: ["pipe", "pipe", "inherit"],
      env: process.env,
    });
    this.connection = createMessageConnection(this.process.stdout!, this.process.stdin!);
    this.connection.listen();
    return this;
  }

  connect({ isTrusted = true } = {}) {
    const [toServer, toClient] = [new PassThrough(), new PassThrough()];
    new Server(new Inbox(toServer, toClient), isTrusted).listen();
    this.connection = createMessageConnection(toClient, toServer);
    this.connection.listen();
    return this;
  }

  async start(files: Files, settings?: unknown, capabilities: unknown = CAPABLE) {
    for (const [name, text] of Object.entries(files)) this.write(name, text);
    if (!this.connection) this.connect();
    this.connection.onNotification(
      "textDocument/publishDiagnostics",
      (params: any) => void this.published.set(params.uri, params),
    );
    this.connection.onNotification(
      "window/showMessage",
      ({ message }: any) => void this.messages.push(message),
    );
    this.connection.onRequest("workspace/configuration", async () => [await this.configuration]);
    const params = { processId: null, rootUri: this.uri(""), capabilities, initializationOptions: settings };
    const result: any = await this.connection.sendRequest("initialize", params);
    await this.notify("initialized", {});
    return result.capabilities;
  }

  /** A server with a process of its own must end with the status 0. */
  async stop() {
    await this.connection.sendRequest("shutdown").catch(() => {});
    if (this.process) {
      const exited = once(this.process, "exit");
      await this.notify("exit");
      expect((await exited)[0]).toBe(0);
    }
    this.connection.dispose();
    rmSync(this.base, { recursive: true });
  }

  path = (name: string) => join(this.base, "the project", name);
  uri = (name: string) => (name.includes(":") ? name : pathToFileURL(this.path(name)).href);
  notify = (method: string, params?: object) => this.connection.sendNotification(method, params);

  write(name: string, text: string | Uint8Array) {
    mkdirSync(dirname(this.path(name)), { recursive: true });
    writeFileSync(this.path(name), text);
  }

  /** Changes a file as another program would, and says so, which spares the wait for the server's own look. */
  async change(name: string, text: string) {
    this.write(name, text);
    await this.notify("workspace/didChangeWatchedFiles", { changes: [{ uri: this.uri(name), type: 2 }] });
  }

  /** Opens a document, or changes it if it is open, and gives its diagnostics. */
  async edit(name: string, text: string) {
    await this.type(name, text);
    return this.next(name);
  }

  async type(name: string, text: string) {
    const uri = this.uri(name);
    const version = (this.documents.get(name)?.version ?? 0) + 1;
    this.documents.set(name, TextDocument.create(uri, "xml", version, text));
    await (version === 1
      ? this.notify("textDocument/didOpen", { textDocument: { uri, languageId: "xml", version, text } })
      : this.notify("textDocument/didChange", {
          textDocument: { uri, version },
          contentChanges: [{ text }],
        }));
  }

  /** The server answers by taking its diagnostics away. */
  async close(name: string) {
    await this.notify("textDocument/didClose", { textDocument: { uri: this.uri(name) } });
    await this.next(name);
    this.documents.delete(name);
  }

  async save(name: string) {
    this.write(name, this.documents.get(name)!.getText());
    await this.notify("textDocument/didSave", { textDocument: { uri: this.uri(name) } });
    return this.next(name);
  }

  /** The next diagnostics for the document's present version, each as `severity [underlined] message`. */
  async next(name: string): Promise<string[]> {
    const document = this.documents.get(name)!;
    const deadline = Date.now() + PATIENCE_MS;
    while ((this.published.get(document.uri) ?? { version: 0 }).version < document.version) {
      if (Date.now() > deadline) throw new Error(`No diagnostics came for ${name}`);
      await new Promise((resolve) => setTimeout(resolve, 10));
    }
    const { diagnostics } = this.published.get(document.uri);
    this.published.delete(document.uri);
    this.diagnostics = diagnostics;
    return diagnostics.map(
      (each: any) => `${SEVERITIES[each.severity]} [${document.getText(each.range)}] ${each.message}`,
    );
  }

  /** Sends a request about the place just after `marker`. */
  ask(
    method: string,
    name: string,
    marker: string,
    more: object = {},
    token = CancellationToken.None,
  ): Promise<any> {
    const document = this.documents.get(name)!;
    const position = document.positionAt(document.getText().indexOf(marker) + marker.length);
    const place = { position, range: { start: position, end: position } };
    return this.connection.sendRequest(
      `textDocument/${method}`,
      {
        textDocument: { uri: document.uri },
        ...place,
        ...more,
      },
      token,
    );
  }

  applied(name: string, edits: any[]) {
    return TextDocument.applyEdits(this.documents.get(name)!, edits);
  }
}
