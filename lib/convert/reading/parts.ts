// From the validator's tree, and the notes on it, to the model: with no group that says nothing.
import { DTD_COMPATIBILITY_URI, trimSpace, XSD_DATATYPES_URI } from "../../datatypes/internal";
import { type NodeKind, type SchemaNode } from "../../validator/internal";
import { hasAnnotations, holdsDefinitions, isComment, isForeign, type Part } from "../model";
import { isDocumentation } from "../prose";

export type Notes = Pick<Part, "attributes" | "before" | "inner" | "after">;

export const noNotes = (): Notes => ({ attributes: [], before: [], inner: [], after: [] });

export class NoteTable extends Map<SchemaNode, Notes> {
  of(node: SchemaNode): Notes {
    let notes = this.get(node);
    if (notes === undefined) this.set(node, (notes = noNotes()));
    return notes;
  }
}

const COMBINERS = new Set<NodeKind>(["group", "choice", "interleave"]);
const HAVE_NAMESPACE = new Set<NodeKind>(["name", "nsName", "include", "externalRef"]);

/** The kind of pattern that an element's children form (section 4.12). */
function impliedBy(kind: NodeKind): NodeKind | undefined {
  if (COMBINERS.has(kind)) return kind;
  if (kind === "except") return "choice";
  return kind === "attribute" || kind === "start" ? undefined : "group";
}

function describeValue({ name, first, text, scope }: SchemaNode): Pick<Part, "text" | "ns" | "prefix"> {
  const literal = first?.text ?? text;
  if (scope.library === XSD_DATATYPES_URI && (name === "QName" || name === "NOTATION")) {
    const [, prefix = "", local = ""] = /^(?:([^:\s]+):)?([^:\s]+)$/.exec(trimSpace(literal)) ?? [];
    const ns = prefix === "" ? scope.ns : scope.prefixes.get(prefix);
    if (local !== "" && ns !== undefined) return { text: local, ns, prefix };
  }
  // A type that we do not know may read names too.
  const isKnown = name === "" || ["", XSD_DATATYPES_URI, DTD_COMPATIBILITY_URI].includes(scope.library);
  return { text: literal, ns: isKnown ? undefined : scope.ns };
}

const plain = (kind: NodeKind, { at }: Part, children: Part[] = []): Part => ({
  ...{ kind, at, name: "", text: "", ns: undefined, library: "", children },
  ...noNotes(),
});

/** Gives a part's comments, and the notes after it, to its children. It must have no annotations. */
function dissolve({ before, inner, after, children }: Part): Part[] {
  children[0].before = [...before, ...inner.filter(isComment), ...children[0].before];
  const last = children[children.length - 1];
  last.after = last.after.concat(after);
  return children;
}

/** The compact syntax has no group of one. Where the annotations must stay apart, the group gets a second. */
function unwrap(outer: Part, isRoot: boolean): Part {
  const [only] = outer.children;
  const isName = /^(name|nsName|anyName)$/.test(leftmost(only).kind);
  const areApart =
    (!isName && outer.inner.some(isDocumentation) && only.inner.some(isDocumentation)) ||
    outer.attributes.some((a) => only.attributes.some((b) => a.localName === b.localName)) ||
    (hasAnnotations(outer) && only.kind === "grammar") ||
    (isRoot && only.kind === "value" && [...outer.inner, ...only.inner, ...only.after].some(isForeign));
  if (areApart) {
    const neutral = outer.kind === "choice" ? "notAllowed" : "empty";
    outer.children.push(isName ? { ...leftmost(only), ...noNotes() } : plain(neutral, outer));
    return outer;
  }
  only.attributes = outer.attributes.concat(only.attributes);
  if (outer.inner.some(isForeign)) only.inner = outer.inner.splice(0).concat(only.inner);
  return dissolve(outer)[0];
}

const leftmost = (part: Part): Part => (part.kind === "choice" ? leftmost(part.children[0]) : part);

/** Documentation after a pattern is the pattern's, which the XML syntax can say only from inside. */
function gatherDocumentation(part: Part): void {
  if (!part.after.some(isDocumentation)) return;
  part.inner = part.inner.concat(part.after.filter(isDocumentation));
  part.after = part.after.filter((note) => !isDocumentation(note));
}

export function toPart(node: SchemaNode, notes: NoteTable, parent?: SchemaNode): Part {
  const { kind, name, text, ns, scope } = node;
  const { attributes, before, inner, after } = notes.get(node) ?? noNotes();
  const value = kind === "value" ? describeValue(node) : undefined;
  const part: Part = {
    kind,
    at: node,
    name,
    text: value?.text ?? text,
    ns: HAVE_NAMESPACE.has(kind) ? ns : value?.ns,
    prefix: value?.prefix,
    library: scope.library,
    children: [],
    attributes,
    before,
    inner,
    after,
  };
  if (parent !== undefined && !holdsDefinitions(parent)) gatherDocumentation(part);
  if (kind === "value") return part;
  const implied = impliedBy(kind);
  for (let each = node.first; each !== undefined; each = each.next) {
    const child = toPart(each, notes, node);
    if (child.kind !== implied || hasAnnotations(child)) part.children.push(child);
    else for (const member of dissolve(child)) part.children.push(member);
  }
  if (kind === "except" && hasAnnotations(part)) {
    const choice = { ...part, kind: "choice" as const, before: [], after: [] };
    const children = [part.children.length === 1 ? unwrap(choice, false) : choice];
    return { ...part, attributes: [], inner: [], children };
  }
  return COMBINERS.has(kind) && part.children.length === 1 ? unwrap(part, parent === undefined) : part;
}
