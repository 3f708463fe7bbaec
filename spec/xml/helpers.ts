import { FatalError } from "../../lib/xml/errors";
import { XmlInput } from "../../lib/xml/input";
import { DEFAULT_XML_LIMITS } from "../../lib/xml/limits";
import { type ReaderOptions, XmlReader } from "../../lib/xml/reader";

/** What the handler is told, written out. With `places`, each tag, attribute and error has its place. */
export function transcript(
  chunks: Iterable<string | Uint8Array>,
  places = false,
  options: ReaderOptions = {},
): string {
  let out = "";
  const at = ({ line, column, start, end }) => (places ? `@${line}:${column}[${start},${end}]` : "");
  const reader = new XmlReader(DEFAULT_XML_LIMITS, options, (self) => ({
    startElement(name, attributes, count) {
      const list = attributes.slice(0, count).map((each) => ` ${each.name.written}${at(each)}=${each.value}`);
      out += `(${name.written}${at(self)}${list.join("")}|`;
    },
    text: (source, start, end) => (out += source.slice(start, end)),
    endElement: () => (out += `${at(self)})`),
  }));
  try {
    const input = new XmlInput(reader);
    for (const chunk of chunks) input.write(chunk);
    input.end();
    return out;
  } catch (error) {
    if (!(error instanceof FatalError)) throw error;
    const { line, column } = reader.locate(error);
    return places ? `${out} ${line}:${column} ${error.message}` : "refused";
  }
}

/** Options that reach these files under file:///b/, and the calls that `load` has had. */
export function book(files: Record<string, string | Uint8Array>) {
  const calls: unknown[][] = [];
  function load(uri: string, ...hints: unknown[]) {
    const name = uri.replace("file:///b/", "");
    calls.push([name, ...hints]);
    if (!(name in files)) throw new Error("there is no such file");
    return files[name];
  }
  return { baseUri: "file:///b/main.xml", load, calls, externalEntities: true, xinclude: true };
}
