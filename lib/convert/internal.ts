// What the other parts may use.
export { type ConvertedFile, convertSchema } from "./schema";
