import { refuseToLoad } from "../../xml/internal";
import { type Limits, resolveLimits } from "../limits";
import {
  absolute,
  loadAtOnce,
  readFiles,
  type readSchemaFile,
  type SchemaSource,
  type Syntax,
} from "../syntax/files";

export interface SourceOptions {
  readonly baseUri?: string;
  readonly syntax?: Syntax;
  readonly load?: (uri: string) => unknown;
  readonly limits?: Partial<Limits>;
  /** For a caller that wants more of each file than its references. */
  readonly read?: typeof readSchemaFile;
}

/** A schema's file and all that it refers to, each once, without compiling them. Throws `SchemaError`. */
export function readSources(
  source: string | Uint8Array,
  options: SourceOptions = {},
): readonly SchemaSource[] {
  const { baseUri, syntax, load = refuseToLoad } = options;
  const uri = baseUri === undefined ? undefined : absolute(baseUri);
  return loadAtOnce(readFiles(source, syntax, uri, resolveLimits(options.limits), options.read), load)
    .sources;
}
