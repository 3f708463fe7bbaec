import { absolute, errorOf, type Limits, type ValidationError } from "../validator/internal";
import {
  asFault,
  type DomNode,
  isDomNode,
  limitError,
  type Load,
  loadAs,
  type LoadedFile,
  readDom,
  type ReadingOptions,
  readWhole,
  refuseToLoad,
  toLoadedFile,
  XmlReader,
} from "../xml/internal";
import { type Tree, TreeHandler } from "../xpath/internal";
import type { RuleLimits } from "./limits";

export type AllLimits = Required<Limits & RuleLimits>;

const CHARACTERS_PER_NODE = 64;

/** A file is not well-formed, or is past a limit. */
export class UnreadableXml extends Error {
  constructor(readonly fault: ValidationError) {
    super(fault.message);
  }
}

/** Throws an `Error` that says why there is no such file. */
export function loadFile(uri: string, load: Load | undefined, askedBy: string | undefined): LoadedFile {
  const answer: unknown = loadAs(askedBy, load ?? refuseToLoad, uri);
  const file = toLoadedFile(answer, uri);
  if (file) return { uri: absolute(file.uri), content: file.content };
  // Nobody else will hear of a promise's failure, which would end the process.
  if (answer instanceof Promise) answer.catch(() => undefined);
  throw new TypeError("load must give a string, a Uint8Array or { uri, content }, and not a promise");
}

/** By URI, the files that rules have opened for earlier documents. */
export type KeptFiles = Map<string, { content: LoadedFile["content"]; tree: Tree; nodes: number }>;

function isSameContent(a: LoadedFile["content"], b: LoadedFile["content"]): boolean {
  if (typeof a === "string" || typeof b === "string" || a.length !== b.length) return a === b;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

/** Reads files into trees, which together stay within the limit `ruleNodes`. */
export class TreeReader {
  /** Of all the files so far. */
  readonly warnings: ValidationError[] = [];
  private nodeCount = 0;

  constructor(
    private readonly limits: AllLimits,
    /** Is told how many nodes each file has come to. */
    private readonly onRead?: (nodes: number) => void,
    private readonly kept: KeptFiles = new Map(),
  ) {}

  /** Throws `UnreadableXml`, as `hold` does. */
  read(source: string | Uint8Array | DomNode, options: ReadingOptions): Tree {
    const before = this.nodeCount;
    const reader = new XmlReader(this.limits, options, (own) => new TreeHandler(own, this.account));
    try {
      if (isDomNode(source)) readDom(source, reader);
      else readWhole(source, reader);
    } catch (error) {
      const fault = asFault(error);
      if (!fault) throw error;
      throw new UnreadableXml(errorOf(fault, reader.locate(fault), reader.element.path));
    }
    for (const warning of reader.warnings) {
      this.warnings.push(errorOf(warning, warning.range ?? reader.locate(warning), warning.path));
    }
    const { builder } = reader.handler;
    builder.close();
    if (!isDomNode(source)) Object.assign(builder.tree.root, { line: 1, column: 1 });
    this.onRead?.(this.nodeCount - before);
    return builder.tree;
  }

  /** For a file that needs no other. A list of codes is parsed once while it stays the same, but counts each time. */
  readAndKeep({ uri, content }: LoadedFile): Tree {
    const { kept, nodeCount, limits } = this;
    const known = kept.get(uri);
    if (known && nodeCount + known.nodes <= limits.ruleNodes && isSameContent(known.content, content)) {
      this.nodeCount += known.nodes;
      this.onRead?.(known.nodes);
      known.tree.renumber();
      return known.tree;
    }
    kept.delete(uri);
    const tree = this.read(content, { baseUri: uri });
    const nodes = this.nodeCount - nodeCount;
    if ([...kept.values()].reduce((sum, other) => sum + other.nodes, nodes) > limits.ruleNodes) kept.clear();
    kept.set(uri, { content: typeof content === "string" ? content : new Uint8Array(content), tree, nodes });
    return tree;
  }

  /** Counts a text that is kept as it is. */
  hold(characters: number): void {
    const nodes = 1 + characters / CHARACTERS_PER_NODE;
    if ((this.nodeCount += nodes) > this.limits.ruleNodes) {
      const fault = limitError("The text is too long to be held in memory", "ruleNodes", this.limits);
      throw new UnreadableXml(errorOf(fault, { line: 1, column: 1 }, "/"));
    }
    this.onRead?.(nodes);
  }

  private readonly account = (nodes: number): void => {
    if ((this.nodeCount += nodes) <= this.limits.ruleNodes) return;
    const what = "Rules need the whole document in memory, and it has too many nodes";
    throw limitError(what, "ruleNodes", this.limits);
  };
}
