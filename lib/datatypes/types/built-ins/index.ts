import { ID_TYPE_IDREF, ID_TYPE_IDREFS, ID_TYPE_NULL } from "../../contracts/datatype";
import { NAMEABLE_TYPES, ROWS } from "./table";
import type { Row } from "./table";
import { XSD_NAMESPACE } from "../definition";
import type { Definition, Shape } from "../definition";
import { narrowFacets } from "../facets/narrow";
import { noFacets } from "../facets/facets";
import { DEFAULT_XSD_LIMITS } from "../options";
import type { Dialect } from "../options";
import { XsdType } from "../xsd-type";

/** The built-in types of one dialect, each made when first asked for. */
export class BuiltIns {
  static readonly #byDialect = new Map<Dialect, BuiltIns>();
  /** The names that `<data>` can use. */
  readonly nameable: readonly string[];
  readonly #types = new Map<string, XsdType>();

  private constructor(readonly dialect: Dialect) {
    this.nameable = Object.keys(NAMEABLE_TYPES).filter(
      (name) => dialect.version === "1.1" || !ROWS[name].since,
    );
  }

  static of(dialect: Dialect): BuiltIns {
    const builtIns = this.#byDialect.get(dialect) ?? new BuiltIns(dialect);
    this.#byDialect.set(dialect, builtIns);
    return builtIns;
  }

  get(name: string): XsdType {
    const type = this.#types.get(name) ?? this.#create(name, ROWS[name]);
    this.#types.set(name, type);
    return type;
  }

  /** A list with no facets of its own, and no name yet. */
  list(item: XsdType): Definition<XsdType> {
    const idType = item.getIdType() === ID_TYPE_IDREF ? ID_TYPE_IDREFS : ID_TYPE_NULL;
    const [shape, facets] = [{ variety: "list", item } as const, noFacets("collapse", ["whiteSpace"])];
    return { dialect: this.dialect, shape, facets, base: this.get("anySimpleType"), method: "list", idType };
  }

  union(members: readonly XsdType[]): Definition<XsdType> {
    const shape = { variety: "union", members: Object.freeze([...members]) } as const;
    return {
      dialect: this.dialect,
      shape,
      facets: noFacets("preserve"),
      base: this.get("anySimpleType"),
      method: "union",
    };
  }

  #create(name: string, row: Row): XsdType {
    const { impliedPattern, since, isSpecial } = row;
    const rank = (row.base ?? row.item ?? row.members) ? "derived" : "primitive";
    const builtIn = isSpecial ? "special" : rank;
    const outline = {
      ...this.#outline(name, row),
      name,
      namespaceUri: XSD_NAMESPACE,
      builtIn,
      impliedPattern,
      since,
    } as const;
    if (!row.facets) return new XsdType(outline);
    // A user's limit on literals must not refuse the spec's own bounds.
    const type = new XsdType({ ...outline, dialect: { ...this.dialect, limits: DEFAULT_XSD_LIMITS } });
    const settings = Object.entries(row.facets).map(([facet, literal]) => ({
      name: facet,
      literal,
      isFixed: facet === row.fixed,
    }));
    return new XsdType({ ...outline, facets: narrowFacets(type, settings, "all") });
  }

  /** The definition before the row's own facets. */
  #outline(name: string, row: Row): Definition<XsdType> {
    const { dialect } = this;
    if (row.item) return this.list(this.get(row.item));
    if (row.members) return this.union(row.members.map((member) => this.get(member)));
    const base = name === "anySimpleType" ? null : this.get(row.base ?? "anyAtomicType");
    const shape = (
      row.space ? { variety: "atomic", space: row.space(dialect) } : base?.definition.shape
    ) as Shape<XsdType>;
    const keepsSpace = !base || name === "string" || name === "untypedAtomic";
    const own = keepsSpace ? noFacets("preserve") : noFacets("collapse", ["whiteSpace"]);
    const facets = row.base && base ? base.definition.facets : own;
    return { dialect, shape, facets, base, method: "restriction", idType: row.idType };
  }
}
