import type { Attribute, XmlReader } from "../../../xml/internal";
import type { State } from "../automaton/automaton";
import type { Site } from "./error-log";
import type { Span } from "./finding";

function nameSpan({ start, end }: Span, offset: number, name: string): Span {
  return start + offset + name.length < end
    ? { start: start + offset, end: start + offset + name.length }
    : { start, end };
}

/** The tag being read. In an end tag, the name comes one character later. */
export function tagSite(reader: XmlReader, state: State, isEndTag = false): Site & Span {
  const { line, column, uri, start, end, elementCount: order } = reader;
  const focus = nameSpan(reader, isEndTag ? 2 : 1, reader.element.name.text);
  return { line, column, uri, start, end, state, order, focus };
}

export function attributeSite(reader: XmlReader, attribute: Attribute, state?: State): Site & Span {
  const { line, column, start, end, name } = attribute;
  const { uri, elementCount: order } = reader;
  return { line, column, uri, start, end, state, order, focus: nameSpan(attribute, 0, name.written) };
}

export function valueSpan({ valueStart, end }: Attribute): Span {
  return { start: valueStart, end: Math.max(valueStart, end - 1) };
}

export function attributePath(reader: XmlReader, attribute: Attribute): string {
  return `${reader.element.path}/@${attribute.name.written}`;
}
