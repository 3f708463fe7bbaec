import type { CharSet } from "../../datatypes/internal";

export type Anchor = "start" | "end" | "line-start" | "line-end";

export type RegexTree =
  /** `cost` is the steps for asking the set about a character. `character` is the one that it stands for, if that is plain. */
  | { readonly kind: "set"; readonly set: CharSet; readonly cost: number; readonly character?: string }
  | { readonly kind: "anchor"; readonly anchor: Anchor }
  | { readonly kind: "sequence" | "choice"; readonly parts: readonly RegexTree[] }
  | { readonly kind: "capture"; readonly group: number; readonly body: RegexTree }
  | { readonly kind: "backReference"; readonly group: number }
  | ({ readonly kind: "repeat"; readonly body: RegexTree } & Quantifier);

export interface Quantifier {
  readonly min: number;
  readonly max: number;
  readonly isGreedy: boolean;
}

const MAX_SHARED = 12;

type Branch = readonly RegexTree[];

const sequenceOf = (parts: Branch): RegexTree => ({ kind: "sequence", parts });

/**
 * Rules list hundreds of words in one choice, so `ab|c|ad` becomes `a(?:b|d)|c`. Branches that begin with
 * different characters exclude each other, and their order does not count.
 */
export function choiceOf(branches: readonly Branch[], shared = 0): RegexTree {
  const groups: Branch[][] = [];
  const open = new Map<string, Branch[]>();
  for (const branch of branches) {
    const first = branch.at(0);
    const character = first?.kind === "set" && shared < MAX_SHARED ? first.character : undefined;
    const group = open.get(character ?? "") ?? [];
    if (group.push(branch) === 1) groups.push(group);
    if (character === undefined) open.clear();
    else open.set(character, group);
  }
  const parts = groups.map((group) => {
    if (group.length === 1) return sequenceOf(group[0]);
    return sequenceOf([
      group[0][0],
      choiceOf(
        group.map((branch) => branch.slice(1)),
        shared + 1,
      ),
    ]);
  });
  return { kind: "choice", parts };
}
