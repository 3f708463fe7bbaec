import { didYouMean, fileNamed, phrase, type Phrase, quote } from "../../datatypes/internal";
import { type Place, schemaError } from "../errors";
import { type SchemaNode, START } from "../syntax/tree";
import type { Pattern } from "./pattern";

/** One `define` or `start`. The first of a name in a grammar stands for them all (section 4.17). */
export interface Definition {
  readonly node: SchemaNode;
  readonly grammar: Grammar;
  /** The namespace that its file inherits. */
  readonly inheritedNs: string;
  /** The later ones of that name. */
  others: Definition[] | undefined;
  /** A `Combiner`, or "" while none has one. */
  combine: string;
  /** The one without a `combine`. */
  plainNode: SchemaNode | undefined;
  pattern: Pattern | undefined;
  isExpanding: boolean;
}

/** Gives the content of a file, and counts it towards the schema's size. */
export type OpenFile = (reference: SchemaNode) => SchemaNode;

export function describeDefinition(name: string): string {
  return name === START ? "start" : `definition of ${quote(name)}`;
}

/** How a message at one place refers to another. */
export function describePlace(place: Place, from: Place): Phrase {
  if (place.uri === from.uri) return `line ${place.line}`;
  return phrase`line ${place.line} of ${place.uri === undefined ? "the main file" : fileNamed(place.uri)}`;
}

/** The definitions of one `grammar`, with those of the files that it includes. */
export class Grammar {
  readonly definitions = new Map<string, Definition>();

  constructor(
    node: SchemaNode,
    inheritedNs: string,
    readonly parent: Grammar | undefined,
    private readonly openFile: OpenFile,
  ) {
    this.collect(node, inheritedNs, []).forEach((definition) => {
      this.add(definition);
    });
  }

  find(name: string, at: Place): Definition {
    const definition = this.definitions.get(name);
    if (definition !== undefined) return definition;
    if (name === START) throw schemaError("no-start", "The grammar has no start", at);
    throw schemaError(
      "undefined-pattern",
      `There is no definition of ${quote(name)}${didYouMean(name, this.definitions.keys())}`,
      at,
    );
  }

  private add(part: Definition): void {
    const { node, combine } = part;
    const first = this.definitions.get(node.name);
    if (first === undefined) {
      this.definitions.set(node.name, part);
      return;
    }
    if (combine === "") {
      if (first.plainNode !== undefined) {
        const where = describePlace(first.plainNode, node);
        throw schemaError(
          "duplicate-definition",
          phrase`There is already a ${describeDefinition(node.name)} at ${where}; say how to combine them`,
          node,
        );
      }
      first.plainNode = node;
    } else if (combine !== (first.combine ||= combine)) {
      throw schemaError(
        "combine-clash",
        `The ${describeDefinition(node.name)} is combined both by choice and by interleave`,
        node,
      );
    }
    (first.others ??= []).push(part);
  }

  private collect(parent: SchemaNode, inheritedNs: string, parts: Definition[]): Definition[] {
    for (let node = parent.first; node !== undefined; node = node.next) {
      if (node.kind === "div") {
        this.collect(node, inheritedNs, parts);
      } else if (node.kind === "include") {
        this.include(node, inheritedNs, parts);
      } else {
        const combine = node.text;
        const plainNode = combine === "" ? node : undefined;
        parts.push({
          node,
          grammar: this,
          inheritedNs,
          others: undefined,
          combine,
          plainNode,
          pattern: undefined,
          isExpanding: false,
        });
      }
    }
    return parts;
  }

  /** Section 4.7. */
  private include(include: SchemaNode, inheritedNs: string, parts: Definition[]): void {
    const root = this.openFile(include);
    if (root.kind !== "grammar") {
      throw schemaError("included-pattern", "An included file must hold a grammar, not a pattern", include);
    }
    const start = parts.length;
    this.collect(root, include.ns ?? inheritedNs, parts);
    if (include.first === undefined) return;
    const included = parts.splice(start);
    const overrides = this.collect(include, inheritedNs, []);
    const overridden = new Set(overrides.map(({ node }) => node.name));
    const unmatched = new Set(overridden);
    included.forEach((part) => {
      if (overridden.has(part.node.name)) unmatched.delete(part.node.name);
      else parts.push(part);
    });
    for (const part of overrides) {
      const { node } = part;
      if (unmatched.has(node.name)) {
        const hint = didYouMean(node.name, new Set(included.map((each) => each.node.name)));
        throw schemaError(
          "nothing-to-override",
          `The included grammar has no ${describeDefinition(node.name)} to override${hint}`,
          node,
        );
      }
      parts.push(part);
    }
  }
}
