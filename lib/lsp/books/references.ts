// The files that one file seems to take in. It goes by patterns, because a workspace may be large, and has DTDs and
// fragments that are no documents. Whoever acts on a reference reads the file properly.
import { closeSync, openSync, readSync } from "node:fs";
import { detach } from "../../datatypes/internal";
import { createXmlDecoder, resolveUri } from "../../xml/internal";

export interface References {
  readonly includes: Set<string>;
  /** Each file with the name of its general entity; "" for a DTD or a part of one. */
  readonly entities: Map<string, string>;
  /** The names of the general entities that it refers to. */
  readonly uses: Set<string>;
}

const QUOTED = `(?:"[^"<]*"|'[^'<]*')`;
const IN_XML = [
  String.raw`(?<opener><!--|<!\[CDATA\[|<\?)`,
  String.raw`<(?:[\w.-]+:)?(?:include|externalRef|extends)\s(?![^<>]*\bparse\s*=\s*["']text)[^<>]*?\bhref\s*=\s*["'](?<href>[^"'<>]+)`,
  String.raw`<!(?:ENTITY\s+(?:%\s+[^\s<>]+|(?<name>[^\s<>]+))|DOCTYPE\s+[^\s<>]+)\s+(?:SYSTEM|PUBLIC\s+${QUOTED})\s+["'](?<id>[^"'<>]+)`,
  String.raw`&(?<use>[^\s&#;<]{1,100});`,
];
const IN_COMPACT = [
  String.raw`\b(?:include|external)\s+["'](?<href>[^"'\n]+)["']`,
  String.raw`(?<opener>#|"""|'''|"|')`,
];
const CLOSERS: Partial<Record<string, string>> = { "<!--": "-->", "<![CDATA[": "]]>", "<?": "?>", "#": "\n" };

const CHUNK_BYTES = 1 << 18;
/** What is this near to the end of a chunk is looked at with the next. */
const LONGEST_REFERENCE = 4000;
const MOST_REFERENCES = 100_000;

/** As far as the file can be read and decoded. */
export function* chunksOf(path: string): Generator<string> {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, "r");
    const decoder = createXmlDecoder();
    const bytes = Buffer.allocUnsafe(CHUNK_BYTES);
    for (let count; (count = readSync(descriptor, bytes)) > 0;) yield decoder.write(bytes.subarray(0, count));
    yield decoder.end();
  } catch {
    // Its own check says what is wrong, if it is ever opened.
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** The matches of a pattern, but for those between an opener and its closer. */
function* matchesIn(chunks: Iterable<string>, pattern: RegExp): Generator<Partial<Record<string, string>>> {
  let text = "";
  let closer = "";
  function* scan(end: number): Generator<Partial<Record<string, string>>> {
    let at = 0;
    while (at < end) {
      const closed = text.indexOf(closer, at);
      if (closed < 0) break;
      pattern.lastIndex = at = closed + closer.length;
      closer = "";
      const match = pattern.exec(text);
      if (match === null || match.index >= end) break;
      const groups: Partial<Record<string, string>> = match.groups ?? {};
      at = pattern.lastIndex;
      if (groups.opener === undefined) yield groups;
      else closer = CLOSERS[groups.opener] ?? groups.opener;
    }
    text = text.slice(Math.max(at, end));
  }
  for (const chunk of chunks) yield* scan((text += chunk).length - LONGEST_REFERENCE);
  yield* scan(text.length);
}

export function referencesIn(chunks: Iterable<string>, baseUri: string): References {
  const found: References = { includes: new Set(), entities: new Map(), uses: new Set() };
  const { includes, entities, uses } = found;
  const pattern = new RegExp((/\.rnc$/i.test(baseUri) ? IN_COMPACT : IN_XML).join("|"), "g");
  for (const { href, name = "", id, use } of matchesIn(chunks, pattern)) {
    if (includes.size + entities.size + uses.size >= MOST_REFERENCES) break;
    const uri = use === undefined ? resolveUri(href ?? id ?? "", baseUri) : undefined;
    if (use !== undefined && !uses.has(use)) uses.add(detach(use));
    if (uri !== undefined && href !== undefined) includes.add(uri);
    else if (uri !== undefined) entities.set(uri, detach(name));
  }
  return found;
}
