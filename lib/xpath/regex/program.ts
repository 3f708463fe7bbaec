import { type CharSet, quote } from "../../datatypes/internal";
import { limitError } from "../errors";
import { parseRegex } from "./parser";
import type { Anchor, Quantifier, RegexTree } from "./tree";

/** `next` and `other` are places in `steps`. A fork tries `next` first. */
export type Step =
  | { readonly kind: "accept" }
  | { readonly kind: "read"; readonly set: CharSet; readonly cost: number; readonly next: number }
  | { readonly kind: "anchor"; readonly anchor: Anchor; readonly next: number }
  | { readonly kind: "fork"; readonly number: number; next: number; other: number }
  | { readonly kind: "save" | "advanced"; readonly slot: number; readonly next: number }
  | { readonly kind: "backReference"; readonly group: number; readonly next: number };

/** Slots 2n and 2n + 1 hold the bounds of group n; later slots, where the round of a loop began. */
export interface Program {
  readonly steps: readonly Step[];
  readonly start: number;
  readonly groupCount: number;
  readonly parents: readonly number[];
  readonly slotCount: number;
  readonly forkCount: number;
  readonly hasBackReferences: boolean;
  readonly ignoresCase: boolean;
  /** Whether a match after the text's start may begin with a character; undefined if none can. */
  readonly mayBegin: CharSet | undefined;
}

const MAX_SIZE = 100_000;

function rememberingAscii(set: CharSet): CharSet {
  const known: (boolean | undefined)[] = [];
  return (codePoint) => (codePoint < 0x80 ? (known[codePoint] ??= set(codePoint)) : set(codePoint));
}

/** Follows the steps up to the first that read. Beyond ASCII it says yes without asking. */
function beginningOf(steps: readonly Step[], start: number): CharSet | undefined {
  const sets = new Set<CharSet>();
  const reached = new Set([start]);
  for (const place of reached) {
    const step = steps[place];
    if (step.kind === "accept" || step.kind === "backReference") return () => true;
    if (step.kind === "read") sets.add(step.set);
    else if (step.kind !== "anchor" || step.anchor !== "start") reached.add(step.next);
    if (step.kind === "fork") reached.add(step.other);
  }
  const all = [...sets];
  return all.length > 0
    ? rememberingAscii((codePoint) => codePoint >= 0x80 || all.some((set) => set(codePoint)))
    : undefined;
}

export function compileRegex(pattern: string, flags: string): Program {
  const { tree: root, parents } = parseRegex(pattern, flags);
  const groupCount = parents.length - 1;
  const steps: Step[] = [{ kind: "accept" }];
  const sets = new Map<CharSet, CharSet>();
  let slotCount = 2 * groupCount + 2;
  let forkCount = 0;
  let size = 0;
  const add = (step: Step): number => steps.push(step) - 1;
  const fork = (next: number, other: number): number =>
    add({ kind: "fork", number: forkCount++, next, other });

  function emit(tree: RegexTree, next: number): number {
    if (++size > MAX_SIZE) {
      const reason = `with its counts written out, is past the limit of ${MAX_SIZE} parts`;
      throw limitError("regex-size", `The regular expression ${quote(pattern)}, ${reason}`);
    }
    switch (tree.kind) {
      case "set": {
        const set = sets.get(tree.set) ?? rememberingAscii(tree.set);
        sets.set(tree.set, set);
        return add({ kind: "read", set, cost: tree.cost, next });
      }
      case "anchor":
      case "backReference":
        return add({ ...tree, next });
      case "sequence":
        return tree.parts.reduceRight((rest, part) => emit(part, rest), next);
      case "choice":
        return tree.parts.map((part) => emit(part, next)).reduceRight((rest, first) => fork(first, rest));
      case "capture": {
        const end = add({ kind: "save", slot: 2 * tree.group + 1, next });
        return add({ kind: "save", slot: 2 * tree.group, next: emit(tree.body, end) });
      }
      case "repeat":
        return emitRepeat(tree.body, tree, next);
    }
  }

  function emitRepeat(body: RegexTree, { min, max, isGreedy }: Quantifier, next: number): number {
    let start = next;
    if (max === Infinity) {
      start = emitLoop(body, isGreedy, next);
    } else {
      for (let count = min; count < max; count++) {
        start = isGreedy ? fork(emit(body, start), next) : fork(next, emit(body, start));
      }
    }
    for (let count = 0; count < min; count++) start = emit(body, start);
    return start;
  }

  function emitLoop(body: RegexTree, isGreedy: boolean, next: number): number {
    const loop: Step = { kind: "fork", number: forkCount++, next, other: next };
    const place = add(loop);
    let round: number;
    if (body.kind === "set") {
      round = emit(body, place);
    } else {
      // A round that reads nothing would go on for ever.
      const slot = slotCount++;
      round = add({ kind: "save", slot, next: emit(body, add({ kind: "advanced", slot, next: place })) });
    }
    loop[isGreedy ? "next" : "other"] = round;
    return place;
  }

  const start = emit({ kind: "capture", group: 0, body: root }, 0);
  const hasBackReferences = steps.some((step) => step.kind === "backReference");
  const ignoresCase = flags.includes("i");
  return {
    steps,
    start,
    groupCount,
    parents,
    slotCount,
    forkCount,
    hasBackReferences,
    ignoresCase,
    mayBegin: beginningOf(steps, start),
  };
}
