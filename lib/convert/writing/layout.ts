// Breaks text into lines: a group stays on one line if it fits, and otherwise each of its gaps ends a line.

const WIDTH = 100;

/** A space, or the end of a line where its group does not fit. */
export const GAP = { kind: "gap", width: 1 } as const;
/** Ends the line, if anything is on it. No group around it fits. */
export const BREAK = { kind: "break", width: Infinity } as const;
export const BLANK_LINE = { kind: "blank", width: Infinity } as const;

interface Block {
  readonly kind: "group" | "indent";
  readonly content: Layout;
  /** On one line. */
  readonly width: number;
  readonly indent: number;
}

/** A comment at the end of a line. What follows it begins the next. */
interface Remark {
  readonly kind: "remark";
  readonly text: string;
  readonly width: number;
}

export type Layout =
  string | typeof GAP | typeof BREAK | typeof BLANK_LINE | Block | Remark | readonly Layout[];

export function widthOf(layout: Layout): number {
  if (typeof layout === "string") return layout.includes("\n") ? Infinity : layout.length;
  if ("kind" in layout) return layout.width;
  let width = 0;
  for (let i = 0; i < layout.length; i++) width += widthOf(layout[i]);
  return width;
}

export const fitsOneLine = (layout: Layout): boolean => widthOf(layout) <= WIDTH;

export const group = (...content: Layout[]): Layout => ({
  kind: "group",
  content,
  width: widthOf(content),
  indent: 0,
});

export const indented = (indent: number, ...content: Layout[]): Layout => ({
  kind: "indent",
  content,
  width: widthOf(content),
  indent,
});

export const remark = (text: string): Layout => ({ kind: "remark", text, width: Infinity });

/** `open { content }`, with the content on lines of its own if it must be. */
export const enclosed = (open: string, content: Layout, close: string): Layout =>
  group(open, indented(2, GAP, content), GAP, close);

export const separated = (items: readonly Layout[], separator: Layout): Layout =>
  items.map((item, i) => (i === 0 ? item : [separator, item]));

export function render(layout: Layout): string {
  const lines: string[] = [];
  let line = "";
  let column = 0;
  let endsInSpace = false;
  /** Whether the line holds only the signs that open something, beside which a comment may begin. */
  let isOpen = false;

  function endLine(): void {
    if (line !== "") lines.push(endsInSpace ? line.slice(0, -1) : line);
    line = "";
  }

  function write(text: string, indent: number): void {
    if (text === "") return;
    isOpen = (line === "" || isOpen) && (text === "(" || text === "| " || text === "& ");
    if (line === "") {
      line = " ".repeat((column = indent));
      if (text[0] === " ") text = text.slice(1);
    }
    line += text;
    const lineFeed = text.lastIndexOf("\n");
    column = lineFeed < 0 ? column + text.length : text.length - lineFeed - 1;
    endsInSpace = text[text.length - 1] === " ";
  }

  function visit(item: Layout, indent: number, isFlat: boolean): void {
    if (typeof item === "string") {
      write(item, indent);
    } else if (!("kind" in item)) {
      for (let i = 0; i < item.length; i++) visit(item[i], indent, isFlat);
    } else if (item.kind === "group" || item.kind === "indent") {
      const start = line === "" ? indent : column;
      // Two more columns are for the signs that may follow.
      const fits = isFlat || (item.kind === "group" && start + item.width + 2 <= WIDTH);
      visit(item.content, indent + item.indent, fits);
    } else if (item.kind === "remark") {
      write(endsInSpace ? item.text : ` ${item.text}`, indent);
      endLine();
    } else if (item.kind === "gap" && isFlat) {
      write(" ", indent);
    } else if (!isOpen || item.kind !== "break") {
      endLine();
      if (item.kind === "blank" && lines.length > 0 && lines.at(-1) !== "") lines.push("");
    }
  }

  visit(layout, 0, false);
  endLine();
  while (lines.at(-1) === "") lines.pop();
  return lines.length === 0 ? "" : `${lines.join("\n")}\n`;
}
