// The keys of the project file, which are those of an editor's settings too.
import { resolve } from "node:path";
import { didYouMean, quote } from "../datatypes/internal";
import { canonicalUri, toUri } from "../node/internal";
import type { Settings } from "./settings";

/** `path` leads to the value at fault. */
export interface SettingProblem {
  readonly path: readonly (string | number)[];
  readonly message: string;
}

/** Lua has one empty table for both `{}` and `[]`, so either may arrive for the other. */
function entriesOf(value: unknown): [string, unknown][] | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  return Array.isArray(value) && value.length > 0 ? undefined : Object.entries(value);
}

const isText = (value: unknown): value is string => typeof value === "string" && value !== "";

/** One text stands for a list of it. */
function textsOf(value: unknown): string[] | undefined {
  const list: unknown[] = entriesOf(value)?.length === 0 ? [] : [value].flat();
  return list.every(isText) ? list : undefined;
}

const uriOf = (file: string, folder: string): string => canonicalUri(toUri(file, folder));

/** Gives undefined for a value of the wrong form. */
type Read = (
  value: unknown,
  folder: string,
  refuse: (key: string, message: string) => [],
) => Partial<Settings> | undefined;

const readSchemas: Read = (value, folder, refuse) => {
  const schemas = entriesOf(value)?.flatMap(([glob, given]) => {
    const files = textsOf(given)?.map((file) => uriOf(file, folder));
    if (/^($|![^(])/.test(glob)) {
      return refuse(glob, `${quote(glob)} matches nothing; to leave files out, use "exclude"`);
    }
    return files
      ? { glob, folder, files }
      : refuse(glob, `The schemas of ${quote(glob)} must be a path or a list of paths`);
  });
  return schemas && { schemas };
};

const list = (
  expected: string,
  read: (texts: string[], folder: string) => Partial<Settings>,
): [string, Read] => [
  `a list of ${expected}`,
  (value, folder) => {
    const texts = textsOf(value);
    return texts && read(texts, folder);
  },
];

const flag = (name: keyof Settings): [string, Read] => [
  "true or false",
  (value) => (typeof value === "boolean" ? { [name]: value } : undefined),
];

/** What each key takes, in words and as a reader. */
const KEYS: Record<string, [expected: string, Read]> = {
  schemas: ["an object from globs to a path or a list of paths", readSchemas],
  exclude: list("globs", (globs, folder) => ({ exclude: globs.map((glob) => ({ glob, folder })) })),
  catalogs: list("paths", (files, folder) => ({
    catalogs: files.map((file) => ({ uri: uriOf(file, folder) })),
  })),
  allow: list("folders", (paths, folder) => ({ folders: paths.map((path) => resolve(folder, path)) })),
  externalEntities: flag("externalEntities"),
  xinclude: flag("xinclude"),
  schematron: flag("schematron"),
  phase: [
    "the name of a phase",
    (phase) => (typeof phase === "string" ? { phase: phase || undefined } : undefined),
  ],
  checkIds: flag("checkIds"),
};

export const SETTING_KEYS: readonly string[] = Object.keys(KEYS);

/** Paths and globs start from `folder`. A value at fault is left out, and null stands for none. */
export function readSettingValues(
  object: unknown,
  folder: string,
): { values: Partial<Settings>; problems: SettingProblem[] } {
  const values: Partial<Settings> = {};
  const entries = entriesOf(object ?? {});
  const problems: SettingProblem[] = entries ? [] : [{ path: [], message: "The settings must be an object" }];
  for (const [key, given] of entries ?? []) {
    if (!Object.hasOwn(KEYS, key)) {
      const hint = didYouMean(key, SETTING_KEYS) || `; there are ${SETTING_KEYS.join(", ")}`;
      problems.push({ path: [key], message: `There is no setting ${quote(key)}${hint}` });
    } else if (given !== null) {
      const [expected, read] = KEYS[key];
      const value = read(
        given,
        folder,
        (inner, message) => (problems.push({ path: [key, inner], message }), []),
      );
      if (value === undefined) {
        problems.push({ path: [key], message: `The setting "${key}" must be ${expected}` });
      }
      Object.assign(values, value);
    }
  }
  return { values, problems };
}
