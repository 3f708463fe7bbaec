import { DEFAULT_XML_LIMITS, resolveLimits as withDefaults } from "../xml/internal";

export { checkCount, isStackOverflow, pastLimit } from "../xml/internal";

/** Bounds on what a schema or a document may cost. Each is a positive whole number, or Infinity. */
export interface Limits {
  /** Characters that entities and attribute defaults may add, beyond ten for each character of the file. */
  readonly entityExpansion: number;
  /** Entities within entities. */
  readonly entityDepth: number;
  /** Elements within elements in a document. */
  readonly documentDepth: number;
  /** Attributes on one element. */
  readonly attributeCount: number;
  /** Characters in one tag or document type declaration. Text and comments are not bounded. */
  readonly markupLength: number;
  /** Characters of an element's text that are kept to compare with a `<value>`. */
  readonly valueLength: number;
  /** IDs in one document. A reference to an ID still to come counts as four. */
  readonly idCount: number;
  /** Patterns within patterns in a schema, also through references. */
  readonly schemaDepth: number;
  /** Patterns, names, parameters and definitions in a schema. A file counts each time that it is included. */
  readonly schemaSize: number;
  /** Schema files within schema files, and documents within documents by XInclude. */
  readonly includeDepth: number;
  /** Characters read again because a document uses one file more than once. */
  readonly includeRepeats: number;
  /** Steps of XPath, for all the pointers of one document together. */
  readonly pointerSteps?: number;
  /** Bytes that the files which pointers select from take at one time. */
  readonly pointerMemory?: number;
  /** Bytes that the DTDs in force take, with their files. */
  readonly dtdMemory?: number;
  /** Patterns that one step of validation may derive; an ambiguous schema can need many. */
  readonly stateSize: number;
  /** Patterns that one document may cause to be searched, beyond 100 for each of its elements and attributes. */
  readonly matchingWork: number;
  /** States and transitions remembered. Past it they are forgotten, and nothing is refused. */
  readonly memoSize: number;
}

export const DEFAULT_LIMITS: Required<Limits> = Object.freeze({
  ...DEFAULT_XML_LIMITS,
  valueLength: 1_000_000,
  idCount: 2_000_000,
  schemaDepth: 1_000,
  schemaSize: 300_000,
  stateSize: 200_000,
  matchingWork: 20_000_000,
  memoSize: 100_000,
});

export const DEFAULT_MAX_ERRORS = 1_000;

export function resolveLimits(given?: Partial<Limits>): Required<Limits> {
  return withDefaults(DEFAULT_LIMITS, given);
}
