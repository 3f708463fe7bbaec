export { createLoader, type LoaderOptions } from "./create-loader";
export { loadSchema, type LoadSchemaOptions } from "./load-schema";
