import type { Scope } from "../elements/scope";
import type { Source, XmlReader } from "../reader";
import { type Binding, Event, type Recording } from "./recording";

/** What telling a handler of a node is reckoned to cost, in characters. */
export const NODE_COST = 30;

/** Declaring so many namespaces again is part of that cost. */
const FREE_BINDINGS = 8;

/** How much of a file may still be included before that counts as a repeat. */
export interface Allowance {
  left: number;
}

/** Tells a reader of the nodes that a pointer has selected. */
export class Replay implements Source {
  private nextNode = 0;
  private at = 0;
  private end = 0;
  private readonly open: { bindings: Binding | undefined; mark: number; scope: Scope }[] = [];

  constructor(
    private readonly reader: XmlReader,
    private readonly recording: Recording,
    private readonly nodes: readonly number[],
    private readonly allowance: Allowance,
  ) {
    reader.dtd.share(recording.dtd);
  }

  read(): boolean {
    const { reader, recording, nodes } = this;
    while (reader.source === this) {
      if (this.at < this.end) {
        this.tell(this.at++);
      } else if (this.nextNode < nodes.length) {
        const node = nodes[this.nextNode++];
        this.at = Math.max(node, 0);
        this.end = recording.after(node);
      } else {
        return true;
      }
    }
    return false;
  }

  private tell(event: number): void {
    const { reader, recording } = this;
    const kind = recording.kindAt(event);
    reader.uri = recording.uriAt(event);
    recording.copyPlace(event, reader);
    if (kind === Event.start) {
      this.startElement(event);
    } else if (kind === Event.end) {
      this.endElement();
    } else {
      const value = recording.valueAt(event);
      this.charge(NODE_COST + value.length);
      if (kind === Event.text) reader.sink.text(value, 0, value.length);
      else if (kind === Event.comment) reader.sink.comment?.(value);
      else reader.sink.instruction?.(...recording.instructionAt(event));
    }
  }

  private startElement(event: number): void {
    const { reader, recording, open } = this;
    const { namespaces, names } = reader;
    const { bindings, scope } = recording.settingAt(event);
    const outer = open.at(-1)?.bindings;
    open.push({ bindings, mark: namespaces.mark, scope: reader.scope });
    const added: Binding[] = [];
    for (let each = bindings; each !== undefined && each !== outer; each = each.outer) added.push(each);
    for (const { prefix, uri } of added.reverse()) namespaces.declare(prefix, uri);
    reader.budget.chargeRepeat(4 * Math.max(0, added.length - FREE_BINDINGS));
    reader.scope = scope;
    reader.attributes.clear();
    for (; recording.isAttribute(this.at); this.at++) {
      const value = recording.valueAt(this.at);
      const attribute = reader.addAttribute(names.get(recording.nameAt(this.at).written), value);
      recording.copyPlace(this.at, attribute);
      attribute.valueStart = recording.linkAt(this.at);
      attribute.isId = recording.kindAt(this.at) === Event.id;
      attribute.isIdRef = recording.kindAt(this.at) === Event.idRef;
      this.charge(NODE_COST + value.length);
    }
    this.charge(2 * NODE_COST);
    reader.openElement(names.get(recording.nameAt(event).written));
  }

  private endElement(): void {
    const { reader } = this;
    reader.closeElement();
    const [{ mark, scope }] = this.open.splice(-1);
    reader.namespaces.restore(mark);
    reader.scope = scope;
  }

  private charge(size: number): void {
    const { reader } = this;
    reader.isCopy = (this.allowance.left -= size) < 0;
    if (reader.isCopy) reader.budget.chargeRepeat(size);
  }
}
