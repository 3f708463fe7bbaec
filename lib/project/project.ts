// The engine: given settings and a document, it finds the checks, opens the files and gives one verdict.
import { type DatatypeLibraryCollection, didYouMean, fileNamed, phrase, quote } from "../datatypes/internal";
import {
  Catalogs,
  createExcluder,
  createGlobMatcher,
  Kept,
  KEPT_DTD_BYTES,
  localPathOf,
  realPathOf,
} from "../node/internal";
import type { Schema } from "../validator";
import { origins } from "../validator/internal";
import { associationOf, type Associations, findAssociations, type Prolog } from "./associations";
import { applyChecks, type Checks, type Document } from "./judge";
import { type FileView, Reading, type Stamps, type Surroundings } from "./reading";
import { type RuleSet, Schemas } from "./schemas";
import type { Association, Settings } from "./settings";
import { isProblem, type Problem, problemOf, stopsAll, type Verdict } from "./verdict";

export interface Host {
  readonly files?: FileView;
  readonly datatypes?: DatatypeLibraryCollection;
  /** Hears of each file that a document asks for. */
  readonly onOpen?: (uri: string) => void;
  /** Hears of the size of each file of a schema or of rules, before it is parsed. */
  readonly onSchemaFile?: (bytes: number) => void;
}

type PathTest = (path: string) => boolean;

const hasRules = (grammar: Schema): boolean => origins.get(grammar)?.hasSchematron === true;

/** Its settings are fixed. When they or a catalog change, make a new one. */
export class Project {
  /** The catalogs of the settings that cannot be used, and their entries that cannot. */
  readonly problems: readonly Problem[];
  /** Of the catalogs that have been read so far. */
  readonly stamps: Stamps = new Map();
  readonly catalogs: Catalogs | undefined;
  private readonly around: Surroundings;
  private readonly schemas: Schemas;
  private readonly matchers: readonly PathTest[];
  private readonly excluders: readonly PathTest[];
  /** That of `judge`. */
  private readonly reading: Reading;

  constructor(
    readonly settings: Settings,
    { files, datatypes, onOpen, onSchemaFile }: Host = {},
  ) {
    const workspace = settings.isSealed ? [] : (settings.workspace ?? []).map(realPathOf);
    const sources = settings.catalogs.map(({ uri, isConfined }) => ({
      uri,
      bounds: isConfined ? workspace : undefined,
    }));
    const all = [...sources, ...(process.env.XML_CATALOG_FILES?.match(/\S+/g) ?? [])];
    const note = (uri: string): unknown => files && this.stamps.set(uri, files.stampOf(uri));
    const catalogs = (this.catalogs = all.length > 0 ? new Catalogs([], all, note) : undefined);
    this.problems = sources.flatMap((source) =>
      (catalogs?.faultsOf(source) ?? []).map(({ reason: words, isSlip, uri, line, column }): Problem => {
        const [severity, reason] = isSlip
          ? (["warning", "catalog-entry"] as const)
          : (["error", "unreadable-catalog"] as const);
        return { severity, reason, words, uri, line, column, isShared: true };
      }),
    );
    this.around = { settings, catalogs, files, kept: new Kept(KEPT_DTD_BYTES), onOpen };
    this.schemas = new Schemas(this.around, datatypes, onSchemaFile);
    this.matchers = settings.schemas.map(({ glob, folder }) => createGlobMatcher([glob], folder));
    this.excluders = settings.exclude.map(({ glob, folder }) => createExcluder([glob], folder));
    this.reading = this.createReading();
  }

  createReading(): Reading {
    return new Reading(this.around);
  }

  excludes(uri: string): boolean {
    const path = localPathOf(uri);
    return path !== undefined && this.excluders.some((excludes) => excludes(path));
  }

  /** Whether the user's own settings name a file as a schema. */
  isChosen(uri: string): boolean {
    return this.settings.schemas.some(({ files, isConfined }) => !isConfined && files.includes(uri));
  }

  associationsOf(document: Prolog): Associations {
    const { settings, matchers } = this;
    const path = matchers.length > 0 ? localPathOf(document.uri) : undefined;
    const entries = path === undefined ? [] : settings.schemas.filter((_, i) => matchers[i](path));
    return findAssociations(document, settings, entries);
  }

  grammar(association: Association, reading: Reading): Schema | Problem {
    return this.schemas.grammar(association, reading);
  }

  /** What cannot be loaded is among the problems, and does not keep the rest from being checked. */
  async checksFor(associations: readonly Association[], reading: Reading): Promise<Checks> {
    const grammars = new Set<Schema>();
    const sets = new Set<RuleSet>();
    const problems: Problem[] = [];
    const namesRulesIn = (uri: string): boolean =>
      associations.some((each) => each.kind === "rules" && each.uri === uri);
    for (const association of associations) {
      const { kind, uri } = association;
      if (kind === "grammar") {
        const grammar = this.schemas.grammar(association, reading);
        if (isProblem(grammar)) problems.push(grammar);
        else grammars.add(grammar);
        if (isProblem(grammar) || !this.settings.schematron || !hasRules(grammar) || namesRulesIn(uri)) {
          continue;
        }
      }
      const set = await this.schemas.rules({ ...association, kind: "rules" }, reading);
      if (isProblem(set)) problems.push(set);
      else if (!sets.has(set)) problems.push(...problemsIn(set, association));
      if (!isProblem(set)) sets.add(set);
    }
    problems.push(...(await this.checkPhase([...sets])));
    return { grammars: [...grammars], rules: [...sets].map(({ rules }) => rules), problems };
  }

  /** Loads what every document is held to, and says what is wrong with that. */
  async prepare(): Promise<readonly Problem[]> {
    const { given, xmlModel, params } = this.settings;
    const { rules, problems } = await this.checksFor(given, this.createReading());
    // A document may still bring the rules that have the phase, or a parameter.
    if (xmlModel) return problems.filter(({ reason }) => reason !== "no-phases");
    const known = rules.flatMap(({ parameters }) => parameters);
    const unknown = Object.keys(params).find((name) => !known.includes(name));
    if (unknown === undefined || problems.some(stopsAll)) return problems;
    const words = `The rules have no parameter ${quote(unknown)}${didYouMean(unknown, known)}`;
    return [...problems, { severity: "error", reason: "unknown-param", words }];
  }

  /** Never throws: what keeps a document from being judged is in its verdict. One call must end before the next. */
  async judge(document: Document): Promise<Verdict> {
    const { reading, settings } = this;
    const problems: Problem[] = [];
    try {
      reading.begin(document.uri, () => document.whole(), document.isPiped);
      const { associations, problems: ofInstructions, lack } = this.associationsOf(document);
      problems.push(...ofInstructions);
      if (lack) return { findings: [], problems: [...problems, lack] };
      const checks = await this.checksFor(associations, reading);
      problems.push(...checks.problems);
      const verdict = await applyChecks(document, checks, reading.options, settings.maxErrors);
      const hasRunRules = checks.rules.length > 0;
      const mayHaveRun = settings.schematron || (settings.xmlModel && hasRunRules);
      const hasUnrunRules = !mayHaveRun && checks.grammars.some(hasRules);
      const params = Object.keys(settings.params).filter((name) =>
        checks.rules.some(({ parameters }) => parameters.includes(name)),
      );
      return { ...verdict, problems: [...problems, ...verdict.problems], hasRunRules, hasUnrunRules, params };
    } catch (error) {
      return { findings: [], problems: [...problems, problemOf(error)] };
    }
  }

  /** A phase that none of a document's rules has is a mistake, unless it is meant for other rules of the settings. */
  private async checkPhase(sets: readonly RuleSet[]): Promise<Problem[]> {
    if (sets.length === 0 || sets.some(({ noPhases }) => !noPhases)) return [];
    const reading = this.createReading();
    for (const { files, isConfined } of this.settings.schemas) {
      for (const uri of files) {
        const set = await this.schemas.rules({ ...associationOf(uri, isConfined), kind: "rules" }, reading);
        if (!isProblem(set) && !set.noPhases) return [];
      }
    }
    return sets.slice(-1).flatMap(({ noPhases }) => noPhases ?? []);
  }
}

function problemsIn({ rules }: RuleSet, association: Association): Problem[] {
  const own = [
    ...rules.faults.map((fault) => ({ ...problemOf(fault, association), isPartial: true })),
    ...rules.warnings.map((warning): Problem => ({
      ...problemOf(warning, association),
      severity: "warning",
    })),
  ];
  if (!rules.isEmpty || association.kind === "grammar" || rules.faults.length > 0) return own;
  const words = phrase`"${fileNamed(association.uri)}" has no Schematron rule to run`;
  const { line, column } = association.instruction ?? {};
  return [
    ...own,
    { severity: "warning", reason: "no-rules", words, line, column, association, isShared: true },
  ];
}
