import { type Content, type Fault, isFault, type Member, type Target } from "./model";
import { stepsIn } from "./paths";
import type { Structure } from "./structure";

/** A member at its path. */
export interface Stop {
  readonly path: string;
  readonly member: Member;
}

/** What cannot be followed, at its shortest path. */
export interface PathFault {
  readonly path: string;
  readonly error: Fault;
}

/** The members that a document can hold in an element at a path. */
export function stopsIn(structure: Structure, content: Content | undefined, path: string): Stop[] {
  const steps = content ? [...stepsIn(structure, content)] : [];
  return steps.flatMap(([step, member]) => (member.isAbstract ? [] : { path: `${path}/${step}`, member }));
}

export function rootsOf(structure: Structure): Stop[] {
  const roots = new Set(structure.roots());
  return stopsIn(structure, structure.top, "").filter(({ member }) => roots.has(member));
}

/** The faults of an element or attribute itself, as against those of its members. */
export function faultsOf(target: Target | Fault): readonly Fault[] {
  if (isFault(target)) return [target];
  return [...(isFault(target.text) ? [target.text] : []), ...(target.content?.gaps ?? [])];
}

/** The members from `starts` down, nearest first. Each content is entered once, and none that is in `entered`. */
export function* walk(
  structure: Structure,
  starts: readonly Stop[],
  entered: Set<Content> = new Set(),
): Generator<Stop & { readonly target: Target | Fault }> {
  const queue = [...starts];
  for (const stop of queue) {
    const target = structure.follow(stop.member);
    yield { ...stop, target };
    if (isFault(target) || !target.content || entered.has(target.content)) continue;
    entered.add(target.content);
    for (const next of stopsIn(structure, target.content, stop.path)) queue.push(next);
  }
}

/** Each fault from `starts` down, once. */
export function faultsBelow(structure: Structure, starts: readonly Stop[]): PathFault[] {
  const paths = new Map<Fault, string>();
  for (const { path, target } of walk(structure, starts)) {
    for (const fault of faultsOf(target)) if (!paths.has(fault)) paths.set(fault, path);
  }
  return Array.from(paths, ([error, path]) => ({ path, error }));
}
