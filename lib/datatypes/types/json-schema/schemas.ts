import type { PatternTree } from "../../patterns/tree";
import { Decimal } from "../../values/decimal";
import type { DefinedType } from "../definition";
import { isInclusive, lengthRange } from "../facets/facets";
import { clausesOf } from "../search/clauses";
import type { Clause } from "../search/clauses";
import { formOf, isFloating, spaceOf, treeOf, ZONE } from "../search/forms";
import { leavesOf } from "../typed-values/equality";
import type { Translator } from "./ecmascript";
import { sentenceFor } from "./words";

export type JsonSchema = Record<string, unknown>;

const holdsStrings = (type: DefinedType): boolean =>
  leavesOf(type).every((leaf) => spaceOf(leaf)?.absorb("") !== undefined);

const describe = (type: DefinedType): string =>
  clausesOf(type)
    .map((clause) => sentenceFor(clause, describe))
    .join(" ");

/** No string is longer, and JSON Schema's counts must be integers that other readers can hold. */
const LONGEST = 2 ** 31 - 1;

function lengths(min: number, max: number, of: "Length" | "Items"): JsonSchema {
  return {
    ...(min > 0 && { [`min${of}`]: Math.min(min, LONGEST) }),
    ...(max <= LONGEST && { [`max${of}`]: max }),
  };
}

const among = (values: readonly unknown[]): JsonSchema =>
  values.length > 0 ? { enum: [...new Set(values)] } : { not: {} };

/** A keyword that is taken already goes into `allOf`. */
function assemble(type: DefinedType, parts: readonly JsonSchema[], sentences: readonly string[]): JsonSchema {
  const schema: JsonSchema = type.name === null || type.isBuiltIn ? {} : { title: type.name };
  const allOf: JsonSchema[] = [];
  for (const part of parts) {
    if (Object.keys(part).some((keyword) => keyword in schema)) allOf.push(part);
    else Object.assign(schema, part);
  }
  return {
    ...schema,
    ...(allOf.length > 0 && { allOf }),
    ...(sentences.length > 0 && { description: sentences.join(" ") }),
  };
}

/** The items' form and number. */
function listForm(list: DefinedType, item: DefinedType): PatternTree {
  const space = spaceOf(item);
  const hasWordForm = space && space.primitive !== "anyURI" && space.primitive !== "base64Binary";
  // A form that takes the empty text would let one item count as several.
  const form = hasWordForm && space.primitive !== "hexBinary" ? formOf(space, item.definition.dialect) : null;
  const word = form ?? treeOf("[^ ]+");
  const { min, max } = lengthRange(list.definition.facets);
  const next: PatternTree = { kind: "sequence", parts: [treeOf(" "), word] };
  const rest: PatternTree = {
    kind: "repeat",
    body: next,
    min: Math.min(Math.max(min - 1, 0), LONGEST),
    max: max > LONGEST ? Infinity : max - 1,
  };
  const some: PatternTree = { kind: "sequence", parts: max === 0 ? [] : [word, rest] };
  return min === 0 ? { kind: "repeat", body: some, min: 0, max: 1 } : some;
}

/** Writes the schemas of one target. */
export class SchemaWriter {
  constructor(
    private readonly translator: Translator,
    private readonly isOpenApi: boolean,
  ) {}

  /** It takes every valid literal in its normalized form. */
  input(type: DefinedType): JsonSchema {
    const { enumeration } = type.definition.facets;
    const string = { type: "string" };
    const words = type.primitiveType?.name === "boolean" ? ["true", "false", "1", "0"] : undefined;
    const isListed = type.variety === "atomic" && holdsStrings(type) && !type.isContextDependent();
    const values = isListed ? (enumeration?.values as string[] | undefined) : words;
    if (values) return assemble(type, [string, among(values.filter((value) => type.isValid(value)))], []);
    const clauses = clausesOf(type);
    const said = clauses.map((clause) => this.keywordsFor(clause));
    // The type's own pattern says the most, so it comes before the form.
    const order = [...clauses.keys()].sort(
      (a, b) => Number(clauses[b].kind === "pattern") - Number(clauses[a].kind === "pattern"),
    );
    const needsWords = ({ kind }: Clause, i: number): boolean =>
      !said[i] || kind === "form" || kind === "items";
    return assemble(
      type,
      [string, ...order.map((i) => said[i] ?? {})],
      clauses.filter(needsWords).map((clause) => sentenceFor(clause, describe)),
    );
  }

  /** The value that `evaluate` gives, as JSON has it. */
  output(type: DefinedType): JsonSchema {
    const { itemType, memberTypes, definition } = type;
    const space = spaceOf(type);
    if (holdsStrings(type)) return this.input(type);
    const wordsFor = (...said: Clause["kind"][]): string[] =>
      clausesOf(type)
        .filter(({ kind }) => kind !== "pattern" && !said.includes(kind))
        .map((clause) => sentenceFor(clause, describe));
    if (itemType) {
      const { min, max } = lengthRange(definition.facets);
      return assemble(
        type,
        [{ type: "array", items: this.output(itemType) }, lengths(min, max, "Items")],
        wordsFor("items", "length"),
      );
    }
    if (!space) {
      return assemble(
        type,
        [{ anyOf: memberTypes.map((member) => this.output(member)) }],
        wordsFor("members"),
      );
    }
    const { primitive } = space;
    if (primitive === "boolean") return assemble(type, [{ type: "boolean" }], wordsFor("form"));
    if (primitive.endsWith("Binary")) {
      return assemble(type, [], ["A Uint8Array, for which JSON has no form.", ...wordsFor("form")]);
    }
    if (primitive === "QName" || primitive === "NOTATION") {
      const properties = { namespaceUri: { type: "string" }, localName: { type: "string" } };
      return assemble(
        type,
        [{ type: "object", properties, required: Object.keys(properties) }],
        wordsFor("form", "declared"),
      );
    }
    if (isFloating(primitive) || space.present) {
      return assemble(
        type,
        [{ type: space.present ? "integer" : "number" }, ...this.boundsOf(type)],
        wordsFor("form"),
      );
    }
    return assemble(
      type,
      [{ type: "string" }, this.matching(formOf(space, definition.dialect) as PatternTree)],
      wordsFor(),
    );
  }

  /** Those that a JSON number holds exactly. */
  private boundsOf({ definition: { facets } }: DefinedType): JsonSchema[] {
    return [facets.lower, facets.upper].flatMap((bound, i): JsonSchema[] => {
      const number = bound?.value instanceof Decimal ? bound.value.toNumber() : (bound?.value as number);
      if (
        !bound ||
        !(bound.value instanceof Decimal ? Number.isSafeInteger(number) : Number.isFinite(number))
      ) {
        return [];
      }
      const [inclusive, exclusive] = [
        ["minimum", "exclusiveMinimum"],
        ["maximum", "exclusiveMaximum"],
      ][i];
      if (isInclusive(bound)) return [{ [inclusive]: number }];
      return [this.isOpenApi ? { [inclusive]: number, [exclusive]: true } : { [exclusive]: number }];
    });
  }

  private matching(tree: PatternTree): JsonSchema {
    return { pattern: this.translator.whole(tree) };
  }

  /** Undefined where JSON Schema cannot say it. */
  private keywordsFor(clause: Clause): JsonSchema | undefined {
    const { type } = clause;
    const primitive = spaceOf(type)?.primitive;
    switch (clause.kind) {
      case "form":
        // That of a URI would fill a page, and it takes nearly any text.
        return primitive === "anyURI" ? undefined : this.matching(clause.tree);
      case "items":
        return this.matching(listForm(type, type.itemType as DefinedType));
      case "members":
        return { anyOf: [...new Set(type.memberTypes)].map((member) => this.input(member)) };
      case "pattern":
        return this.matching(clause.pattern.automaton().tree);
      case "length":
        if (primitive === "hexBinary") return lengths(2 * clause.min, 2 * clause.max, "Length");
        return holdsStrings(type) ? lengths(clause.min, clause.max, "Length") : undefined;
      case "zone": {
        const zoned = this.matching(treeOf(`.*${ZONE}`));
        return clause.isRequired ? zoned : { not: zoned };
      }
      case "enumeration":
        return holdsStrings(type) ? among(clause.enumeration.values) : undefined;
      default:
        return undefined;
    }
  }
}
