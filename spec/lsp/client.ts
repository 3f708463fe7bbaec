import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { TextDocument } from "vscode-languageserver-textdocument";
import {
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from "vscode-languageserver/node";

const SEVERITIES = ["", "error", "warning"];
const PATIENCE_MS = 40_000;

/** The built command's server on a new workspace. Names are URIs or paths within it; "../x" lies outside. */
export class Client {
  readonly messages: string[] = [];
  /** What the client answers when the server asks for its settings. */
  configuration: unknown = null;
  private readonly base = realpathSync(mkdtempSync(join(tmpdir(), "lsp-")));
  private readonly documents = new Map<string, TextDocument>();
  private readonly published = new Map<string, any>();
  private readonly server = spawn(process.execPath, ["dist/cjs/cli/main.js", "lsp", "--stdio"], {
    stdio: ["pipe", "pipe", "inherit"],
    env: { ...process.env, XML_CATALOG_FILES: "" },
  });
  private readonly connection = createMessageConnection(
    new StreamMessageReader(this.server.stdout),
    new StreamMessageWriter(this.server.stdin),
  );

  async start(files: Record<string, string>, settings?: unknown, capabilities: unknown = {}) {
    for (const [name, text] of Object.entries(files)) this.write(name, text);
    this.connection.onNotification(
      "textDocument/publishDiagnostics",
      (params: any) => void this.published.set(params.uri, params),
    );
    this.connection.onNotification(
      "window/showMessage",
      ({ message }: any) => void this.messages.push(message),
    );
    this.connection.onRequest("workspace/configuration", () => [this.configuration]);
    this.connection.listen();
    const params = { processId: null, rootUri: this.uri(""), capabilities, initializationOptions: settings };
    await this.connection.sendRequest("initialize", params);
    await this.notify("initialized", {});
  }

  /** Gives the server's exit status. */
  async stop() {
    const exited = once(this.server, "exit");
    await this.connection.sendRequest("shutdown");
    await this.notify("exit");
    const [status] = await exited;
    this.connection.dispose();
    rmSync(this.base, { recursive: true });
    return status;
  }

  path = (name: string) => join(this.base, "the project", name);
  uri = (name: string) => (name.includes(":") ? name : pathToFileURL(this.path(name)).href);
  notify = (method: string, params?: object) => this.connection.sendNotification(method, params);

  write(name: string, text: string) {
    mkdirSync(dirname(this.path(name)), { recursive: true });
    writeFileSync(this.path(name), text);
  }

  /** Opens a document, or changes it if it is open, and gives its diagnostics. */
  async edit(name: string, text: string) {
    const uri = this.uri(name);
    const version = (this.documents.get(name)?.version ?? 0) + 1;
    this.documents.set(name, TextDocument.create(uri, "xml", version, text));
    await (version === 1
      ? this.notify("textDocument/didOpen", { textDocument: { uri, languageId: "xml", version, text } })
      : this.notify("textDocument/didChange", {
          textDocument: { uri, version },
          contentChanges: [{ text }],
        }));
    return this.next(name);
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
    return diagnostics.map(
      (each: any) => `${SEVERITIES[each.severity]} [${document.getText(each.range)}] ${each.message}`,
    );
  }

  /** Sends a request about the place just after `marker`. */
  ask(method: string, name: string, marker: string, more: object = {}): Promise<any> {
    const document = this.documents.get(name)!;
    const position = document.positionAt(document.getText().indexOf(marker) + marker.length);
    const place = { position, range: { start: position, end: position } };
    return this.connection.sendRequest(`textDocument/${method}`, {
      textDocument: { uri: document.uri },
      ...place,
      ...more,
    });
  }

  applied(name: string, edits: any[]) {
    return TextDocument.applyEdits(this.documents.get(name)!, edits);
  }
}
