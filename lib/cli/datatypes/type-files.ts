import {
  DatatypeDefinitionError,
  type DatatypeLibrary,
  type DatatypeLibraryCollection,
  phrase,
  phraseOf,
  say,
  type Voice,
  type XsdOptions,
} from "../../datatypes/internal";
import { isFileUri, type Loader, toUri } from "../../node/internal";
import { resolveUri } from "../../xml/internal";
import {
  type PathFault,
  type Reading,
  readSchemas,
  registerReadings,
  type XsdFile,
} from "../../xsd/internal";
import { Failure, type Place } from "../call/failure";
import { commandVoice } from "../call/voice";
import { findingLine, printRaw } from "../io/output";
import { fileNameOf, shortNameOf } from "../io/paths";
import { stderr } from "../io/streams";

function openGiven(path: string, load: Loader): XsdFile {
  if (path === "-") throw new Failure("A schema document must be a file, not standard input");
  try {
    return load(toUri(path));
  } catch (error) {
    throw new Failure(phrase`Cannot read the file: ${phraseOf(error)}`, { file: path });
  }
}

/** What a catalog maps a namespace to. A namespace is only a name, so it is never opened as a file itself. */
function lookUpNamespace(namespace: string, load: Loader): XsdFile[] {
  const uri = resolveUri(namespace, undefined);
  if (uri === undefined || isFileUri(uri)) return [];
  try {
    const file = load(namespace);
    return /\.xsd$/i.test(file.uri) ? [file] : [];
  } catch {
    // The import stays unmet, and that is reported where one of its components is needed.
    return [];
  }
}

/** The schema documents of a call. Its methods throw `Failure`. */
export class TypeFiles {
  /** Calls a schema document by the path that the user gave, if it is one of those. */
  readonly voice: Voice;

  /** The `spares` only meet imports. */
  constructor(
    private readonly load: Loader,
    private readonly options: XsdOptions,
    private readonly paths: readonly string[],
    private readonly spares: readonly string[] = [],
  ) {
    const given = [...paths, ...spares];
    const file = (uri: string): string =>
      given.find((path) => fileNameOf(uri, path) === path) ?? shortNameOf(uri);
    this.voice = { ...commandVoice(), file };
  }

  /** The files meet each other's imports. */
  read(paths: readonly string[] = this.paths): Reading[] {
    const { load } = this;
    const [files, spares] = [paths, this.spares].map((each) => each.map((path) => openGiven(path, load)));
    const offer = (namespace: string): XsdFile[] => lookUpNamespace(namespace, load);
    return this.placing(() => readSchemas(files, this.options, { load, spares, offer }));
  }

  /** Gives the libraries that only imports brought. */
  register(collection: DatatypeLibraryCollection, readings: readonly Reading[]): DatatypeLibrary[] {
    return registerReadings(collection, readings).map((uri) => collection.getLibrary(uri));
  }

  /** Gives a fault that `work` finds in a schema its place. */
  placing<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof DatatypeDefinitionError)) throw error;
      throw new Failure(phraseOf(error), this.placeOf(error));
    }
  }

  /** The faults as data, for JSON. */
  describe(faults: readonly PathFault[]): (Place & { path: string; message: string })[] {
    return faults.map(({ path, error }) => ({
      path,
      ...this.placeOf(error),
      message: say(phrase`Fields at ${path} are left out: ${phraseOf(error)}`, this.voice),
    }));
  }

  warnOf(faults: readonly PathFault[]): void {
    for (const fault of this.describe(faults)) {
      printRaw(findingLine(fault, "warning", fault.message, stderr), stderr);
    }
  }

  private placeOf({ uri, line, column }: DatatypeDefinitionError): Place {
    return { file: uri === undefined ? undefined : this.voice.file(uri), line, column };
  }
}
