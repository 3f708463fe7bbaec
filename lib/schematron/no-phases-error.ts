import { SchemaError } from "../validator/internal";

/** A phase was asked of rules that have none at all. */
export class NoPhasesError extends SchemaError {}
