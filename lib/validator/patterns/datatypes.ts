import {
  type Datatype,
  DatatypeError,
  type DatatypeLibraryCollection,
  issueOf,
  phraseOf,
  quote,
  type ValidationContext,
} from "../../datatypes/internal";
import { detailsFrom, type Place, schemaError } from "../errors";
import { addTo } from "../multimap";
import type { Scope } from "../syntax/tree";

export interface Literal extends Place {
  readonly text: string;
  readonly scope: Scope;
}

export interface Param extends Literal {
  readonly name: string;
}

export interface TypeName {
  readonly library: string;
  readonly type: string;
}

/** A schema has no DTD that could declare entities or notations, so it is taken at its word. */
class LiteralContext implements ValidationContext {
  constructor(
    private readonly scope: Scope,
    private readonly inheritedNs: string,
  ) {}

  resolveNamespacePrefix(prefix: string): string | null {
    const uri = prefix === "" ? this.scope.ns : this.scope.prefixes.get(prefix);
    return (uri === null ? this.inheritedNs : uri) || null;
  }

  getBaseUri(): string | null {
    return this.scope.baseUri ?? null;
  }

  isUnparsedEntity(): boolean {
    return true;
  }

  isNotation(): boolean {
    return true;
  }
}

/** Runs a call into a library, and places what the library refuses. */
function placed<Result>(place: Place, call: () => Result): Result {
  try {
    return call();
  } catch (error) {
    throw error instanceof DatatypeError
      ? schemaError(detailsFrom(error, "illegal-type"), phraseOf(error), place, error)
      : error;
  }
}

/** One `<value>`. */
export interface ValueEntry {
  readonly literal: Literal;
  readonly inheritedNs: string;
  value: unknown;
}

/** A type that a schema names. It is filled once its library is there, and again if that is replaced. */
export class TypeSlot {
  /** Set by `bind`, which every validation sees to first. */
  datatype!: Datatype;
  readonly entries: ValueEntry[] = [];
  private lastLiteral: string | undefined;
  private lastValue: unknown;

  constructor(
    readonly name: TypeName,
    readonly params: readonly Param[],
    private readonly inheritedNs: string,
    private readonly place: Place,
  ) {}

  bind(collection: DatatypeLibraryCollection): void {
    const { name, place, params } = this;
    const builder = placed(place, () => collection.getLibrary(name.library).createDatatypeBuilder(name.type));
    for (const param of params) {
      placed(param, () => {
        builder.addParameter(param.name, param.text, new LiteralContext(param.scope, this.inheritedNs));
      });
    }
    const datatype = placed(params.length === 1 ? params[0] : place, () => builder.createDatatype());
    if (this.entries.length > 0) this.createValues(datatype);
    this.datatype = datatype;
    this.lastLiteral = undefined;
  }

  /** One literal is often tried on the values of many patterns in a row, and is parsed once for them all. */
  parse(literal: string, context: ValidationContext): unknown {
    if (literal !== this.lastLiteral) {
      this.lastValue = this.datatype.createValue(literal, context);
      this.lastLiteral = this.datatype.isContextDependent() ? undefined : literal;
    }
    return this.lastValue;
  }

  private createValues(datatype: Datatype): void {
    // Schemas repeat their values often.
    const known = datatype.isContextDependent() ? undefined : new Map<string, unknown>();
    this.entries.forEach((entry) => {
      const { literal } = entry;
      const { text } = literal;
      entry.value = known?.get(text);
      if (entry.value !== undefined) return;
      const context = new LiteralContext(literal.scope, entry.inheritedNs);
      entry.value = datatype.createValue(text, context);
      known?.set(text, entry.value);
      if (entry.value !== null) return;
      const issue = issueOf(datatype, text, context);
      throw schemaError(
        detailsFrom(issue, "bad-value"),
        issue ? phraseOf(issue) : `${quote(text)} is not a value of the type ${this.name.type}`,
        literal,
      );
    });
  }
}

interface ValueIndex {
  readonly datatype: Datatype;
  /** The spellings in the schema, which match without being parsed. Empty where context matters. */
  readonly spellings: ReadonlySet<string>;
  readonly byHash: ReadonlyMap<number, readonly unknown[]>;
}

/** Values of one type, among which a literal is found in constant time. */
export class ValueSet {
  private index: ValueIndex | undefined;

  constructor(
    readonly slot: TypeSlot,
    readonly entries: readonly ValueEntry[],
  ) {}

  has(literal: string, context: ValidationContext): boolean {
    const { datatype } = this.slot;
    if (this.index?.datatype !== datatype) this.index = this.buildIndex(datatype);
    if (this.index.spellings.has(literal)) return true;
    const value = this.slot.parse(literal, context);
    if (value === null) return false;
    for (const other of this.index.byHash.get(datatype.valueHashCode(value)) ?? []) {
      if (datatype.sameValue(value, other)) return true;
    }
    return false;
  }

  private buildIndex(datatype: Datatype): ValueIndex {
    const spellings = new Set<string>();
    const byHash = new Map<number, unknown[]>();
    for (const { literal, value } of this.entries) {
      if (!datatype.isContextDependent() && datatype.sameValue(value, value)) spellings.add(literal.text);
      addTo(byHash, datatype.valueHashCode(value), value);
    }
    return { datatype, spellings, byHash };
  }
}

/** All the types that one schema names. */
export class TypeTable {
  private readonly slots: TypeSlot[] = [];
  /** By library, then by type and parameters. */
  private readonly byLibrary = new Map<string, Map<string, TypeSlot>>();
  private readonly scopeNumbers = new Map<Scope, number>();
  private boundRevision = -1;

  constructor(private readonly collection: DatatypeLibraryCollection) {}

  slotFor(
    library: string,
    type: string,
    params: readonly Param[],
    inheritedNs: string,
    place: Place,
  ): TypeSlot {
    let slots = this.byLibrary.get(library);
    if (slots === undefined) this.byLibrary.set(library, (slots = new Map<string, TypeSlot>()));
    let key = type;
    for (let i = 0; i < params.length; i++) {
      const { name, scope, text } = params[i];
      key += `\0${name} ${this.numberOf(scope)} ${inheritedNs}\0${text}`;
    }
    let slot = slots.get(key);
    if (slot === undefined) {
      slots.set(key, (slot = new TypeSlot({ library, type }, params, inheritedNs, place)));
      this.slots.push(slot);
    }
    return slot;
  }

  /** Checks the types whose library is there already; the others may yet be registered. */
  bindAvailable(): void {
    const available = this.slots.filter((slot) => this.collection.hasUri(slot.name.library));
    for (const slot of available) slot.bind(this.collection);
    if (available.length === this.slots.length) this.boundRevision = this.collection.revision;
  }

  /** Says whether any type may have changed. Throws `SchemaError` if a library is missing. */
  bindAll(): boolean {
    if (this.boundRevision === this.collection.revision) return false;
    for (const slot of this.slots) slot.bind(this.collection);
    this.boundRevision = this.collection.revision;
    return true;
  }

  private numberOf(scope: Scope): number {
    const number = this.scopeNumbers.get(scope) ?? this.scopeNumbers.size;
    this.scopeNumbers.set(scope, number);
    return number;
  }
}
