// XInclude's xpointer(), as far as it is XPath 1.0. Points and ranges are not supported.
import { quote } from "../datatypes/internal";
import { Event, type FatalError, fault, type Recording, WHOLE_DOCUMENT, type XmlName } from "../xml/internal";
import { Budget } from "./budget";
import { compileExpression } from "./compile";
import { XPathError } from "./errors";
import { Run } from "./run";
import { TreeBuilder } from "./tree/builder";
import type { NodeName, Tree } from "./tree/node";
import { describe, isNode } from "./values/items";

interface Copy {
  readonly tree: Tree;
  /** By a node's order, its first event in the recording. */
  readonly events: readonly number[];
}

const NODE_BYTES = 150;
/** What compiling is reckoned to cost, for each character of an expression. */
const COMPILING_STEPS = 20;
const RANGE_FUNCTION = /^(range-to|string-range|range|range-inside|start-point|end-point|here|origin)$/;

/** All the pointers of a document draw on one account. */
class SharedBudget extends Budget {
  constructor(private readonly meter: Recording["meter"]) {
    super(Infinity);
  }

  override spend(steps: number): void {
    this.meter.spend(steps);
  }
}

function copyOf(recording: Recording): Copy {
  const builder = new TreeBuilder(undefined);
  const { tree } = builder;
  const events = [WHOLE_DOCUMENT];
  const nameOf = ({ namespaceUri, written }: XmlName): NodeName => builder.nameOf(namespaceUri, written);
  for (let event = 0; event < recording.length; event++) {
    const kind = recording.kindAt(event);
    if (kind === Event.start) builder.open(nameOf(recording.nameAt(event)));
    else if (kind === Event.end) builder.close();
    else if (kind === Event.text) builder.text(recording.valueAt(event));
    else if (kind === Event.comment) builder.comment(recording.valueAt(event));
    else if (kind === Event.instruction) builder.instruction(...recording.instructionAt(event));
    else builder.attribute(nameOf(recording.nameAt(event)), recording.valueAt(event), kind === Event.id);
    if (events.length === tree.nodes.length) continue;
    events.push(event);
    recording.hold(NODE_BYTES);
  }
  builder.close();
  return { tree, events };
}

/** A book may point into one file many times. */
const copies = new WeakMap<Recording, Copy>();

function refusalOf({ code, message, details: { reason, subject = "" } }: XPathError): FatalError {
  if (code === "limit") return fault("limit", message, { reason: "xpath-limit" });
  if (reason === "unknown-function" && RANGE_FUNCTION.test(subject)) {
    const words = `XPointer's points and ranges, such as ${quote(subject)}, are not supported`;
    return fault("xinclude", words, { reason: "unsupported-pointer" });
  }
  const hint = reason === "undeclared-prefix" ? "; bind it by an xmlns() part before this one" : "";
  return fault("xinclude", message + hint, {
    reason: code === "unsupported" ? "unsupported-pointer" : "bad-pointer",
  });
}

/** The nodes that an expression selects, in document order. Throws a `FatalError` that says why not. */
export function selectNodes(
  expression: string,
  source: object,
  namespaces: ReadonlyMap<string, string>,
): number[] {
  const recording = source as Recording;
  const budget = new SharedBudget(recording.meter);
  const resolvePrefix = (prefix: string): string | undefined => (prefix ? namespaces.get(prefix) : undefined);
  try {
    budget.spend(COMPILING_STEPS * expression.length);
    const compiled = compileExpression(expression, { dialect: "1.0", resolvePrefix });
    const copy = copies.get(recording) ?? copyOf(recording);
    copies.set(recording, copy);
    return compiled.evaluate(new Run(budget), copy.tree.root).map((item) => {
      if (isNode(item) && item.kind !== "namespace") return copy.events[item.order];
      throw new XPathError("XPTY0004", `The expression gives ${describe(item)}, which cannot be included`);
    });
  } catch (error) {
    throw error instanceof XPathError ? refusalOf(error) : error;
  }
}
