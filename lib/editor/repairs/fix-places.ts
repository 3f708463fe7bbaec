import type { Schema } from "../../validator/internal";
import type { Attribute, XmlName } from "../../xml/internal";
import { type Place, PlaceWalk } from "../reading/place";
import type { Source } from "../reading/walk";

/** The places about one offset at which a fix is to be written. */
export interface FixPlaces {
  /** In the content that the offset lies in. */
  readonly content: Place;
  /** If the offset lies in a start tag: in that tag after its attributes, and at the start of its content. */
  readonly tag?: Place;
  readonly inside?: Place;
}

class FixPlaceWalk extends PlaceWalk {
  private readonly found = new Map<number, FixPlaces>();

  constructor(
    schema: Schema,
    source: Source,
    /** From the last to the first. */
    private readonly offsets: number[],
  ) {
    super(schema, source);
  }

  find(): Map<number, FixPlaces> {
    if (this.offsets.length > 0) this.read();
    return this.found;
  }

  override startElement(name: XmlName, attributes: readonly Attribute[], count: number): void {
    const reached = this.reach(this.reader.end - 1);
    super.startElement(name, attributes, count);
    for (const [offset, content] of reached) {
      if (offset < this.reader.start) continue;
      const tag = this.placeInStartTag(attributes.slice(0, count));
      this.found.set(offset, { content, tag, inside: this.placeInContent() });
    }
    if (this.offsets.length === 0) this.stop();
  }

  override endElement(): void {
    this.reach(Math.max(this.reader.start, this.reader.end - 1));
    super.endElement();
  }

  private reach(last: number): [number, Place][] {
    const { offsets } = this;
    const reached: [number, Place][] = [];
    while (this.isHere && offsets.length > 0 && offsets[offsets.length - 1] <= last) {
      const [offset] = offsets.splice(-1);
      const content = this.placeInContent();
      this.found.set(offset, { content });
      reached.push([offset, content]);
    }
    return reached;
  }
}

export function placesAt(schema: Schema, source: Source, offsets: Iterable<number>): Map<number, FixPlaces> {
  return new FixPlaceWalk(
    schema,
    source,
    [...new Set(offsets)].sort((a, b) => b - a),
  ).find();
}
