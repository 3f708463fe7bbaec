// One file of a schema with all that its author wrote, in neither syntax.
import type { Namespace, NodeKind, Place } from "../validator/internal";

export interface Comment {
  readonly lines: string[];
  /** Whether it continues the line of what precedes it. */
  readonly isTrailing: boolean;
}

export interface ForeignName {
  readonly namespaceUri: string;
  readonly prefix: string;
  readonly localName: string;
}

export interface ForeignAttribute extends ForeignName {
  readonly value: string;
}

/** An annotation element. */
export interface Foreign extends ForeignName {
  readonly attributes: ForeignAttribute[];
  readonly children: (Note | string)[];
}

export type Note = Comment | Foreign;

/** An element of the XML syntax. Those that take a pattern hold the members of a group directly. */
export interface Part {
  readonly kind: NodeKind;
  readonly at: Place;
  /** Of a definition, reference or parameter; a local name; a type, or "" for none; the URI of a file. */
  readonly name: string;
  /** The literal of a value or parameter, or how a definition combines. */
  readonly text: string;
  /** Of a name, or for a file to inherit. Undefined where no namespace counts. */
  readonly ns: Namespace | undefined;
  /** Set for a value of a type with qualified names: `text` is then the local name, and `ns` its namespace. */
  readonly prefix?: string;
  readonly library: string;
  children: Part[];
  attributes: ForeignAttribute[];
  before: Comment[];
  /** Its first children; or, since those hold only text, what describes a value, name or parameter. */
  inner: Note[];
  after: Note[];
}

export interface Model {
  readonly root: Part;
  readonly prefixes: ReadonlyMap<string, Namespace>;
  /** The namespace of the names that have no prefix, if the file says so once for all. */
  readonly defaultNs: Namespace;
  /** The comments at the top of the file. */
  readonly header: Comment[];
}

/** Is told of what cannot be carried over as it is. */
export type Warn = (message: string, at: Place) => void;

export const isForeign = (note: Note | string): note is Foreign =>
  typeof note !== "string" && "localName" in note;

export const isComment = (note: Note | string): note is Comment =>
  typeof note !== "string" && "lines" in note;

export const hasAnnotations = (part: Part): boolean =>
  part.attributes.length > 0 || part.inner.some(isForeign);

export const holdsOnlyText = ({ kind }: { kind: NodeKind }): boolean =>
  kind === "value" || kind === "name" || kind === "param";

export const holdsDefinitions = ({ kind }: { kind: NodeKind }): boolean =>
  kind === "grammar" || kind === "div" || kind === "include";

export const isTyped = ({ kind, name }: Part): boolean =>
  kind === "data" || (kind === "value" && name !== "");

export function partsOf(root: Part): Part[] {
  const parts = [root];
  for (const part of parts) for (const child of part.children) parts.push(child);
  return parts;
}

/** The item that occurs most often; of equals, the one that got there first. */
export function commonest<Item>(items: readonly Item[]): Item | undefined {
  const counts = new Map<Item | undefined, number>();
  let best: Item | undefined;
  for (const item of items) {
    const count = (counts.get(item) ?? 0) + 1;
    if (count > (counts.get(best) ?? 0)) best = item;
    counts.set(item, count);
  }
  return best;
}
