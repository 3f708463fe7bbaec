// Listens to the validator's reader of the compact syntax, and keeps what that passes over.
import {
  type AnnotationListener,
  ANNOTATIONS_NAMESPACE,
  type CommentLine,
  type Limits,
  readSchemaFile,
  type SchemaFile,
  type SchemaNode,
  type SchemaSource,
  type Token,
  tooDeep,
} from "../../validator/internal";
import type { Comment, Foreign, Model, Note } from "../model";
import { dedent } from "../prose";
import { noNotes, type Notes, NoteTable, toPart } from "./parts";

export function readCompact(source: SchemaSource, limits: Required<Limits>): [Model, SchemaFile] {
  const collector = new Collector(limits);
  const file = readSchemaFile(source, limits, collector);
  const { root } = file;
  const header = collector.finish(root);
  const { prefixes, ns } = root.scope;
  return [{ root: toPart(root, collector.notes), prefixes, defaultNs: ns, header }, file];
}

/** A subject that has begun. */
interface Frame {
  readonly notes: Notes;
  /** Where its annotations go. */
  target: Note[];
  /** The last subject within it that has ended. */
  last?: SchemaNode;
}

type Point = Pick<Token, "line" | "column">;

const isBefore = (a: Point, b: Point): boolean => (a.line === b.line ? a.column < b.column : a.line < b.line);

const REPEATS = new Set(["optional", "zeroOrMore", "oneOrMore"]);

function createFrame(): Frame {
  const notes = noNotes();
  return { notes, target: notes.inner };
}

class Collector implements AnnotationListener {
  readonly comments: CommentLine[] = [];
  readonly notes = new NoteTable();
  private commentsTaken = 0;
  private header: Comment[] | undefined;
  private readonly frames = [createFrame()];
  private readonly openElements: Foreign[] = [];
  /** What a comment at the end of the line is about. */
  private justEnded: Note[] | undefined;
  private lastDocumentation: { element: Foreign; line: number } | undefined;

  constructor(private readonly limits: Required<Limits>) {}

  /** Places what is left, and gives the comments at the top of the file. */
  finish(root: SchemaNode): Comment[] {
    const { notes, last } = this.frame;
    const rest = this.takeComments({ line: Infinity, column: 0 });
    const own = this.notes.of(root);
    own.inner = own.inner.concat(notes.inner);
    const end = root.kind === "grammar" && last !== undefined ? this.notes.of(last) : own;
    if (this.header !== undefined) end.after = end.after.concat(rest);
    return this.header ?? rest;
  }

  begin(next: Token): void {
    const frame = createFrame();
    if (this.header === undefined) this.header = this.takeComments(this.endOfHeader(next));
    const comments = this.takeComments(next);
    if (comments.at(0)?.isTrailing && this.justEnded !== undefined) {
      this.justEnded.push(...comments.splice(0, 1));
    }
    frame.notes.before = comments;
    this.frames.push(frame);
    this.justEnded = this.lastDocumentation = undefined;
  }

  following(): void {
    this.frame.target = this.frame.notes.after;
  }

  end(subject: SchemaNode | undefined, next: Token): void {
    const { notes } = this.frames.pop() ?? this.frame;
    const outer = this.frame;
    if (subject === undefined) {
      this.justEnded = outer.last === undefined ? outer.notes.inner : this.notes.of(outer.last).after;
      for (const note of [...notes.before, ...notes.inner]) this.justEnded.push(note);
    } else {
      const known = this.notes.get((outer.last = subject)) ?? notes;
      if (known === notes) {
        this.notes.set(subject, notes);
      } else {
        // Parentheses have no part of their own, so one subject may end twice.
        known.attributes = notes.attributes.concat(known.attributes);
        known.before = notes.before.concat(known.before);
        known.inner = notes.inner.concat(known.inner);
        known.after = known.after.concat(notes.after);
      }
      if (REPEATS.has(subject.kind) && subject.first) {
        known.before = known.before.concat(this.notes.of(subject.first).before.splice(0));
      }
      this.justEnded = next.word === "{" ? undefined : known.after;
    }
    if (next.word === "}" || next.word === ")") this.moveComments(next, this.justEnded ?? []);
  }

  /** Appendix A.2.5: adjacent lines are one element, without their number signs and one space after those. */
  documentation(line: Token): void {
    const text = line.text.replace(/^#+ ?/, "");
    const last = this.lastDocumentation;
    if (last !== undefined && line.line <= last.line + 1) {
      last.element.children.push(`\n${text}`);
      last.line = line.line;
      return;
    }
    const element = this.add({ ...line, prefix: "a", text: "documentation" }, ANNOTATIONS_NAMESPACE);
    element.children.push(text);
    this.lastDocumentation = { element, line: line.line };
  }

  open(name: Token, namespaceUri: string): void {
    if (this.openElements.push(this.add(name, namespaceUri)) > this.limits.schemaDepth) {
      throw tooDeep(this.limits, name);
    }
  }

  attribute({ prefix, text }: Token, namespaceUri: string, value: string): void {
    const { attributes } = this.openElements.at(-1) ?? this.frame.notes;
    attributes.push({ namespaceUri, prefix, localName: text, value });
  }

  text(text: string): void {
    this.openElements.at(-1)?.children.push(text);
  }

  close(bracket: Token): void {
    this.moveComments(bracket, this.openElements.pop()?.children ?? []);
  }

  private get frame(): Frame {
    return this.frames[this.frames.length - 1];
  }

  private add(name: Token, namespaceUri: string): Foreign {
    const element = { namespaceUri, prefix: name.prefix, localName: name.text, attributes: [], children: [] };
    const siblings = this.openElements.at(-1)?.children ?? this.frame.target;
    this.moveComments(name, siblings);
    siblings.push(element);
    return element;
  }

  /** The header is the run of comments that opens the file, unless it touches the first subject. */
  private endOfHeader(first: Token): Point {
    const lines = this.comments.filter((comment) => isBefore(comment, first)).map(({ line }) => line);
    const gap = lines.findIndex((line, i) => line + 2 < (lines.at(i + 1) ?? first.line));
    const count = gap < 0 ? lines.length : gap + 1;
    const isOwn = lines[0] > 2 || lines[count - 1] + 1 === first.line;
    return { line: count === 0 || isOwn ? 0 : lines[count - 1] + 1, column: 0 };
  }

  private moveComments(next: Point, target: (Note | string)[]): void {
    for (const comment of this.takeComments(next)) target.push(comment);
  }

  /** Adjacent lines are one comment. */
  private takeComments(next: Point): Comment[] {
    const taken: Comment[] = [];
    if (this.commentsTaken === this.comments.length) return taken;
    for (let last: CommentLine | undefined; this.commentsTaken < this.comments.length; this.commentsTaken++) {
      const comment = this.comments[this.commentsTaken];
      if (!isBefore(comment, next)) break;
      const { isTrailing, text, line } = comment;
      if (isTrailing || last?.isTrailing !== false || line > last.line + 1) {
        taken.push({ lines: [], isTrailing });
      }
      taken[taken.length - 1].lines.push(text.slice(1));
      last = comment;
    }
    return taken.map(({ lines, isTrailing }) => ({ lines: dedent(lines), isTrailing }));
  }
}
