// What a type lets an element hold (Part 1, 3.4.2).
import { XsdType } from "../../datatypes/internal";
import { attributeOf, type DomElement } from "../../dom/internal";
import { type Component, isSimple } from "../reader/components";
import { attempt } from "../reader/errors";
import type { Reading } from "../reader/read-schemas";
import {
  type Derivation,
  derivationOf,
  isSet,
  namedType,
  partsOf,
  referenceIn,
  type TypeSource,
} from "./declarations";
import { ATTRIBUTE_PARTS, EMPTY_GROUP, gapOr, type Group, Groups, join, Nesting, PARTICLES } from "./groups";
import { ANY_CONTENT, type Content, isFault, NO_MEMBERS, orThrow, type Target } from "./model";
import type { Substitutions } from "./substitutions";

/** Both keys are always there, so that it can be spread over another. */
type Holding = Pick<Target, "content" | "text">;

/** These say which documents are valid, and nothing of a field's type. */
const STRUCTURAL = ["openContent", "assert"];

const isAttributePart = ({ localName }: DomElement): boolean => ATTRIBUTE_PARTS.includes(localName);

function saysMixed(type: Component, { wrapper }: Derivation): boolean {
  const element = wrapper && attributeOf(wrapper, "mixed") !== undefined ? wrapper : type.element;
  return isSet({ element, document: type.document }, "mixed");
}

export class Contents {
  private readonly nesting: Nesting;
  private readonly groups: Groups;
  private readonly known = new Map<Component, Content>();

  constructor(
    private readonly reading: Reading,
    substitutions: Substitutions,
  ) {
    this.nesting = new Nesting(reading.schemas.builtIns.dialect.limits.typeDepth);
    this.groups = new Groups(reading.schemas, substitutions, this.nesting);
  }

  of(source: TypeSource): Holding {
    if (!source) return { content: ANY_CONTENT, text: undefined };
    if (source instanceof XsdType) return { content: undefined, text: source };
    if (isSimple(source)) return { content: undefined, text: this.reading.builder.typeOf(source) };
    const content = this.known.get(source) ?? this.nesting.enter(source, () => this.build(source));
    this.known.set(source, content);
    return { content, text: content.text };
  }

  private build(component: Component): Content {
    const derivation = derivationOf(component);
    const { content: base, text: baseText } = this.baseOf(derivation);
    const parts = partsOf({ element: derivation.body, document: component.document });
    const others = parts.filter((part) => !isAttributePart(part) && !STRUCTURAL.includes(part.localName));
    const isExtension = derivation.method === "extension";

    const own = join([
      this.groups.of(parts.filter(isAttributePart), component, ATTRIBUTE_PARTS),
      this.defaultAttributesOf(component),
    ]);
    const attributes = new Map([...(base?.attributes ?? []), ...own.members]);
    if (!isExtension) for (const key of own.prohibited ?? []) attributes.delete(key);
    const common = { component, base, attributes, gaps: [...(base?.gaps ?? []), ...own.gaps] };

    if (derivation.wrapper?.localName === "simpleContent") {
      const text = attempt(() => this.textOf(component, derivation, baseText, others));
      return { ...common, children: NO_MEMBERS, text, isMixed: false };
    }
    // A restriction spells out its children anew.
    const kept = isExtension ? base : undefined;
    const particle = this.groups.of(others, component, PARTICLES);
    const { members: children, gaps } = join([{ members: kept?.children ?? NO_MEMBERS, gaps: [] }, particle]);
    const text = isExtension && children.size === 0 ? baseText : undefined;
    const isMixed =
      !text && (saysMixed(component, derivation) || (others.length === 0 && kept?.isMixed === true));
    return { ...common, children, text, isMixed, gaps: [...common.gaps, ...gaps] };
  }

  /** A base that cannot be followed is a gap, and nothing else. */
  private baseOf({ base }: Derivation): Holding {
    const found = attempt(() => this.of(base && namedType(this.reading.schemas, base)));
    return isFault(found)
      ? { content: { ...ANY_CONTENT, isMixed: false, gaps: [found] }, text: found }
      : found;
  }

  /** XSD 1.1's attribute group for all the complex types of a document. */
  private defaultAttributesOf(type: Component): Group {
    const reference = referenceIn(type.document.root, "defaultAttributes", type);
    const flag = "defaultAttributesApply";
    const applies = attributeOf(type.element, flag) === undefined || isSet(type, flag);
    return reference && applies
      ? gapOr(() => this.groups.ofReference("attributeGroup", reference))
      : EMPTY_GROUP;
  }

  private textOf(
    { document }: Component,
    { method, body }: Derivation,
    baseText: Holding["text"],
    parts: readonly DomElement[],
  ): XsdType {
    const { builder } = this.reading;
    if (method === "extension" && parts.length > 0) {
      throw document.misplaced(parts[0], "an extension of simple content adds only attributes");
    }
    const hasInline = parts.at(0)?.localName === "simpleType";
    const base = hasInline ? builder.typeOf(document.siteOf(parts[0])) : orThrow(baseText);
    if (!base) {
      throw document.error(body, "complex-type", "The base of simple content must have simple content");
    }
    const facets = parts.slice(hasInline ? 1 : 0);
    return facets.length === 0 ? base : builder.restrictContent({ element: body, document }, base, facets);
  }
}
