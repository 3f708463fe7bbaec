// The functions that XSLT adds to XPath, and those that open other files.
import { quote, trimSpace } from "../../datatypes/internal";
import {
  type Atomic,
  atomize,
  defineFunction,
  isNode,
  type Item,
  nameKey,
  type PrefixResolver,
  type Sequence,
  type Signature,
  sortNodes,
  stringOf,
  type TreeNode,
  type Variable,
  XPathError,
} from "../../xpath/internal";
import type { Reference } from "./documents";
import { type Origin, ownValues } from "./origins";
import { asRuleRun, type RuleRun } from "./run";

/** Bound by `xsl:analyze-string`. */
export const REGEX_GROUPS: Variable & { value: () => Sequence } = { isFixed: false, value: () => [] };

/** A place in the rules where a function is called. */
export class Site {
  /** Of the first argument. */
  readonly origin: Origin = { inputs: [] };
  private own: ReturnType<typeof ownValues> | undefined;

  constructor(
    private readonly file: string | undefined,
    private readonly baseUri: string | undefined,
    readonly resolvePrefix: PrefixResolver,
  ) {}

  /** A reference is relative to the rules, unless a node is given. `isItsNode` says that it is that node's text. */
  refer(text: string, node?: TreeNode, isItsNode = false): Reference {
    const own = (this.own ??= ownValues(this.origin));
    const base = node ? node.scope.baseUri : this.baseUri;
    const hasOwnBase = base === this.baseUri || (isItsNode && own === "all");
    const isOwn = hasOwnBase && (own === "all" || own.has(text));
    return { text, base, rules: isOwn ? { uri: this.file } : undefined };
  }
}

interface Call {
  readonly run: RuleRun;
  readonly site: Site;
  readonly frame: Parameters<Signature["run"]>[0]["frame"];
}

function key({ run, site }: Call, name: string, values: readonly Atomic[], top: TreeNode): Sequence {
  const index = run.nodesByKey(nameKey(trimSpace(name), site.resolvePrefix), top.tree);
  const lists = values.map((value) => index.get(stringOf(value, "1.0")) ?? []);
  if (lists.length === 1 && top.kind === "document") return lists[0];
  for (const list of lists) run.budget.spend(1 + 2 * list.length);
  const nodes = lists.flat().filter(({ order }) => order >= top.order && order <= top.end);
  return sortNodes(nodes, run.budget);
}

/** A reference is relative to `base`; or else to the node that holds it; or else to `otherwise` or the rules. */
export function openDocuments(
  { run, site }: Omit<Call, "frame">,
  references: Sequence,
  base?: TreeNode,
  otherwise?: TreeNode,
): Sequence {
  const roots = references.flatMap((item) => {
    const text = stringOf(atomize(item, run.budget));
    const node = base ?? (isNode(item) ? item : otherwise);
    const tree = run.documents.open(site.refer(text, node, node === item));
    const id = text.split("#").at(1);
    return id ? (tree.ids.get(id) ?? []) : tree.root;
  });
  return sortNodes(roots, run.budget);
}

const doc = ({ run, site }: Call, text?: string): TreeNode | undefined =>
  text === undefined ? undefined : run.documents.open(site.refer(text)).root;

const unparsedText = ({ run, site }: Call, text?: string, encoding?: string): string | undefined =>
  text === undefined ? undefined : run.documents.readText(site.refer(text), encoding);

function unparsedLines(call: Call, reference?: string, encoding?: string): string[] {
  const text = unparsedText(call, reference, encoding) ?? "";
  call.run.budget.spend(text.length >> 2);
  const lines = text.split(/\r\n?|\n/);
  return lines.at(-1) === "" ? lines.slice(0, -1) : lines;
}

function isAvailable({ run }: Call, open: () => unknown): boolean {
  try {
    return open() !== undefined;
  } catch (error) {
    // Without a way to look, "false" could be a wrong answer.
    const isMissing = error instanceof XPathError && error.details.reason === "cannot-load";
    if (isMissing && run.documents.canLoad) return false;
    throw error;
  }
}

type Implementation = (call: Call, ...values: never[]) => Item | Sequence | undefined;

const VARYING: Record<string, Implementation> = {
  "current() item": ({ frame }) => {
    if (frame.current !== undefined) return frame.current;
    throw new XPathError("XPDY0002", "There is no current item here");
  },
  "regex-group(double) string": ({ frame }, group: number) =>
    frame.bindings?.(REGEX_GROUPS as never)[group] ?? "",
};

const STABLE: Record<string, Implementation> = {
  "key(string, atomic*, node = /) nodes": key,
  "document(item*, [node]) nodes": openDocuments,
  "doc(string?) nodes": doc,
  "doc-available(string?) boolean": (call, text?: string) => isAvailable(call, () => doc(call, text)),
  "unparsed-text(string?, [string]) string": unparsedText,
  "unparsed-text-lines(string?, [string]) string": unparsedLines,
  "unparsed-text-available(string?, [string]) boolean": (call, text?: string, encoding?: string) =>
    isAvailable(call, () => unparsedText(call, text, encoding)),
  "exsl:node-set(item*)": (_, items: Sequence) => items,
};

const REFUSED = `current-group current-grouping-key element-available function-available system-property
  type-available unparsed-entity-public-id unparsed-entity-uri`.split(/\s+/);

const PREFIXES = new Map([
  [undefined, ""],
  ["http://www.w3.org/2005/xpath-functions", ""],
  ["http://exslt.org/common", "exsl:"],
]);

const BY_NAME = new Map(
  Object.entries({ ...VARYING, ...STABLE }).map((entry) => [entry[0].split("(")[0], entry]),
);

/** What makes the function of this name for a site, if it is one of these. XSLT's others are refused. */
export function findXsltFunction(
  uri: string | undefined,
  local: string,
): ((site: Site) => Signature) | undefined {
  const prefix = PREFIXES.get(uri);
  if (prefix === "" && REFUSED.includes(local)) {
    throw new XPathError("unsupported", `The function ${quote(local)} is not supported`, { subject: local });
  }
  const entry = prefix === undefined ? undefined : BY_NAME.get(prefix + local);
  if (!entry) return undefined;
  const [heading, implementation] = entry;
  return (site) =>
    defineFunction(
      heading,
      ({ frame }, ...values) => implementation({ run: asRuleRun(frame.run), site, frame }, ...values),
      heading in VARYING ? { varies: true } : undefined,
    );
}
