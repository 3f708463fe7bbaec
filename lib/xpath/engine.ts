// The one file that imports fontoxpath. Nothing is registered with it, so a program's own use of it is
// not changed.
import { evaluateXPathToStrings } from "fontoxpath";
import { XPathError } from "./errors";

/** The string values of an expression that needs no context item. Throws `XPathError`. */
export function evaluate(source: string, variables: Readonly<Record<string, string>>): string[] {
  try {
    return evaluateXPathToStrings(source, null, null, variables);
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error);
    const found = /\b([A-Z]{4}\d{4})[:,]? *(.*)/.exec(message);
    throw new XPathError(found?.[1] ?? "FOER0000", found?.[2] || message.split("\n")[0]);
  }
}
