import type { Limits } from "./limits";
import type { SchemaSource } from "./syntax/files";

/** What a `Schema` was read from, for the other parts of this package. */
export interface SchemaOrigin {
  /** Kept so that annotations, which loading passes over, can be read when they are wanted. */
  readonly sources: readonly SchemaSource[];
  /** Whether any of the files has Schematron rules among its annotations. */
  readonly hasSchematron: boolean;
  readonly limits: Required<Limits>;
}

/** By `Schema`. */
export const origins = new WeakMap<object, SchemaOrigin>();
