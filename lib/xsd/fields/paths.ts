// How members are written in a path, and how a path is followed.
import { listAlternatives, nearestName, type QName, quote, XML_NAMESPACE } from "../../datatypes/internal";
import { keyOf, type NamedComponent, nameOf } from "../reader/components";
import { locatedError } from "../reader/errors";
import { type Content, type Fault, type Member, orThrow, type Target } from "./model";
import type { Structure } from "./structure";

export const TEXT_STEP = "#text";

const STEP = /\/(@?)(?:Q\{([^}]*)\}|(xml):)?([^/[\]{}]+)(?:\[xsi:type=((?:Q\{[^}]*\})?[^/[\]]+)\])?(?=\/|$)/y;

/** Each item under its local name, or under `Q{uri}local` where two have that and it is not the one preferred. */
export function spell<Item>(
  items: readonly Item[],
  nameFor: (item: Item) => QName,
  preferred?: string,
): [string, Item][] {
  const counts = new Map<string, number>();
  for (const { localName } of items.map(nameFor)) counts.set(localName, (counts.get(localName) ?? 0) + 1);
  return items.map((item) => {
    const name = nameFor(item);
    const isClear = counts.get(name.localName) === 1 || name.namespaceUri === preferred;
    return [isClear ? name.localName : keyOf(name), item];
  });
}

const listings = new WeakMap<Content, ReadonlyMap<string, Member>>();

/** The children and then the attributes, by their steps. Of global elements, the main namespace's keep their names. */
export function stepsIn(structure: Structure, content: Content): ReadonlyMap<string, Member> {
  const known = listings.get(content);
  if (known) return known;
  const preferred = content === structure.top ? structure.reading.targetNamespace : undefined;
  const steps = new Map([
    ...spell([...content.children.values()], ({ name }) => name, preferred),
    ...spell([...content.attributes.values()], ({ name }) => name).map(
      ([step, member]) => [`@${step}`, member] as const,
    ),
  ]);
  listings.set(content, steps);
  return steps;
}

/** The types that `xsi:type` may give an element, by their names in a path. */
export function subtypesIn(structure: Structure, target: Target): Map<string, NamedComponent> {
  return new Map(spell(structure.subtypesOf(target), nameOf));
}

export const withSubtype = (path: string, name: string): string => `${path}[xsi:type=${name}]`;

const shown = (path: string): string => quote(path.length > 300 ? `…${path.slice(-299)}` : path, 300);

/** Where a path has led so far. */
interface Trail {
  readonly given: string;
  readonly rest: string;
  readonly target?: Target;
}

function unknownStep(structure: Structure, { given, rest, target }: Trail, step: string): Fault {
  const content = target ? target.content : structure.top;
  const steps = content ? [...stepsIn(structure, content).keys()] : [];
  const bare = (each: string): string => each.replace(/Q\{[^}]*\}/, "").replace(/^(@?)[^:]*:/, "$1");
  const alike = steps.filter((each) => bare(each) === bare(step));
  const where = target ? `in ${shown(given)}` : "at the top of the schema";
  if (alike.length > 1 && step === bare(step)) {
    const choices = listAlternatives(alike.map((each) => quote(each, 300)));
    return locatedError("ambiguous-step", `${quote(step)} is ambiguous ${where}; write ${choices}`, {});
  }
  const gap = content?.gaps.at(0);
  if (gap) return gap;
  const isAttribute = step.startsWith("@");
  const other = isAttribute ? step.slice(1) : `@${step}`;
  const near = alike.at(0) ?? (steps.includes(other) ? other : nearestName(bare(step), steps));
  const problem = `There is no ${isAttribute ? "attribute" : "element"} ${quote(step, 300)} ${where}`;
  if (near !== undefined) {
    const suggestion = `${given}/${near}${rest}`;
    return locatedError("unknown-step", `${problem}; did you mean ${quote(near, 300)}?`, {}, { suggestion });
  }
  return locatedError("unknown-step", problem + adviseOn(structure, target, step, steps), {});
}

function adviseOn(structure: Structure, target: Target | undefined, step: string, steps: string[]): string {
  for (const [name, subtype] of target ? subtypesIn(structure, target) : []) {
    const { content } = structure.retype(target as Target, subtype);
    if (content && stepsIn(structure, content).has(step)) {
      return `; a derived type has it, so write ${withSubtype("", name)} after the parent`;
    }
  }
  if (steps.length > 0) return `; there is ${listAlternatives(steps)}`;
  return target ? ", which has no declared children or attributes" : ", which declares none";
}

function retype(structure: Structure, target: Target, given: string, wanted: string): [string, Target] {
  const subtypes = [...subtypesIn(structure, target)];
  const found = subtypes.find(([name, type]) => name === wanted || keyOf(nameOf(type)) === wanted);
  if (found) return [found[0], structure.retype(target, found[1])];
  const choices = listAlternatives(subtypes.map(([name]) => name)) || "none";
  const words = `${quote(wanted, 300)} is no complex type derived from that of ${shown(given)}; there is ${choices}`;
  throw locatedError("unknown-step", words, {});
}

/** The element or attribute at a path, with the path in its usual spelling. Throws `DatatypeDefinitionError`. */
export function followPath(structure: Structure, whole: string): { path: string; target: Target } {
  let [path, at] = ["", 0];
  let target: Target | undefined;
  do {
    STEP.lastIndex = at;
    const match = STEP.exec(whole) as (string | undefined)[] | null;
    if (!match) {
      const words = `${shown(whole)} is no path: it must have steps such as /Order/Line/@id, each after a slash`;
      throw locatedError("bad-path", words, {});
    }
    const [text = "", sign = "", uri, prefix, localName = "", subtype] = match;
    const trail = { given: whole.slice(0, at), rest: whole.slice(at + text.length), target };
    at += text.length;
    if (text === `/${TEXT_STEP}` && target?.text && !target.member.isAttribute && at === whole.length) break;
    const namespaceUri = prefix ? XML_NAMESPACE : uri;
    const step = sign + (namespaceUri === undefined ? localName : keyOf({ namespaceUri, localName }));
    const content = target ? target.content : structure.top;
    const steps = content && stepsIn(structure, content);
    const member =
      steps?.get(step) ?? content?.[sign ? "attributes" : "children"].get(step.slice(sign.length));
    if (!steps || !member) throw unknownStep(structure, trail, step);
    path += `/${steps.has(step) ? step : sign + localName}`;
    target = orThrow(structure.follow(member));
    if (subtype !== undefined) {
      const [name, retyped] = retype(structure, target, path, subtype);
      [path, target] = [withSubtype(path, name), retyped];
    }
  } while (at < whole.length);
  return { path, target };
}

/** The global element at which a path starts. */
export function rootOf(structure: Structure, path: string): Member {
  return followPath(structure, /^.(?:Q\{[^}]*\})?[^/[]*/.exec(path)?.[0] ?? path).target.member;
}

/** Why there is no field at an element. */
export function notAField(structure: Structure, path: string, { content }: Target): Fault {
  const gap = content?.gaps.at(0);
  const steps = content ? [...stepsIn(structure, content).keys()] : [];
  let kind = content?.isMixed ? "has mixed content" : "holds no text";
  if (!content?.component) kind = "may hold anything";
  const advice = steps.length > 0 ? `; go on to ${listAlternatives(steps)}` : "";
  return gap ?? locatedError("not-a-field", `${shown(path)} is no field, since it ${kind}${advice}`, {});
}
