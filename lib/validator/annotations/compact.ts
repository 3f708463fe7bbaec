import { decodeText } from "../../xml/internal";
import type { Place } from "../errors";
import { DEFAULT_LIMITS, type Limits } from "../limits";
import type { AnnotationListener } from "../syntax/compact-annotations";
import { readCompactSyntax } from "../syntax/compact-syntax";
import type { Token } from "../syntax/compact-tokens";
import type { SchemaSource } from "../syntax/files";
import type { SchemaNode } from "../syntax/tree";
import { ANNOTATIONS_NAMESPACE } from "./outline";

interface AnnotationName extends Place {
  readonly namespaceUri: string;
  readonly prefix: string;
  readonly localName: string;
}

export interface AnnotationAttribute extends AnnotationName {
  readonly value: string;
}

export interface AnnotationElement extends AnnotationName {
  readonly attributes: AnnotationAttribute[];
  readonly children: (AnnotationElement | string)[];
}

export interface CompactAnnotations {
  /** The outermost annotation elements, in the order of the file. "##" lines are `a:documentation`. */
  readonly elements: readonly AnnotationElement[];
  /** The prefixes that the file binds to a namespace. */
  readonly prefixes: ReadonlyMap<string, string>;
  readonly root: SchemaNode;
  /** The same elements, by the part of `root` that they annotate, if there is one. */
  readonly bySubject: ReadonlyMap<SchemaNode, readonly AnnotationElement[]>;
}

/** Reads the annotations of one file in the compact syntax, which is known to be legal. */
export function readCompactAnnotations(
  { content, uri }: SchemaSource,
  limits: Limits = DEFAULT_LIMITS,
): CompactAnnotations {
  const collector = new Collector();
  const { root } = readCompactSyntax(decodeText(content), uri, limits, collector);
  const prefixes = new Map<string, string>();
  for (const [prefix, namespace] of root.scope.prefixes) {
    if (namespace !== null) prefixes.set(prefix, namespace);
  }
  return { elements: collector.elements, prefixes, root, bySubject: collector.bySubject };
}

function nameOf({ prefix, text, uri, line, column }: Token, namespaceUri: string): AnnotationName {
  return { namespaceUri, prefix, localName: text, uri, line, column };
}

class Collector implements AnnotationListener {
  readonly elements: AnnotationElement[] = [];
  readonly bySubject = new Map<SchemaNode, AnnotationElement[]>();
  /** For each subject that has begun, its annotations so far. */
  private readonly waiting: AnnotationElement[][] = [];
  private readonly openElements: AnnotationElement[] = [];
  private lastComment: { element: AnnotationElement; line: number } | undefined;

  begin(): void {
    this.waiting.push([]);
    this.lastComment = undefined;
  }

  end(subject?: SchemaNode): void {
    const elements = this.waiting.pop() ?? [];
    if (subject === undefined || elements.length === 0) return;
    this.bySubject.set(subject, elements.concat(this.bySubject.get(subject) ?? []));
  }

  /** Appendix A.2.5: adjacent lines are one element, without their number signs and one space after those. */
  documentation(comment: Token): void {
    const text = comment.text.replace(/^#+ ?/, "");
    const last = this.lastComment;
    if (last !== undefined && comment.line <= last.line + 1) {
      last.element.children.push(`\n${text}`);
      last.line = comment.line;
      return;
    }
    const element = this.add({
      ...nameOf(comment, ANNOTATIONS_NAMESPACE),
      prefix: "a",
      localName: "documentation",
    });
    element.children.push(text);
    this.lastComment = { element, line: comment.line };
  }

  open(name: Token, namespaceUri: string): void {
    this.openElements.push(this.add(nameOf(name, namespaceUri)));
  }

  attribute(name: Token, namespaceUri: string, value: string): void {
    this.openElements.at(-1)?.attributes.push({ ...nameOf(name, namespaceUri), value });
  }

  text(text: string): void {
    this.openElements.at(-1)?.children.push(text);
  }

  close(): void {
    this.openElements.pop();
  }

  private add(name: AnnotationName): AnnotationElement {
    const element = { ...name, attributes: [], children: [] };
    const parent = this.openElements.at(-1);
    if (parent === undefined) {
      this.elements.push(element);
      this.waiting.at(-1)?.push(element);
    } else {
      parent.children.push(element);
    }
    return element;
  }
}
