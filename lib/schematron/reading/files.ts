import { phraseOf, quote } from "../../datatypes/internal";
import { resolveHref, schemaError, type ValidationError } from "../../validator/internal";
import {
  describeLoadFailure,
  type FaultDetails,
  limitDetails,
  type Load,
  pastLimit,
  type ReadingOptions,
  refuseToLoad,
} from "../../xml/internal";
import { xpath } from "../../xpath";
import type { Tree, TreeNode } from "../../xpath/internal";
import { type AllLimits, loadFile, TreeReader, UnreadableXml } from "../read-tree";
import { illegal, kindOf, optional, placeOf, required } from "./elements";

/** The files that rules are read from, and the bound on how far they multiply. */
export class RuleFiles {
  readonly trees = new Map<string, Tree>();
  private readonly reader: TreeReader;
  private size = 0;

  constructor(
    private readonly load: Load | undefined,
    private readonly limits: AllLimits,
    private readonly externalEntities = false,
  ) {
    // The limit is for documents: a low one must not refuse the rules.
    this.reader = new TreeReader({ ...limits, ruleNodes: 3 * limits.schemaSize });
  }

  get warnings(): readonly ValidationError[] {
    return this.reader.warnings;
  }

  parse(content: string | Uint8Array, uri: string | undefined, xinclude = true): Tree {
    try {
      const tree = this.read(content, { baseUri: uri, load: this.load ?? refuseToLoad, xinclude, xpath });
      this.trees.set(uri ?? "", tree);
      return tree;
    } catch (error) {
      if (!(error instanceof UnreadableXml)) throw error;
      const { fault } = error;
      const details: FaultDetails = fault.details;
      const place = { ...fault, uri: fault.uri ?? uri };
      if (details.limit === "ruleNodes") throw schemaError(limitDetails("schemaSize"), this.tooLarge, place);
      throw schemaError(details, phraseOf(fault), place);
    }
  }

  /** Counts what the rules come to, each part as often as it is included or filled in. */
  charge(size: number, element: TreeNode): void {
    if ((this.size += size) > this.limits.schemaSize) {
      throw illegal(limitDetails("schemaSize"), this.tooLarge, element);
    }
  }

  /** An element's children, with what `include` and `extends href` point to in their place. */
  childrenOf(element: TreeNode): TreeNode[] {
    return this.expand(element.children);
  }

  expand(nodes: readonly TreeNode[], chain: readonly TreeNode[] = []): TreeNode[] {
    return nodes.flatMap((node) => {
      this.charge(node.kind === "element" ? 1 : 0.1, node);
      const kind = kindOf(node);
      if (kind !== "include" && (kind !== "extends" || !node.attribute("href"))) return [node];
      if (chain.includes(node)) {
        throw illegal("include-cycle", `${quote(required(node, "href"))} includes itself in a cycle`, node);
      }
      if (chain.length >= this.limits.includeDepth) {
        const words = pastLimit("Files are included too deeply", "includeDepth", this.limits);
        throw illegal(limitDetails("includeDepth"), words, node);
      }
      const target = this.targetOf(node);
      // ISO Schematron has no schema within a schema, but its content is what is meant.
      const isOpened = kind === "extends" || ["schema", "library"].includes(kindOf(target));
      return this.expand(isOpened ? target.children : [target], [...chain, node]);
    });
  }

  /** Many files name a DTD on the web that they do not need, so one is read only for an entity that is lacking. */
  private read(content: string | Uint8Array, options: ReadingOptions): Tree {
    try {
      return this.reader.read(content, options);
    } catch (error) {
      const lacksEntity = error instanceof UnreadableXml && error.fault.code === "external-entity";
      if (!lacksEntity || !this.externalEntities) throw error;
      return this.reader.read(content, { ...options, externalEntities: true });
    }
  }

  private get tooLarge(): string {
    return pastLimit(
      "The rules are too large, with each part counted as often as it is used",
      "schemaSize",
      this.limits,
    );
  }

  /** The element that an `href` points to. */
  targetOf(reference: TreeNode): TreeNode {
    const href = required(reference, "href");
    const [file, id = ""] = href.split("#");
    const { nodes } = file === "" ? reference.tree : this.open(file, reference);
    if (id !== "") this.charge(nodes.length / 1_000, reference);
    const target =
      nodes[0].tree.ids.get(id) ??
      nodes.find((node) => node.kind === "element" && (id === "" || optional(node, "id") === id));
    if (!target) throw illegal("unknown-reference", `${quote(href, 300)} names no element`, reference);
    if (kindOf(target) !== "") return target;
    throw illegal(
      "not-a-schema",
      `${quote(href, 300)} is the element ${quote(target.name.written)}, which is not Schematron's`,
      reference,
    );
  }

  private open(href: string, reference: TreeNode): Tree {
    const at = placeOf(reference);
    const uri = resolveHref(href, reference.scope.baseUri, at);
    let tree = this.trees.get(uri);
    if (tree) return tree;
    let file;
    try {
      file = loadFile(uri, this.load, at.uri);
    } catch (error) {
      const [words, details] = describeLoadFailure(uri, error);
      throw schemaError(details, words, at, error);
    }
    tree = this.trees.get(file.uri) ?? this.parse(file.content, file.uri);
    this.trees.set(uri, tree);
    return tree;
  }
}
