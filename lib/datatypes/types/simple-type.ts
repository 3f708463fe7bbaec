import type { ValidationContext } from "../contracts/context";
import type { Datatype, DatatypeStreamingValidator } from "../contracts/datatype";
import type { DatatypeIssue, DetailedIssue } from "../contracts/errors";
import type { WhiteSpace } from "../text/whitespace";
import type { Order } from "../values/order";
import type { AtomicValue, XsdValue } from "../values/value";
import type { FacetName } from "./facets/names";
import type { StandardProps } from "./typed-values/standard-schema";

/** A way to make one type from others. */
export type DerivationMethod = "restriction" | "list" | "union";

/** How a derived type is named, and what may be derived from it in turn. */
export interface DerivationOptions {
  readonly name?: string;
  readonly namespaceUri?: string;
  readonly final?: readonly DerivationMethod[];
}

/** The options of `restrict`. */
export interface RestrictionOptions extends DerivationOptions {
  /** The facets, among those given, that later restrictions may not change. */
  readonly fixed?: readonly FacetName[];
}

/** A value of the Temporal API, from the runtime or a polyfill. */
export interface TemporalValue {
  readonly [Symbol.toStringTag]: `Temporal.${string}`;
}

/** What `toLiteral` takes: an array is for a list. */
export type Writable = AtomicValue | Date | TemporalValue | readonly (AtomicValue | Date | TemporalValue)[];

/** The options of `toLiteral`. */
export interface WritingOptions {
  /** Allows fewer decimals, where the type demands that. A half goes away from zero. */
  readonly round?: boolean;
  /** Where an instant is seen from: an offset such as "+01:00", or in minutes ahead of UTC, or an IANA name. */
  readonly timeZone?: string | number;
  /** The prefix for the namespace of a QName; "" for the default namespace. */
  readonly prefixFor?: (namespaceUri: string) => string | null | undefined;
}

/** The value of a facet. That of a bound or an enumeration may be typed, as `getFacet` gives it. */
export type FacetValue = Writable | readonly Writable[];

/** Facets by name: a record, a `Map`, or a list of pairs, in which a name may repeat. */
export type FacetParams =
  | ({ readonly [Name in FacetName]?: FacetValue | undefined } & { readonly [Symbol.iterator]?: never })
  | ReadonlyMap<string, FacetValue>
  | readonly (readonly [string, FacetValue])[];

/** A facet in force on a type. */
export interface Facet {
  /**
   * A number for a length or a count of digits; a typed value for a bound; a list of typed values for
   * enumeration; a list of patterns that must all match, or of assertions that must all hold; a word
   * for whiteSpace and explicitTimezone.
   */
  readonly value: XsdValue | XsdValue[];
  readonly fixed: boolean;
}

/** The streaming validator of an XSD type. */
export interface SimpleTypeStreamingValidator extends DatatypeStreamingValidator {
  hasFailed(): boolean;
  /** Why the text so far is not valid, or null. */
  explain(): DetailedIssue | null;
  explain(): DatatypeIssue | null;
}

/** An XSD simple type, built in or derived. It is immutable. `Value` is what `evaluate` gives. */
export interface SimpleType<Value = XsdValue> extends Datatype {
  /** Null for an anonymous type. */
  readonly name: string | null;
  /** "" for no namespace, null for an anonymous type. */
  readonly namespaceUri: string | null;
  /** The name, or a description such as "restriction of int". */
  readonly displayName: string;
  /** `Q{namespace}name`, or null for an anonymous type. */
  readonly eqName: string | null;
  readonly isAnonymous: boolean;
  readonly isBuiltIn: boolean;
  readonly variety: "atomic" | "list" | "union";
  readonly itemType: SimpleType | null;
  /** Empty unless the type is a union. */
  readonly memberTypes: readonly SimpleType[];
  readonly derivationMethod: DerivationMethod;
  /** Null for anySimpleType. */
  readonly baseType: SimpleType | null;
  /** The nearest built-in type, which may be this one. */
  readonly builtInAncestor: SimpleType;
  /** Null for lists, unions, anySimpleType and anyAtomicType. */
  readonly primitiveType: SimpleType | null;
  /** The nearest atomic type that every value, or every item of a list, belongs to. */
  readonly commonAtomicType: SimpleType | null;
  /** "preserve" for a union, which leaves whitespace to its members. */
  readonly whiteSpace: WhiteSpace;
  readonly applicableFacets: readonly FacetName[];
  readonly ordered: false | "partial" | "total";
  readonly isNumeric: boolean;
  /** Whether every text is a valid literal. */
  readonly isAlwaysValid: boolean;
  /** The first version of XSD in which the type can be defined. */
  readonly since: "1.0" | "1.1";
  /** Makes the type a Standard Schema, for routers and form libraries. */
  readonly "~standard": StandardProps<Value>;

  /** Applies the whitespace rule; for a union, that of the member that accepts the literal. */
  normalize(literal: string, context?: ValidationContext): string;
  /** The facet in force, inherited or not, or null. */
  getFacet(name: string): Facet | null;
  facetApplicability(name: string): "applicable" | "fixed" | "not-allowed";
  isFinal(method: DerivationMethod): boolean;
  /** Whether this type is `base`, restricts it, or does either for a member of the union `base`. */
  isDerivedFrom(base: SimpleType<unknown>, restrictionAllowed?: boolean): boolean;
  /** Why the literal is not valid, or null. */
  explain(literal: string, context?: ValidationContext): DetailedIssue | null;
  explain(literal: string, context?: ValidationContext): DatatypeIssue | null;
  /** The literal's typed value. Throws `DatatypeValueError` for an invalid literal. */
  evaluate(literal: string, context?: ValidationContext): Value;
  /** Orders two values from `evaluate`; undefined when they are incomparable. */
  compare(a: Value, b: Value): Order;
  /** The canonical literal of a value from `evaluate`. A QName in a namespace needs `prefixFor`. */
  format(value: Value, options?: { prefixFor?: (namespaceUri: string) => string | null | undefined }): string;
  /**
   * A valid literal for a value, in the spelling that the patterns demand. It never rounds, shifts or guesses unasked,
   * but throws `DatatypeValueError`, which names the option that would help.
   */
  toLiteral(value: Writable, options?: WritingOptions): string;
  /** The canonical literal with the same value. */
  canonicalize(literal: string, context?: ValidationContext): string;
  /** A new type with more facets. `context` resolves the prefixes in their values. */
  restrict(facets: FacetParams, options?: RestrictionOptions, context?: ValidationContext): SimpleType<Value>;
  createStreamingValidator(context?: ValidationContext): SimpleTypeStreamingValidator;
}
