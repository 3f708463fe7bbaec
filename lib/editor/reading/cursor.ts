// Finds the place of a cursor. An instruction is put there: the reader reports it unless it lies in a comment,
// a CDATA section, another instruction or the DTD, so the reader alone decides what is markup.
import type { Schema } from "../../validator/internal";
import type { Attribute, XmlName } from "../../xml/internal";
import { type Place, PlaceWalk } from "./place";
import type { Range } from "../results";
import type { Source } from "./walk";

const TARGET = "relaxng-datatypes-cursor";
const PROBE = `<?${TARGET}?>`;

export interface Cursor {
  readonly place: Place;
  /** The document as it was read, without what is being typed. */
  readonly source: Source;
}

/** A start tag to read in place of the one being typed, and the names of the attributes written in it. */
export interface StandIn {
  readonly tag: string;
  readonly attributes: ReadonlySet<string>;
}

class CursorWalk extends PlaceWalk {
  private place: Place | undefined;
  private isPastProbe = false;

  constructor(
    schema: Schema,
    source: Source,
    private readonly at: number,
    private readonly standIn: StandIn | undefined,
  ) {
    super(schema, source);
  }

  find(): Place | undefined {
    this.read();
    return this.place;
  }

  instruction(target: string): void {
    if (target !== TARGET || !this.isHere || this.reader.start !== this.at) return;
    this.isPastProbe = true;
    if (this.standIn !== undefined) return;
    this.place = this.placeInContent();
    this.stop();
  }

  override startElement(name: XmlName, attributes: readonly Attribute[], count: number): void {
    super.startElement(name, attributes, count);
    if (!this.isPastProbe) return;
    if (this.isHere && this.reader.start === this.at + PROBE.length) {
      // What the DTD supplies by default may still be typed.
      const written = attributes
        .slice(0, count)
        .filter((each) => this.standIn?.attributes.has(each.name.written));
      this.place = this.placeInStartTag(written);
    }
    this.stop();
  }
}

/** The place at the start of the range, which is left out; or with `standIn`, the place within that tag. */
export function findCursor(
  schema: Schema,
  original: Source,
  { from, to }: Range,
  standIn?: StandIn,
): Cursor | undefined {
  const text = original.text.slice(0, from) + PROBE + (standIn?.tag ?? "") + original.text.slice(to);
  const sources: Source[] = [{ ...original, text }];
  // XInclude hides an xi:include itself, and what a pointer does not select.
  if (original.options.xinclude) sources.push({ text, options: { ...original.options, xinclude: false } });
  for (const source of sources) {
    const place = new CursorWalk(schema, source, from, standIn).find();
    if (place !== undefined) return { place, source };
  }
  return undefined;
}
