export { findNarrowings } from "./types/narrowings";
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
export type { DatatypeIssue, IssueDetails } from "./contracts/errors";
export type { IssueReason } from "./contracts/reasons";
export type { Params } from "./contracts/params";
export { createDefaultCollection, DTD_COMPATIBILITY_URI } from "./default-collection";
export type { DefaultCollection } from "./default-collection";
export { DateTimeValue } from "./values/date-time";
export { Decimal } from "./values/decimal";
export { Duration } from "./values/duration";
export type { QName, XsdValue } from "./values/value";
export { listOf, unionOf } from "./types/derivation/derive";
export type { FacetName } from "./types/facets/names";
export { getXsdLibrary, XSD_DATATYPES_URI, XsdDatatypeLibraryFactory, xsdTypes } from "./types/library";
export type { SimpleTypeLibrary, XsdLibrary, XsdTypes } from "./types/library";
export type { Narrowing } from "./types/narrowings";
export type { XsdLimits, XsdOptions } from "./types/options";
export type {
  DerivationOptions,
  Facet,
  RestrictionOptions,
  SimpleType,
  WritingOptions,
} from "./types/simple-type";
export { samplesOf } from "./types/samples";
export { withJsonSchema } from "./types/json-schema";
