import type { Position } from "../../datatypes/internal";
import { SchemaError, schemaError } from "../errors";
import type { Limits } from "../limits";
import type { AnnotationListener } from "./compact-annotations";
import { GrammarReader } from "./compact-grammar";
import { keywordHint, Tokens } from "./compact-tokens";
import type { SchemaFile } from "./tree";

/** How far back, in keywords, the cause of a fault is sought. */
const SUSPECTS = 3;

/** Reads one file in the compact syntax. */
export function readCompactSyntax(
  source: string,
  uri: string | undefined,
  limits: Limits,
  listener?: AnnotationListener,
): SchemaFile {
  const tokens = new Tokens(source, uri, 0, listener?.comments);
  try {
    return new GrammarReader(tokens, limits, listener).file();
  } catch (error) {
    if (!(error instanceof SchemaError) || error.details.reason === "keyword-as-name") throw error;
    // A keyword that was meant as a name shows only later. It is one if reading gets further with it as a name.
    for (let back = 0; back < Math.min(SUSPECTS, tokens.keywordCount); back++) {
      const retry = new Tokens(source, uri, tokens.keywordCount - back);
      const stop = stopOf(retry, limits);
      if (isAfter(stop, error as Position) && isAfter(stop, tokens.current)) {
        throw schemaError("keyword-as-name", error.reason + keywordHint(retry.demotedKeyword), error);
      }
    }
    throw error;
  }
}

/** Where reading fails; past every line if it does not. */
function stopOf(tokens: Tokens, limits: Limits): Position {
  try {
    new GrammarReader(tokens, limits, undefined).file();
    return { line: Infinity, column: 1 };
  } catch (error) {
    if (error instanceof SchemaError) return error as Position;
    throw error;
  }
}

function isAfter(first: Position, second: Position): boolean {
  return first.line === second.line ? first.column > second.column : first.line > second.line;
}
