// What a run is told to do. It is plain data, whether flags, a project file or an editor gave it.
import type { Position } from "../datatypes/internal";
import { DEFAULT_MAX_ERRORS } from "../validator/internal";

export const PROJECT_FILE = "relaxng.config.json";

/** A schema or a set of rules that a document is held to. */
export interface Association {
  readonly kind: "grammar" | "rules";
  readonly uri: string;
  /** Set where it is known apart from the file's name. */
  readonly syntax?: "compact";
  readonly phase?: string;
  readonly charset?: string;
  /** The xml-model instruction that names it. Without one, the user chose it. */
  readonly instruction?: Position & { readonly start: number; readonly end: number };
  readonly isConfined?: boolean;
}

export interface Glob {
  /** Without a slash, it is about the name alone. */
  readonly glob: string;
  readonly folder: string;
}

export interface SchemaEntry extends Glob {
  /** URIs. None means that the documents name their own. */
  readonly files: readonly string[];
  readonly isConfined?: boolean;
  /** Where a project file has it. */
  readonly place?: Position & { readonly uri: string };
}

export interface Settings {
  /** For every document. */
  readonly given: readonly Association[];
  /** Whether a document's xml-model instructions count. They outrank `schemas`, for grammars and for rules each. */
  readonly xmlModel: boolean;
  /** That of the grammars which instructions name, whatever they say. */
  readonly syntax?: "compact";
  readonly schemas: readonly SchemaEntry[];
  readonly exclude: readonly Glob[];
  readonly catalogs: readonly { readonly uri: string; readonly isConfined?: boolean }[];
  /** What a document may reach, beside its own folder. */
  readonly folders: readonly string[];
  /** The folders that whatever `isConfined` may not leave, since a file of theirs chose it and not the user. */
  readonly workspace?: readonly string[];
  /** Set where the workspace is not trusted at all, so that a document may open nothing. */
  readonly isSealed?: boolean;
  readonly externalEntities: boolean;
  readonly xinclude: boolean;
  /** Whether the rules inside a grammar are run. */
  readonly schematron: boolean;
  readonly phase?: string;
  readonly params: Readonly<Record<string, string>>;
  /** Whether a verdict has the rules' reports, from which SVRL is written. */
  readonly reports?: boolean;
  readonly checkIds: boolean;
  readonly maxErrors: number;
  /** Those of the validator and of the rules. */
  readonly limits: Readonly<Record<string, number>>;
}

export const DEFAULT_SETTINGS: Settings = {
  given: [],
  xmlModel: true,
  schemas: [],
  exclude: [],
  catalogs: [],
  folders: [],
  externalEntities: false,
  xinclude: false,
  schematron: true,
  params: {},
  checkIds: true,
  maxErrors: DEFAULT_MAX_ERRORS,
  limits: {},
};

/** Lists add up. Of any other setting, the last that is given holds. */
export function mergeSettings(base: Settings, ...others: readonly Partial<Settings>[]): Settings {
  const merged: Record<string, unknown> = { ...base };
  for (const [name, value] of others.flatMap((each) => Object.entries<unknown>(each))) {
    const known = merged[name];
    merged[name] = Array.isArray(known) ? known.concat(value ?? []) : (value ?? known);
  }
  return merged as unknown as Settings;
}
