import { type Phrase, phrase, phraseOf, quote, say, trimSpace } from "../../datatypes/internal";
import { absolute } from "../../validator/internal";
import {
  decodeText,
  describeLoadFailure,
  EncodingError,
  type FaultDetails,
  fileUri,
  type LoadedFile,
  quoteFile,
  type ReadingOptions,
} from "../../xml/internal";
import { type Budget, type Tree, XPathError } from "../../xpath/internal";
import { loadFile, type TreeReader, UnreadableXml } from "../read-tree";

const LOADING_COST = 10_000;

export interface Reference {
  readonly text: string;
  readonly base: string | undefined;
  /** Set if the rules themselves give the reference: the file in which they do. */
  readonly rules?: { readonly uri: string | undefined };
}

function failure(words: Phrase, details: FaultDetails): XPathError {
  return new XPathError(details.limit ? "limit" : "FODC0002", say(words), { ...details, phrase: words });
}

function unreadable(uri: string, why: Phrase, details?: FaultDetails): XPathError {
  const cause = details?.limit ? details : { reason: "cannot-load", uri, cause: details?.reason };
  return failure(phrase`Cannot load ${quoteFile(uri)}: ${why}`, cause);
}

/** The files that rules open in one run. */
export class Documents {
  /** By who asked and for what, since one may be refused what another has been given. */
  private readonly answers = new Map<string, Tree | string | XPathError>();
  private readonly trees = new Map<string, Tree>();

  constructor(
    private readonly main: Tree,
    private readonly ruleFiles: ReadonlyMap<string, Tree>,
    private readonly reader: TreeReader,
    private readonly options: ReadingOptions,
    private readonly budget: Budget,
  ) {}

  get canLoad(): boolean {
    return this.options.load !== undefined;
  }

  /** Throws `XPathError`, as `readText` does. */
  open(reference: Reference): Tree {
    const { main, ruleFiles } = this;
    return this.answer(reference, undefined, (uri) => {
      if (main.uri !== undefined && uri === absolute(main.uri)) return main;
      const own = ruleFiles.get(uri);
      if (own && (reference.rules || !this.canLoad)) return own;
      const file = this.load(uri, reference);
      const tree = own ?? this.trees.get(file.uri) ?? this.parse(file, reference);
      this.trees.set(file.uri, tree);
      return tree;
    });
  }

  readText(reference: Reference, encoding = "utf-8"): string {
    return this.answer(reference, encoding, (uri) => {
      const { content } = this.load(uri, reference);
      try {
        this.reader.hold(content.length);
        return typeof content === "string" ? content : decodeText(content, encoding);
      } catch (error) {
        if (error instanceof UnreadableXml) throw unreadable(uri, phraseOf(error.fault), error.fault.details);
        throw error instanceof EncodingError ? unreadable(uri, error.message) : error;
      }
    });
  }

  private answer<Answer extends Tree | string>(
    { text, base, rules }: Reference,
    encoding: string | undefined,
    find: (uri: string) => Answer,
  ): Answer {
    this.budget.spend(30 + text.length);
    const [file] = trimSpace(text).split("#");
    const uri = file === "" && base === undefined ? "" : fileUri(file, base);
    if (uri === undefined) throw failure(`${quote(text, 300)} is not a URI`, { reason: "cannot-load" });
    const question = JSON.stringify([uri, rules, encoding]);
    let answer = this.answers.get(question);
    try {
      answer ??= find(uri);
    } catch (error) {
      if (!(error instanceof XPathError)) throw error;
      answer = error;
    }
    this.answers.set(question, answer);
    if (answer instanceof XPathError) throw answer;
    return answer as Answer;
  }

  private load(uri: string, { rules }: Reference): LoadedFile {
    this.budget.spend(LOADING_COST);
    let file;
    try {
      file = loadFile(uri, this.options.load, rules?.uri);
    } catch (error) {
      throw failure(...describeLoadFailure(uri, error));
    }
    this.budget.spend(file.content.length >> 2);
    return file;
  }

  private parse({ uri, content }: LoadedFile, { rules }: Reference): Tree {
    const { xinclude, externalEntities } = this.options;
    try {
      if (rules && !xinclude && !externalEntities) return this.reader.readAndKeep({ uri, content });
      return this.reader.read(content, { ...this.options, baseUri: uri });
    } catch (error) {
      if (!(error instanceof UnreadableXml)) throw error;
      const { fault } = error;
      throw unreadable(uri, phrase`on line ${fault.line}: ${phraseOf(fault)}`, fault.details);
    }
  }
}
