// Literals, comments and annotations in the compact syntax.
import { isKeyword } from "../../validator/internal";
import { type Comment, type Foreign, type ForeignAttribute, isComment, type Note } from "../model";
import { holdsProse, isDocumentation, linesOf } from "../prose";
import { BLANK_LINE, BREAK, enclosed, GAP, group, indented, type Layout, remark, separated } from "./layout";
import type { Prefixes } from "./prefixes";

export const identifier = (name: string): string => (isKeyword(name) ? `\\${name}` : name);

/** Appendix A.2.4: escapes are replaced before anything else is read, also in comments. */
const protect = (text: string): string =>
  text.replace(
    /\\(?=x+\{)|[\r\x85\u2028]/g,
    (sign) => `\\x{${sign.charCodeAt(0).toString(16).toUpperCase()}}`,
  );

/** Prose keeps its lines. In any other text a line feed is easier to see as an escape. */
export function literal(text: string, isProse = false): string {
  const safe = isProse ? protect(text) : protect(text).replaceAll("\n", "\\x{A}");
  const delimiters = safe.includes("\n") ? ['"""', "'''"] : ['"', "'", '"""', "'''"];
  const found = delimiters.find((each) => !safe.includes(each) && ![safe[0], safe.at(-1)].includes(each[0]));
  if (found !== undefined) return found + safe + found;
  const pieces = text.match(/"+|[^"]+/g) ?? [];
  return pieces.map((piece) => literal(piece, isProse)).join(" ~ ");
}

const marked = (mark: string, line: string): string => (line === "" ? mark : `${mark} ${protect(line)}`);

const markedLines = (mark: string, lines: readonly string[]): Layout => [
  BREAK,
  lines.map((line) => [marked(mark, line), BREAK]),
];

export const comment = ({ lines, isTrailing }: Comment): Layout =>
  isTrailing ? remark(marked("#", lines[0])) : markedLines("#", lines);

/** Comments on lines of their own. A blank line keeps two of them apart. */
export const commentBlock = (comments: readonly Comment[]): Layout =>
  comments.length === 0
    ? ""
    : separated(
        comments.map(({ lines }) => markedLines("#", lines)),
        BLANK_LINE,
      );

/** The text of documentation that "##" can say. */
export function plainDocumentation(note: Note): string | undefined {
  if (!isDocumentation(note) || note.attributes.length > 0) return undefined;
  return note.children.every((child) => typeof child === "string") ? note.children.join("") : undefined;
}

export class NoteWriter {
  constructor(private readonly prefixes: Prefixes) {}

  /** What stands before a subject: "##" for as long as that can say it, then the rest in brackets. */
  leading(attributes: readonly ForeignAttribute[], notes: readonly Note[]): Layout {
    const other = notes.findIndex((note) => !isComment(note) && plainDocumentation(note) === undefined);
    const lines = notes.slice(0, other < 0 ? undefined : other).map((note, i) => {
      if (isComment(note)) return markedLines("#", note.lines);
      const follows = i > 0 && !isComment(notes[i - 1]);
      return [follows ? BLANK_LINE : "", markedLines("##", linesOf(plainDocumentation(note) ?? ""))];
    });
    const rest = other < 0 ? [] : notes.slice(other);
    if (attributes.length + rest.length === 0) return lines;
    return [lines, enclosed("[", this.content(attributes, rest, false), "]"), rest.length > 0 ? BREAK : GAP];
  }

  /** `>> name [ ... ]` for each element. */
  following(notes: readonly Note[]): Layout {
    return notes.map((note) => (isComment(note) ? comment(note) : [BREAK, ">> ", this.element(note)]));
  }

  element(element: Foreign, isInProse = false): Layout {
    const name = identifier(this.prefixes.qualify(element));
    const isProse = isInProse || holdsProse(element);
    const children = element.children.filter((child) => isProse || typeof child !== "string");
    if (element.attributes.length + children.length === 0) return `${name} [ ]`;
    return [`${name} `, enclosed("[", this.content(element.attributes, children, isProse), "]")];
  }

  private content(
    attributes: readonly ForeignAttribute[],
    children: readonly (Note | string)[],
    isProse: boolean,
  ): Layout {
    const pairs = attributes.map((each) => [
      `${this.prefixes.qualify(each)} = `,
      indented(2, literal(each.value)),
    ]);
    const items = children.map((child) => {
      if (typeof child === "string") return literal(child, true);
      return isComment(child) ? markedLines("#", child.lines) : this.element(child, isProse);
    });
    return separated(pairs.length > 0 ? [group(separated(pairs, GAP)), ...items] : items, GAP);
  }
}
