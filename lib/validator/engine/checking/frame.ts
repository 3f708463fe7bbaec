import { XmlName } from "../../../xml/internal";
import type { State } from "../automaton/automaton";
import type { Extent, Finding } from "../messages/finding";

const NO_NAME = new XmlName("", "", "");

/** An open element, or the document. It outlives its end tag, until the next sibling takes the object over. */
export class Frame implements Extent {
  name = NO_NAME;
  uri: string | undefined = undefined;
  start = 0;
  contentStart = 0;
  contentEnd = 0;
  end = 0;
  /** Its own state before its attributes, and if they may decide its content, each one's name and state. */
  opened: State;
  attributeCount = 0;
  readonly attributeNames: XmlName[] = [];
  readonly attributeStates: State[] = [];
  /** Its own state after its attributes, with the start tag still open. */
  tag: State;
  /** Its own state at its end tag. */
  ended: State;
  /** The errors in its start tag. */
  tagFindings: Finding[] | undefined = undefined;
  /** Set when recovery has decided to read it as another element, or as having no tags. */
  holder: "renamed" | "dropped" | undefined = undefined;
  /** Whether `child` is one of this element's own. */
  hasChild = false;
  child: Frame | undefined = undefined;
  readonly parent: Frame;
  readonly depth: number;

  constructor(
    /** The parent's state before it; notAllowed while recovery follows the parent's content. */
    public before: State,
    parent?: Frame,
  ) {
    this.opened = this.tag = this.ended = before;
    this.parent = parent ?? this;
    this.depth = parent === undefined ? 0 : parent.depth + 1;
  }
}
