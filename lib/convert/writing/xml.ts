// The model in the XML syntax.
import { type Namespace, RELAX_NG_NAMESPACE } from "../../validator/internal";
import {
  type Comment,
  commonest,
  type Foreign,
  type ForeignAttribute,
  hasAnnotations,
  holdsOnlyText,
  isComment,
  isForeign,
  isTyped,
  type Model,
  type Note,
  type Part,
  partsOf,
} from "../model";
import { holdsProse } from "../prose";
import { Prefixes } from "./prefixes";

export interface XmlSurroundings {
  /** The reference to a file, from the one that is being written. */
  hrefOf(uri: string): string;
  /** The namespace that the file inherits, for the rare place where XML cannot leave that open. */
  inheritedAt(part: Part): string;
}

const WIDTH = 100;
const ENTITIES: Partial<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

const toReference = (sign: string): string => ENTITIES[sign] ?? `&#${sign.charCodeAt(0)};`;
const escapeText = (text: string): string => text.replace(/[&<>\r]/g, toReference);
const attribute = (name: string, value: string): string =>
  ` ${name}="${value.replace(/[&<"\t\n\r]/g, toReference)}"`;

/** XML allows no two hyphens in a row within a comment. */
function commentOf({ lines }: Comment, indent: string): string {
  const safe = lines.map((line) => line.replace(/-(?=-)/g, "- "));
  if (safe.length === 1) return `<!-- ${safe[0]} -->`;
  return `<!--\n${safe.map((line) => (line === "" ? "\n" : `${indent}  ${line}\n`)).join("")}${indent}-->`;
}

const isBare = (part: Part): boolean => !hasAnnotations(part) && !part.after.some(isForeign);

export function writeXml(model: Model, surroundings: XmlSurroundings): string {
  return new XmlWriter(model, surroundings).write();
}

class XmlWriter {
  private readonly prefixes: Prefixes;
  /** The values of `ns` and `datatypeLibrary` on the root. */
  private readonly rootNs: Namespace;
  private readonly library: string;
  private text = "";
  /** The root's start tag up to its namespace declarations, which are known only at the end. */
  private opening = "";

  constructor(
    private readonly model: Model,
    private readonly surroundings: XmlSurroundings,
  ) {
    const parts = partsOf(model.root);
    this.prefixes = new Prefixes([...model.prefixes].filter(([, ns]) => ns !== null && ns !== ""));
    this.rootNs = parts.some(({ ns }) => ns === null) ? null : model.defaultNs;
    const libraries = parts.filter(isTyped).map(({ library }) => library);
    this.library = commonest(libraries.filter((library) => library !== "")) ?? "";
  }

  write(): string {
    this.text = '<?xml version="1.0" encoding="UTF-8"?>';
    this.notes(this.model.header, "");
    this.part(this.model.root, "", null);
    const declarations = [
      attribute("xmlns", RELAX_NG_NAMESPACE),
      ...this.prefixes.declarations.map(([prefix, ns]) => attribute(`xmlns:${prefix}`, ns ?? "")),
      ...(this.library === "" ? [] : [attribute("datatypeLibrary", this.library)]),
    ];
    const lineLength = this.opening.length - this.opening.lastIndexOf("\n") + declarations.join("").length;
    const [first, ...rest] = declarations;
    const gap = lineLength < WIDTH ? "" : `\n${" ".repeat(this.model.root.kind.length + 1)}`;
    return `${this.opening}${first}${rest.map((each) => gap + each).join("")}${this.text}\n`;
  }

  /** `outerNs` is what the `ns` attributes around the part say. */
  private part(part: Part, indent: string, outerNs: Namespace): void {
    const { kind } = part;
    const isRoot = part === this.model.root;
    let ns = isRoot ? this.rootNs : outerNs;
    let { children } = part;
    let own = "";
    let content = "";
    const notes: Note[] = holdsOnlyText(part) ? [] : [...part.inner];
    if (kind === "element" || kind === "attribute") {
      const [name, ...rest] = children;
      const written = name.kind === "name" && isBare(name) && this.nameAttribute(kind, name, ns);
      if (written) {
        own = attribute("name", written);
        if (kind === "element" && !written.includes(":")) ns = name.ns ?? null;
        notes.push(...name.before, ...name.inner, ...name.after);
        children = rest;
      }
      const [text] = rest;
      if (kind === "attribute" && rest.length === 1 && text.kind === "text" && isBare(text)) {
        if (text.before.length + text.inner.length + text.after.length === 0) {
          children = children.slice(0, -1);
        }
      }
    } else if (kind === "name" || part.prefix !== undefined) {
      const local = kind === "name" ? part.name : part.text;
      const isPrefixed = !!part.ns && (part.prefix ? true : part.ns !== ns && this.prefixes.has(part.ns));
      content = isPrefixed ? `${this.prefixes.for(part.ns, part.prefix)}:${local}` : local;
      if (!isPrefixed) ns = this.needed(part, ns);
    } else {
      if (holdsOnlyText(part)) content = part.text;
      ns = this.needed(part, ns);
    }
    own += this.keyAttributes(part);
    if (ns !== outerNs) own += attribute("ns", ns ?? "");

    this.notes(part.before, indent);
    this.text += `\n${indent}<${kind}${own}${this.foreignAttributes(part.attributes)}`;
    if (isRoot) [this.opening, this.text] = [this.text, ""];
    if (content === "" && children.length + notes.length === 0) {
      this.text += "/>";
    } else if (content !== "") {
      this.text += `>${escapeText(content)}</${kind}>`;
    } else {
      this.text += ">";
      this.notes(notes, `${indent}  `);
      for (const child of children) this.part(child, `${indent}  `, ns);
      this.text += `\n${indent}</${kind}>`;
    }
    if (holdsOnlyText(part)) this.notes(part.inner, indent);
    this.notes(part.after, indent);
  }

  private needed(part: Part, current: Namespace): Namespace {
    if (part.ns === undefined || part.ns === current) return current;
    return part.ns ?? this.surroundings.inheritedAt(part);
  }

  /** The value of the attribute `name`, if that can say it. */
  private nameAttribute(
    kind: "element" | "attribute",
    { name, ns }: Part,
    current: Namespace,
  ): string | false {
    if (ns === (kind === "element" ? current : "")) return name;
    if (ns && (kind === "attribute" || this.prefixes.has(ns))) return `${this.prefixes.for(ns)}:${name}`;
    // An `ns` on an element would hide an inherited namespace from the names within it.
    return kind === "element" && ns !== null && this.rootNs !== null && name;
  }

  private keyAttributes(part: Part): string {
    const { kind, name, text, library } = part;
    if (kind === "include" || kind === "externalRef") {
      return attribute("href", this.surroundings.hrefOf(name));
    }
    if (isTyped(part)) {
      return (
        attribute("type", name) + (library === this.library ? "" : attribute("datatypeLibrary", library))
      );
    }
    const isNamed = kind === "define" || kind === "ref" || kind === "parentRef" || kind === "param";
    const combines = (kind === "define" || kind === "start") && text !== "";
    return (isNamed ? attribute("name", name) : "") + (combines ? attribute("combine", text) : "");
  }

  private foreignAttributes(attributes: readonly ForeignAttribute[]): string {
    return attributes.map((each) => attribute(this.prefixes.qualify(each), each.value)).join("");
  }

  private notes(notes: readonly Note[], indent: string, defaultNs = RELAX_NG_NAMESPACE): void {
    for (const note of notes) {
      const isTrailing = isComment(note) && note.isTrailing;
      this.text += isTrailing ? " " : `\n${indent}`;
      if (isComment(note)) this.text += commentOf(note, indent);
      else this.foreign(note, indent, defaultNs, false);
    }
  }

  private foreign(element: Foreign, indent: string, outerNs: string, isInProse: boolean): void {
    const { namespaceUri, localName, children } = element;
    const name = namespaceUri === outerNs ? localName : this.prefixes.qualify(element);
    const defaultNs = namespaceUri === "" ? "" : outerNs;
    const undeclaration = defaultNs === outerNs ? "" : ' xmlns=""';
    this.text += `<${name}${undeclaration}${this.foreignAttributes(element.attributes)}`;
    if (children.length === 0) {
      this.text += "/>";
      return;
    }
    this.text += ">";
    if (isInProse || holdsProse(element)) {
      for (const child of children) {
        if (typeof child === "string") this.text += escapeText(child);
        else if (isComment(child)) this.text += commentOf(child, indent);
        else this.foreign(child, indent, defaultNs, true);
      }
    } else {
      const notes = children.filter((child) => typeof child !== "string");
      this.notes(notes, `${indent}  `, defaultNs);
      this.text += `\n${indent}`;
    }
    this.text += `</${name}>`;
  }
}
