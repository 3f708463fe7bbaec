import { advice, excerpt, nearestName, phrase, quote, replaceSpace } from "../../datatypes/internal";
import type { Budget } from "../budget";
import { fault, notWellFormed } from "../errors";
import { limitError } from "../limits";

/** An internal entity has a text, and an external one a system identifier. */
export interface Entity {
  readonly text?: string;
  readonly publicId?: string;
  readonly systemId?: string;
  /** Of the file that declares it. */
  readonly baseUri?: string;
  /** The file of the DTD that wrote the text or identifier alone. Undefined if a document had a hand in it. */
  readonly author?: string;
  readonly isUnparsed?: boolean;
  /** Whether it is declared in the external subset or in a parameter entity. */
  readonly isDeclaredOutside?: boolean;
}

export interface AttributeDefinition {
  readonly name: string;
  /** "" for an enumeration. */
  readonly type: string;
  /** The default, if there is one. */
  readonly value?: string;
}

/** The name of a parameter entity begins with "%". */
export type Declaration = { readonly name: string } & (
  | { readonly kind: "entity"; readonly entity: Entity }
  | { readonly kind: "attributes"; readonly definitions: readonly AttributeDefinition[] }
  | { readonly kind: "notation" }
);

const DECLARATION_BYTES = 250;
const DEFINITION_BYTES = 120;

function sizeOf(declaration: Declaration): number {
  let size = DECLARATION_BYTES + 2 * declaration.name.length;
  if (declaration.kind === "entity") {
    const { text = "", publicId = "", systemId = "" } = declaration.entity;
    size += 2 * (text.length + publicId.length + systemId.length);
  } else if (declaration.kind === "attributes") {
    for (const { name, value = "" } of declaration.definitions) {
      size += DEFINITION_BYTES + 2 * (name.length + value.length);
    }
  }
  return size;
}

/** What the DTD says of one element's attributes, by their written names. */
export class AttributeList {
  readonly byName = new Map<string, AttributeDefinition>();
  readonly defaulted: AttributeDefinition[] = [];
  /** A large DTD declares many elements that a document never has, so these are indexed on first use. */
  readonly unindexed: (readonly AttributeDefinition[])[] = [];

  index(): this {
    for (const definition of this.unindexed.splice(0).flat()) {
      if (this.byName.has(definition.name)) continue;
      this.byName.set(definition.name, definition);
      if (definition.value !== undefined) this.defaulted.push(definition);
    }
    return this;
  }
}

/** XML 1.0, section 3.3.3, for attributes not declared as CDATA. */
export function normalizeTokens(value: string): string {
  return value.includes(" ") ? replaceSpace(value, / +/).replace(/^ | $/g, "") : value;
}

/** What a document's prolog declares, and which of its entities are being expanded. */
export class Dtd {
  isXml11 = false;
  isStandalone = false;
  hasAttributeLists = false;
  /** Whether declarations may lie in an external subset or entity that was not read. */
  hasUnreadParts = false;
  /** Set while the DTD is read outside the document's own text, where section 4.1 asks less of a reference. */
  isReadingOutside = false;
  /** Is told of each look at an entity. */
  watcher: { noteLookUp(name: string, entity: Entity | undefined): void } | undefined;
  readonly entities = new Map<string, Entity>();
  readonly notations = new Set<string>();
  /** The names of the entities being expanded, outermost first. */
  readonly open: string[] = [];
  private readonly attributeLists = new Map<string, AttributeList>();

  /** The bytes that it takes, with the DTDs of the documents that include this one. */
  size: number;

  constructor(
    private readonly budget: Budget,
    outer?: Dtd,
  ) {
    this.size = outer?.size ?? 0;
  }

  grow(bytes: number): void {
    this.checkRoom(bytes);
    this.size += bytes;
  }

  checkRoom(bytes: number): void {
    const { limits } = this.budget;
    if (this.size + bytes > limits.dtdMemory) {
      throw limitError("The DTD takes too much memory", "dtdMemory", limits);
    }
  }

  /** Entities can make an attribute's value longer than any tag may be. */
  checkValue(length: number): void {
    const { limits } = this.budget;
    if (length > limits.markupLength) {
      throw limitError("The tag or declaration is too long", "markupLength", limits);
    }
  }

  /** Of two declarations of a name, the first holds. */
  declare(declaration: Declaration): void {
    const { name } = declaration;
    this.grow(sizeOf(declaration));
    if (declaration.kind === "notation") {
      this.notations.add(name);
    } else if (declaration.kind === "attributes") {
      const list = this.attributeLists.get(name) ?? new AttributeList();
      list.unindexed.push(declaration.definitions);
      this.attributeLists.set(name, list);
      this.hasAttributeLists = true;
    } else if (!this.entities.has(name)) {
      this.entities.set(name, declaration.entity);
    }
  }

  /** Takes over what another has declared, which neither may add to afterwards. */
  share(other: Partial<Dtd>): void {
    Object.assign(this, other, { budget: this.budget, open: this.open });
  }

  attributeList(element: string): AttributeList | undefined {
    const list = this.attributeLists.get(element);
    return list?.unindexed.length ? list.index() : list;
  }

  lookUp(name: string): Entity | undefined {
    const entity = this.entities.get(name);
    this.watcher?.noteLookUp(name, entity);
    return entity;
  }

  /** The general entity that a reference names (section 4.1). */
  parsedEntity(name: string): Entity {
    const entity = this.lookUp(name);
    const isHidden = this.isStandalone && entity?.isDeclaredOutside && !this.isReadingOutside;
    if (entity !== undefined && !entity.isUnparsed && !isHidden) return entity;
    const subject = `The entity "&${excerpt(name)};"`;
    if (isHidden) {
      throw notWellFormed(
        "entity-outside-standalone",
        `${subject} must be declared in the document itself, which is standalone`,
      );
    }
    if (entity !== undefined) {
      throw notWellFormed("unparsed-entity", `${subject} is unparsed, so only its name can be used`);
    }
    if (this.hasUnreadParts) {
      const words = phrase`${subject} is not declared in the document itself, and external DTDs are never read unless you ${advice("externalEntities")}`;
      throw fault("external-entity", words, { reason: "unread-dtd", name });
    }
    const declared = [...this.entities.keys()].filter((each) => !each.startsWith("%"));
    const meant = nearestName(name, ["amp", "lt", "gt", "quot", "apos", ...declared]);
    const hint = meant ? `did you mean ${quote(meant)}?` : "declare it or use a character reference";
    throw notWellFormed(
      { reason: "undeclared-entity", name, ...(meant && { suggestion: `&${meant};` }) },
      `${subject} is not declared; ${hint}`,
    );
  }

  /** Begins the expansion of an entity; `leave` ends it. */
  enter(name: string, length: number): void {
    const { budget, open } = this;
    if (open.includes(name)) {
      throw notWellFormed(
        "entity-loop",
        `The entity "${name.startsWith("%") ? "" : "&"}${excerpt(name)};" refers to itself`,
      );
    }
    if (open.length >= budget.limits.entityDepth) {
      throw limitError("Entities are nested too deeply", "entityDepth", budget.limits);
    }
    budget.charge(length);
    open.push(name);
  }

  leave(): void {
    this.open.pop();
  }
}
