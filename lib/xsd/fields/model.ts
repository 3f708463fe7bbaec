import type { DatatypeDefinitionError, QName, XsdType } from "../../datatypes/internal";
import type { Component } from "../reader/components";
import type { Site } from "../reader/schema-document";

/** Why a part of a schema cannot be followed. It is kept until a path leads there. */
export type Fault = DatatypeDefinitionError;

/** A child or an attribute, as its parent has it. */
export interface Member {
  readonly name: QName;
  readonly isAttribute: boolean;
  /** The local declaration, or the reference to a global one. */
  readonly site: Site;
  readonly declaration: Component | Fault;
  readonly isRequired: boolean;
  /** No document holds an abstract element, only those that stand in for it. */
  readonly isAbstract: boolean;
  /** The other declarations of this name in the same content model. */
  readonly twins?: ReadonlySet<Component | Fault>;
}

/** Members by their expanded names. */
export type Members = ReadonlyMap<string, Member>;

/** What a complex type lets an element hold. Order and counts are not kept. */
export interface Content {
  /** Undefined for anyType. */
  readonly component?: Component;
  readonly base?: Content;
  readonly children: Members;
  readonly attributes: Members;
  /** The type of simple content. */
  readonly text?: XsdType | Fault;
  readonly isMixed: boolean;
  /** Where members may be missing: a base or a group that cannot be followed. */
  readonly gaps: readonly Fault[];
}

/** A member whose declaration has been followed to its type. */
export interface Target {
  readonly member: Member;
  readonly declaration: Component;
  /** The definition of the declared type, unless that is built in. */
  readonly definition?: Component;
  /** Undefined for a simple type. */
  readonly content?: Content;
  /** Present for a field. */
  readonly text?: XsdType | Fault;
  readonly default?: string;
  readonly fixed?: string;
  readonly isNillable: boolean;
}

export const NO_MEMBERS: Members = new Map();

export const ANY_CONTENT: Content = { children: NO_MEMBERS, attributes: NO_MEMBERS, isMixed: true, gaps: [] };

export const isFault = (value: unknown): value is Fault => value instanceof Error;

export function orThrow<Value>(value: Value | Fault): Value {
  if (isFault(value)) throw value;
  return value;
}
