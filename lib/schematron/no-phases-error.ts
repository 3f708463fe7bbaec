import { SchemaError } from "../validator/errors";

/** A phase was asked of rules that have none at all. */
export class NoPhasesError extends SchemaError {}
