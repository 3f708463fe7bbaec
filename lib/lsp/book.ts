// A chapter that is edited alone refers to IDs and entities in the rest of its book.
import { type Diagnostic, findCursor, idsIn, type Source } from "../editor/internal";
import { parseSchema, type Schema } from "../validator";
import { decodeXml, type LoadedFile } from "../xml/internal";
import type { Reading } from "./files";
import type { Workspace } from "./workspace";

let anything: Schema | undefined;

/** A schema that every well-formed document satisfies. */
export function anySchema(): Schema {
  return (anything ??= parseSchema("start = any any = element * { (attribute * { text } | text | any)* }"));
}

export interface Book {
  /** Of the outermost file. It may be the open document itself. */
  readonly uri: string;
  /** The workspace's files in it, other than the open document. */
  readonly others: readonly string[];
  /** Whether the document comes in as an entity, and so may use the book's entities. */
  readonly sharesDtd: boolean;
  /** Whether the settings let the book be read as far as the document, and the whole document is in it. */
  readonly isReadable: boolean;
}

export function tryToLoad(reading: Reading, uri: string): LoadedFile | undefined {
  try {
    return reading.load(uri);
  } catch {
    return undefined;
  }
}

/** The book in the workspace that a document is a part of, or the head of. */
export function findBook(
  workspace: Workspace,
  reading: Reading,
  uri: string,
  source: Source,
): Book | undefined {
  const { references, settings } = workspace;
  const othersIn = (book: string): string[] =>
    references.partsOf(book).filter((part) => part !== uri && !/\.(dtd|ent|mod)$/i.test(part));
  const end = { from: source.text.length, to: source.text.length };
  let first: Book | undefined;
  for (const { uri: top, mechanisms } of workspace.includersOf(uri)) {
    const isAllowed = [...mechanisms].every((each) =>
      each === "entity" ? settings.externalEntities : settings.xinclude,
    );
    const file = isAllowed ? tryToLoad(reading, top) : undefined;
    const isReadable =
      file !== undefined &&
      findCursor(anySchema(), { ...source, book: file }, end)?.source.book !== undefined;
    const book = { uri: top, others: othersIn(top), sharesDtd: mechanisms.has("entity"), isReadable };
    if (isReadable) return book;
    first ??= book;
  }
  const others = othersIn(uri);
  return first ?? (others.length > 0 ? { uri, others, sharesDtd: false, isReadable: false } : undefined);
}

const knownIds = new WeakMap<LoadedFile, { readonly schema: Schema; readonly ids: ReadonlySet<string> }>();

function idsOfFile(schema: Schema, file: LoadedFile): ReadonlySet<string> {
  const known = knownIds.get(file);
  if (known?.schema === schema) return known.ids;
  let text = "";
  try {
    text = decodeXml(file.content);
  } catch {
    // A file that cannot be decoded has no IDs to offer.
  }
  const ids = idsIn(schema, { text, options: {} });
  knownIds.set(file, { schema, ids });
  return ids;
}

/** For a document that was checked alone: whether the rest of its book answers for an error. */
export function isExcused(
  book: Book,
  reading: Reading,
  schema: Schema,
  { text, options }: Source,
  diagnostic: Diagnostic,
): boolean {
  const { code, message, from, to } = diagnostic;
  const subject = text.slice(from, to);
  if (code === "dangling-idref") {
    return book.others.some((uri) => {
      const file = tryToLoad(reading, uri);
      return file !== undefined && idsOfFile(schema, file).has(subject);
    });
  }
  if (book.uri === options.baseUri) return false;
  // A root with a misspelt name or the wrong namespace is the chapter's own fault.
  if (code === "unexpected-element") {
    return message.includes(" as the root") && !message.includes("did you mean");
  }
  return (
    book.sharesDtd &&
    (code === "not-well-formed" || code === "external-entity") &&
    /^&[^#\s;]+;$/.test(subject)
  );
}
