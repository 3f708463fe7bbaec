import { didYouMean, quote } from "../datatypes/internal";

/** The name under which a client keeps the settings. */
export const SECTION = "relaxng";

export interface Settings {
  /** From a glob to the schemas and rules for the documents that it matches. */
  readonly schemas: readonly (readonly [glob: string, files: readonly string[]])[];
  readonly catalogs: readonly string[];
  readonly externalEntities: boolean;
  readonly xinclude: boolean;
}

export const DEFAULT_SETTINGS: Settings = {
  schemas: [],
  catalogs: [],
  externalEntities: false,
  xinclude: false,
};

/** Lua has one empty table for both `{}` and `[]`, so either may arrive for the other. */
function entriesOf(value: unknown): [string, unknown][] | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  return Array.isArray(value) && value.length > 0 ? undefined : Object.entries(value);
}

function pathsOf(value: unknown): string[] | undefined {
  const list: unknown[] = entriesOf(value)?.length === 0 ? [] : [value].flat();
  return list.every((each) => typeof each === "string" && each !== "") ? (list as string[]) : undefined;
}

function schemasOf(value: unknown): Settings["schemas"] | undefined {
  const entries = entriesOf(value);
  const schemas = entries?.flatMap(([glob, given]) => {
    const files = pathsOf(given);
    return glob !== "" && files ? [[glob, files] as const] : [];
  });
  return schemas?.length === entries?.length ? schemas : undefined;
}

const flagOf = (value: unknown): boolean | undefined => (typeof value === "boolean" ? value : undefined);

const READERS: { [Name in keyof Settings]: [(value: unknown) => Settings[Name] | undefined, string] } = {
  schemas: [schemasOf, "an object from globs to a path or a list of paths"],
  catalogs: [pathsOf, "a list of paths"],
  externalEntities: [flagOf, "true or false"],
  xinclude: [flagOf, "true or false"],
};

/** The section in what a client sent, if it is there. */
export function sectionOf(all: unknown): unknown {
  return (Object(all) as Record<string, unknown>)[SECTION] ?? undefined;
}

/** Later sections override earlier ones. A setting at fault is passed over, and named in `problems`. */
export function readSettings(sections: readonly unknown[]): { settings: Settings; problems: string[] } {
  let settings = DEFAULT_SETTINGS;
  const problems: string[] = [];
  for (const section of sections) {
    const entries = entriesOf(section ?? {});
    if (entries === undefined) problems.push(`The settings under "${SECTION}" must be an object`);
    for (const [name, given] of entries ?? []) {
      if (!Object.hasOwn(READERS, name)) {
        problems.push(`There is no setting ${quote(name)}${didYouMean(name, Object.keys(READERS))}`);
      } else if (given !== null) {
        const [read, expected] = READERS[name as keyof Settings];
        const value = read(given);
        if (value === undefined) problems.push(`The setting "${name}" must be ${expected}`);
        else settings = { ...settings, [name]: value };
      }
    }
  }
  return { settings, problems };
}
