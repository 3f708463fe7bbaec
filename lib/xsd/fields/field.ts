import { type SimpleType, type ValidationContext, XsdType } from "../../datatypes/internal";
import { documentationOf } from "../reader/documentation";
import { attributeOf } from "../../dom/internal";
import { contextAt } from "../reader/scopes";
import { unsealed } from "../reader/type-builder";
import { isFault, orThrow, type Target } from "./model";
import { followPath, notAField } from "./paths";
import type { Structure } from "./structure";
import { Tuples } from "./tuples";
import { rootsOf, walk } from "./walk";

/** An element with simple content, or an attribute. */
export interface Field {
  /** Such as `/Invoice/ID/@schemeID`. */
  readonly path: string;
  readonly type: SimpleType;
  /** Whether its parent must have it. */
  readonly required: boolean;
  /** The literal that it has if an attribute is missing, or an element is empty. */
  readonly default?: string;
  /** The one value that it may have. `type` does not check this. */
  readonly fixed?: string;
  readonly documentation?: string;
}

/** That of the reference, or else of the declaration, or else of its type. */
export function documentationAt({ member, declaration, definition }: Target): string[] {
  // A reference to the head of a substitution group does not describe the other members.
  const isSubstitute =
    attributeOf(member.site.element, "ref")?.trim().split(":").at(-1) !== member.name.localName;
  for (const site of [isSubstitute ? undefined : member.site, declaration, definition]) {
    const lines = site ? documentationOf(site.element) : [];
    if (lines.length > 0) return lines;
  }
  return [];
}

export function toField(path: string, target: Target, type: XsdType): Field {
  const documentation = documentationAt(target).join("\n");
  return {
    path,
    type,
    required: target.member.isRequired,
    ...(target.default !== undefined && { default: target.default }),
    ...(target.fixed !== undefined && { fixed: target.fixed }),
    ...(documentation !== "" && { documentation }),
  };
}

/** Throws `DatatypeDefinitionError` if there is no field at the path. */
export function findField(structure: Structure, wanted: string): { field: Field; target: Target } {
  const { path, target } = followPath(structure, wanted);
  if (!target.text) throw notAField(structure, path, target);
  return { field: toField(path, target, orThrow(target.text)), target };
}

/** What makes two fields one. Each reference to a global element is a field of its own, as a local one would be. */
export const identityOf = ({ member, declaration }: Target): unknown[] =>
  member.isAttribute ? [declaration] : [member.site, declaration];

/** Each field once, under its shortest path. */
export function listFields(structure: Structure): Field[] {
  const seen = new Tuples();
  const fields: Field[] = [];
  for (const { path, target } of walk(structure, rootsOf(structure))) {
    if (isFault(target) || !(target.text instanceof XsdType)) continue;
    if (seen.isNew(...identityOf(target))) fields.push(toField(path, target, target.text));
  }
  return fields;
}

/** A field's type, held to its fixed value if it has one. Throws if the type refuses that value. */
export function withFixedValue(type: XsdType, { fixed, member, declaration }: Target): XsdType {
  if (fixed === undefined) return type;
  const { element, document } =
    attributeOf(member.site.element, "fixed") === undefined ? declaration : member.site;
  const context: ValidationContext = { ...contextAt(element), isNotation: () => true };
  const issue = type.explain(fixed, { ...context, isUnparsedEntity: () => true });
  if (issue) throw document.error(element, "invalid-fixed-value", `In the attribute fixed: ${issue.message}`);
  const { builtIns } = document;
  const naming = { name: type.name ?? undefined, namespaceUri: type.namespaceUri ?? undefined };
  const restrict = (base: XsdType, name: string, literal: string): XsdType =>
    unsealed(base).restrictBy([{ name, literal, context }], naming);
  if (type.primitiveType?.name === "boolean") {
    return restrict(type, "pattern", type.evaluate(fixed) === true ? "true|1" : "false|0");
  }
  return restrict(
    type.applicableFacets.includes("enumeration") ? type : builtIns.get("string"),
    "enumeration",
    fixed,
  );
}
