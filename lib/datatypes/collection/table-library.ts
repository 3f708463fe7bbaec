import { canCreate } from "../contracts/complete-library";
import type { ValidationContext } from "../contracts/context";
import type { Datatype, DatatypeBuilder, DatatypeLibrary } from "../contracts/datatype";
import type { Phrase } from "../contracts/details";
import { refuseDefinition } from "../contracts/errors";
import { listParams } from "../contracts/params";
import type { ParamEntry, Params } from "../contracts/params";
import { quote } from "../text/quote";
import { didYouMean } from "../text/suggest";
import { BoundedCache } from "./bounded-cache";

const CACHED_TYPES = 500;

/** The facets that `<param>` may not give, by section 2 of RELAX NG's guidelines for XSD. */
const PARAM_ALTERNATIVES: ReadonlyMap<string, string> = new Map([
  ["enumeration", "write a <choice> of <value> elements"],
  ["whiteSpace", "choose the type string, normalizedString or token"],
]);

/** An assertion has prefixes of its own, whatever its type. */
const hasPrefixes = ([name]: ParamEntry): boolean => name === "assertion";

/** What a `TableLibrary` needs of its types. */
export interface TableType extends Datatype {
  evaluate(literal: string, context?: ValidationContext): unknown;
  withParams(params: readonly ParamEntry[], context?: ValidationContext): TableType;
  /** Set for XSD's types, whose parameters are facets. */
  readonly applicableFacets?: readonly string[];
}

export interface TypeTable {
  readonly names: readonly string[];
  readonly takesParams: boolean;
  /** Called for names in `names` only. */
  find(name: string): TableType;
  /** More to say about a name that is not in the table. */
  adviseOn?(name: string): Phrase | undefined;
}

/** A library over a table of named types. */
export class TableLibrary implements DatatypeLibrary {
  private readonly names: ReadonlySet<string>;
  private readonly compiled = new BoundedCache<TableType>(CACHED_TYPES);

  constructor(
    readonly uri: string,
    private readonly table: TypeTable,
  ) {
    this.names = new Set(table.names);
  }

  createDatatype(type: string, params?: Params, context?: ValidationContext): TableType {
    const entries = listParams(params);
    const base = this.find(type, entries);
    if (entries.length === 0) return base;
    // The same text may mean another value under other prefixes.
    if (context && (base.isContextDependent() || entries.some(hasPrefixes))) {
      return base.withParams(entries, context);
    }
    return this.compiled.obtain(JSON.stringify([type, entries]), () => base.withParams(entries));
  }

  createDatatypeBuilder(type: string): DatatypeBuilder {
    this.find(type, []);
    const entries: ParamEntry[] = [];
    let lastContext: ValidationContext | undefined;
    return {
      addParameter: (name, value, context) => {
        for (const entry of listParams([[name, value]])) {
          const alternative = this.find(type, [entry]).applicableFacets && PARAM_ALTERNATIVES.get(name);
          if (alternative) {
            refuseDefinition("inapplicable-facet", `RELAX NG has no parameter ${name}; ${alternative}`, name);
          }
          // Refuses a bad value at once. Through the cache, so that a type with one parameter is compiled once.
          this.createDatatype(type, [entry], context);
          entries.push(entry);
          if (hasPrefixes(entry)) lastContext = context;
        }
      },
      createDatatype: () => this.createDatatype(type, entries, lastContext),
    };
  }

  hasType(type: string): boolean {
    return this.names.has(type);
  }

  isTypeLegal(type: string, params?: Params): boolean {
    return canCreate(this, type, params);
  }

  listDatatypes(): string[] {
    return [...this.names];
  }

  evaluate(type: string, params: Params, literal: string, context?: ValidationContext): unknown {
    return this.createDatatype(type, params, context).evaluate(literal, context);
  }

  private find(type: string, entries: readonly ParamEntry[]): TableType {
    if (typeof type !== "string") refuseDefinition("bad-argument", "The name of a type must be a string");
    if (!this.names.has(type)) {
      const unprefixed = type.slice(type.indexOf(":") + 1);
      const advice = this.names.has(unprefixed)
        ? `; write ${quote(unprefixed)}, with no prefix`
        : (this.table.adviseOn?.(type) ?? didYouMean(type, this.names));
      refuseDefinition("unknown-type", [`There is no type ${quote(type)} in ${this.describe()}`, advice]);
    }
    if (entries.length > 0 && !this.table.takesParams) {
      const [facet] = entries[0];
      const refusal = `The types of ${this.describe()} take no parameters`;
      refuseDefinition("inapplicable-facet", `${refusal}; for ${quote(facet)}, use an XSD type`, facet);
    }
    return this.table.find(type);
  }

  private describe(): string {
    return this.uri === "" ? 'the built-in library ""' : `the library ${quote(this.uri, 200)}`;
  }
}
