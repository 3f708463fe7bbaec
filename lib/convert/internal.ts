// What the other parts may use.
export { type ConvertedFile, type ConvertOptions, convertSchema } from "./schema";
