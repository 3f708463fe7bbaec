// Flattens particles and attribute groups to their members.
import { didYouMean, quote, trimSpace } from "../../datatypes/internal";
import { attributeOf, type DomElement } from "../../dom/internal";
import { type Component, keyOf, type NamedComponent, nameOf } from "../reader/components";
import { attempt } from "../reader/errors";
import { type Reference, resolve } from "../reader/references";
import type { Site } from "../reader/schema-document";
import type { SchemaSet } from "../reader/schema-set";
import { isAttribute, isSet, localNameOf, partsOf, referenceIn } from "./declarations";
import { type Fault, isFault, type Member, type Members, NO_MEMBERS } from "./model";
import type { Substitutions } from "./substitutions";

/** The members of a particle, or of a list of attributes. */
export interface Group {
  readonly members: Members;
  readonly gaps: readonly Fault[];
  /** The expanded names of the attributes that have `use="prohibited"`. */
  readonly prohibited?: readonly string[];
}

export const EMPTY_GROUP: Group = { members: NO_MEMBERS, gaps: [] };

export const PARTICLES = ["element", "group", "sequence", "choice", "all", "any"];
export const ATTRIBUTE_PARTS = ["attribute", "attributeGroup", "anyAttribute"];

const groupOf = (members: readonly Member[]): Group => ({
  members: new Map(members.map((member) => [keyOf(member.name), member])),
  gaps: [],
});

export function gapOr<Result>(work: () => Result): Result | Group {
  const result = attempt(work);
  return isFault(result) ? { members: NO_MEMBERS, gaps: [result] } : result;
}

/** A member is required in a choice if every branch requires it, and in any other group if one part does. */
export function join(groups: readonly Group[], isChoice = false): Group {
  if (groups.length === 1) return groups[0];
  const members = new Map<string, Member>();
  const demands = new Map<string, number>();
  for (const [key, member] of groups.flatMap((group) => [...group.members])) {
    if (member.isRequired) demands.set(key, (demands.get(key) ?? 0) + 1);
    const first = members.get(key);
    if (first) {
      const twins = new Set([...(first.twins ?? []), member.declaration, ...(member.twins ?? [])]);
      members.set(key, { ...first, twins });
    } else members.set(key, member);
  }
  for (const [key, member] of members) {
    const isRequired = (demands.get(key) ?? 0) >= (isChoice ? groups.length : 1);
    if (isRequired !== member.isRequired) members.set(key, { ...member, isRequired });
  }
  const gaps = [...new Set(groups.flatMap((group) => group.gaps))];
  return { members, gaps, prohibited: [...new Set(groups.flatMap((group) => group.prohibited ?? []))] };
}

/** Bounds how deeply definitions refer to each other, and finds their cycles. */
export class Nesting {
  private readonly open = new Set<Site>();

  constructor(private readonly limit: number) {}

  enter<Result>(component: Component, work: () => Result): Result {
    const { element, document, name } = component;
    if (this.open.has(component)) {
      const words = `The ${element.localName} ${quote(name ?? "")} is defined in terms of itself`;
      throw document.error(element, "circular-definition", words);
    }
    if (this.open.size >= this.limit) {
      throw document.error(
        element,
        "type-depth",
        `Definitions nest past the limit of ${this.limit} (typeDepth)`,
      );
    }
    this.open.add(component);
    try {
      return work();
    } finally {
      this.open.delete(component);
    }
  }
}

export function globalMember(declaration: NamedComponent, site: Site, isRequired: boolean): Member {
  const isAbstract = attempt(() => isSet(declaration, "abstract")) === true;
  return { name: nameOf(declaration), isAttribute: false, site, declaration, isRequired, isAbstract };
}

function occurs({ element, document }: Site, attribute: "minOccurs" | "maxOccurs"): boolean {
  const text = attributeOf(element, attribute);
  if (text === undefined || (attribute === "maxOccurs" && trimSpace(text) === "unbounded")) return true;
  return document.read(element, attribute, "nonNegativeInteger") !== 0n;
}

/** A part that cannot be followed becomes a gap, and leaves the other parts as they are. */
export class Groups {
  private readonly named = new Map<Component, Group>();

  constructor(
    private readonly schemas: SchemaSet,
    private readonly substitutions: Substitutions,
    private readonly nesting: Nesting,
  ) {}

  /** The members of the parts of a component, whose kinds must be among `allowed`. */
  of(parts: readonly DomElement[], within: Component, allowed: readonly string[], isChoice = false): Group {
    const groups = parts.flatMap((element) => gapOr(() => this.ofPart(element, within, allowed)) ?? []);
    return join(groups, isChoice);
  }

  ofReference(kind: "group" | "attributeGroup", reference: Reference): Group {
    const component = resolve(this.schemas, kind, reference);
    const group =
      this.named.get(component) ??
      this.nesting.enter(component, () =>
        this.of(partsOf(component), component, kind === "group" ? PARTICLES : ATTRIBUTE_PARTS),
      );
    this.named.set(component, group);
    return group;
  }

  /** Undefined for a particle that may not occur, which is as if it were not there. */
  private ofPart(element: DomElement, within: Component, allowed: readonly string[]): Group | undefined {
    const site = within.document.siteOf(element);
    const kind = element.localName;
    if (!allowed.includes(kind)) {
      throw site.document.misplaced(
        element,
        `a complex type has no such part here${didYouMean(kind, allowed)}`,
      );
    }
    if (!occurs(site, "maxOccurs")) return undefined;
    const group = this.ofTerm(site, within);
    // A choice with nothing as its other branch.
    return occurs(site, "minOccurs") ? group : join([group, EMPTY_GROUP], true);
  }

  private ofTerm(site: Site, within: Component): Group {
    const { element, document } = site;
    const kind = element.localName;
    const reference = referenceIn(element, "ref", within);
    switch (kind) {
      case "any":
      case "anyAttribute":
        return EMPTY_GROUP;
      case "element":
        return groupOf(
          reference ? this.substitutesOf(site, reference) : [this.memberAt(site, undefined, true)],
        );
      case "attribute":
        return this.ofAttribute(site, reference);
      case "group":
      case "attributeGroup":
        document.required(element, "ref");
        return this.ofReference(kind, reference as Reference);
      default:
        return this.nesting.enter(site, () => this.of(partsOf(site), within, PARTICLES, kind === "choice"));
    }
  }

  private ofAttribute(site: Site, reference: Reference | undefined): Group {
    const use = trimSpace(attributeOf(site.element, "use") ?? "optional");
    if (!["optional", "required", "prohibited"].includes(use)) {
      const words = `use must be optional, required or prohibited, not ${quote(use)}`;
      throw site.document.error(site.element, "invalid-attribute", words);
    }
    const member = this.memberAt(site, reference, use === "required");
    return use === "prohibited" ? { ...EMPTY_GROUP, prohibited: [keyOf(member.name)] } : groupOf([member]);
  }

  private memberAt(site: Site, reference: Reference | undefined, isRequired: boolean): Member {
    const kind = isAttribute(site) ? "attribute" : "element";
    return {
      name: reference?.name ?? localNameOf(site),
      isAttribute: kind === "attribute",
      site,
      declaration: reference ? attempt(() => resolve(this.schemas, kind, reference)) : site,
      isRequired,
      isAbstract: false,
    };
  }

  private substitutesOf(site: Site, reference: Reference): Member[] {
    const own = this.memberAt(site, reference, true);
    if (isFault(own.declaration)) return [own];
    const head = own.declaration as NamedComponent;
    const members = this.substitutions.groupOf(head).map((each) => globalMember(each, site, false));
    const concrete = members.filter(({ isAbstract }) => !isAbstract);
    return members.map((each) =>
      concrete.length === 1 && each === concrete[0] ? { ...each, isRequired: true } : each,
    );
  }
}
