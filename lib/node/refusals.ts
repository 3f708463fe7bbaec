// Why a file is not opened. The advice is data, which each front end words in its own way.
import {
  advice,
  excerpt,
  LIBRARY_VOICE,
  type Phrase,
  phrase,
  say,
  type Voice,
  withDetails,
} from "../datatypes/internal";

const ALLOW_FOLDER = advice("folders", "a list with its folder");
const USE_CATALOG = advice("catalogs", "a list with that");

const LOADER_VOICE: Voice = {
  ...LIBRARY_VOICE,
  advice: (each) =>
    each === ALLOW_FOLDER ? "add its folder to the option folders" : LIBRARY_VOICE.advice(each),
};

/** An error whose message goes on from `Cannot load "…": `. */
export function refusal(reason: string, words: Phrase, cause?: unknown): Error {
  const error = new Error(say(words, LOADER_VOICE), cause === undefined ? undefined : { cause });
  return withDetails(error, { reason, phrase: words });
}

export function reasonOf(error: unknown, otherwise: string): string {
  return (Object(error) as { details?: { reason?: string } }).details?.reason ?? otherwise;
}

export function outsideFolders(isLink: boolean): Error {
  return isLink
    ? refusal(
        "link-out",
        phrase`it is reached by a link that leads out of the folders that may be read; ${ALLOW_FOLDER}`,
      )
    : refusal("outside-folders", phrase`it lies outside the folders that may be read; ${ALLOW_FOLDER}`);
}

export const OUTSIDE_WORKSPACE =
  "it lies outside the workspace, which a project file and its catalogs may not leave; put it in the editor's settings";

const inAttribute = (text: string): string =>
  excerpt(text, 300).replace(/[&<"]/g, (character) => `&#${character.charCodeAt(0)};`);

/** Why a URI of another scheme than file: is not read, and what would mend that. */
export function notAFile(uri: string, isEntity = false, remark: Phrase = ""): Error {
  if (/^[a-z]:[\\/]/i.test(uri)) {
    const url = excerpt(`file:///${uri[0].toUpperCase()}${uri.slice(1).replaceAll("\\", "/")}`, 300);
    return refusal("drive-letter", `a path with a drive letter is not a URI; write the file: URL "${url}"`);
  }
  const name = /[^/:]*$/.exec(uri.replace(/[?#].*/, "").slice(-100))?.[0] || "file";
  const entry = isEntity ? "system systemId" : "uri name";
  const line = `<${entry}="${inAttribute(uri)}" uri="path/to/${inAttribute(name)}"/>`;
  const problem = /^(https?|s?ftps?):/i.test(uri)
    ? "nothing is read from the network"
    : "it is a name that no catalog maps to a file";
  return refusal(
    "unmapped-uri",
    phrase`${problem}; refer to a local copy, or put ${line} in a catalog, and ${USE_CATALOG}${remark}`,
  );
}
