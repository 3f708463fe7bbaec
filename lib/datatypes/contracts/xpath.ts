import type { ValidationContext } from "./context";
import type { Datatype } from "./datatype";

/** Why an assertion does not hold for a value. */
export interface AssertionFailure {
  /** "limit" when it could not be decided exactly. */
  readonly code: "facet" | "limit";
  /** The dynamic error or the limit; none if the test is simply false. */
  readonly reason?: string;
}

/** A compiled assertion facet. */
export interface Assertion {
  readonly test: string;
  /** The prefixes that the test uses; "" is the default namespace of its type names. */
  readonly namespaces: ReadonlyMap<string, string>;
  /** The same for two assertions that give the same answer for the same value. */
  readonly key: string;
  /** The literal is normalized, and valid but for the assertions. */
  judge(literal: string, context: ValidationContext | undefined): AssertionFailure | null;
}

/** Where an assertion stands. */
export interface AssertionScope {
  /** The simple type that is being restricted. */
  readonly base: Datatype;
  readonly context: ValidationContext | undefined;
  /** Counts work against the limit of the literal, and throws past it. Its length may pay for `routine` units. */
  readonly spend: (units: number, routine: number) => void;
}

/** An XPath engine. The only one is `xpath`, from `relaxng-datatypes/xpath`; its members are not public. */
export interface XPathEngine {
  readonly kind: "xpath";
  /** @internal The nodes of a reader's recording that the expression of an `xpointer()` selects, by their numbers. */
  selectNodes(expression: string, recording: object, namespaces: ReadonlyMap<string, string>): number[];
  /** @internal Throws `DatatypeDefinitionError` for a static error. */
  compileAssertion(test: string, scope: AssertionScope): Assertion;
}
