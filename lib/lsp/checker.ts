import type { TextDocument } from "vscode-languageserver-textdocument";
import { phrase, phraseOf } from "../datatypes/internal";
import { canonicalUri, looksLikeSchema } from "../node/internal";
import { PROJECT_FILE } from "../project/internal";
import type { OpenFile } from "./documents/open-file";
import { openProjectFile } from "./documents/project-file";
import { SchemaFile } from "./documents/schema-file";
import { XmlFile } from "./documents/xml-file";
import type { Inbox } from "./inbox";
import type { Mark } from "./marks";
import type { Setup, Workspace } from "./workspace";

const TYPING_PAUSE_MS = 100;

/** The outcome of a document's last check. */
export interface Checked {
  readonly setup?: Setup;
  readonly file?: OpenFile;
  readonly marks: readonly Mark[];
}

interface Entry {
  readonly uri: string;
  checked: Checked;
  /** Set while a check is due: whether it is to be thorough. */
  due?: boolean;
  timer?: NodeJS.Timeout;
  running: Promise<void>;
}

function open(setup: Setup, uri: string): OpenFile {
  if (uri.endsWith(`/${PROJECT_FILE}`)) return openProjectFile(setup, uri);
  return new (looksLikeSchema(uri) ? SchemaFile : XmlFile)(setup, uri);
}

/** Keeps the marks of the open documents up to date, under one workspace. */
export class Checker {
  private readonly entries = new Map<TextDocument, Entry>();

  constructor(
    readonly workspace: Workspace,
    private readonly inbox: Inbox,
    private readonly publish: (document: TextDocument, checked: Checked) => void,
  ) {}

  /** Checks a document when typing pauses or, if it is new or `thorough`, at once. */
  schedule(document: TextDocument, thorough = false): void {
    // A DTD is not a document, though editors give it the same language.
    if (/\.(dtd|ent|mod)$/i.test(document.uri)) return;
    const entry = this.entries.get(document) ?? this.add(document);
    entry.due = thorough || entry.due === true;
    clearTimeout(entry.timer);
    const timer = setTimeout(
      () =>
        void this.inbox.drain().then(async () => {
          if (entry.timer === timer) await this.flush(document, entry);
        }),
      entry.due ? 0 : TYPING_PAUSE_MS,
    );
    entry.timer = timer;
  }

  /** Schedules the documents whose project, schemas or other files have changed. */
  refresh(): void {
    for (const [document, { uri, checked, due }] of this.entries) {
      const { setup, file } = checked;
      if (due !== undefined || setup === undefined) continue;
      if (file?.isStale() || !this.workspace.holds(uri, setup)) this.schedule(document);
    }
  }

  close(document: TextDocument): void {
    clearTimeout(this.entries.get(document)?.timer);
    this.entries.delete(document);
  }

  closeAll(): void {
    for (const document of this.entries.keys()) this.close(document);
  }

  /** Without `isCurrent`, only a thorough check is waited for, which finds the document's book. */
  async checkedOf(document: TextDocument, isCurrent: boolean): Promise<Checked | undefined> {
    const entry = this.entries.get(document);
    await (entry && (isCurrent || entry.due) ? this.flush(document, entry) : entry?.running);
    return entry?.checked;
  }

  private add(document: TextDocument): Entry {
    const entry = {
      uri: canonicalUri(document.uri),
      checked: { marks: [] },
      due: true,
      running: Promise.resolve(),
    };
    this.entries.set(document, entry);
    return entry;
  }

  private flush(document: TextDocument, entry: Entry): Promise<void> {
    clearTimeout(entry.timer);
    return (entry.running = entry.running.then(() => this.run(document, entry)));
  }

  private async run(document: TextDocument, entry: Entry): Promise<void> {
    const { due, uri } = entry;
    if (due === undefined || this.entries.get(document) !== entry) return;
    entry.due = undefined;
    const text = document.getText();
    // While it runs, its stamps say nothing.
    const last = entry.checked;
    entry.checked = { marks: last.marks };
    let { setup, file } = last;
    let marks: Mark[];
    try {
      setup = await this.workspace.setupOf(uri);
      if (setup !== last.setup || file === undefined) file = open(setup, uri);
      marks = await file.check(text, due || file !== last.file);
    } catch (error) {
      const words = phrase`The document could not be checked: ${phraseOf(error)}`;
      marks = [{ from: 0, to: 0, severity: "error", code: "failure", reason: "failure", words }];
    }
    const distinct = new Map(
      marks.map((each) => [JSON.stringify([each.from, each.to, each.id, each.words]), each]),
    );
    entry.checked = { setup, file, marks: [...distinct.values()] };
    if (this.entries.get(document) === entry && document.getText() === text) {
      this.publish(document, entry.checked);
    }
  }
}
