import { DatatypeLibraryCollection } from "./collection/collection";
import { TableLibrary } from "./collection/table-library";
import type { ValidationContext } from "./contracts/context";
import type { Datatype, DatatypeLibrary } from "./contracts/datatype";
import type { Params } from "./contracts/params";
import { BuiltIns } from "./types/built-ins";
import { getXsdLibrary } from "./types/library";
import type { XSD_DATATYPES_URI, XsdLibrary, XsdValueOf } from "./types/library";
import { resolveDialect } from "./types/options";
import type { XsdOptions } from "./types/options";
import type { FacetParams, SimpleType } from "./types/simple-type";

/** The URI of the types ID, IDREF and IDREFS of RELAX NG's DTD compatibility. */
export const DTD_COMPATIBILITY_URI = "http://relaxng.org/ns/compatibility/datatypes/1.0";

/** A collection whose XSD values are typed by the name of their type. */
export interface DefaultCollection extends DatatypeLibraryCollection {
  getLibrary(uri: typeof XSD_DATATYPES_URI): XsdLibrary;
  getLibrary(uri: string): DatatypeLibrary;
  createDatatype<Name extends string>(
    uri: typeof XSD_DATATYPES_URI,
    type: Name,
    params?: Params | FacetParams,
    context?: ValidationContext,
  ): SimpleType<XsdValueOf<Name>>;
  createDatatype(uri: string, type: string, params?: Params, context?: ValidationContext): Datatype;
  evaluate<Name extends string>(
    uri: typeof XSD_DATATYPES_URI,
    type: Name,
    params: Params,
    literal: string,
    context?: ValidationContext,
  ): XsdValueOf<Name>;
  evaluate(uri: string, type: string, params: Params, literal: string, context?: ValidationContext): unknown;
}

/** A new collection with RELAX NG's built-in library (""), the XSD library, and that of DTD compatibility. */
export function createDefaultCollection(options?: XsdOptions): DefaultCollection {
  const builtIns = BuiltIns.of(resolveDialect(options));
  // These libraries' types are XSD's of the same names, but take no parameters.
  const borrow = (uri: string, names: string[]): DatatypeLibrary =>
    new TableLibrary(uri, { names, takesParams: false, find: (name) => builtIns.get(name) });
  return new DatatypeLibraryCollection()
    .register(borrow("", ["string", "token"]))
    .register(getXsdLibrary(options))
    .register(borrow(DTD_COMPATIBILITY_URI, ["ID", "IDREF", "IDREFS"])) as DefaultCollection;
}
