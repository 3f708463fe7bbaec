// Loads each schema and each set of rules once, and again when one of its files has changed.
import { dirname } from "node:path";
import { type DatatypeLibraryCollection, type Phrase, phrase, phraseOf } from "../datatypes/internal";
import { type Grant, type Hints, Kept, liesIn, pathOf, realPathOf, reasonOf } from "../node/internal";
import type { ReadRules } from "../schematron/internal";
import { parseSchema, type Schema } from "../validator";
import { DEFAULT_LIMITS, internalsOf, syntaxByExtension } from "../validator/internal";
import { askersOf, decodeText, type Load, type LoadedFile, quoteFile } from "../xml/internal";
import { haveChanged, type Reading, type Stamps, type Surroundings } from "./reading";
import type { Association } from "./settings";
import { isProblem, type Problem, problemOf } from "./verdict";

/** Of the source of what stays loaded, where documents or an editor can bring ever more. */
const KEPT_BYTES = 16_000_000;
/** What an entry counts for at least, so that the failures of a path being typed do not pile up. */
const LEAST_BYTES = 50_000;

export interface RuleSet {
  readonly rules: ReadRules;
  /** Set if it runs whole because it has no phases: its answer to the phase that was asked for. */
  readonly noPhases?: Problem;
}

interface Loaded {
  readonly outcome: Schema | RuleSet | Problem;
  /** Set in place of a problem with a place, if the main file could not be had. */
  readonly refusal?: { readonly reason: string; readonly words: Phrase };
  readonly stamps: Stamps;
  readonly grants: ReadonlyMap<string, Grant>;
  /** The real paths that were opened for lying in the folders of the document that asked first. */
  readonly paths: readonly string[];
}

type Parse = (
  content: string | Uint8Array,
  file: { baseUri: string; load: Load<LoadedFile> },
) => Schema | RuleSet;

export class Schemas {
  private readonly named = new Kept<Loaded>(KEPT_BYTES);
  /** A run never loses what the user chose, which may have come from a pipe. */
  private readonly chosen: Kept<Loaded>;

  constructor(
    private readonly around: Surroundings,
    private readonly datatypes: DatatypeLibraryCollection | undefined,
    private readonly onFile: ((bytes: number) => void) | undefined,
  ) {
    this.chosen = around.files ? this.named : new Kept(Infinity);
  }

  grammar(association: Association, reading: Reading): Schema | Problem {
    return this.once(association, reading, (content, file) => {
      const { checkIds, maxErrors, limits: all } = this.around.settings;
      const limits = Object.fromEntries(Object.entries(all).filter(([name]) => name in DEFAULT_LIMITS));
      const syntax = association.syntax ?? syntaxByExtension(file.baseUri);
      const schema = parseSchema(content, {
        ...file,
        syntax,
        datatypes: this.datatypes,
        checkIds,
        maxErrors,
        limits,
      });
      // This throws for a datatype library that is lacking.
      internalsOf(schema);
      return schema;
    }).outcome as Schema | Problem;
  }

  /** From here on, the reading lets these rules read the files that they name under their own folders. */
  async rules(association: Association, reading: Reading): Promise<RuleSet | Problem> {
    const { readRules } = await import("../schematron/internal.js");
    const { outcome, grants } = this.once(association, reading, (content, file) => {
      const { phase, limits, maxErrors, externalEntities, params, reports } = this.around.settings;
      const syntax = association.syntax ?? syntaxByExtension(file.baseUri);
      const options = { ...file, syntax, limits, maxErrors, externalEntities, params, reports };
      try {
        return { rules: readRules(content, { ...options, phase: phase ?? association.phase }) };
      } catch (error) {
        const noPhases = problemOf(error, association);
        if (noPhases.reason !== "no-phases" || phase === undefined) throw error;
        return { rules: readRules(content, options), noPhases };
      }
    });
    for (const [uri, { root = dirname(pathOf(uri)), bounds }] of grants) {
      reading.standing.set(uri, { root, bounds });
    }
    return outcome as RuleSet | Problem;
  }

  private once(association: Association, reading: Reading, parse: Parse): Loaded {
    const { kind, uri, syntax, phase, charset, instruction, isConfined } = association;
    const kept = instruction ? this.named : this.chosen;
    // Where nothing may be opened, a schema can still be judged by its own text; but that serves no document.
    const isOwnText = this.around.settings.isSealed === true && uri === reading.uri;
    const key = JSON.stringify([kind, uri, syntax, phase, charset, !instruction, isConfined, isOwnText]);
    // What met a refusal holds only for the same folders.
    const keyUnderFolders = (): string => key + JSON.stringify([...new Set(reading.gate.folders)]);
    const ifServes = (known: Loaded | undefined): Loaded | undefined =>
      known?.paths.every((path) => liesIn(reading.gate.folders, path)) &&
      !haveChanged(known.stamps, this.around.files)
        ? known
        : undefined;
    let loaded = ifServes(kept.get(key)) ?? ifServes(kept.get(keyUnderFolders()));
    if (loaded === undefined) {
      const { bytes, wasRefused, ...fresh } = this.load(association, reading.fork(), parse);
      kept.set(
        wasRefused ? keyUnderFolders() : key,
        (loaded = fresh),
        LEAST_BYTES + Math.min(bytes, KEPT_BYTES / 4),
      );
    }
    for (const [each, stamp] of loaded.stamps) reading.stamps.set(each, stamp);
    const { outcome, refusal } = loaded;
    if (refusal) return { ...loaded, outcome: cannotOpen(association, refusal.reason, refusal.words) };
    return isProblem(outcome) ? { ...loaded, outcome: { ...outcome, association } } : loaded;
  }

  /** In a reading of its own, so that neither it nor the document gains by what the other opens. */
  private load(
    association: Association,
    reading: Reading,
    parse: Parse,
  ): Loaded & { bytes: number; wasRefused: boolean } {
    const { uri, charset, instruction, isConfined } = association;
    const { gate, stamps } = reading;
    const tally = { stamps, grants: gate.grants, paths: [] as string[], bytes: 0, wasRefused: false };
    const open = (wanted: string, hints: Hints, asker: Grant | undefined): LoadedFile => {
      try {
        const file = reading.open(wanted, hints, asker, ({ needsFolder, path }) => {
          if (needsFolder) tally.paths.push(path);
        });
        tally.bytes += file.content.length;
        this.onFile?.(file.content.length);
        return file;
      } catch (error) {
        tally.wasRefused ||= instruction !== undefined || isConfined === true;
        throw error;
      }
    };
    const bounds = isConfined ? (this.around.settings.workspace ?? []).map(realPathOf) : undefined;
    let main: LoadedFile | undefined;
    try {
      const { uri: baseUri, content } = (main = open(uri, undefined, instruction ? undefined : { bounds }));
      const load: Load<LoadedFile> = (other, hints) =>
        open(other, hints, gate.grantOf(askersOf(other).at(0) ?? baseUri));
      const outcome = parse(charset === undefined ? content : decodeText(content, charset), {
        baseUri,
        load,
      });
      return { ...tally, outcome };
    } catch (error) {
      const outcome = { uri: main?.uri, ...problemOf(error, association) };
      const refusal = main ? undefined : { reason: reasonOf(error, "failure"), words: phraseOf(error) };
      return { ...tally, outcome, refusal };
    }
  }
}

/** A schema that a document names is missed at its instruction. */
function cannotOpen(association: Association, reason: string, why: Phrase): Problem {
  const { uri, instruction } = association;
  const problem = { severity: "error", reason, association } as const;
  if (!instruction) return { ...problem, uri, words: phrase`Cannot read the schema: ${why}`, isShared: true };
  const { line, column } = instruction;
  // A wrong path is each document's own fault, but one catalog entry or folder mends them all.
  const isShared = reason !== "missing-file";
  return { ...problem, line, column, words: phrase`Cannot load ${quoteFile(uri)}: ${why}`, isShared };
}
