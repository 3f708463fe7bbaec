import type { TextDocument } from "vscode-languageserver-textdocument";
import { messageOf } from "../datatypes/internal";
import { canonical } from "./files";
import type { OpenFile } from "./open-file";
import type { Problem } from "./problems";
import { isSchemaFile, SchemaFile } from "./schema-file";
import { Schemas } from "./schemas";
import type { Workspace } from "./workspace";
import { XmlFile } from "./xml-file";

const TYPING_PAUSE_MS = 100;

interface Entry {
  readonly file: OpenFile;
  problems: readonly Problem[];
  /** Set while a check is due: whether it is to be thorough. */
  due?: boolean;
  timer?: NodeJS.Timeout;
  running: Promise<void>;
}

/** Keeps the problems of the open documents up to date, under one workspace. */
export class Checker {
  private readonly schemas: Schemas;
  private readonly entries = new Map<TextDocument, Entry>();

  constructor(
    readonly workspace: Workspace,
    private readonly publish: (document: TextDocument, problems: readonly Problem[]) => void,
  ) {
    this.schemas = new Schemas(workspace);
  }

  /** Checks a document when typing pauses or, if it is new or `thorough`, at once. */
  schedule(document: TextDocument, thorough = false): void {
    // A DTD is not a document, though editors give it the same language.
    if (/\.(dtd|ent|mod)$/i.test(document.uri)) return;
    const entry = this.entries.get(document) ?? this.add(document);
    entry.due = thorough || entry.due === true;
    clearTimeout(entry.timer);
    entry.timer = setTimeout(() => void this.flush(document, entry), entry.due ? 0 : TYPING_PAUSE_MS);
  }

  /** Schedules the documents whose schemas or other files have changed. */
  refresh(): void {
    for (const [document, { file, due }] of this.entries) {
      if (due === undefined && this.workspace.files.haveChanged(file.stamps)) this.schedule(document);
    }
  }

  close(document: TextDocument): void {
    clearTimeout(this.entries.get(document)?.timer);
    this.entries.delete(document);
  }

  closeAll(): void {
    for (const document of this.entries.keys()) this.close(document);
  }

  /** Only a thorough check is waited for, which finds the document's book. */
  async fileOf(document: TextDocument): Promise<OpenFile | undefined> {
    const entry = this.entries.get(document);
    if (entry?.due) await this.flush(document, entry);
    return entry?.file;
  }

  async problemsOf(document: TextDocument): Promise<readonly Problem[]> {
    const entry = this.entries.get(document);
    if (entry) await this.flush(document, entry);
    return entry?.problems ?? [];
  }

  private add(document: TextDocument): Entry {
    const uri = canonical(document.uri);
    const file = new (isSchemaFile(uri) ? SchemaFile : XmlFile)(this.workspace, this.schemas, uri);
    const entry = { file, problems: [], due: true, running: Promise.resolve() };
    this.entries.set(document, entry);
    return entry;
  }

  private flush(document: TextDocument, entry: Entry): Promise<void> {
    clearTimeout(entry.timer);
    return (entry.running = entry.running.then(() => this.run(document, entry)));
  }

  private async run(document: TextDocument, entry: Entry): Promise<void> {
    const thorough = entry.due;
    if (thorough === undefined) return;
    entry.due = undefined;
    const text = document.getText();
    try {
      entry.problems = await entry.file.check(text, thorough);
    } catch (error) {
      const message = `The document could not be checked: ${messageOf(error)}`;
      entry.problems = [{ from: 0, to: 0, severity: "error", code: "failure", message }];
    }
    if (this.entries.get(document) === entry && document.getText() === text) {
      this.publish(document, entry.problems);
    }
  }
}
