import { detach, normalizeSpace } from "../../datatypes/internal";
import type { Attribute } from "../elements/attributes";
import type { XmlName } from "../elements/names";
import type { Namespaces } from "../elements/namespaces";
import type { XmlHandler, XmlReader } from "../reader";
import type { ElementPart } from "./pointer";
import { Event, type Recording, type Setting } from "./recording";
import { NODE_COST } from "./replay";

const SETTING_BYTES = 150;
const BINDING_BYTES = 100;
const ID_BYTES = 80;

interface OpenElement {
  /** Its start in the recording, if it is being recorded. */
  readonly event: number | undefined;
  readonly setting: Setting;
  readonly namespaces?: Namespaces;
  readonly mark: number;
}

function idOf({ isId, name, value }: Attribute): string | undefined {
  return isId || name.written === "xml:id" ? normalizeSpace(value, "collapse") : undefined;
}

function kindOf({ isId, isIdRef }: Attribute): Event {
  if (isId) return Event.id;
  return isIdRef ? Event.idRef : Event.attribute;
}

/** Follows an `element()` part through the elements as they go by. */
class Search {
  /** The start of the element, once it has been found. */
  event: number | undefined;
  /** The depth of the last element on the way; undefined before the ID has come, and Infinity at the end. */
  private depth: number | undefined;
  private taken = 0;

  constructor(private readonly part: ElementPart) {
    this.depth = part.id === "" ? 0 : undefined;
  }

  /** Tells whether this is the element. */
  enter({ depth, element }: XmlReader, ids: readonly string[]): boolean {
    const { id, steps } = this.part;
    if (this.depth === undefined) {
      if (!ids.includes(id)) return false;
    } else if (depth === this.depth + 1 && element.ordinal === steps[this.taken]) {
      this.taken++;
    } else {
      if (depth <= this.depth) this.depth = Infinity;
      return false;
    }
    this.depth = this.taken < steps.length ? depth : Infinity;
    return this.depth === Infinity;
  }
}

/** Records a whole file or, given the parts of a pointer, only the elements that these select. */
export class Recorder implements XmlHandler {
  /** How much the file holds that is no copy, in the units of the limit `includeRepeats`. */
  originalSize = 0;
  private readonly searches: Search[] | undefined;
  private parent: OpenElement;
  private readonly outer: OpenElement[] = [];

  constructor(
    private readonly reader: XmlReader,
    private readonly recording: Recording,
    parts?: readonly ElementPart[],
  ) {
    this.searches = parts?.map((part) => new Search(part));
    const setting = { uri: undefined, scope: reader.scope, bindings: undefined };
    this.parent = { event: undefined, setting, mark: 0 };
  }

  /** What the first of the parts that selects anything selects. */
  get found(): number | undefined {
    return this.searches?.find(({ event }) => event !== undefined)?.event;
  }

  private get isRecording(): boolean {
    return this.searches === undefined || this.parent.event !== undefined;
  }

  startElement(name: XmlName, attributes: readonly Attribute[], count: number): void {
    const { reader, recording, searches, parent } = this;
    const ids: string[] = [];
    this.count(2 * NODE_COST);
    for (let i = 0; i < count; i++) {
      const id = idOf(attributes[i]);
      if (id !== undefined) ids.push(id);
      this.count(NODE_COST + attributes[i].value.length);
    }
    let { isRecording } = this;
    if (searches !== undefined) {
      recording.meter.spend(searches.length - 1);
      for (const search of searches) {
        if (!search.enter(reader, ids)) continue;
        search.event = recording.length;
        isRecording = true;
      }
    }
    const setting = this.settingWithin(parent, isRecording);
    const event = isRecording ? this.record(name, setting, attributes, count, ids) : undefined;
    this.outer.push(parent);
    this.parent = { event, setting, namespaces: reader.namespaces, mark: reader.namespaces.mark };
  }

  endElement(): void {
    const { reader } = this;
    const { event } = this.parent;
    if (event !== undefined) this.recording.add(Event.end, reader.uri, "", reader, event);
    this.parent = this.outer.pop() ?? this.parent;
  }

  text(source: string, start: number, end: number): void {
    if (end > start) this.leaf(Event.text, source.slice(start, end));
  }

  comment(text: string): void {
    this.leaf(Event.comment, text);
  }

  instruction(target: string, data: string): void {
    this.leaf(Event.instruction, `${target} ${data}`);
  }

  /** To be called when the file has been read. */
  finish(): void {
    const { entities, notations, isXml11, hasUnreadParts } = this.reader.dtd;
    const unparsed = new Map([...entities].filter(([, { isUnparsed }]) => isUnparsed));
    this.recording.hold(SETTING_BYTES * (10 + unparsed.size + notations.size));
    this.recording.dtd = { entities: unparsed, notations, isXml11, hasUnreadParts };
  }

  private record(
    name: XmlName,
    setting: Setting,
    attributes: readonly Attribute[],
    count: number,
    ids: readonly string[],
  ): number {
    const { recording } = this;
    const event = recording.add(Event.start, name, setting, this.reader);
    for (let i = 0; i < count; i++) {
      const attribute = attributes[i];

      recording.add(kindOf(attribute), attribute.name, attribute.value, attribute, attribute.valueStart);
    }
    for (const id of ids) {
      if (recording.ids.has(id)) continue;
      recording.hold(ID_BYTES + 2 * id.length);
      recording.ids.set(detach(id), event);
    }
    return event;
  }

  private leaf(kind: Event, value: string): void {
    this.count(NODE_COST + value.length);
    if (this.isRecording) this.recording.add(kind, this.reader.uri, value, this.reader);
  }

  private count(size: number): void {
    if (!this.reader.isCopy) this.originalSize += size;
  }

  private settingWithin(parent: OpenElement, isKept: boolean): Setting {
    const { namespaces, uri, element } = this.reader;
    const { setting } = parent;
    const isSameFile = namespaces === parent.namespaces;
    const declaresNothing = isSameFile && namespaces.mark === parent.mark;
    if (declaresNothing && uri === setting.uri && element.outerScope === setting.scope) return setting;
    const prefixes = isSameFile
      ? namespaces.declaredSince(parent.mark)
      : ["", ...namespaces.declaredSince(0)];
    let { bindings } = setting;
    for (const prefix of prefixes) bindings = { prefix, uri: namespaces.resolve(prefix), outer: bindings };
    if (isKept) this.recording.hold(SETTING_BYTES + BINDING_BYTES * prefixes.length);
    return { uri, scope: element.outerScope, bindings };
  }
}
