import { DATE_FUNCTIONS } from "./dates";
import { FORMAT_FUNCTIONS } from "./formatting";
import { NODE_FUNCTIONS } from "./nodes";
import { NUMBER_FUNCTIONS } from "./numbers";
import { REGEX_FUNCTIONS } from "./regexes";
import { SEQUENCE_FUNCTIONS } from "./sequences";
import { createLibrary, type Library } from "./signature";
import { STRING_FUNCTIONS } from "./strings";
import { URI_FUNCTIONS } from "./uris";

let library: Library | undefined;

/** The functions that need nothing but their arguments and the focus. */
export function standardLibrary(): Library {
  return (library ??= createLibrary([
    STRING_FUNCTIONS,
    REGEX_FUNCTIONS,
    URI_FUNCTIONS,
    NUMBER_FUNCTIONS,
    SEQUENCE_FUNCTIONS,
    NODE_FUNCTIONS,
    DATE_FUNCTIONS,
    FORMAT_FUNCTIONS,
  ]));
}
