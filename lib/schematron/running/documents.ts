import { messageOf, quote, trimSpace } from "../../datatypes/internal";
import { absolute } from "../../validator/internal";

import { fileUri, type ReadingOptions } from "../../xml/internal";
import { type Budget, type Tree, XPathError } from "../../xpath/internal";
import { type TreeReader, UnreadableXml } from "../read-tree";
import { loadFile } from "../reading/files";

export const CANNOT_LOAD = "FODC0002";
const LOADING_COST = 10_000;

/** The documents that rules open in one run, each once. */
export class Documents {
  private readonly opened = new Map<string, Tree | XPathError>();

  constructor(
    main: Tree,
    private readonly ruleFiles: ReadonlyMap<string, Tree>,
    private readonly reader: TreeReader,
    private readonly options: ReadingOptions,
    private readonly budget: Budget,
  ) {
    if (main.uri !== undefined) this.opened.set(absolute(main.uri), main);
  }

  get canLoad(): boolean {
    return this.options.load !== undefined;
  }

  /** Throws `XPathError`. */
  open(reference: string, base: string | undefined): Tree {
    this.budget.spend(30 + reference.length);
    const [file] = trimSpace(reference).split("#");
    const uri = file === "" && base === undefined ? "" : fileUri(file, base);
    if (uri === undefined) throw new XPathError(CANNOT_LOAD, `${quote(reference, 300)} is not a URI`);
    const found = this.opened.get(uri) ?? this.ruleFiles.get(uri) ?? this.load(uri);
    this.opened.set(uri, found);
    if (found instanceof XPathError) throw found;
    return found;
  }

  private load(uri: string): Tree | XPathError {
    this.budget.spend(LOADING_COST);
    const failure = (code: string, why: string): XPathError =>
      new XPathError(code, `Cannot load ${quote(uri, 300)}: ${why}`);
    let file;
    try {
      file = loadFile(uri, this.options.load);
    } catch (error) {
      return failure(CANNOT_LOAD, messageOf(error));
    }
    this.budget.spend(file.content.length);
    try {
      return this.reader.read(file.content, { ...this.options, baseUri: file.uri });
    } catch (error) {
      if (!(error instanceof UnreadableXml)) throw error;
      const { code, message, line } = error.fault;
      return failure(code === "limit" ? code : CANNOT_LOAD, `on line ${line}: ${message}`);
    }
  }
}
