import { escapeInvisible } from "../datatypes/internal";
import type { Limits, ValidationError } from "../validator/internal";
import {
  type DomNode,
  FatalError,
  isDomNode,
  isStackOverflow,
  pastLimit,
  readDom,
  type ReadingOptions,
  readWhole,
  XmlReader,
} from "../xml/internal";
import { type Tree, TreeHandler } from "../xpath/internal";
import type { RuleLimits } from "./limits";

export type AllLimits = Limits & RuleLimits;

/** A file is not well-formed, or is past a limit. */
export class UnreadableXml extends Error {
  constructor(readonly fault: ValidationError) {
    super(fault.message);
  }
}

/** Reads files into trees, which together stay within the limit `ruleNodes`. */
export class TreeReader {
  private nodeCount = 0;

  constructor(private readonly limits: AllLimits) {}

  /** Throws `UnreadableXml`. */
  read(source: string | Uint8Array | DomNode, options: ReadingOptions): Tree {
    const reader = new XmlReader(this.limits, options, (own) => new TreeHandler(own, this.account));
    try {
      if (isDomNode(source)) readDom(source, reader);
      else readWhole(source, reader);
    } catch (error) {
      const fault = isStackOverflow(error)
        ? new FatalError("limit", "Entities are nested beyond the limit of the call stack")
        : error;
      if (!(fault instanceof FatalError)) throw fault;
      const { line, column, uri } = reader.locate(fault);
      const place = { line, column, path: reader.element.path || "/" };

      throw new UnreadableXml({
        code: fault.code,
        message: escapeInvisible(fault.message),
        ...place,
        ...(uri !== undefined && { uri }),
      });
    }
    const { builder } = reader.handler;
    builder.close();
    if (!isDomNode(source)) Object.assign(builder.tree.root, { line: 1, column: 1 });
    return builder.tree;
  }

  private readonly account = (nodes: number): void => {
    if ((this.nodeCount += nodes) <= this.limits.ruleNodes) return;
    const what = "Rules need the whole document in memory, and it has too many nodes";
    throw new FatalError("limit", pastLimit(what, "ruleNodes", this.limits));
  };
}
