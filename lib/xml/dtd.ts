import { isChar, NAME_RE } from "xmlchars/xml/1.0/ed5";
import { excerpt } from "../text/quote";
import { didYouMean } from "../text/suggest";
import { replaceSpace } from "../text/whitespace";
import { FatalError, notWellFormed } from "./errors";
import { type XmlLimits, pastLimit } from "./limits";

export type Entity = { kind: "internal"; text: string } | { kind: "external" | "unparsed" };

/** What the DTD says of one element's attributes, by their written names. */
export interface AttributeList {
  readonly isTokenized: Map<string, boolean>;
  readonly defaults: Map<string, string>;
}

export const PREDEFINED_ENTITIES: ReadonlyMap<string, string> = new Map([
  ["amp", "&"],
  ["lt", "<"],
  ["gt", ">"],
  ["quot", '"'],
  ["apos", "'"],
]);

export const BARE_AMPERSAND =
  'An "&" must begin a reference that ends in ";"; write "&amp;" for the character';

/** A long document may use entities in proportion to its length. */
const EXPANSION_PER_CHARACTER = 10;

/** XML 1.0, section 3.3.3, for attributes not declared as CDATA. */
export function normalizeTokens(value: string): string {
  return replaceSpace(value, / +/).replace(/^ | $/g, "");
}

/** The character for the "#38" or "#x26" of a reference. */
export function referencedCharacter(reference: string): string {
  const code = /^#(\d+|x[\da-fA-F]+)$/.test(reference) ? Number(`0${reference.slice(1)}`) : NaN;
  if (isChar(code)) return String.fromCodePoint(code);
  throw notWellFormed(`"&${excerpt(reference)};" does not stand for a character that XML allows`);
}

/** The declarations of a document's internal subset, and the budget for expanding them. */
export class Dtd {
  readonly entities = new Map<string, Entity>();
  readonly attributeLists = new Map<string, AttributeList>();
  readonly notations = new Set<string>();
  /** The references being expanded, outermost first, as they are written. */
  readonly openEntities: string[] = [];
  /** Whether declarations may lie in an external subset or entity. */
  hasUnreadParts = false;
  private budget: number;

  constructor(private readonly limits: XmlLimits) {
    this.budget = limits.entityExpansion;
  }

  /** Counts characters of the document itself. */
  credit(length: number): void {
    this.budget += length * EXPANSION_PER_CHARACTER;
  }

  /** Counts characters that the DTD adds to the document. */
  charge(length: number): void {
    if ((this.budget -= length) >= 0) return;
    const what = "Entities and attribute defaults expand to too much text";
    throw new FatalError("limit", pastLimit(what, "entityExpansion", this.limits));
  }

  /** Begins the expansion of a reference; `leave` ends it. */
  enter(reference: string, text: string): void {
    if (this.openEntities.includes(reference)) {
      throw notWellFormed(`The entity "${excerpt(reference)}" refers to itself`);
    }
    if (this.openEntities.length >= this.limits.entityDepth) {
      throw new FatalError("limit", pastLimit("Entities are nested too deeply", "entityDepth", this.limits));
    }
    this.charge(text.length);
    this.openEntities.push(reference);
  }

  leave(): void {
    this.openEntities.pop();
  }

  /** The replacement text of a general entity. */
  textOf(name: string): string {
    const entity = this.entities.get(name);
    if (entity?.kind === "internal") return entity.text;
    if (!NAME_RE.test(name)) throw notWellFormed(BARE_AMPERSAND);
    const subject = `The entity "&${excerpt(name)};"`;
    if (entity?.kind === "unparsed") {
      throw notWellFormed(`${subject} is unparsed, so only its name can be used`);
    }
    if (entity !== undefined) {
      throw new FatalError("external-entity", `${subject} is external, and external entities are never read`);
    }
    if (this.hasUnreadParts) {
      const reason = "is not declared in the document itself, and external DTDs are never read";
      throw new FatalError("external-entity", `${subject} ${reason}`);
    }
    const hint = didYouMean(name, [...PREDEFINED_ENTITIES.keys(), ...this.entities.keys()]);
    throw notWellFormed(`${subject} is not declared${hint || "; declare it or use a character reference"}`);
  }

  /** What a reference to a general entity adds to an attribute's value. */
  expandInAttribute(name: string): string {
    const text = this.textOf(name);
    this.enter(`&${name};`, text);
    const value = this.normalizeAttribute(text);
    this.leave();
    return value;
  }

  /** XML 1.0, section 3.3.3. */
  normalizeAttribute(text: string): string {
    return text.replace(/[\t\n\r<]|&([^&;]*);|&/g, (match, name: string | undefined) => {
      if (match === "<") {
        throw notWellFormed('An attribute value cannot hold "<", not even through an entity');
      }
      if (match === "&") throw notWellFormed(BARE_AMPERSAND);
      if (name === undefined) return " ";
      if (name.startsWith("#")) return referencedCharacter(name);
      return PREDEFINED_ENTITIES.get(name) ?? this.expandInAttribute(name);
    });
  }
}
