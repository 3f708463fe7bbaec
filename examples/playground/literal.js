import { createContext, getXsdLibrary } from "relaxng-datatypes";
import { byId, options, setVerdict } from "./page.js";

const context = createContext({ namespaces: { xs: "http://www.w3.org/2001/XMLSchema" } });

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

export function startLiteralChecker() {
  for (const id of ["type", "facets", "literal"]) byId(id).addEventListener("input", checkLiteral);
  byId("version").addEventListener("input", () => {
    listTypes(byId("type").value);
    checkLiteral();
  });

  listTypes("dateTime");
  byId("facets").value = "minInclusive=2026-01-01T00:00:00Z";
  byId("literal").value = "2026-12-31T24:00:00-05:00";
  checkLiteral();
}
