import type { ValidationContext } from "../contracts/context";
import type { Datatype, DatatypeLibrary } from "../contracts/datatype";
import { refuseDefinition, DatatypeURIError } from "../contracts/errors";
import type { Params } from "../contracts/params";
import { quote } from "../text/quote";
import { WHITE_SPACE_MODES } from "../text/whitespace";
import { CustomDatatype } from "./custom-type";
import type { CustomType } from "./custom-type";
import { TableLibrary } from "./table-library";
import type { TableType } from "./table-library";

/** A `Datatype` from another library, or one written by hand. */
function adapt(datatype: Datatype): CustomType {
  return {
    parse(literal, context) {
      const value = datatype.createValue(literal, context);
      if (value === null) datatype.checkValid(literal, context);
      return value;
    },
    idType: datatype.getIdType(),
    contextDependent: datatype.isContextDependent(),
    sameValue: (a, b) => datatype.sameValue(a, b),
    valueHashCode: (value) => datatype.valueHashCode(value),
    createStreamingValidator: (context) => datatype.createStreamingValidator(context),
  };
}

function toTableType(name: string, type: unknown): TableType {
  const members = Object(type) as Partial<TableType & CustomType>;
  if (typeof members.withParams === "function") return type as TableType;
  if (!(WHITE_SPACE_MODES as readonly unknown[]).includes(members.whiteSpace ?? "preserve")) {
    refuseDefinition(
      "bad-argument",
      `The whiteSpace of ${quote(name)} must be preserve, replace or collapse`,
    );
  }
  if (typeof members.parse === "function") return new CustomDatatype(name, type as CustomType);
  if (typeof members.createValue === "function") return new CustomDatatype(name, adapt(type as Datatype));
  refuseDefinition(
    "bad-argument",
    `The type ${quote(name)} must be a Datatype or an object with a parse function`,
  );
}

/** What a library makes of an entry: a simple type stays one, and any other is wrapped. */
type Created<Entry> = Entry extends { restrict(...facets: never): infer Restricted } ? Restricted : Datatype;

/** What `evaluate` gives for an entry. */
type ValueOf<Entry> = Entry extends { restrict: unknown; evaluate(...literal: never): infer Value }
  ? Value
  : Entry extends { parse(...literal: never): infer Value }
    ? NonNullable<Value>
    : unknown;

/** A library whose types and values are known by their names. */
export interface DefinedLibrary<Types> extends DatatypeLibrary {
  createDatatype<Name extends keyof Types & string>(
    type: Name,
    params?: Params,
    context?: ValidationContext,
  ): Created<Types[Name]>;
  createDatatype(type: string, params?: Params, context?: ValidationContext): Datatype;
  evaluate<Name extends keyof Types & string>(
    type: Name,
    params: Params,
    literal: string,
    context?: ValidationContext,
  ): ValueOf<Types[Name]>;
  evaluate(type: string, params: Params, literal: string, context?: ValidationContext): unknown;
}

/** A library of your own, from XSD types, which go on taking facets as parameters, and `{ parse }` objects. */
export function defineLibrary<Types extends Readonly<Record<string, Datatype | CustomType>>>(
  uri: string,
  types: Types,
): DefinedLibrary<Types>;
export function defineLibrary(
  uri: string,
  types: Readonly<Record<string, Datatype | CustomType>> | ReadonlyMap<string, Datatype | CustomType>,
): DatatypeLibrary;
export function defineLibrary(
  uri: string,
  types: Readonly<Record<string, Datatype | CustomType>> | ReadonlyMap<string, Datatype | CustomType>,
): DatatypeLibrary {
  if (typeof uri !== "string") {
    throw new DatatypeURIError("The URI of a library must be a string", String(uri));
  }
  const entries = Symbol.iterator in types ? [...types] : Object.entries(types);
  const table = new Map(entries.map(([name, type]) => [name, toTableType(name, type)]));
  return new TableLibrary(uri, {
    names: [...table.keys()],
    takesParams: true,
    find: (name) => table.get(name) as TableType,
  });
}
