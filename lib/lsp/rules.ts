import type { Source } from "../editor/internal";
import type { Rules } from "../schematron";
import type { ValidationError } from "../validator";
import type { Load } from "../xml/internal";
import { nameOf } from "./open-file";
import { mentionOf, type Problem, Words } from "./problems";

/** Runs rules on a document or, if it is read in its book, on that. `load` must give the editor's own text. */
export function problemsByRules(rules: Rules, { text, options, book }: Source, load: Load): Problem[] {
  const baseUri = book?.uri ?? options.baseUri ?? "";
  const { errors, warnings } = rules.validate(book?.content ?? text, { ...options, baseUri, load });
  const words = new Words(text);

  function place(error: ValidationError, severity: Problem["severity"]): Problem[] {
    const { code, message, uri = baseUri, line, column } = error;
    // A fault in the XML has been reported with the grammar's errors.
    if (code !== "rule" && code !== "limit") return [];
    if (uri === options.baseUri) return [{ ...words.at(error), severity, code, message }];
    if (book && code === "rule") return [];
    const name = nameOf(uri);
    const cause = { uri, line, column };
    return [
      { ...mentionOf(text, name), severity, code, message: `${name}:${line}:${column}: ${message}`, cause },
    ];
  }

  return [
    ...errors.flatMap((each) => place(each, "error")),
    ...warnings.flatMap((each) => place(each, "warning")),
  ];
}
