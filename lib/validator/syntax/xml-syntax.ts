import { quote } from "../../text/quote";
import { trimSpace } from "../../text/whitespace";
import { SchemaError } from "../errors";
import type { Limits } from "../limits";
import {
  type Combiner,
  type Component,
  type FileReference,
  type Literal,
  type NameClassNode,
  type Namespace,
  NCNAME,
  type Param,
  type PatternNode,
  resolveHref,
  type SchemaFile,
  START,
} from "./tree";
import { readSchemaElements, type SchemaElement } from "./xml-elements";

const WHOLE_NCNAME = new RegExp(`^${NCNAME}$`);

/** Reads one file in the XML syntax, by the grammar of section 3. */
export function readXmlSyntax(
  source: string | Uint8Array,
  uri: string | undefined,
  limits: Limits,
): SchemaFile {
  const reader = new XmlSyntaxReader();
  const { root, hasSchematron } = readSchemaElements(source, uri, limits);
  return { root: reader.pattern(root), references: reader.references, hasSchematron };
}

class XmlSyntaxReader {
  readonly references: FileReference[] = [];

  pattern(at: SchemaElement): PatternNode {
    const { tag: kind, children } = at;
    switch (kind) {
      case "ref":
      case "parentRef":
        return { kind, name: ncName(childless(at), "name"), at };
      case "element":
      case "attribute":
        return this.named(kind, at);
      case "group":
      case "choice":
      case "interleave":
        return this.combined(kind, children, at);
      case "optional":
      case "zeroOrMore":
      case "oneOrMore":
      case "mixed":
      case "list":
        return { kind, content: this.combined("group", children, at), at };
      case "empty":
      case "text":
      case "notAllowed":
        return { kind, at: childless(at) };
      case "value":
        return at.type === undefined
          ? { kind, library: "", type: "token", literal: literal(at), at }
          : { kind, library: at.library, type: ncName(at, "type"), literal: literal(at), at };
      case "data":
        return this.data(at);
      case "externalRef":
        return { kind, file: this.file(childless(at)), at };
      case "grammar":
        return { kind, components: this.components(at, false, []), at };
      default:
        throw misplaced(at, "a pattern");
    }
  }

  private combined(
    kind: Combiner | "group",
    children: readonly SchemaElement[],
    at: SchemaElement,
  ): PatternNode {
    if (children.length === 0) {
      throw new SchemaError(`<${at.tag}> needs a pattern inside; write <empty/> for no content`, at);
    }
    if (children.length === 1) return this.pattern(children[0]);
    const members: PatternNode[] = [];
    for (const child of children) members.push(this.pattern(child));
    return { kind, members, at };
  }

  private named(kind: "element" | "attribute", at: SchemaElement): PatternNode {
    let { children } = at;
    let name: NameClassNode;
    if (at.name !== undefined) {
      // Section 4.8: the name attribute of <attribute> inherits no namespace.
      name = qualifiedName(at.name, kind === "element" || at.hasOwnNs ? at.scope.ns : "", at);
    } else {
      if (children.length === 0) {
        throw new SchemaError(`<${kind}> needs a name attribute or a name class`, at);
      }
      name = nameClass(children[0]);
      children = children.slice(1);
    }
    if (kind === "element") return { kind, name, content: this.combined("group", children, at), at };
    if (children.length > 1) throw new SchemaError("<attribute> can hold only one pattern", children[1]);
    return {
      kind,
      name,
      content: children.length === 0 ? { kind: "text", at } : this.pattern(children[0]),
      at,
    };
  }

  private data(at: SchemaElement): PatternNode {
    const params: Param[] = [];
    let except: PatternNode | undefined;
    for (const child of at.children) {
      if (except !== undefined) throw misplaced(child, "the end of <data>");
      if (child.tag === "param") params.push({ name: ncName(child, "name"), ...literal(child) });
      else if (child.tag === "except") except = this.combined("choice", child.children, child);
      else throw misplaced(child, "<param> or <except>");
    }
    return { kind: "data", library: at.library, type: ncName(at, "type"), params, except, at };
  }

  private components(parent: SchemaElement, inInclude: boolean, components: Component[]): Component[] {
    for (const at of parent.children) {
      if (at.tag === "div") {
        this.components(at, inInclude, components);
      } else if (at.tag === "include" && !inInclude) {
        components.push({ kind: "include", file: this.file(at), overrides: this.components(at, true, []) });
      } else if (at.tag === "define" || at.tag === "start") {
        if (at.tag === "start" && at.children.length > 1) {
          throw new SchemaError("<start> can hold only one pattern", at.children[1]);
        }
        const name = at.tag === "start" ? START : ncName(at, "name");
        const content = this.combined("group", at.children, at);
        components.push({ kind: "define", name, combine: combiner(at), content, at });
      } else {
        throw misplaced(
          at,
          inInclude ? "<start>, <define> or <div>" : "<start>, <define>, <div> or <include>",
        );
      }
    }
    return components;
  }

  private file(at: SchemaElement): FileReference {
    const file = { uri: resolveHref(required(at, "href"), at.scope.baseUri, at), ns: at.scope.ns, at };
    this.references.push(file);
    return file;
  }
}

function nameClass(at: SchemaElement): NameClassNode {
  const { tag: kind, children, scope } = at;
  if (kind === "name") return qualifiedName(trimSpace(at.text), scope.ns, at);
  if (kind === "choice") return nameChoice(at);
  if (kind !== "anyName" && kind !== "nsName") throw misplaced(at, "<name>, <anyName>, <nsName> or <choice>");
  if (children.length === 0) return { kind, ns: scope.ns, at };
  if (children[0].tag !== "except") throw misplaced(children[0], "<except>");
  if (children.length > 1) throw misplaced(children[1], `the end of <${kind}>`);
  return { kind, ns: scope.ns, except: nameChoice(children[0]), at };
}

function nameChoice(at: SchemaElement): NameClassNode {
  if (at.children.length === 0) throw new SchemaError(`<${at.tag}> needs a name class inside`, at);
  return { kind: "choice", members: at.children.map(nameClass), at };
}

function qualifiedName(text: string, defaultNs: Namespace, at: SchemaElement): NameClassNode {
  const colon = text.indexOf(":");
  const localName = text.slice(colon + 1);
  const prefix = colon < 0 ? undefined : text.slice(0, colon);
  if (!WHOLE_NCNAME.test(localName) || (prefix !== undefined && !WHOLE_NCNAME.test(prefix))) {
    throw new SchemaError(`${quote(text)} is not a legal name for an element or attribute`, at);
  }
  const ns = prefix === undefined ? defaultNs : at.scope.prefixes.get(prefix);
  if (ns === undefined) throw new SchemaError(`The prefix of ${quote(text)} is not declared`, at);
  return { kind: "name", ns, localName, at };
}

function literal(at: SchemaElement): Literal {
  return { text: at.text, scope: at.scope, at };
}

function combiner(at: SchemaElement): Combiner | undefined {
  const { combine } = at;
  if (combine === undefined || combine === "choice" || combine === "interleave") return combine;
  throw new SchemaError(
    `The attribute "combine" must be "choice" or "interleave", not ${quote(combine)}`,
    at,
  );
}

function required(at: SchemaElement, attribute: "name" | "type" | "href"): string {
  const value = at[attribute];
  if (value === undefined) throw new SchemaError(`<${at.tag}> needs the attribute "${attribute}"`, at);
  return value;
}

function ncName(at: SchemaElement, attribute: "name" | "type"): string {
  const value = required(at, attribute);
  if (WHOLE_NCNAME.test(value)) return value;
  const hint = attribute === "type" && value.includes(":") ? "; name the library in datatypeLibrary" : "";
  throw new SchemaError(
    `The ${attribute} ${quote(value)} of <${at.tag}> must be a name without a colon${hint}`,
    at,
  );
}

function childless(at: SchemaElement): SchemaElement {
  if (at.children.length > 0) throw misplaced(at.children[0], `the end of <${at.tag}>`);
  return at;
}

function misplaced(at: SchemaElement, expected: string): SchemaError {
  return new SchemaError(`<${at.tag}> is not allowed here; expected ${expected}`, at);
}
