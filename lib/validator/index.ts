export { SchemaError, type ValidationError, type ValidationErrorCode, type ValidationResult } from "./errors";
export type { Limits } from "./limits";
export { type AsyncSchemaOptions, parseSchema, parseSchemaAsync, type SchemaOptions } from "./parse";
export type { Schema } from "./schema";
export type { Loaded } from "../xml/internal";
