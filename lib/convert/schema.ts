// A schema and the files that it refers to, from one syntax to the other. It writes nothing itself.
import { quote } from "../datatypes/internal";
import {
  type Limits,
  type Namespace,
  readSchemaFile,
  readSources,
  SchemaError,
  schemaError,
  type SchemaFile,
  type SchemaSource,
  tooDeep,
} from "../validator/internal";
import { isStackOverflow } from "../xml/internal";
import { type Model, type Part, partsOf, type Warn } from "./model";
import { readCompact } from "./reading/compact";
import { readXml } from "./reading/xml";
import { chooseNames, redirectRuleFiles } from "./references";
import { writeCompact } from "./writing/compact";
import { writeXml } from "./writing/xml";

type Syntax = SchemaSource["syntax"];

export interface ConvertOptions {
  /** The URI of the main file to be, and its syntax. */
  readonly target: { readonly uri: string; readonly syntax: Syntax };
  readonly load: (uri: string) => { readonly uri: string; readonly content: string | Uint8Array };
  readonly limits: Required<Limits>;
  readonly warn: Warn;
}

export interface ConvertedFile {
  readonly sourceUri: string;
  /** The name of its file, which lies beside the main one. */
  readonly name: string;
  readonly text: string;
}

const isReference = ({ kind }: Part): boolean => kind === "include" || kind === "externalRef";

/** The main file comes first. Only each file's syntax is checked, so a module converts as it stands. */
export function convertSchema(
  main: SchemaSource & { uri: string },
  options: ConvertOptions,
): ConvertedFile[] {
  const { target, limits, warn } = options;
  /** Where each reference has led. */
  const found = new Map<string, string>();
  function load(uri: string): unknown {
    const file = options.load(uri);
    found.set(uri, file.uri);
    return file;
  }
  const uriOf = (reference: string): string => found.get(reference) ?? reference;
  const models = new Map<string, Model>();
  function read(source: SchemaSource): SchemaFile {
    const [model, file] =
      source.syntax === "xml" ? readXml(source, limits, warn) : readCompact(source, limits);
    models.set(source.uri ?? main.uri, model);
    return file;
  }

  /** The namespaces that a file inherits, from all the references to it. */
  function inheritedBy(uri: string): Set<Namespace> {
    const all = [...models].flatMap(([outer, { root }]) =>
      partsOf(root)
        .filter((part) => isReference(part) && uriOf(part.name) === uri)
        .flatMap(({ ns }) => ns ?? [...inheritedBy(outer)]),
    );
    return new Set(all.length === 0 ? [""] : all);
  }

  function write(uri: string, model: Model, hrefOf: (uri: string) => string): string {
    if (target.syntax === "compact") return writeCompact(model, hrefOf, warn);
    return writeXml(model, {
      hrefOf,
      inheritedAt({ at }) {
        const [only, ...others] = inheritedBy(uri);
        if (others.length === 0) return only ?? "";
        const problem = 'Inside an include with a namespace of its own, the XML syntax cannot say "inherit"';
        throw schemaError("not-convertible", `${problem}, and this file inherits several namespaces`, at);
      },
    });
  }

  try {
    // An empty file is a grammar without definitions in the compact syntax.
    const content = main.content.length === 0 && main.syntax === "compact" ? " " : main.content;
    readSources(content, { baseUri: main.uri, syntax: main.syntax, load, limits, read });
    const names = chooseNames([...models.keys()], target.uri, target.syntax === "xml" ? ".rng" : ".rnc");
    const hrefOf = (uri: string): string => encodeURIComponent(names.get(uriOf(uri)) ?? "");
    return [...models].map(([sourceUri, model]) => {
      redirectRuleFiles(model, sourceUri, target.uri);
      const text = write(sourceUri, model, hrefOf);
      checkWritten({ uri: target.uri, syntax: target.syntax, content: text }, sourceUri, limits);
      return { sourceUri, name: names.get(sourceUri) ?? "", text };
    });
  } catch (error) {
    throw isStackOverflow(error) ? tooDeep(limits, { uri: main.uri, line: 1, column: 1 }) : error;
  }
}

/** A control character, or a name beyond ASCII before the sign that follows an annotation's name or a prefix. */
const SUSPECT = /[^\t\n\r -\uFFFF]|[^\t\n\r -~][-.\w]*(?: [[=]|:)/;

/** XML 1.1 has characters, and annotations may have names, that the compact syntax does not. */
function checkWritten(written: SchemaSource, sourceUri: string, limits: Required<Limits>): void {
  if (written.syntax === "xml" || !SUSPECT.test(String(written.content))) return;
  try {
    readSchemaFile(written, { ...limits, schemaSize: Infinity });
  } catch (error) {
    if (!(error instanceof SchemaError)) throw error;
    const line = quote(String(written.content).split("\n")[(error.line ?? 1) - 1].trim());
    const words = `The compact syntax cannot say ${line}. ${error.reason}`;
    throw schemaError("not-convertible", words, { uri: sourceUri }, error);
  }
}
