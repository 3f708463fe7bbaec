import type { DatatypeLibraryCollection } from "../../collection";
import type { ValidationContext } from "../../contracts/context";
import type { Datatype } from "../../contracts/datatype";
import { issueOf, DatatypeError } from "../../contracts/errors";
import { quote } from "../../text/quote";
import { type Place, SchemaError } from "../errors";
import { addTo } from "../multimap";
import type { Literal, LiteralScope, Param, TypeName } from "../syntax/tree";

/** A schema has no DTD that could declare entities or notations, so it is taken at its word. */
function contextOf(scope: LiteralScope, inheritedNs: string): ValidationContext {
  return {
    resolveNamespacePrefix(prefix) {
      const uri = prefix === "" ? scope.ns : scope.prefixes.get(prefix);
      return (uri === null ? inheritedNs : uri) || null;
    },
    getBaseUri: () => scope.baseUri ?? null,
    isUnparsedEntity: () => true,
    isNotation: () => true,
  };
}

/** Runs a call into a library, and places what the library refuses. */
function placed<Result>(place: Place, call: () => Result): Result {
  try {
    return call();
  } catch (error) {
    throw error instanceof DatatypeError ? new SchemaError(error.message, place, error) : error;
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
      placed(param.at, () => {
        builder.addParameter(param.name, param.text, contextOf(param.scope, this.inheritedNs));
      });
    }
    const datatype = placed(params.length === 1 ? params[0].at : place, () => builder.createDatatype());
    for (const entry of this.entries) {
      const { text, scope, at } = entry.literal;
      const context = contextOf(scope, entry.inheritedNs);
      entry.value = datatype.createValue(text, context);
      if (entry.value !== null) continue;
      const issue = issueOf(datatype, text, context);
      throw new SchemaError(issue?.message ?? `${quote(text)} is not a value of the type ${name.type}`, at);
    }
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
  private readonly slots = new Map<string, TypeSlot>();
  private readonly scopeNumbers = new Map<LiteralScope, number>();
  private boundRevision = -1;

  constructor(private readonly collection: DatatypeLibraryCollection) {}

  slotFor(name: TypeName, params: readonly Param[], inheritedNs: string, place: Place): TypeSlot {
    let key = `${name.type} ${name.library}`;
    for (const param of params) {
      key += `\0${param.name} ${this.numberOf(param.scope)} ${inheritedNs}\0${param.text}`;
    }
    let slot = this.slots.get(key);
    if (slot === undefined) this.slots.set(key, (slot = new TypeSlot(name, params, inheritedNs, place)));
    return slot;
  }

  /** Checks the types whose library is there already; the others may yet be registered. */
  bindAvailable(): void {
    const available = [...this.slots.values()].filter((slot) => this.collection.hasUri(slot.name.library));
    for (const slot of available) slot.bind(this.collection);
    if (available.length === this.slots.size) this.boundRevision = this.collection.revision;
  }

  /** Says whether any type may have changed. Throws `SchemaError` if a library is missing. */
  bindAll(): boolean {
    if (this.boundRevision === this.collection.revision) return false;
    for (const slot of this.slots.values()) slot.bind(this.collection);
    this.boundRevision = this.collection.revision;
    return true;
  }

  private numberOf(scope: LiteralScope): number {
    const number = this.scopeNumbers.get(scope) ?? this.scopeNumbers.size;
    this.scopeNumbers.set(scope, number);
    return number;
  }
}
