import type { XsdType } from "../../datatypes/internal";
import type { Catalogue } from "./catalogue";
import { documentationOf } from "../reader/documentation";
import type { Scope } from "./scope";
import { docComment, indent, stringLiteral } from "./syntax";

/** What `evaluate` gives, by the nearest of these ancestors. The other types give strings. */
const VALUE_TYPES: Readonly<Record<string, readonly string[]>> = {
  boolean: ["boolean"],
  number: ["float", "double", "int", "unsignedShort"],
  bigint: ["integer"],
  Uint8Array: ["hexBinary", "base64Binary"],
  "string[]": ["NMTOKENS", "IDREFS", "ENTITIES"],
  Decimal: ["decimal"],
  Duration: ["duration"],
  QName: ["QName", "NOTATION"],
  DateTimeValue: ["dateTime", "date", "time", "gYearMonth", "gYear", "gMonthDay", "gDay", "gMonth"],
};

const IMPORTED = ["Decimal", "Duration", "QName", "DateTimeValue"];
const LONGEST_LINE = 70;

/** A member of a TypeScript union. */
interface Alternative {
  readonly text: string;
  readonly documentation?: readonly string[];
}

const inLine = (alternatives: readonly Alternative[]): string =>
  alternatives.map(({ text }) => text).join(" | ");

function distinct(alternatives: readonly Alternative[]): Alternative[] {
  const byText = new Map<string, Alternative>();
  for (const each of alternatives) if (!byText.has(each.text)) byText.set(each.text, each);
  return [...byText.values()];
}

/** Writes the TypeScript types of values. */
export class ValueTypes {
  constructor(
    private readonly catalogue: Catalogue,
    private readonly scope: Scope,
  ) {}

  /** What follows the "=" of the type's alias. */
  define(type: XsdType): string {
    const alternatives = this.alternativesOf(type);
    const line = inLine(alternatives);
    const isDocumented = alternatives.some(({ documentation = [] }) => documentation.length > 0);
    if (!isDocumented && (line.length <= LONGEST_LINE || alternatives.length === 1)) return ` ${line}`;
    const lines = alternatives.map(({ text, documentation = [] }) => `${docComment(documentation)}| ${text}`);
    return `\n${indent(lines.join("\n"))}`;
  }

  /** The type of the values, where it is used. */
  inline(type: XsdType): string {
    return inLine(this.refer(type));
  }

  private refer(type: XsdType): Alternative[] {
    const name = this.scope.nameOf(type);
    return name === undefined ? this.alternativesOf(type) : [{ text: name }];
  }

  private alternativesOf(type: XsdType): Alternative[] {
    const strings = this.enumeratedStrings(type);
    if (strings) return strings;
    const parts = this.catalogue.partsOf(type);
    const isPlain = type.variety === "atomic" && !hasStringValues(type);
    if (type.isBuiltIn || isPlain) return [{ text: this.ofBuiltIn(type.builtInAncestor) }];
    const alternatives = distinct(parts.flatMap((part) => this.refer(part)));
    if (type.derivationMethod !== "list") return alternatives;
    return [
      { text: alternatives.length === 1 ? `${inLine(alternatives)}[]` : `(${inLine(alternatives)})[]` },
    ];
  }

  /** The values of the type's own enumeration, if they are all strings. */
  private enumeratedStrings(type: XsdType): Alternative[] | undefined {
    const facets =
      this.catalogue.origins.get(type)?.facets.filter(({ name }) => name === "enumeration") ?? [];
    if (facets.length === 0 || !hasStringValues(type)) return undefined;
    const values = type.definition.facets.enumeration?.values as string[];
    return distinct(
      values.map((value, i) => ({
        text: stringLiteral(value),
        documentation: documentationOf(facets[i].element),
      })),
    );
  }

  private ofBuiltIn(builtIn: XsdType): string {
    for (let type: XsdType | null = builtIn; type; type = type.baseType) {
      const { displayName } = type;
      const found = Object.keys(VALUE_TYPES).find((each) => VALUE_TYPES[each].includes(displayName));
      if (found) return IMPORTED.includes(found) ? this.scope.import("type", found) : found;
    }
    return "string";
  }
}

function hasStringValues(type: XsdType): boolean {
  return type.definition.facets.enumeration?.values.every((value) => typeof value === "string") ?? false;
}
