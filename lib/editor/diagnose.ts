import { excerpt } from "../text/quote";
import type { Finding, Span } from "../validator/engine";
import type { Schema } from "../validator/schema";
import type { FatalError } from "../xml/errors";
import type { XmlName } from "../xml/names";
import type { Attribute } from "../xml/reader";
import { escapesFor, fixesFor } from "./fixes";
import { Nesting } from "./nesting";
import type { Diagnostic } from "./results";
import { type Source, Walk } from "./walk";

class FindingWalk extends Walk {
  /** For each other file, the reference in the document that first led to it. */
  private readonly origins = new Map<string, Span>();
  private readonly nesting = new Nesting(this.source.text);

  diagnose(): Diagnostic[] {
    this.read();
    const { source, ownUri } = this;
    const all = this.log.findings;
    const { findings, fixes: ofNesting } = this.nesting.review(
      all.filter(({ error }) => error.uri === ownUri),
    );
    const fixes = fixesFor(this.schema, source, findings);
    const diagnostics = findings.map((finding, i) => ({
      ...this.rangeOf(finding.focus),
      code: finding.error.code,
      message: finding.error.message,
      fixes: ofNesting.get(finding) ?? [...fixes[i], ...escapesFor(source.text, finding)],
    }));
    const others = source.book ? [] : all.filter(({ error }) => error.uri !== undefined);
    return [...diagnostics, ...others.map((each) => this.fromOtherFile(each))].sort(
      (a, b) => a.from - b.from,
    );
  }

  override startElement(name: XmlName, attributes: readonly Attribute[], count: number): void {
    this.noteOrigin(this.reader.uri);
    super.startElement(name, attributes, count);
    this.nesting.start(name, this.reader, this.isWritten, this.validator.opened);
  }

  override endElement(): void {
    super.endElement();
    this.nesting.end(this.reader);
  }

  /** Whether the current event stands in the text itself, and not in an entity or another file. */
  private get isWritten(): boolean {
    return this.isHere && !this.reader.isPinned;
  }

  override text(source: string, start: number, end: number): void {
    this.noteOrigin(this.reader.uri);
    super.text(source, start, end);
  }

  protected override report(fault: FatalError): void {
    this.noteOrigin(this.reader.locate(fault).uri);
    super.report(fault);
  }

  private noteOrigin(uri: string | undefined): void {
    if (uri !== undefined && !this.origins.has(uri)) this.origins.set(uri, { ...this.reader.origin });
  }

  private fromOtherFile({ error: { code, message, uri = "", line, column } }: Finding): Diagnostic {
    const name = excerpt(uri.slice(uri.lastIndexOf("/") + 1));
    const range = this.rangeOf(this.origins.get(uri) ?? { start: 0, end: 0 });
    return { ...range, code, message: `${name}:${line}:${column}: ${message}`, fixes: [] };
  }

  private rangeOf({ start, end }: Span): { from: number; to: number } {
    const to = Math.min(Math.max(start, end), this.source.text.length);
    return { from: Math.min(start, to), to };
  }
}

export function diagnoseIn(schema: Schema, source: Source): Diagnostic[] {
  return new FindingWalk(schema, source, true).diagnose();
}
