import type { XsdType } from "../../datatypes/internal";
import type { PathFault } from "../fields/walk";
import { documentationOf } from "../reader/documentation";
import type { NamedType, Reading } from "../reader/read-schemas";
import { Catalogue } from "./catalogue";
import { Expressions } from "./expressions";
import { writeShapes } from "./field-objects";
import { Scope } from "./scope";
import { Shapes } from "./shapes";
import { bracketed, docComment, property, PURE, stringLiteral, withoutPure } from "./syntax";
import { ValueTypes } from "./value-types";

export interface GeneratedModule {
  readonly source: string;
  readonly typeCount: number;
  /** The number of keys of `fields`. */
  readonly elementCount: number;
  /** What `fields` lacks because it cannot be followed. */
  readonly faults: readonly PathFault[];
}

/** Where two types have one XML name, the later one goes by `{namespace}name`, or failing that by its constant's. */
function libraryEntries(named: readonly NamedType[], scope: Scope): string[] {
  const entries = new Map<string, string>();
  for (const type of named) {
    const constant = scope.nameOf(type) ?? "";
    const key = [type.name, `{${type.namespaceUri}}${type.name}`].find((each) => !entries.has(each));
    entries.set(key ?? constant, constant);
  }
  return Array.from(entries, ([key, constant]) => property(key, constant));
}

/** A TypeScript module with the named simple types of the readings. `sources` names them in its first comment. */
export function generateModule(
  readings: readonly Reading[],
  sources: readonly string[],
  hasFields = false,
): GeneratedModule {
  // First, since following the fields builds their anonymous types.
  const shapes = hasFields ? new Shapes(readings) : undefined;
  const catalogue = new Catalogue(readings);
  shapes?.merge((type) => catalogue.standInFor(type));
  const ofFields = new Map(
    Array.from(shapes?.types ?? [], ([type, name]) => [catalogue.standInFor(type), name]),
  );
  const scope = new Scope(catalogue, shapes && ofFields);
  const expressions = new Expressions(catalogue, scope);
  const valueTypes = new ValueTypes(catalogue, scope);
  const exported = new Set<XsdType>(catalogue.named);
  const needed = catalogue.withParts([...exported, ...ofFields.keys()]);
  const whenUsed = (expression: string): string =>
    hasFields ? `${PURE}${scope.helper("onFirstUse")}(() => ${withoutPure(expression)})` : expression;

  const declarations = [...catalogue.origins].flatMap(([type, { element, derivation }]) => {
    const name = scope.nameOf(type);
    if (name === undefined || !needed.has(type)) return [];
    const documentation = documentationOf(...new Set([element, derivation]));
    const start = docComment(documentation) + (exported.has(type) ? "export " : "");
    const simpleType = `${scope.import("type", "SimpleType")}<${name}>`;
    return [
      `${start}type ${name} =${valueTypes.define(type)};\n` +
        `${start}const ${name} = ${whenUsed(expressions.define(type))} as ${simpleType};\n`,
    ];
  });
  const objects = shapes ? writeShapes(shapes.all, scope, expressions, valueTypes) : [];

  const uri = stringLiteral(readings[0].targetNamespace);
  const types = bracketed("{", libraryEntries(catalogue.named, scope), "}", 70 + uri.length);
  const call = whenUsed(`${PURE}${scope.import("value", "defineLibrary")}(${uri}, ${types})`);
  const library = `export default ${call} as ${scope.import("type", "SimpleTypeLibrary")};\n`;
  const command = hasFields ? "generate --fields" : "generate";
  const source = [
    docComment([`Made by relaxng-datatypes ${command} from ${sources.join(", ")}. Do not edit.`]),
    ...scope.preamble(),
    ...declarations,
    ...objects,
    docComment(["All the types, under their XML names."]) + library,
  ].join("\n");
  return {
    source,
    typeCount: exported.size,
    elementCount: shapes?.all[0].entries.length ?? 0,
    faults: shapes?.faults ?? [],
  };
}
