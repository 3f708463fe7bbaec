import { createDefaultCollection } from "relaxng-datatypes";
import { diagnose } from "relaxng-datatypes/editor";
import { parseSchema } from "relaxng-datatypes/validator";
import sampleDocument from "../data/bad-order.xml";
import { applyFix, createEditor, schemaHelp, underline } from "./editors.js";
import { byId, options, setVerdict } from "./page.js";
import sampleSchema from "./sample.rnc";

const TYPING_PAUSE_MS = 120;
const MOST_ERRORS = 100;

let schema;
let pending;
let schemaView;
let documentView;

function button(className, textContent, onclick) {
  return Object.assign(document.createElement("button"), { className, textContent, onclick });
}

function showErrors(view, diagnostics) {
  const { doc } = view.state;
  for (const each of [schemaView, documentView]) underline(each, each === view ? diagnostics : []);
  const items = diagnostics.map(({ from, to, message, fixes }) => {
    const line = doc.lineAt(from);
    const item = document.createElement("li");
    item.append(
      button("place", `${line.number}:${from - line.from + 1} ${message}`, () => {
        view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
        view.focus();
      }),
      ...fixes.map((fix) => button("fix", fix.title, () => applyFix(view, doc, fix))),
    );
    return item;
  });
  byId("errors").replaceChildren(...items);
}

function showSchemaError({ line = 1, column = 1, reason, message }) {
  const { doc } = schemaView.state;
  const from = Math.min(doc.line(Math.min(line, doc.lines)).from + column - 1, doc.length);
  const [word] = /^<?[^\s<>]*/.exec(doc.sliceString(from, from + 80));
  setVerdict("document-verdict", false, "The schema has an error");
  showErrors(schemaView, [{ from, to: from + word.length, message: reason ?? message, fixes: [] }]);
}

function validateDocument() {
  try {
    schema ??= parseSchema(schemaView.state.doc.toString(), {
      datatypes: createDefaultCollection(options()),
      maxErrors: MOST_ERRORS + 1,
    });
    const errors = diagnose(schema, documentView.state.doc.toString());
    const count = errors.length > MOST_ERRORS ? `More than ${MOST_ERRORS}` : errors.length;
    const verdict = `${count} error${count === 1 ? "" : "s"} in the document`;
    setVerdict("document-verdict", count === 0, count === 0 ? "Valid" : verdict);
    showErrors(documentView, errors.slice(0, MOST_ERRORS));
  } catch (error) {
    schema = undefined;
    showSchemaError(error);
  }
}

function validateSoon() {
  clearTimeout(pending);
  pending = setTimeout(validateDocument, TYPING_PAUSE_MS);
}

function reloadSchema() {
  schema = undefined;
  validateSoon();
}

export function startValidator() {
  schemaView = createEditor(byId("schema"), sampleSchema, reloadSchema);
  documentView = createEditor(
    byId("document"),
    sampleDocument,
    validateSoon,
    schemaHelp(() => schema),
  );
  byId("version").addEventListener("input", reloadSchema);
  validateDocument();
}
