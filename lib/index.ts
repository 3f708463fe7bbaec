export { checkStream, DatatypeLibraryCollection, defineLibrary } from "./collection";
export type { CustomType, StreamVerdict } from "./collection";
export { createContext } from "./contracts/context";
export type { ContextOptions, ValidationContext } from "./contracts/context";
export { ID_TYPE_ID, ID_TYPE_IDREF, ID_TYPE_IDREFS, ID_TYPE_NULL } from "./contracts/datatype";
export type {
  Datatype,
  DatatypeBuilder,
  DatatypeLibrary,
  DatatypeLibraryFactory,
  DatatypeStreamingValidator,
  IdType,
} from "./contracts/datatype";
export {
  DatatypeDefinitionError,
  DatatypeError,
  DatatypeURIError,
  DatatypeValueError,
} from "./contracts/errors";
export type { DatatypeIssue } from "./contracts/errors";
export type { Params } from "./contracts/params";
export { createDefaultCollection, DTD_COMPATIBILITY_URI } from "./standard";
export type { DefaultCollection } from "./standard";
export { DateTimeValue } from "./values/date-time";
export { Decimal } from "./values/decimal";
export { Duration } from "./values/duration";
export type { QName, XsdValue } from "./values/value";
export { listOf, unionOf } from "./xsd/derivation/derive";
export type { FacetName } from "./xsd/facets/names";
export { getXsdLibrary, XSD_DATATYPES_URI, XsdDatatypeLibraryFactory, xsdTypes } from "./xsd/library";
export type { SimpleTypeLibrary, XsdLibrary, XsdTypes } from "./xsd/library";
export { findNarrowings } from "./xsd/narrowings";
export type { Narrowing } from "./xsd/narrowings";
export type { XsdLimits, XsdOptions } from "./xsd/options";
export type { DerivationOptions, Facet, RestrictionOptions, SimpleType } from "./xsd/simple-type";
