// Published schema documents: each field's verdicts, read and generated, and what changed between versions.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { createContext, type SimpleType } from "../../lib/datatypes";
import { createLoader } from "../../lib/node";
import { compareXsd, readXsd, type XsdSchema } from "../../lib/xsd";
import { generateModule, readSchemas } from "../../lib/xsd/internal";
import { onFolder, readCases, type Recorder, type Suite } from "./cases";
import { compileErrors, loadModule } from "./generate";

function sourceOf(folder: string, schema: string) {
  const load = createLoader({ folders: [folder], catalogs: [join(folder, "catalog.xml")] });
  const path = join(folder, schema);
  return { load, uri: pathToFileURL(path).href, content: readFileSync(path) };
}

function read(folder: string, schema: string): XsdSchema {
  const { load, uri, content } = sourceOf(folder, schema);
  return readXsd(content, { baseUri: uri, load });
}

function casesBySchema(file: string): [string, any[]][] {
  const cases = readCases(file);
  const schemas = new Set(cases.map(({ schema }) => schema));
  return Array.from(schemas, (schema) => [schema, cases.filter((each) => each.schema === schema)]);
}

/**
 * xmlschema takes this for an xml:lang, which is a language or empty. A language has no space (Part 2, 3.3.3), and
 * libxml2 refuses it too, so here it must be refused.
 */
const isMislabelled = (path: string, literal: string) => path.endsWith("/@lang") && literal === "a b";

function recordVerdicts(cases: any[], typeAt: (path: string) => SimpleType, record: Recorder): void {
  for (const { schema, paths, valid, invalid } of cases) {
    for (const path of paths) {
      try {
        const type = typeAt(path);
        const wrong = [
          ...valid.filter(
            (literal) => type.isValid(literal, createContext()) === isMislabelled(path, literal),
          ),
          ...invalid.filter((literal) => type.isValid(literal, createContext())),
        ];
        record(
          `${schema} ${path}`,
          wrong.length === 0 ? null : `misjudges ${JSON.stringify(wrong).slice(0, 200)}`,
        );
      } catch (error) {
        record(`${schema} ${path}`, String(error));
      }
    }
  }
}

function runFields(file: string, record: Recorder): void {
  for (const [name, cases] of casesBySchema(file)) {
    const schema = read(dirname(file), name);
    recordVerdicts(cases, (path) => schema.fieldAt(path).type, record);
  }
}

/** Paths of one length may differ, since a declaration can have several shortest ones. */
function runListings(file: string, record: Recorder): void {
  const outline = (paths: string[]) =>
    paths.map((path) => `${path.split("/").length} ${path.split("/").at(-1)}`);
  for (const [name, cases] of casesBySchema(file)) {
    const schema = read(dirname(file), name);
    const listed = outline(schema.fields().map(({ path }) => path));
    const missing = outline([...new Set(cases.flatMap(({ paths }) => paths))]).filter((each) => {
      const at = listed.indexOf(each);
      return at < 0 || listed.splice(at, 1).length === 0;
    });
    const faults = schema.faults().map(({ error }) => error.message);
    const isExact = missing.length + listed.length + faults.length === 0;
    record(name, isExact ? null : JSON.stringify({ missing, extra: listed, faults }));
  }
}

function runGenerated(file: string, record: Recorder): void {
  const sources = casesBySchema(file).map(([name, cases]) => {
    const { load, ...main } = sourceOf(dirname(file), name);
    const { source } = generateModule(readSchemas([main], {}, { load }), [name], true);
    const { fields } = loadModule(source);
    const typeAt = (path: string) => {
      const found = path
        .split("/")
        .slice(1)
        .reduce((parent, step) => parent[step], fields);
      return found["#text"] ?? found;
    };
    recordVerdicts(cases, typeAt, record);
    return [name, source];
  });
  compileErrors(sources.map(([, source]) => source)).forEach((errors, i) => {
    record(`${sources[i][0]} under tsc --strict`, errors || null);
  });
}

/** `lost` has a type's name or the end of a path, with a literal or what the message says. */
const VERSIONS: { files: string[]; lost: [string, string | RegExp][]; safe?: string[] }[] = [
  {
    files: ["cyclonedx/bom-1.4.xsd", "cyclonedx/bom-1.5.xsd"],
    lost: [
      ["refType", ""],
      ["/bom/@version", /^-?[01]$/],
    ],
  },
  {
    files: ["cyclonedx/bom-1.5.xsd", "cyclonedx/bom-1.6.xsd"],
    lost: [
      ["/component/version", /^.{1025}$/],
      ["/range", ""],
    ],
  },
  {
    files: ["ksef/schemat_FA(2)_v1-0E.xsd", "ksef/schemat_FA(3)_v1-0E.xsd"],
    lost: [
      ["TStawkaPodatku", "0"],
      ["TStawkaPodatku", "np"],
      ["/WariantFormularza", "2"],
      ["/TerminOpis", /./],
    ],
    safe: ["TNrRB"],
  },
  {
    files: ["musicxml/musicxml-3.1.xsd", "musicxml/musicxml-4.0.xsd"],
    lost: [
      ["staff-line", "0"],
      ["/multiple-rest", ""],
    ],
    safe: ["smufl-accidental-glyph-name", "effect", "membrane", "metal", "wood"],
  },
];

/** Whether a field takes a literal, judged without the comparison's code. */
function takes(schema: XsdSchema, path: string, literal: string): boolean {
  try {
    const { type, fixed, default: filler = fixed } = schema.fieldAt(path);
    if (literal === "" && filler !== undefined && !path.includes("@")) return true;
    if (!type.isValid(literal)) return false;
    return fixed === undefined || type.sameValue(type.createValue(literal), type.createValue(fixed));
  } catch {
    return false;
  }
}

function runVersions(folder: string, record: Recorder): void {
  for (const { files, lost, safe = [] } of VERSIONS) {
    const [before, after] = files.map((file) => read(folder, file));
    const { types, fields, faults, namespaces } = compareXsd(before, after);
    const check = (what: string, failure: string | false) => record(`${files[1]}: ${what}`, failure || null);
    const changes = [...types, ...fields].map((each) => ({
      ...each,
      label: "path" in each ? each.path : each.name,
    }));
    for (const [label, literal] of lost) {
      const examples = changes
        .filter((each) => (label.startsWith("/") ? each.label.endsWith(label) : each.label === label))
        .flatMap(({ narrowings }) => narrowings.flatMap(({ example }) => example ?? []));
      const isFound = examples.some((each) =>
        typeof literal === "string" ? each === literal : literal.test(each),
      );
      check(`${label} loses ${String(literal)}`, !isFound && `the literals are ${JSON.stringify(examples)}`);
    }
    for (const name of safe) {
      check(`${name} is no error`, types.some((each) => each.name === name) && "it is one");
    }
    const unshown = changes.filter(({ narrowings }) =>
      narrowings.some(({ example }) => example === undefined),
    );
    const open = [...unshown.map(({ label }) => label), ...faults.map(({ message }) => message)];
    check("all is decided", open.length > 0 && open.join(", "));
    const falseFields = fields.filter(({ path, narrowings }) =>
      narrowings.some(({ example = "" }) => !takes(before, path, example) || takes(after, path, example)),
    );
    const falseTypes = types.filter(({ name, namespaceUri, narrowings }) => {
      const heir = namespaces.find(({ from }) => from === namespaceUri)?.to ?? namespaceUri;
      return narrowings.some(
        ({ example = "" }) =>
          !before.datatypes.check(namespaceUri, name, {}, example) ||
          after.datatypes.check(heir, name, {}, example),
      );
    });
    const alarms = [...falseFields.map(({ path }) => path), ...falseTypes.map(({ name }) => name)];
    check("each literal is lost", alarms.length > 0 && alarms.join(", "));
    check("it keeps its own values", !compareXsd(after, read(folder, files[1])).valid && "it does not");
  }
}

export const suites: Suite[] = [
  [/\bfields\.jsonl$/, "", runFields],
  [/\bfields\.jsonl$/, ", listed", runListings],
  [/\bfields\.jsonl$/, ", generated", runGenerated],
  [/\bfields\.jsonl$/, ", versions", onFolder(runVersions)],
];
