// From the words of a call, and a project file, to what the run is to do.
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { DEFAULT_XSD_LIMITS, didYouMean, listAlternatives, quote } from "../../datatypes/internal";
import { isFolder, looksLikeRules, toUri } from "../../node/internal";
import {
  type Association,
  DEFAULT_SETTINGS,
  mergeSettings,
  type Problem,
  PROJECT_FILE,
  type ProjectFile,
  type Settings,
} from "../../project/internal";
import { DEFAULT_LIMITS } from "../../validator/internal";
import { type Arguments, parseCount } from "../call/arguments";
import { Failure } from "../call/failure";
import { type LibrarySettings, readLibrarySettings } from "../libraries";
import { type CommandLimits, DEFAULT_COMMAND_LIMITS } from "./document-source";

const FORMATS = ["text", "json", "github", "svrl"] as const;
export type FormatName = (typeof FORMATS)[number];

/** Plain data, which a thread is sent. */
export interface Plan {
  readonly settings: Settings;
  readonly libraries: LibrarySettings;
  readonly limits: CommandLimits;
  readonly schemaPath: string | undefined;
  /** The files that the call names, as it writes them, but for the documents. */
  readonly paths: readonly string[];
  readonly projectFile: string | undefined;
  /** Those of the project file. */
  readonly problems: readonly Problem[];
  readonly operands: readonly string[];
  readonly mayRunRules: boolean;
}

export function readFormat(args: Arguments): FormatName {
  const name = args.value("format") ?? (args.has("json") ? "json" : "text");
  const format = FORMATS.find((each) => each === name);
  if (format === undefined) {
    throw new Failure(`--format must be ${listAlternatives(FORMATS)}, not ${quote(name)}`);
  }
  if (args.has("json") && format !== "json") {
    throw new Failure(`--json and --format ${format} contradict each other`);
  }
  return format;
}

function checkFolder(folder: string): string {
  if (isFolder(folder)) return folder;
  throw new Failure("--allow takes a folder, and there is no such folder", { file: folder });
}

/** Its code is loaded only for a project. */
async function openProject(given: string | undefined): Promise<ProjectFile & { path: string }> {
  const { findProjectFile, readProjectFile } = await import("../../project/internal.js");
  const named = given !== undefined && isFolder(given) ? join(given, PROJECT_FILE) : given;
  const path = named ?? findProjectFile(".");
  if (path !== undefined) return { ...(await readProjectFile(path)), path };
  throw new Failure(
    `validate needs a schema and a document, as in: validate schema.rng document.xml; or a ${PROJECT_FILE} in this folder or above it`,
  );
}

async function readLimits(
  given: Record<string, number>,
): Promise<{ engine: Record<string, number>; command: CommandLimits }> {
  const known = { ...DEFAULT_XSD_LIMITS, ...DEFAULT_LIMITS, ...DEFAULT_COMMAND_LIMITS };
  if (Object.keys(given).some((name) => !Object.hasOwn(known, name))) {
    Object.assign(known, (await import("../../schematron/internal.js")).DEFAULT_RULE_LIMITS);
  }
  const unknown = Object.keys(given).find((name) => !Object.hasOwn(known, name));
  if (unknown !== undefined) {
    throw new Failure(`There is no limit ${quote(unknown)}${didYouMean(unknown, Object.keys(known))}`);
  }
  const { heldBytes = DEFAULT_COMMAND_LIMITS.heldBytes, ...engine } = given;
  return { engine, command: { heldBytes } };
}

/** A flag that is absent says nothing, so that a project file's key holds. */
function settingsOfFlags(args: Arguments, schemaPath: string | undefined): Partial<Settings> {
  const given = args.values("rules").map((path): Association => ({ kind: "rules", uri: toUri(path) }));
  if (schemaPath !== undefined) {
    const syntax = args.isCompact ? "compact" : undefined;
    given.unshift({ kind: looksLikeRules(schemaPath) ? "rules" : "grammar", uri: toUri(schemaPath), syntax });
  }
  const cap = args.value("max-errors");
  return {
    given,
    syntax: args.isCompact ? "compact" : undefined,
    catalogs: args.values("catalog").map((path) => ({ uri: toUri(path) })),
    folders: args.values("allow").map(checkFolder),
    externalEntities: args.has("external-entities") || undefined,
    xinclude: args.has("xinclude") || undefined,
    schematron: args.has("schematron") || undefined,
    checkIds: args.has("no-id-check") ? false : undefined,
    phase: args.value("phase"),
    params: Object.fromEntries(args.pairs("param")),
    reports: readFormat(args) === "svrl",
    maxErrors: cap === undefined ? undefined : parseCount("--max-errors", cap),
  };
}

/** Throws `Failure`. */
export async function readPlan(args: Arguments): Promise<Plan> {
  const negations = args.operands.filter((operand) => /^![^(]/.test(operand) && !existsSync(operand));
  const operands = args.operands.filter((operand) => !negations.includes(operand));
  const isByModels = args.has("xml-model");
  if (isByModels && args.has("project")) {
    throw new Failure("A project's documents may name their schemas anyway; give --project or --xml-model");
  }
  if (isByModels && operands.length === 0) throw new Failure("validate --xml-model needs a document");
  const project =
    args.has("project") || operands.length === 0 ? await openProject(args.value("project")) : undefined;
  const projectFile = project?.path;
  const schemaPath = isByModels || projectFile !== undefined ? undefined : operands.shift();
  if (schemaPath === "-") {
    throw new Failure("The schema must be a file; only a document can be standard input");
  }
  if (schemaPath !== undefined && operands.length === 0 && (negations.length > 0 || args.has("exclude"))) {
    throw new Failure("There are exclusions, but no documents; give a folder or a glob too");
  }
  if (operands.filter((path) => path === "-").length > 1) {
    throw new Failure("Standard input can be read only once");
  }
  const mayRunRules =
    schemaPath === undefined || looksLikeRules(schemaPath) || args.has("schematron") || args.has("rules");
  for (const [flag, job] of [
    ["phase", "chooses among"],
    ["param", "gives a value to"],
  ] as const) {
    if (args.has(flag) && !mayRunRules) {
      throw new Failure(`--${flag} ${job} rules; pass --schematron or --rules too`);
    }
  }
  const libraries = readLibrarySettings(args);
  const limits = await readLimits(libraries.otherLimits);
  const { values, problems } = project ?? {
    values: { xmlModel: isByModels, schematron: false, folders: ["."] },
    problems: [],
  };
  const globs = [...args.values("exclude"), ...negations.map((operand) => operand.slice(1))];
  const exclude = globs.map((glob) => ({ glob, folder: resolve(".") }));
  // Asking for the heap's size takes milliseconds, which a run that holds no document in memory is spared.
  const mayHold = mayRunRules || args.has("xinclude");
  const defaults = mayHold ? (await import("../../project/internal.js")).limitsForHeap() : {};
  const settings = mergeSettings(DEFAULT_SETTINGS, values, settingsOfFlags(args, schemaPath), {
    exclude,
    limits: { ...defaults, ...limits.engine },
  });
  const paths = [
    schemaPath ?? [],
    args.value("project") ?? [],
    args.values("rules"),
    args.values("catalog"),
    args.values("types"),
  ].flat();
  return {
    settings,
    libraries,
    limits: limits.command,
    schemaPath,
    paths,
    projectFile,
    problems,
    operands,
    mayRunRules,
  };
}
