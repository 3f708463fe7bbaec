import type { ValidationContext } from "./context";
import type { Params } from "./params";

/** The type takes no part in ID checks. */
export const ID_TYPE_NULL = 0;
/** A value of the type identifies its element. */
export const ID_TYPE_ID = 1;
/** A value of the type refers to an ID. */
export const ID_TYPE_IDREF = 2;
/** A value of the type is a list of references to IDs. */
export const ID_TYPE_IDREFS = 3;

/** A type's part in the ID checks of RELAX NG's DTD compatibility. */
export type IdType = typeof ID_TYPE_NULL | typeof ID_TYPE_ID | typeof ID_TYPE_IDREF | typeof ID_TYPE_IDREFS;

/** A set of literals, and an equality on the values that they stand for. */
export interface Datatype {
  /** The fast path: builds no message. */
  isValid(literal: string, context?: ValidationContext): boolean;
  /** Throws `DatatypeValueError` for an invalid literal. */
  checkValid(literal: string, context?: ValidationContext): void;
  /** An opaque value for `sameValue` and `valueHashCode`, or null when the literal is invalid. */
  createValue(literal: string, context?: ValidationContext): unknown;
  sameValue(a: unknown, b: unknown): boolean;
  /** A 32-bit integer, the same for values that are the same. */
  valueHashCode(value: unknown): number;
  getIdType(): IdType;
  isContextDependent(): boolean;
  createStreamingValidator(context?: ValidationContext): DatatypeStreamingValidator;
}

/** Checks one literal that arrives in pieces. It may be asked for a verdict midway, and fed again after. */
export interface DatatypeStreamingValidator {
  addCharacters(text: string): void;
  /** Takes `length` code units from the offset `start`, as in the Java interface. */
  addCharacters(text: string, start: number, length: number): void;
  /** Whether the text so far is a valid literal. */
  isValid(): boolean;
  /** Throws `DatatypeValueError` unless the text so far is a valid literal. */
  checkValid(): void;
  /** True once it is known that no further text can make the literal valid. */
  hasFailed?(): boolean;
}

/** Builds a type as RELAX NG's `<data>` does: each parameter stands for one `<param>`. */
export interface DatatypeBuilder {
  /** Throws `DatatypeDefinitionError` for a parameter that the type does not take. */
  addParameter(name: string, value: string, context?: ValidationContext): void;
  createDatatype(): Datatype;
}

/** The types of one namespace URI. An unknown type or an illegal parameter throws `DatatypeDefinitionError`. */
export interface DatatypeLibrary {
  readonly uri: string;
  /** `context` resolves the prefixes in parameter values. */
  createDatatype(type: string, params?: Params, context?: ValidationContext): Datatype;
  createDatatypeBuilder(type: string): DatatypeBuilder;
  hasType(type: string): boolean;
  /** Whether `createDatatype` would succeed. */
  isTypeLegal(type: string, params?: Params): boolean;
  listDatatypes(): string[];
  /** The literal's typed value. Throws `DatatypeValueError` for an invalid literal. */
  evaluate(type: string, params: Params, literal: string, context?: ValidationContext): unknown;
}

/** Makes libraries on demand. */
export interface DatatypeLibraryFactory {
  /** The library for a URI, or null when this factory has none. */
  createDatatypeLibrary(uri: string): DatatypeLibrary | null;
  /** The URIs that it serves, if it knows them: a collection then lists them and notices a clash at once. */
  listUris?(): string[];
}
