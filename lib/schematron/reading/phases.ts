import { listAlternatives, quote } from "../../datatypes/internal";
import { schemaError } from "../../validator/internal";
import type { TreeNode } from "../../xpath/internal";
import { IdTable, illegal, ofKind, optional, placeOf, required, VARIABLE_KINDS } from "./elements";
import type { ExpressionReader } from "./expressions";
import type { Declarations } from "./sources";

/** What a phase runs. */
export interface Phase {
  readonly patterns: readonly TreeNode[];
  readonly lets: readonly TreeNode[];
  readonly element?: TreeNode;
}

export function choosePhase(
  { elements, schema }: Declarations,
  patterns: readonly TreeNode[],
  wanted: string,
  { files, problems }: ExpressionReader,
): Phase & { readonly otherLets: readonly Phase["lets"][] } {
  const id = wanted === "#DEFAULT" ? ((schema && optional(schema, "defaultPhase")) ?? "#ALL") : wanted;
  const patternIds = new IdTable("pattern", patterns);
  const phases = new Map<string, Phase>([["#ALL", { patterns, lets: [] }]]);
  for (const element of ofKind(elements, "phase")) {
    const children = files.childrenOf(element);
    problems.checkChildren(children, ["active", ...VARIABLE_KINDS], "in a phase");
    const active = problems.attemptEach(ofKind(children, "active"), (child) =>
      patternIds.get(required(child, "pattern"), child),
    );
    const lets = ofKind(children, ...VARIABLE_KINDS);
    phases.set(required(element, "id"), { patterns: active, lets, element });
  }
  const chosen = phases.get(id);
  if (chosen?.element?.attribute("from")) {
    const words = `The attribute "from" of a phase is not supported: put its path into the rules' contexts`;
    throw illegal("unsupported", words, chosen.element);
  }
  if (chosen) {
    // Patterns from several files may share an id.
    const ids = new Set(chosen.patterns.map((pattern) => optional(pattern, "id")));
    const otherLets = [...phases.values()].filter((phase) => phase !== chosen).map(({ lets }) => lets);
    return { ...chosen, patterns: patterns.filter((pattern) => ids.has(optional(pattern, "id"))), otherLets };
  }
  const known = listAlternatives([...phases.keys()].map((name) => quote(name)));
  const element = schema ?? elements.at(0);
  const place = element && placeOf(element);
  if (id === "#ANY") {
    throw schemaError("unsupported", `The phase "#ANY" is not supported; name one of ${known}`, place);
  }
  const reason = phases.size === 1 && wanted !== "#DEFAULT" ? "no-phases" : "unknown-phase";
  throw schemaError(reason, `There is no phase ${quote(id)}; expected ${known}`, place);
}
