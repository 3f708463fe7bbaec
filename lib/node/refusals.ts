// Each refusal ends with advice that names an option. The command puts its flag in that place.
import { excerpt } from "../datatypes/internal";

export const FOLDER_ADVICE = "add its folder to the option folders";
export const CATALOG_ADVICE = "a catalog (the option catalogs)";

export const OUTSIDE_FOLDERS = `it lies outside the folders that may be read; ${FOLDER_ADVICE}`;

const inAttribute = (text: string): string =>
  excerpt(text, 300).replace(/[&<"]/g, (character) => `&#${character.charCodeAt(0)};`);

/** Why a URI of another scheme than file: is not read, and what would mend that. */
export function explainNonFile(uri: string, isEntity = false): string {
  if (/^[a-z]:[\\/]/i.test(uri)) {
    const url = `file:///${uri[0].toUpperCase()}${uri.slice(1).replaceAll("\\", "/")}`;
    return `a path with a drive letter is not a URI; write the file: URL "${excerpt(url, 300)}"`;
  }
  const name = /[^/:]*$/.exec(uri.replace(/[?#].*/, "").slice(-100))?.[0] || "file";
  const entry = isEntity ? "system systemId" : "uri name";
  const line = `<${entry}="${inAttribute(uri)}" uri="path/to/${inAttribute(name)}"/>`;
  const problem = /^(https?|s?ftps?):/i.test(uri)
    ? "nothing is read from the network"
    : "it is a name that no catalog maps to a file";
  return `${problem}; refer to a local copy, or put ${line} in ${CATALOG_ADVICE}`;
}
