// A chapter that is edited alone refers to IDs and entities in the rest of its book.
import { detach } from "../../datatypes/internal";
import { findCursor, idsIn, type Source } from "../../editor/internal";
import type { Reading } from "../../project/internal";
import { parseSchema, type Schema } from "../../validator";
import { decodeXml, type LoadedFile } from "../../xml/internal";
import type { Setup } from "../workspace";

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

/** Without the file, the chapter is checked alone, and its errors show. */
export function tryToLoad(reading: Reading, uri: string): LoadedFile | undefined {
  try {
    return reading.load(uri);
  } catch {
    return undefined;
  }
}

/** The book in the workspace that the reading's document is a part of, or the head of. */
export function findBook(setup: Setup, reading: Reading, text: string): Book | undefined {
  const { uri, options } = reading;
  const links = setup.linksAround(uri);
  const othersIn = (book: string): string[] =>
    links.partsOf(book).filter((part) => part !== uri && !/\.(dtd|ent|mod)$/i.test(part));
  const end = { from: text.length, to: text.length };
  let first: Book | undefined;
  for (const { uri: top, mechanisms } of links.outermost()) {
    const file = [...mechanisms].every((each) => options[each]) ? tryToLoad(reading, top) : undefined;
    const source: Source = { text, options, book: file };
    const isReadable = file !== undefined && findCursor(anySchema(), source, end)?.source.book !== undefined;
    const book = {
      uri: top,
      others: othersIn(top),
      sharesDtd: mechanisms.has("externalEntities"),
      isReadable,
    };
    if (isReadable) return book;
    first ??= book;
  }
  const others = othersIn(uri);
  return first ?? (others.length > 0 ? { uri, others, sharesDtd: false, isReadable: false } : undefined);
}

/** The IDs in a book's other files. Each file is read again only when it has changed. */
export class ForeignIds {
  private readonly known = new Map<string, { schema: Schema; stamp: string; ids: ReadonlySet<string> }>();

  constructor(
    private readonly setup: Setup,
    private readonly reading: Reading,
  ) {}

  /** For one check. The files are looked at only if it has a reference that it cannot resolve. */
  testFor(book: Book, schema: Schema): (id: string) => boolean {
    let all: Set<string> | undefined;
    return (id) => (all ??= new Set(book.others.flatMap((uri) => [...this.idsOf(uri, schema)]))).has(id);
  }

  private idsOf(uri: string, schema: Schema): ReadonlySet<string> {
    const stamp = this.setup.files.stampOf(uri);
    this.reading.stamps.set(uri, stamp);
    const known = this.known.get(uri);
    if (known?.schema === schema && known.stamp === stamp) return known.ids;
    let text = "";
    try {
      text = decodeXml(this.reading.load(uri).content);
    } catch {
      // A file that cannot be read has no IDs to offer, so the references to it are errors.
    }
    const ids = new Set([...idsIn(schema, { text, options: {} })].map(detach));
    this.known.set(uri, { schema, stamp, ids });
    return ids;
  }
}
