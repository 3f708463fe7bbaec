import { ANY_TEXT, Has, leavesOf, type Name, type Named, type Pattern } from "../../validator/internal";
import { smallestMatch } from "./needs";
import { escapeValue, type Scope } from "../reading/scope";

/** How the parts that the schema leaves to the author are written. */
export interface Filling {
  /** Whether a choice among many elements is left as a gap. */
  readonly leavesOpen: boolean;
  /** Text for these leaves, or undefined for a gap. */
  value(leaves: readonly Pattern[]): string | undefined;
  gap(): string;
  literal(text: string): string;
}

/** Required elements within required elements; a schema may ask for them without end. */
const MOST_LEVELS = 12;
const MOST_ELEMENTS = 200;

/** Writes an element or an attribute with all that it cannot do without. */
export class MarkupWriter {
  private elementsLeft = MOST_ELEMENTS;
  private readonly ancestors: Named[] = [];

  /** With `indent`, the children of an element that takes no text get lines of their own. */
  constructor(
    private readonly filling: Filling,
    private readonly indent?: string,
  ) {}

  /** `content` is written in place of what the element would require, if given. */
  element(pattern: Named, name: Name, outerScope: Scope, content?: string): string {
    const { filling } = this;
    const spelling = content === undefined ? outerScope.element(name) : outerScope.around(name);
    const isExhausted = this.ancestors.length >= MOST_LEVELS || this.ancestors.includes(pattern);
    const parts = isExhausted ? [] : smallestMatch(pattern.content, filling.leavesOpen);
    let { scope } = spelling;
    let tag = `<${spelling.written}${filling.literal(spelling.declaration)}`;
    for (const part of parts) {
      if (part.kind !== "attribute" || part.nameClass.names.length === 0) continue;
      tag += ` ${this.attribute([part], part.nameClass.names[0], scope)}`;
      ({ scope } = scope.attribute(part.nameClass.names[0]));
    }
    if (content === undefined && (pattern.content.has & (Has.element | ANY_TEXT)) === 0) return `${tag}/>`;
    this.ancestors.push(pattern);
    const inner = content ?? this.content(pattern.content, parts.filter(isContent), scope);
    this.ancestors.pop();
    return `${tag}>${inner}</${spelling.written}>`;
  }

  /** `patterns` all take the name. A declaration that it needs comes after it. */
  attribute(patterns: readonly Named[], name: Name, scope: Scope): string {
    const { written, declaration } = scope.attribute(name);
    const leaves = patterns.flatMap(({ content }) => leavesOf(content, ANY_TEXT));
    return `${written}="${this.value(leaves, '"')}"${this.filling.literal(declaration)}`;
  }

  private value(leaves: readonly Pattern[], quote: string): string {
    const { filling } = this;
    const value = filling.value(leaves);
    return value === undefined ? filling.gap() : filling.literal(escapeValue(value, quote));
  }

  private content(whole: Pattern, parts: readonly Pattern[], scope: Scope): string {
    if (parts.length === 0) return this.filling.gap();
    if (parts.every((part) => (part.has & Has.element) === 0)) {
      return this.value(leavesOf(parts[0], ANY_TEXT), "");
    }
    const children = parts.map((part) => {
      const isNamed = part.kind === "element" && part.nameClass.names.length > 0;
      if (!isNamed || this.elementsLeft-- <= 0) return this.filling.gap();
      return this.element(part, part.nameClass.names[0], scope);
    });
    const { indent } = this;
    if (indent === undefined || whole.has & Has.text || children.join("") === "") return children.join("");
    const margin = `\n${indent.repeat(this.ancestors.length - 1)}`;
    return children.map((child) => margin + indent + child).join("") + margin;
  }
}

function isContent(part: Pattern): boolean {
  return (part.has & (Has.element | ANY_TEXT)) !== 0;
}

/** The characters that mean something in a snippet become references, so that no syntax needs an escape. */
export function inSnippet(text: string): string {
  return text.replace(/[$\\{}]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A writer for one snippet: a tab stop for each gap, and a value only where there is no other. */
export function snippetWriter(): MarkupWriter {
  let stops = 0;
  const filling: Filling = {
    leavesOpen: true,
    value(leaves) {
      const [only] = leaves;
      const isFixed = leaves.length === 1 && only.kind === "value" && only.set.entries.length === 1;
      return isFixed && !only.set.slot.datatype.isContextDependent()
        ? only.set.entries[0].literal.text
        : undefined;
    },
    gap: () => `\${${++stops}}`,
    literal: inSnippet,
  };
  return new MarkupWriter(filling, "\t");
}
