import { join } from "node:path";

/** The folder of the built command. The build may put this module into a chunk, which lies at the same depth. */
export const CLI_FOLDER = join(__dirname, "../cli");
