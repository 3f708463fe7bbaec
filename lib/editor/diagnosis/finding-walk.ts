import {
  errorOf,
  type Finding,
  type Schema,
  type Span,
  type ValidationError,
} from "../../validator/internal";
import type { Attribute, FatalError, XmlName } from "../../xml/internal";
import { reviewPrefixes, withoutLostAttributes } from "./fault-fixes";
import { Gaps } from "./gaps";
import { Nesting } from "./nesting";
import type { Fix } from "../results";
import { type Source, Walk } from "../reading/walk";

/** An error, and where the text being edited has it or leads to it. */
export type Placed = readonly [ValidationError, Span];

export interface Findings {
  /** Those in the text being edited. */
  readonly own: readonly Finding[];
  /** Those in the files that it includes, each with the reference that leads there. */
  readonly others: readonly Placed[];
  /** What the reader was asked for and did not do. */
  readonly warnings: readonly Placed[];
  /** For the faults of nesting among them. */
  readonly fixes: ReadonlyMap<Finding, Fix[]>;
  readonly isTruncated: boolean;
  /** What the reading took, roughly, in characters. */
  readonly cost: number;
}

const ELEMENT_COST = 50;
const FINDING_COST = 5000;

class FindingWalk extends Walk {
  /** For each other file, the reference in the document that first led to it. */
  private readonly origins = new Map<string, Span>();
  /** The references to internal entities that hold elements, by their start and by their end. */
  private readonly references = new Map<number, Span>();
  private readonly nesting = new Nesting(this.source.text);
  private readonly gaps = new Gaps();

  find(): Findings {
    this.read();
    const { source, ownUri, log } = this;
    const here = log.findings
      .filter(({ error }) => error.uri === ownUri)
      .filter((each) => !this.gaps.explains(each));
    const { findings, fixes } = this.nesting.review(here.map((each) => this.outsideEntity(each)));
    const others = source.book ? [] : log.findings.filter(({ error }) => error.uri !== undefined);
    return {
      own: reviewPrefixes(source.text, withoutLostAttributes(findings), fixes),
      others: others.map(({ error }) => [error, this.originOf(error.uri)]),
      warnings: this.reader.warnings.flatMap((warning): Placed[] => {
        const { range } = warning;
        if (range === undefined || (source.book && range.uri !== ownUri)) return [];
        return [
          [errorOf(warning, range, warning.path), range.uri === ownUri ? range : this.originOf(range.uri)],
        ];
      }),
      fixes,
      isTruncated: log.result.truncated ?? false,
      cost: source.text.length + ELEMENT_COST * this.reader.elementCount + FINDING_COST * log.findings.length,
    };
  }

  override startElement(name: XmlName, attributes: readonly Attribute[], count: number): void {
    const { reader, isHere } = this;
    const { start, end, isPinned } = reader;
    this.noteOrigin(reader.uri);
    if (isHere && isPinned) this.references.set(start, { start, end }).set(end, { start, end });
    super.startElement(name, attributes, count);
    if (isHere) this.gaps.start(reader);
    this.nesting.start(name, reader, isHere && !isPinned, this.opened);
  }

  override text(source: string, start: number, end: number): void {
    this.noteOrigin(this.reader.uri);
    super.text(source, start, end);
  }

  override endElement(): void {
    super.endElement();
    if (this.isHere) this.gaps.end(this.reader);
    this.nesting.end(this.reader);
  }

  protected override fault(fault: FatalError): void {
    const location = fault.range ?? this.reader.locate(fault);
    if (location.uri === this.ownUri) this.gaps.note(fault, location);
    super.fault(fault);
  }

  protected override report(fault: FatalError): void {
    this.noteOrigin(this.reader.locate(fault).uri);
    super.report(fault);
  }

  private originOf(uri = ""): Span {
    return this.origins.get(uri) ?? { start: 0, end: 0 };
  }

  private noteOrigin(uri: string | undefined): void {
    if (uri !== undefined && !this.origins.has(uri)) this.origins.set(uri, this.reader.origin);
  }

  /** What an entity holds has no range of its own, and cannot be edited at the reference. */
  private outsideEntity(finding: Finding): Finding {
    const reference = this.references.get(finding.start);
    const isWithin = reference !== undefined && finding.end <= reference.end;
    return isWithin ? { ...finding, focus: reference, repairs: [] } : finding;
  }
}

export function findingsIn(schema: Schema, source: Source): Findings {
  return new FindingWalk(schema, source, true).find();
}
