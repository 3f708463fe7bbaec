import { quote } from "../../text/quote";
import { didYouMean } from "../../text/suggest";
import { type Place, SchemaError } from "../errors";
import {
  type Combiner,
  type Component,
  type DefinitionNode,
  type FileReference,
  type PatternNode,
  START,
} from "../syntax/tree";
import type { Pattern } from "./pattern";

/** One `define` or `start`, with the namespace that its file inherits. */
interface Part {
  readonly node: DefinitionNode;
  readonly inheritedNs: string;
}

/** All the parts of one name in one grammar (section 4.17). */
export interface Definition {
  readonly grammar: Grammar;
  readonly parts: Part[];
  combine: Combiner | undefined;
  /** The one part without a `combine`. */
  plainPart: DefinitionNode | undefined;
  pattern: Pattern | "expanding" | undefined;
}

/** Gives the content of a file, and counts it towards the schema's size. */
export type OpenFile = (file: FileReference) => PatternNode;

export function describeDefinition(name: string): string {
  return name === START ? "start" : `definition of ${quote(name)}`;
}

/** How a message at one place refers to another. */
export function describePlace(place: Place, from: Place): string {
  return place.uri === from.uri
    ? `line ${place.line}`
    : `line ${place.line} of ${place.uri ?? "the main file"}`;
}

/** The definitions of one `grammar`, with those of the files that it includes. */
export class Grammar {
  readonly definitions = new Map<string, Definition>();

  constructor(
    components: readonly Component[],
    inheritedNs: string,
    readonly parent: Grammar | undefined,
    openFile: OpenFile,
  ) {
    for (const part of collectParts(components, inheritedNs, openFile)) this.add(part);
  }

  find(name: string, at: Place): Definition {
    const definition = this.definitions.get(name);
    if (definition !== undefined) return definition;
    if (name === START) throw new SchemaError("The grammar has no start", at);
    throw new SchemaError(
      `There is no definition of ${quote(name)}${didYouMean(name, this.definitions.keys())}`,
      at,
    );
  }

  private add(part: Part): void {
    const { name, combine, at } = part.node;
    let definition = this.definitions.get(name);
    if (definition === undefined) {
      definition = { grammar: this, parts: [], combine, plainPart: undefined, pattern: undefined };
      this.definitions.set(name, definition);
    }
    if (combine === undefined) {
      if (definition.plainPart !== undefined) {
        const first = describePlace(definition.plainPart.at, at);
        throw new SchemaError(
          `There is already a ${describeDefinition(name)} at ${first}; say how to combine them`,
          at,
        );
      }
      definition.plainPart = part.node;
    } else if (combine !== (definition.combine ??= combine)) {
      throw new SchemaError(
        `The ${describeDefinition(name)} is combined both by choice and by interleave`,
        at,
      );
    }
    definition.parts.push(part);
  }
}

/** Section 4.7. */
function collectParts(components: readonly Component[], inheritedNs: string, openFile: OpenFile): Part[] {
  return components.flatMap((component) => {
    if (component.kind === "define") return { node: component, inheritedNs };
    const { file } = component;
    const root = openFile(file);
    if (root.kind !== "grammar") {
      throw new SchemaError("An included file must hold a grammar, not a pattern", file.at);
    }
    const included = collectParts(root.components, file.ns ?? inheritedNs, openFile);
    const includedNames = new Set(included.map(({ node }) => node.name));
    const overrides = collectParts(component.overrides, inheritedNs, openFile);
    for (const { node } of overrides) {
      if (includedNames.has(node.name)) continue;
      const hint = didYouMean(node.name, includedNames);
      throw new SchemaError(
        `The included grammar has no ${describeDefinition(node.name)} to override${hint}`,
        node.at,
      );
    }
    const overridden = new Set(overrides.map(({ node }) => node.name));
    return included.filter(({ node }) => !overridden.has(node.name)).concat(overrides);
  });
}
