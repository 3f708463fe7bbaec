// From the editor's folders and settings, and the project files in them, to the project that a file belongs to.
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { say, type Voice } from "../datatypes/internal";
import { createGlobMatcher, isWithin, localPathOf } from "../node/internal";
import {
  DEFAULT_SETTINGS,
  findProjectFile,
  haveChanged,
  limitsForHeap,
  mergeSettings,
  type Problem,
  Project,
  PROJECT_FILE,
  type ProjectFile,
  readProjectFile,
  readSettingValues,
  type Settings,
} from "../project/internal";
import { Links, type Scans } from "./books/links";
import type { Files } from "./files";
import { editorVoice } from "./voice";

/** What the files have in common that share a workspace folder and a project file. */
export interface Setup {
  readonly project: Project;
  readonly files: Files;
  readonly voice: Voice;
  /** What is wrong with the project file and its catalogs. */
  readonly problems: ProjectFile["problems"];
  /** Whether the command checks this document when it is run on the project. */
  isListed(uri: string): boolean;
  /** Which files about this one take in which others, from a fresh search. */
  linksAround(uri: string): Links;
}

interface Known extends Setup {
  readonly stamp: string | undefined;
  readonly complaints: readonly string[];
}

/** A change to the folders or to the editor's settings makes a new one. */
export class Workspace {
  private readonly setups = new Map<string, Known>();
  private readonly scans: Scans = new Map();
  private readonly faults: readonly string[];

  /** Of `sections`, the editor's settings, a later one overrides an earlier one. */
  constructor(
    private readonly files: Files,
    private readonly folders: readonly string[],
    private readonly sections: readonly unknown[],
    private readonly isTrusted: boolean,
  ) {
    this.faults = sections
      .flatMap((section) => readSettingValues(section, ".").problems)
      .map(({ message }) => message);
  }

  /** What is wrong with the editor's settings and their catalogs, which no document is to blame for. */
  get complaints(): string[] {
    return [
      ...new Set([...this.faults, ...[...this.setups.values()].flatMap(({ complaints }) => complaints)]),
    ];
  }

  /** The same object for as long as it holds. */
  async setupOf(uri: string): Promise<Setup> {
    const { root, path, key } = this.locate(uri);
    const known = this.knownSetup(key, path);
    if (known) return known;
    const fresh = await this.createSetup(root, path);
    const setup = this.knownSetup(key, path) ?? fresh;
    this.setups.set(key, setup);
    return setup;
  }

  /** It does not, once a project file or a catalog has changed, come or gone. */
  holds(uri: string, setup: Setup): boolean {
    const { path, key } = this.locate(uri);
    return this.knownSetup(key, path) === setup;
  }

  private knownSetup(key: string, path: string | undefined): Known | undefined {
    const { files } = this;
    const known = this.setups.get(key);
    const stamp = path && files.stampOf(pathToFileURL(path).href);
    return known && known.stamp === stamp && !haveChanged(known.project.stamps, files) ? known : undefined;
  }

  /** A file's root is the innermost workspace folder that holds it, or else its own folder. */
  private locate(uri: string): { root?: string; path?: string; key: string } {
    const file = localPathOf(uri);
    if (file === undefined) return { key: "" };
    const holders = this.folders.filter((folder) => isWithin(folder, file));
    const root = holders.sort((a, b) => b.length - a.length).at(0) ?? dirname(file);
    const path = file === join(dirname(file), PROJECT_FILE) ? file : findProjectFile(dirname(file));
    return { root, path, key: JSON.stringify([root, path]) };
  }

  private async createSetup(root: string | undefined, path: string | undefined): Promise<Known> {
    const { files } = this;
    const folders = root === undefined ? this.folders : [...new Set([...this.folders, root])];
    const own = this.editorValues(root, folders);
    const workspace = [...folders, ...(own.folders ?? [])];
    const uri = path && pathToFileURL(path).href;
    const stamp = uri && files.stampOf(uri);
    const file = path
      ? await readProjectFile(path, { text: files.bufferOf(uri ?? ""), workspace })
      : undefined;
    const shared = file ? this.confine(file.values, workspace) : { folders };
    const settings = mergeSettings(
      { ...DEFAULT_SETTINGS, workspace, isSealed: !this.isTrusted, limits: limitsForHeap() },
      own,
      shared,
    );
    const project = new Project(settings, { files });
    const voice = editorVoice(root ?? folders.at(0), file !== undefined);
    const isShared = (problem: Problem): boolean =>
      shared.catalogs?.some((each) => each.uri === problem.uri) ?? false;
    const matchers = (shared.schemas ?? []).map(({ glob, folder }) => createGlobMatcher([glob], folder));
    return {
      project,
      files,
      voice,
      stamp,
      problems: [...(file?.problems ?? []), ...project.problems.filter(isShared)],
      complaints: project.problems
        .filter((each) => !isShared(each))
        .map(({ uri = "", words }) => `${voice.file(uri)}: ${say(words, voice)}`),
      isListed: (each) =>
        matchers.some((matches) => matches(localPathOf(each) ?? "")) && !project.excludes(each),
      linksAround: (each) =>
        new Links(this.isTrusted ? root : undefined, each, this.scans, files, project.catalogs),
    };
  }

  /** Globs and schemas start from a document's own root, and the other paths from the first workspace folder. */
  private editorValues(root: string | undefined, folders: readonly string[]): Partial<Settings> {
    const from = (folder = "."): Partial<Settings> =>
      this.sections.reduce<Partial<Settings>>(
        (values, section) => ({ ...values, ...readSettingValues(section, folder).values }),
        {},
      );
    const { schemas, exclude } = from(root);
    const values = { ...from(folders.at(0)), schemas, exclude };
    if (this.isTrusted) return values;
    // The user chose the path, but the workspace chose what lies there.
    const isInside = (uri: string): boolean =>
      folders.some((folder) => isWithin(folder, localPathOf(uri) ?? "/"));
    return {
      ...values,
      schemas: schemas?.map((entry) => ({ ...entry, isConfined: entry.files.some(isInside) })),
      catalogs: values.catalogs?.filter(({ uri }) => !isInside(uri)),
    };
  }

  /** A project file may lie above the workspace, and then opens no more of its folder than the workspace has. */
  private confine(values: Partial<Settings>, workspace: readonly string[]): Partial<Settings> {
    const folders = values.folders?.flatMap((folder) =>
      workspace.some((each) => isWithin(each, folder))
        ? folder
        : workspace.filter((each) => isWithin(folder, each)),
    );
    return { ...values, folders, catalogs: this.isTrusted ? values.catalogs : [] };
  }
}
