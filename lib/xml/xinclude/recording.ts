// The events of a file that pointers select from. A tree of objects would take ten times the memory.
import { detach } from "../../datatypes/internal";
import type { Dtd } from "../dtd/dtd";
import type { XmlName } from "../elements/names";
import type { Scope } from "../elements/scope";
import type { Location } from "../errors";

/** An element is a start, its attributes, its content and an end. A text may be several events in a row. */
export const Event = {
  start: 0,
  end: 1,
  attribute: 2,
  id: 3,
  idRef: 4,
  text: 5,
  comment: 6,
  instruction: 7,
} as const;

export type Event = (typeof Event)[keyof typeof Event];

/** In place of an event's number. */
export const WHOLE_DOCUMENT = -1;

/** The namespace declarations in scope, the innermost first. */
export interface Binding {
  readonly prefix: string;
  readonly uri: string;
  readonly outer: Binding | undefined;
}

/** What an event shares with those near it. */
export interface Setting {
  readonly uri: string | undefined;
  readonly scope: Scope;
  readonly bindings: Binding | undefined;
}

/** Where a recording's costs are counted. Both methods throw past their limit. */
export interface Meter {
  spend(steps: number): void;
  hold(bytes: number): void;
}

/** The cells of an event. A start links to its end, and an attribute to the start of its value. */
const [KIND, LINK, LABEL, LINE, COLUMN, START, END, WIDTH] = [0, 1, 2, 3, 4, 5, 6, 7];

const EVENT_BYTES = 48;
const STRING_BYTES = 32;
const LABEL_BYTES = 150;

export class Recording {
  length = 0;
  /** The memory that it takes, with what an XPath engine has made of it. */
  bytes = 0;
  /** The first element with each ID. */
  readonly ids = new Map<string, number>();
  /** As much of its DTD as its content may still need. */
  dtd: Partial<Dtd> = {};
  private cells = new Uint32Array(64 * WIDTH);
  private readonly values: (string | Setting)[] = [];
  private readonly labels: (XmlName | string | undefined)[] = [];
  private readonly labelNumbers = new Map<XmlName | string | undefined, number>();
  private readonly children = new Map<number, number[]>();

  constructor(readonly meter: Meter) {}

  hold(bytes: number): void {
    this.bytes += bytes;
    this.meter.hold(bytes);
  }

  /** `label` is the name of an element or attribute, or else the file that the event lies in. */
  add(
    kind: Event,
    label: XmlName | string | undefined,
    value: string | Setting,
    place: Omit<Location, "uri">,
    link = 0,
  ): number {
    const isLong = typeof value === "string" && value.length > 1;
    this.hold(EVENT_BYTES + (isLong ? STRING_BYTES + 2 * value.length : 0));
    const at = this.length * WIDTH;
    if (at === this.cells.length) {
      const larger = new Uint32Array(2 * at);
      larger.set(this.cells);
      this.cells = larger;
    }
    const { cells } = this;
    cells[at + KIND] = kind;
    cells[at + LINK] = link;
    cells[at + LABEL] = this.numberOf(label);
    cells[at + LINE] = place.line;
    cells[at + COLUMN] = place.column;
    cells[at + START] = place.start;
    cells[at + END] = place.end;
    if (kind === Event.end) cells[link * WIDTH + LINK] = this.length;
    this.values.push(isLong ? detach(value) : value);
    return this.length++;
  }

  kindAt(index: number): Event | undefined {
    return index >= 0 && index < this.length ? (this.cells[index * WIDTH + KIND] as Event) : undefined;
  }

  isAttribute(index: number): boolean {
    const kind = this.kindAt(index);
    return kind === Event.attribute || kind === Event.id || kind === Event.idRef;
  }

  linkAt(index: number): number {
    return this.cells[index * WIDTH + LINK];
  }

  /** Of a start or an attribute. */
  nameAt(index: number): XmlName {
    return this.labelAt(index) as XmlName;
  }

  /** Of an attribute, a text or a comment. An instruction's is its target, a space and its data. */
  valueAt(index: number): string {
    return this.values[index] as string;
  }

  instructionAt(index: number): [target: string, data: string] {
    const value = this.valueAt(index);
    const space = value.indexOf(" ");
    return [value.slice(0, space), value.slice(space + 1)];
  }

  /** Of a start. */
  settingAt(index: number): Setting {
    return this.values[index] as Setting;
  }

  /** Of any event but an attribute. */
  uriAt(index: number): string | undefined {
    return this.kindAt(index) === Event.start
      ? this.settingAt(index).uri
      : (this.labelAt(index) as string | undefined);
  }

  copyPlace(index: number, target: { line: number; column: number; start: number; end: number }): void {
    const { cells } = this;
    const at = index * WIDTH;
    target.line = cells[at + LINE];
    target.column = cells[at + COLUMN];
    target.start = cells[at + START];
    target.end = cells[at + END];
  }

  /** The event after the node that begins at this one. */
  after(node: number): number {
    if (node === WHOLE_DOCUMENT) return this.length;
    const kind = this.kindAt(node);
    let next = (kind === Event.start ? this.linkAt(node) : node) + 1;
    while (kind === Event.text && this.kindAt(next) === Event.text) next++;
    return next;
  }

  childElements(parent: number): readonly number[] {
    let children = this.children.get(parent);
    if (children === undefined) {
      this.children.set(parent, (children = []));
      for (let node = parent + 1, end = this.after(parent); node < end; node = this.after(node)) {
        if (this.kindAt(node) === Event.start) children.push(node);
      }
      this.hold(LABEL_BYTES + 8 * children.length);
    }
    return children;
  }

  private labelAt(index: number): XmlName | string | undefined {
    return this.labels[this.cells[index * WIDTH + LABEL]];
  }

  private numberOf(label: XmlName | string | undefined): number {
    let number = this.labelNumbers.get(label);
    if (number === undefined) {
      this.hold(LABEL_BYTES + (typeof label === "object" ? 2 * label.written.length : 0));
      this.labelNumbers.set(label, (number = this.labels.push(label) - 1));
    }
    return number;
  }
}
