import { CATALOG_ADVICE, FOLDER_ADVICE } from "../node/internal";
import { escapeInvisible } from "../datatypes/internal";
import { shortNameOf } from "./io/paths";

/** The library's advice names its options, which here are flags. */
const FLAGS = [
  ["set the option lenientEscapes", "pass --lenient-escapes (the option lenientEscapes)"],
  ['set the option version to "1.1"', "pass --xsd-version 1.1"],
  ["set the option externalEntities", "pass --external-entities"],
  ["set the option xinclude", "pass --xinclude"],
  [FOLDER_ADVICE, "pass --allow with its folder"],
  [CATALOG_ADVICE, "a catalog, and pass that with --catalog"],
];

/** A quoted URL of a file that a message is about. One that is a value, or advice, stays as it is. */
const FILE_URL =
  /(?<=(?:Cannot [a-z ]+|The file|The catalog|maps it to|In|used at line \d+ of|used in) ")file:\/\/\/[^"]*(?=")/g;

/** A message of the library, with flags for its options. */
export function withFlags(message: string): string {
  if (!message.includes("the option ")) return message;
  return FLAGS.reduce((text, [option, flag]) => {
    // Advice follows what a message quotes, and the same words inside the quotes are the user's own.
    const at = text.lastIndexOf(option);
    const rest = text.slice(at + option.length);
    return at < 0 || rest.split('"').length % 2 === 0 ? text : text.slice(0, at) + flag + rest;
  }, message);
}

/** The same for a message about files, with paths for their URLs. */
export function withFlagsAndPaths(message: string): string {
  return withFlags(message).replace(FILE_URL, (uri) => escapeInvisible(shortNameOf(uri)));
}
