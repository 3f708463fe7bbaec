import { createContext, createDefaultCollection, getXsdLibrary } from "relaxng-datatypes";
import { parseSchema } from "relaxng-datatypes/validator";
import sampleDocument from "../data/bad-order.xml";
import sampleSchema from "../data/order.rnc";

const TYPING_PAUSE_MS = 120;
const context = createContext({ namespaces: { xs: "http://www.w3.org/2001/XMLSchema" } });

const byId = (id) => document.getElementById(id);
const options = () => ({ version: byId("version").value });

function setVerdict(id, isValid, text) {
  byId(id).textContent = text;
  byId(id).classList.toggle("valid", isValid);
}

function listTypes(preferred) {
  const names = getXsdLibrary(options())
    .listDatatypes()
    .sort((a, b) => a.localeCompare(b));
  byId("type").replaceChildren(...names.map((name) => new Option(name)));
  byId("type").value = names.includes(preferred) ? preferred : "string";
}

function readFacets() {
  const lines = byId("facets")
    .value.split("\n")
    .filter((line) => line.trim() !== "");
  return lines.map((line) => {
    const at = line.indexOf("=");
    if (at < 0) throw new Error(`Write each facet as name=value, not as "${line}"`);
    return [line.slice(0, at).trim(), line.slice(at + 1)];
  });
}

function describe(value) {
  if (Array.isArray(value)) return `[${value.map(describe).join(", ")}]`;
  if (value instanceof Uint8Array) return `bytes [${value.join(", ")}]`;
  if (typeof value === "string" || value.localName !== undefined) return JSON.stringify(value);
  return typeof value === "object" ? String(value) : `${value} (${typeof value})`;
}

function checkLiteral() {
  const library = getXsdLibrary(options());
  const [name, literal] = [byId("type").value, byId("literal").value];
  byId("applicable").textContent =
    `${name} takes ${library.createDatatype(name).applicableFacets.join(", ")}.`;
  byId("details").hidden = true;
  try {
    const type = library.createDatatype(name, readFacets(), context);
    byId("value").textContent = describe(type.evaluate(literal, context));
    byId("canonical").textContent = type.canonicalize(literal, context);
    byId("details").hidden = false;
    setVerdict("literal-verdict", true, "Valid");
  } catch (error) {
    setVerdict("literal-verdict", false, error.message);
  }
}

function goTo(area, line, column) {
  const lines = area.value.split("\n");
  const start = lines.slice(0, line - 1).reduce((offset, text) => offset + text.length + 1, column - 1);
  const word = /^<?[^\s<>]*/.exec(area.value.slice(start, start + 80))[0];
  // Focusing scrolls a caret into view, but not a selection.
  area.setSelectionRange(start, start);
  area.focus();
  area.setSelectionRange(start, start + Math.max(word.length, 1));
}

function showErrors(area, errors) {
  const items = errors.map(({ line = 1, column = 1, message }) => {
    const item = document.createElement("li");
    const button = item.appendChild(document.createElement("button"));
    button.textContent = `${line}:${column} ${message}`;
    button.addEventListener("click", () => goTo(area, line, column));
    return item;
  });
  byId("errors").replaceChildren(...items);
}

let schema;

function validateDocument() {
  try {
    schema ??= parseSchema(byId("schema").value, {
      datatypes: createDefaultCollection(options()),
      maxErrors: 100,
    });
    const { valid, errors, truncated } = schema.validate(byId("document").value);
    const count = `${truncated ? "More than " : ""}${errors.length} error${errors.length === 1 ? "" : "s"}`;
    setVerdict("document-verdict", valid, valid ? "Valid" : `${count} in the document`);
    showErrors(byId("document"), errors);
  } catch (error) {
    setVerdict("document-verdict", false, "The schema has an error");
    showErrors(byId("schema"), [
      { line: error.line, column: error.column, message: error.reason ?? error.message },
    ]);
  }
}

let pending;

function validateSoon() {
  clearTimeout(pending);
  pending = setTimeout(validateDocument, TYPING_PAUSE_MS);
}

function reloadSchema() {
  schema = undefined;
  validateSoon();
}

for (const id of ["type", "facets", "literal"]) byId(id).addEventListener("input", checkLiteral);
byId("document").addEventListener("input", validateSoon);
byId("schema").addEventListener("input", reloadSchema);
byId("version").addEventListener("input", () => {
  listTypes(byId("type").value);
  checkLiteral();
  reloadSchema();
});

listTypes("dateTime");
byId("facets").value = "minInclusive=2026-01-01T00:00:00Z";
byId("literal").value = "2026-12-31T24:00:00-05:00";
byId("schema").value = sampleSchema;
byId("document").value = sampleDocument;
checkLiteral();
validateDocument();
