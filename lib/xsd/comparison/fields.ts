// Walks two versions side by side.
import { type Narrowing, quote, XsdType } from "../../datatypes/internal";
import { isSet } from "../fields/declarations";
import { identityOf } from "../fields/field";
import { type Content, type Fault, isFault, type Member, type Target } from "../fields/model";
import { subtypesIn, withSubtype } from "../fields/paths";
import type { Structure } from "../fields/structure";
import { Tuples } from "../fields/tuples";
import { faultsOf, type PathFault, rootsOf, type Stop, stopsIn, walk } from "../fields/walk";
import { type Component, keyOf, nameOf } from "../reader/components";
import { attempt } from "../reader/errors";
import type { Site } from "../reader/schema-document";
import { type Moves, successorOf } from "./moves";
import { lostValues, removalOf } from "./values";

/** A field that has lost values. One that was removed has no `after`. */
export interface FieldLoss {
  readonly path: string;
  readonly before: Target;
  readonly after?: Target;
  readonly narrowings: readonly Narrowing[];
}

/** Something of the old version that is gone, but is no field. */
export interface Absence {
  readonly path: string;
  readonly site: Site;
  readonly message: string;
}

export interface FieldComparison {
  /** The number of old fields. */
  readonly count: number;
  readonly losses: readonly FieldLoss[];
  readonly absences: readonly Absence[];
  readonly faults: readonly PathFault[];
  /** For the type of each old field: whether all the fields of that type keep their values. */
  readonly verdicts: ReadonlyMap<XsdType, boolean>;
  /** The old complex types that were entered. */
  readonly entered: ReadonlySet<Content>;
}

interface Pair {
  readonly path: string;
  readonly before: Target;
  readonly after: Target;
}

interface Removal {
  readonly path: string;
  readonly before: Target;
  readonly remark: string;
}

class PairWalk {
  readonly losses: FieldLoss[] = [];
  readonly absences: Absence[] = [];
  readonly faults = new Map<Fault, PathFault>();
  readonly verdicts = new Map<XsdType, boolean>();
  readonly entered = new Set<Content>();
  count = 0;
  /** The old declarations that have a verdict. */
  private readonly reached = new Set<Component>();
  private readonly tuples = new Tuples();
  private readonly queue: Pair[] = [];
  private readonly removals: Removal[] = [];

  constructor(
    private readonly old: Structure,
    private readonly current: Structure,
    private readonly moves: Moves,
  ) {
    for (const root of rootsOf(old)) this.match(root, current.top);
    // Paths with xsi:type come last, so that a type is named by a plain path if it has one.
    for (let [next, retyped] = [0, 0]; retyped < this.queue.length;) {
      if (next < this.queue.length) this.compare(this.queue[next++]);
      else this.matchSubtypes(this.queue[retyped++]);
    }
    const matched = new Set(this.reached);
    for (const removal of this.removals) this.reportRemoval(removal, matched);
  }

  private noteFaults(path: string, faults: readonly Fault[]): void {
    for (const error of faults) if (!this.faults.has(error)) this.faults.set(error, { path, error });
  }

  private noteVerdict(target: Target, keepsValues: boolean): void {
    const { text, declaration } = target;
    if (!(text instanceof XsdType)) return;
    if (this.tuples.isNew("field", ...identityOf(target))) this.count++;
    this.reached.add(declaration);
    this.verdicts.set(text, keepsValues && this.verdicts.get(text) !== false);
  }

  private match({ path, member }: Stop, parent: Content | undefined): void {
    const before = this.old.follow(member);
    this.noteFaults(path, faultsOf(before));
    if (isFault(before)) return;
    const siblings = member.isAttribute ? parent?.attributes : parent?.children;
    const successor = successorOf(member.name, siblings, this.moves);
    const after = successor && !successor.isAbstract ? this.current.follow(successor) : parent?.gaps.at(0);
    if (!after) this.removals.push({ path, before, remark: remarkOn(member, successor, siblings?.values()) });
    else if (isFault(after)) this.noteFaults(path, [after]);
    else this.queue.push({ path, before, after });
  }

  private compare(pair: Pair): void {
    const { path, before, after } = pair;
    const traitsOf = (each: Target): unknown[] => [each.declaration, each.text, each.fixed];
    if (!isFault(before.text) && this.tuples.isNew("values", ...traitsOf(before), ...traitsOf(after))) {
      const narrowings = attempt(() => lostValues(before, after));
      if (isFault(narrowings)) this.noteFaults(path, [narrowings]);
      else if (narrowings.length > 0) this.losses.push({ ...pair, narrowings });
      if (isFault(narrowings) || narrowings.length > 0) this.noteVerdict(before, false);
    }
    this.noteVerdict(before, true);
    if (!before.content || !this.tuples.isNew("contents", before.content, after.content)) return;
    this.entered.add(before.content);
    for (const stop of stopsIn(this.old, before.content, path)) this.match(stop, after.content);
  }

  private matchSubtypes({ path: plain, before, after }: Pair): void {
    const { definition } = before;
    if (!definition || plain.endsWith("]") || !this.tuples.isNew("types", definition, after.definition)) {
      return;
    }
    const heirs = new Map(this.current.subtypesOf(after).map((type) => [keyOf(nameOf(type)), type]));
    const isAbstract = (type: Site): boolean => attempt(() => isSet(type, "abstract")) === true;
    for (const [name, subtype] of subtypesIn(this.old, before)) {
      if (isAbstract(subtype)) continue;
      const path = withSubtype(plain, name);
      const heir = successorOf(nameOf(subtype), heirs, this.moves);
      const was = attempt(() => this.old.retype(before, subtype));
      const is = heir && attempt(() => this.current.retype(after, heir));
      this.noteFaults(path, faultsOf(was));
      if (isFault(was) || (this.entered.has(was.content as Content) && !isAbstract(definition))) continue;
      if (isFault(is)) this.noteFaults(path, [is]);
      else if (is) this.queue.push({ path, before: was, after: is });
      else if (isAbstract(definition)) this.removals.push({ path, before: was, remark: "" });
      else if (this.tuples.isNew("absence", subtype)) {
        this.absences.push({ path, site: subtype, message: "is gone; only xsi:type could name that type" });
      }
    }
  }

  /**
   * Names the fields that went with an element and are nowhere else. If all of them are, the first one stands for
   * the rest: in a recursive schema they may be most of the schema.
   */
  private reportRemoval({ path, before, remark }: Removal, matched: ReadonlySet<Component>): void {
    const { member, declaration, definition, content } = before;
    const identity = matched.has(declaration) ? [member.site, declaration] : [declaration];
    if (!this.tuples.isNew("removal", definition, ...identity)) return;
    const fields = before.text instanceof XsdType ? [{ path, target: before }] : [];
    for (const { path: inner, target } of walk(this.old, stopsIn(this.old, content, path))) {
      this.noteFaults(inner, faultsOf(target));
      if (isFault(target)) continue;
      if (target.text instanceof XsdType) fields.push({ path: inner, target });
      if (target.content) this.entered.add(target.content);
    }
    if (content) this.entered.add(content);
    const losses = fields.filter(({ path: each, target }) => {
      const isFirst = !this.reached.has(target.declaration);
      this.noteVerdict(target, false);
      return isFirst || each === path;
    });
    for (const { path: each, target } of losses.length > 0 ? losses : fields.slice(0, 1)) {
      const message = `was removed${each === path ? "" : ` with ${path}`}${remark}`;
      const narrowing = attempt(() => removalOf(target, message));
      if (isFault(narrowing)) this.noteFaults(each, [narrowing]);
      else this.losses.push({ path: each, before: target, narrowings: [narrowing] });
    }
    if (fields.length === 0) {
      this.absences.push({ path, site: member.site, message: `was removed${remark}; it held no field` });
    }
  }
}

function remarkOn({ name }: Member, successor: Member | undefined, siblings: Iterable<Member> = []): string {
  if (successor) return ", which is abstract now";
  const namesake = [...siblings].find((each) => each.name.localName === name.localName);
  if (!namesake) return "";
  const { namespaceUri } = namesake.name;
  return `, though the name is there ${namespaceUri ? `in ${quote(namespaceUri, 200)}` : "with no namespace"}`;
}

export function compareFields(old: Structure, current: Structure, moves: Moves): FieldComparison {
  const { count, faults, losses, absences, verdicts, entered } = new PairWalk(old, current, moves);
  return { count, losses, absences, faults: [...faults.values()], verdicts, entered };
}
