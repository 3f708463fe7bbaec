import { listAlternatives, quote } from "../../datatypes/internal";
import { SchemaError } from "../../validator/internal";
import type { TreeNode } from "../../xpath/internal";
import { checkKinds, IdTable, ofKind, optional, placeOf, required, VARIABLE_KINDS } from "./elements";
import { NoPhasesError } from "../no-phases-error";
import type { RuleFiles } from "./files";
import type { Declarations } from "./sources";

/** What a phase runs. */
export interface Phase {
  readonly patterns: readonly TreeNode[];
  readonly lets: readonly TreeNode[];
}

export function choosePhase(
  { elements, schema }: Declarations,
  patterns: readonly TreeNode[],
  wanted: string,
  files: RuleFiles,
): Phase & { readonly otherLets: readonly Phase["lets"][] } {
  const id = wanted === "#DEFAULT" ? ((schema && optional(schema, "defaultPhase")) ?? "#ALL") : wanted;
  const patternIds = new IdTable("pattern", patterns);
  const phases = new Map<string, Phase>([["#ALL", { patterns, lets: [] }]]);
  for (const phase of ofKind(elements, "phase")) {
    const children = files.childrenOf(phase);
    checkKinds(children, ["active", ...VARIABLE_KINDS], "in a phase");
    const active = ofKind(children, "active").map((child) =>
      patternIds.get(required(child, "pattern"), child),
    );
    phases.set(required(phase, "id"), { patterns: active, lets: ofKind(children, ...VARIABLE_KINDS) });
  }
  const chosen = phases.get(id);
  if (chosen) {
    // Patterns from several files may share an id.
    const ids = new Set(chosen.patterns.map((pattern) => optional(pattern, "id")));
    const otherLets = [...phases.values()].filter((phase) => phase !== chosen).map(({ lets }) => lets);
    return {
      patterns: patterns.filter((pattern) => ids.has(optional(pattern, "id"))),
      lets: chosen.lets,
      otherLets,
    };
  }
  const known = listAlternatives([...phases.keys()].map((name) => quote(name)));
  const place = schema ?? elements.at(0);
  const Refusal = phases.size === 1 ? NoPhasesError : SchemaError;
  throw new Refusal(`There is no phase ${quote(id)}; expected ${known}`, place && placeOf(place));
}
