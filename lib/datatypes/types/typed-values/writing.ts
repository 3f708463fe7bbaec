// From values back to text. The canonical form comes first; where the type would refuse it, or read it as
// another value, as a pattern or an earlier union member can, the next spelling is tried.
import type { ValidationContext } from "../../contracts/context";
import { DatatypeValueError } from "../../contracts/errors";
import type { DatatypeIssue } from "../../contracts/errors";
import { quote } from "../../text/quote";
import { normalizeSpace, splitOnSpace } from "../../text/whitespace";
import type { QName } from "../../values/value";
import type { Context } from "../pipeline/checker";
import type { PrefixFor } from "../spaces/space";
import { keyOfValue, wrongKind } from "./equality";
import type { DefinedType } from "../definition";

function acceptingMember(type: DefinedType, literal: string, context: Context): DefinedType | undefined {
  return type.memberTypes.find((member) => member.isValid(literal, context));
}

export function normalize(type: DefinedType, literal: string, context: Context): string {
  const member = acceptingMember(type, literal, context);
  return member ? normalize(member, literal, context) : normalizeSpace(literal, type.whiteSpace);
}

function* respellings(type: DefinedType, literal: string, context: Context): Generator<string> {
  const { shape } = type.definition;
  if (shape.variety === "union") {
    yield* respellings(acceptingMember(type, literal, context) as DefinedType, literal, context);
    return;
  }
  if (shape.variety === "list") {
    yield splitOnSpace(literal)
      .map((item) => canonicalize(shape.item, item, context))
      .join(" ");
  } else if (!type.isContextDependent()) {
    const value = shape.space.absorb(type.checker.evaluate(literal, context));
    if (value !== undefined) yield* shape.space.spell(value);
  }
  yield normalizeSpace(literal, type.whiteSpace);
}

/** The literal must be valid. */
export function canonicalize(type: DefinedType, literal: string, context: Context): string {
  const key = type.checker.key(literal, context);
  for (const spelling of respellings(type, literal, context)) {
    if (type.isValid(spelling, context) && type.checker.key(spelling, context) === key) return spelling;
  }
  return literal;
}

/** Writes values, and reads them back under the prefixes that it has used. */
class Formatter implements ValidationContext {
  private readonly namespaces = new Map<string, string>();

  constructor(private readonly prefixFor: PrefixFor | undefined) {}

  resolveNamespacePrefix = (prefix: string): string | null => this.namespaces.get(prefix) ?? null;
  getBaseUri = (): null => null;
  isUnparsedEntity = (): boolean => true;
  isNotation = (): boolean => true;

  format(type: DefinedType, value: unknown): string {
    const key = keyOfValue(type, value);
    let issue: DatatypeIssue | undefined;
    for (const spelling of this.spellings(type, value)) {
      const isValid = type.isValid(spelling, this);
      if (isValid && keyOfValue(type, type.checker.evaluate(spelling, this)).equals(key)) return spelling;
      issue ??= type.explain(spelling, this) ?? {
        code: "wrong-kind",
        message: `${quote(spelling)} would be read as another value of ${type.printedLabel}`,
        type: type.traits.label,
      };
    }
    if (!issue) throw wrongKind(type, value);
    throw new DatatypeValueError({
      ...issue,
      message: `No literal was found for this value. ${issue.message}`,
    });
  }

  private *spellings(type: DefinedType, value: unknown): Generator<string> {
    const { shape } = type.definition;
    if (shape.variety === "atomic") {
      const absorbed = shape.space.absorb(value);
      if (absorbed !== undefined) {
        yield* shape.space.spell(absorbed, (uri) => this.bind(type, uri, absorbed as QName));
      }
    } else if (shape.variety === "list") {
      if (Array.isArray(value)) yield value.map((item) => this.format(shape.item, item)).join(" ");
    } else {
      yield* this.memberSpellings(shape.members, value);
    }
  }

  /** The members' own reasons count only if none of them can write the value. */
  private *memberSpellings(members: readonly DefinedType[], value: unknown): Generator<string> {
    let refusal: DatatypeIssue | undefined;
    let hasSpelling = false;
    for (const member of members) {
      try {
        for (const spelling of this.spellings(member, value)) {
          const isValid = member.isValid(spelling, this);
          hasSpelling ||= isValid;
          if (isValid) yield spelling;
          else refusal ??= member.explain(spelling, this) ?? undefined;
        }
      } catch (error) {
        if (!(error instanceof DatatypeValueError)) throw error;
        if (error.issue.code !== "wrong-kind") refusal ??= error.issue;
      }
    }
    if (refusal && !hasSpelling) throw new DatatypeValueError(refusal);
  }

  private bind(type: DefinedType, namespaceUri: string, { localName }: QName): string {
    const prefix = this.prefixFor?.(namespaceUri);
    if (typeof prefix !== "string") {
      const message = `To write ${quote(localName)}, pass a prefixFor that gives a prefix for ${quote(namespaceUri, 200)}`;
      throw new DatatypeValueError({ code: "missing-context", message, type: type.traits.label });
    }
    this.namespaces.set(prefix, namespaceUri);
    return prefix;
  }
}

export function formatValue(type: DefinedType, value: unknown, prefixFor: PrefixFor | undefined): string {
  return new Formatter(prefixFor).format(type, value);
}
