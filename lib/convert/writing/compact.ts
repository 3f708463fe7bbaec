// The model in the compact syntax, with only the parentheses that its grammar (appendix A.1) needs.
import { quote, XSD_DATATYPES_URI } from "../../datatypes/internal";
import { type Namespace, type NodeKind, RELAX_NG_NAMESPACE } from "../../validator/internal";
import {
  type Comment,
  commonest,
  hasAnnotations,
  isComment,
  isForeign,
  type Model,
  type Note,
  type Part,
  partsOf,
  type Warn,
} from "../model";
import { comment, commentBlock, identifier, literal, NoteWriter, plainDocumentation } from "./compact-notes";
import {
  BLANK_LINE,
  BREAK,
  enclosed,
  fitsOneLine,
  GAP,
  group,
  indented,
  type Layout,
  render,
  separated,
} from "./layout";
import { Prefixes } from "./prefixes";

const OPERATORS: Partial<Record<NodeKind, string>> = { group: ",", choice: "|", interleave: "&" };
const REPEATS: Partial<Record<NodeKind, string>> = { optional: "?", zeroOrMore: "*", oneOrMore: "+" };
const ASSIGNMENTS: Partial<Record<string, string>> = { choice: "|=", interleave: "&=" };

/** What may stand somewhere without parentheses: anything; no operator and no exception; nor a repeat. */
type Room = "pattern" | "particle" | "primary";

const parenthesized = (content: Layout): Layout => ["(", indented(1, content), ")"];

const NOTHING_AFTER = [[], []] as const;

/** The comments at the end of a part's notes, which may stand after an operator or a parenthesis. */
function splitAfter({ after }: Part): readonly [readonly Note[], readonly Comment[]] {
  let count = after.length;
  if (count === 0) return NOTHING_AFTER;
  while (count > 0 && isComment(after[count - 1])) count--;
  return [after.slice(0, count), after.slice(count).filter(isComment)];
}

const lastComments = (part: Part): Layout =>
  part.after.length === 0 ? "" : splitAfter(part)[1].map(comment);

function chooseDefault({ root, defaultNs }: Model): Namespace {
  const parts = partsOf(root);
  // No prefix in a value can stand for the absent namespace.
  if (parts.some(({ prefix, ns }) => prefix !== undefined && ns === "")) return "";
  if (defaultNs !== null || parts.some(({ ns }) => ns === null)) return defaultNs;
  const names = parts.filter(({ kind }) => kind === "element").map(({ children }) => children[0]);
  return commonest(names.flatMap(({ kind, ns }) => (kind === "name" ? (ns ?? []) : []))) ?? null;
}

/** Jing lets no annotation follow the pattern that opens a file, so those go before it. */
function clearOpening(part: Part): void {
  const [following, comments] = splitAfter(part);
  part.inner = part.inner.concat(following);
  part.after = [...comments];
  if (part.kind in OPERATORS || part.kind in REPEATS) clearOpening(part.children[0]);
}

export function writeCompact(model: Model, hrefOf: (uri: string) => string, warn: Warn): string {
  clearOpening(model.root);
  return render(new CompactWriter(model, hrefOf, warn).file());
}

class CompactWriter {
  private readonly defaultNs: Namespace;
  private readonly prefixes: Prefixes;
  private readonly notes: NoteWriter;
  private readonly libraries = new Map<string, string>();

  constructor(
    private readonly model: Model,
    private readonly hrefOf: (uri: string) => string,
    private readonly warn: Warn,
  ) {
    this.defaultNs = chooseDefault(model);
    this.prefixes = new Prefixes([...model.prefixes].filter(([, ns]) => ns !== RELAX_NG_NAMESPACE));
    this.notes = new NoteWriter(this.prefixes);
  }

  file(): Layout {
    const { root, header } = this.model;
    const body =
      root.kind === "grammar" && root.attributes.length === 0
        ? this.components([...root.before, ...root.inner], root.children, root.after)
        : this.sequence([root], "group");
    // Only now are all the prefixes known.
    return [commentBlock(header), BLANK_LINE, this.declarations(), BLANK_LINE, body];
  }

  private declarations(): Layout {
    const uriOf = (ns: Namespace): string => (ns === null ? "inherit" : literal(ns));
    const all = this.prefixes.declarations;
    const main = this.defaultNs === null ? undefined : all.find(([, ns]) => ns === this.defaultNs);
    const lines = [
      ...(this.defaultNs === null
        ? []
        : [`default namespace ${main ? `${main[0]} ` : ""}= ${uriOf(this.defaultNs)}`]),
      ...all.filter((each) => each !== main).map(([prefix, ns]) => `namespace ${prefix} = ${uriOf(ns)}`),
      ...[...this.libraries].map(([uri, prefix]) => `datatypes ${prefix} = ${literal(uri)}`),
    ];
    return separated(lines, BREAK);
  }

  /** A blank line stands between any two but those that take one line each. */
  private components(first: readonly Note[], parts: readonly Part[], last: readonly Note[] = []): Layout {
    const items: Layout[] = [];
    let wasShort = false;
    const add = (item: Layout): void => {
      const isShort = fitsOneLine(item);
      items.push(items.length === 0 || (isShort && wasShort) ? BREAK : BLANK_LINE, item);
      wasShort = isShort;
    };
    const addNote = (note: Note): void => {
      if (!isComment(note)) add(this.notes.element(note));
      else if (note.isTrailing) items.push(comment(note));
      else add(comment(note));
    };
    first.forEach(addNote);
    for (const part of parts) {
      add(this.component(part));
      part.after.forEach(addNote);
    }
    last.forEach(addNote);
    return items;
  }

  private component(part: Part): Layout {
    const { kind, name, text, attributes, inner, children } = part;
    if (kind === "div" || kind === "include") return [commentBlock(part.before), this.container(part)];
    const head = `${kind === "start" ? kind : identifier(name)} ${ASSIGNMENTS[text] ?? "="}`;
    const definition = group(head, indented(2, GAP, this.sequence(children, "group")));
    const leading = this.notes.leading(attributes, inner);
    return [commentBlock(part.before), leading, attributes.length > 0 ? BREAK : "", definition];
  }

  /** Its first documentation stands before it, and other annotations inside. */
  private container(part: Part): Layout {
    const other = part.inner.findIndex((note) => plainDocumentation(note) === undefined);
    const count = other < 0 ? part.inner.length : other;
    const head = group(
      this.notes.leading(part.attributes, part.inner.slice(0, count)),
      part.kind === "include" ? this.reference("include", part) : part.kind,
    );
    if (part.children.length + part.inner.length === count) {
      return [head, part.kind === "include" ? "" : " { }"];
    }
    return [head, " {", indented(2, this.components(part.inner.slice(count), part.children)), BREAK, "}"];
  }

  private reference(keyword: string, { name, ns = null }: Part): string {
    const inherit = ns === this.defaultNs ? "" : ` inherit = ${this.prefixes.for(ns)}`;
    return `${keyword} ${literal(this.hrefOf(name))}${inherit}`;
  }

  /** Parts with an operator between them. `unprefixed` is the namespace of a name that has no prefix. */
  private sequence(parts: readonly Part[], kind: NodeKind, unprefixed = this.defaultNs): Layout {
    const operator = OPERATORS[kind] ?? "";
    const room = parts.length === 1 ? "pattern" : "particle";
    const items = parts.map((part, i) => {
      const before = commentBlock(part.before);
      const own = this.pattern(part, room, unprefixed);
      if (operator === ",") return [before, own, i < parts.length - 1 ? "," : "", lastComments(part)];
      return [before, i === 0 ? own : [`${operator} `, indented(2, own)], lastComments(part)];
    });
    return group(separated(items, GAP));
  }

  /** The children of a repeat or an exception, as one primary. */
  private primary(parts: readonly Part[], kind: NodeKind, unprefixed: Namespace): Layout {
    const [only] = parts;
    if (parts.length > 1 || only.after.length > 0) {
      return parenthesized(this.sequence(parts, kind, unprefixed));
    }
    return [commentBlock(only.before), this.pattern(only, "primary", unprefixed)];
  }

  /** With its annotations, but without the comments around it. */
  private pattern(part: Part, room: Room, unprefixed: Namespace): Layout {
    const { kind, children } = part;
    const following = splitAfter(part)[0];
    const repeat = REPEATS[kind];
    const except = children.find((child) => child.kind === "except");
    let own: Layout;
    let needsParentheses = false;
    if (kind in OPERATORS) {
      own = this.sequence(children, kind, unprefixed);
      needsParentheses = room !== "pattern" || hasAnnotations(part) || following.some(isForeign);
    } else if (repeat !== undefined) {
      own = [this.primary(children, "group", unprefixed), repeat];
      needsParentheses = room === "primary" || hasAnnotations(part);
    } else if (except !== undefined) {
      const comments = [...except.before, ...except.inner, ...except.after].filter(isComment);
      const excepted = [
        commentBlock(comments),
        "- ",
        indented(2, this.primary(except.children, "choice", unprefixed)),
      ];
      own = group(this.simple(part, unprefixed), GAP, excepted);
      needsParentheses = room !== "pattern";
    } else {
      own = this.simple(part, unprefixed);
    }
    if (needsParentheses) own = parenthesized(own);
    if (kind !== "grammar" && part.attributes.length + part.inner.length > 0) {
      own = group(this.notes.leading(part.attributes, part.inner), own);
    }
    return following.length === 0 ? own : [own, this.notes.following(following)];
  }

  private simple(part: Part, unprefixed: Namespace): Layout {
    const { kind, name, children, ns = null } = part;
    switch (kind) {
      case "element":
      case "attribute": {
        const names = this.sequence(children.slice(0, 1), "choice", kind === "element" ? this.defaultNs : "");
        const content = children.length === 1 ? "text" : this.sequence(children.slice(1), "group");
        return [`${kind} `, indented(4, names), " ", enclosed("{", content, "}")];
      }
      case "list":
      case "mixed":
        return [`${kind} `, enclosed("{", this.sequence(children, "group"), "}")];
      case "ref":
        return identifier(name);
      case "parentRef":
        return `parent ${identifier(name)}`;
      case "externalRef":
        return this.reference("external", part);
      case "grammar":
        return this.container(part);
      case "name":
        return ns === unprefixed ? name : `${this.prefixes.for(ns)}:${name}`;
      case "nsName":
        return `${this.prefixes.for(ns)}:*`;
      case "anyName":
        return "*";
      case "data":
        return this.data(part);
      case "value":
        return (name === "" ? "" : `${this.typeName(part)} `) + literal(this.valueOf(part));
      default:
        return kind;
    }
  }

  private data(part: Part): Layout {
    const params = part.children
      .filter(({ kind }) => kind === "param")
      .map(({ before, attributes, inner, after, name, text }) => [
        commentBlock(before),
        group(
          this.notes.leading(attributes, [...inner, ...after.filter(isForeign)]),
          `${name} = ${literal(text)}`,
        ),
        after.filter(isComment).map(comment),
      ]);
    return [
      this.typeName(part),
      params.length === 0 ? "" : [" ", enclosed("{", separated(params, GAP), "}")],
    ];
  }

  private valueOf({ text, prefix, ns, at }: Part): string {
    if (ns === undefined || (ns === this.defaultNs && !prefix)) return text;
    if (prefix !== undefined) return `${this.prefixes.for(ns, prefix)}:${text}`;
    const problem = "The compact syntax has one default namespace for the whole file";
    this.warn(`${problem}, so the value ${quote(text)} is now read with another`, at);
    return text;
  }

  private typeName({ name, library }: Part): string {
    if (library === XSD_DATATYPES_URI) return `xsd:${name}`;
    if (library === "" && (name === "string" || name === "token")) return name;
    const { size } = this.libraries;
    if (!this.libraries.has(library)) this.libraries.set(library, size === 0 ? "d" : `d${size + 1}`);
    return `${this.libraries.get(library) ?? ""}:${name}`;
  }
}
