import { TableLibrary } from "../collection/table-library";
import type { ValidationContext } from "../contracts/context";
import type { DatatypeBuilder, DatatypeLibrary, DatatypeLibraryFactory } from "../contracts/datatype";
import type { Params } from "../contracts/params";
import type { Decimal } from "../values/decimal";
import type { XsdValue } from "../values/value";
import { OTHER_TYPES } from "./built-ins/table";
import type { XsdValues } from "./built-ins/table";
import { BuiltIns } from "./built-ins";
import { adviseOnName } from "./built-ins/names";
import { XSD_NAMESPACE } from "./definition";
import { resolveDialect } from "./options";
import type { Dialect, XsdOptions } from "./options";
import type { FacetParams, SimpleType } from "./simple-type";

/** The URI by which RELAX NG schemas name the XSD datatypes. */
export const XSD_DATATYPES_URI = "http://www.w3.org/2001/XMLSchema-datatypes";

/** The value of the built-in type `Name`, or any XSD value if the name is not known at compile time. */
export type XsdValueOf<Name extends string> = Name extends keyof XsdValues ? XsdValues[Name] : XsdValue;

/** A library whose types are all `SimpleType`s. */
export interface SimpleTypeLibrary extends DatatypeLibrary {
  createDatatype(type: string, params?: Params, context?: ValidationContext): SimpleType;
  createDatatypeBuilder(
    type: string,
  ): Omit<DatatypeBuilder, "createDatatype"> & { createDatatype(): SimpleType };
  evaluate(type: string, params: Params, literal: string, context?: ValidationContext): XsdValue;
}

/** The XSD library, whose values are typed by the name of their type. */
export interface XsdLibrary extends Omit<SimpleTypeLibrary, "createDatatype" | "evaluate"> {
  createDatatype<Name extends string>(
    type: Name,
    params?: Params,
    context?: ValidationContext,
  ): SimpleType<XsdValueOf<Name>>;
  createDatatype<Name extends string>(
    type: Name,
    params: FacetParams,
    context?: ValidationContext,
  ): SimpleType<XsdValueOf<Name>>;
  evaluate<Name extends string>(
    type: Name,
    params: Params,
    literal: string,
    context?: ValidationContext,
  ): XsdValueOf<Name>;
}

type NewIn11 = "dateTimeStamp" | "dayTimeDuration" | "yearMonthDuration";
type SimpleTypes<Values> = { readonly [Name in keyof Values]: SimpleType<Values[Name]> };

/** The built-in types by name. Three of them exist only in XSD 1.1. */
export type XsdTypes<Version = "1.0"> = SimpleTypes<
  (Version extends "1.1" ? XsdValues : Omit<XsdValues, NewIn11>) &
    Record<"anySimpleType" | "anyAtomicType" | "untypedAtomic", string> & { numeric: number | Decimal }
>;

const libraries = new Map<Dialect, Map<string, XsdLibrary>>();

function libraryFor(dialect: Dialect, uri: string): XsdLibrary {
  const builtIns = BuiltIns.of(dialect);
  const byUri = libraries.get(dialect) ?? new Map<string, XsdLibrary>();
  const table = {
    names: builtIns.nameable,
    takesParams: true,
    find: (name: string) => builtIns.get(name),
    adviseOn: adviseOnName,
  };
  const library = byUri.get(uri) ?? (new TableLibrary(uri, table) as DatatypeLibrary as XsdLibrary);
  libraries.set(dialect, byUri.set(uri, library));
  return library;
}

/** The XSD library: the same object for the same options. */
export function getXsdLibrary(options?: XsdOptions): XsdLibrary {
  return libraryFor(resolveDialect(options), XSD_DATATYPES_URI);
}

/** Makes the XSD library for its RELAX NG URI, and for the XML Schema namespace. */
export class XsdDatatypeLibraryFactory implements DatatypeLibraryFactory {
  readonly #dialect: Dialect;

  constructor(options?: XsdOptions) {
    this.#dialect = resolveDialect(options);
  }

  createDatatypeLibrary(uri: string): XsdLibrary | null {
    return this.listUris().includes(uri) ? libraryFor(this.#dialect, uri) : null;
  }

  listUris(): string[] {
    return [XSD_DATATYPES_URI, XSD_NAMESPACE];
  }
}

/** The built-in types by name, with those that RELAX NG's `<data>` cannot name. */
export function xsdTypes<const Options extends XsdOptions>(options?: Options): XsdTypes<Options["version"]> {
  const builtIns = BuiltIns.of(resolveDialect(options));
  const types = Object.create(null) as XsdTypes<Options["version"]>;
  for (const name of [...Object.keys(OTHER_TYPES), ...builtIns.nameable]) {
    Object.defineProperty(types, name, { enumerable: true, get: () => builtIns.get(name) });
  }
  return Object.freeze(types);
}
