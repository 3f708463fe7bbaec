import type { NamedType, Reading } from "../reader/read-schemas";
import type { XsdType } from "../../datatypes/internal";
import { Catalogue } from "./catalogue";
import { documentationOf } from "./documentation";
import { Expressions } from "./expressions";
import { Scope } from "./scope";
import { bracketed, docComment, property, PURE, stringLiteral } from "./syntax";
import { ValueTypes } from "./value-types";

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
export function generateModule(readings: readonly Reading[], sources: readonly string[]): string {
  const catalogue = new Catalogue(readings);
  const scope = new Scope(catalogue);
  const expressions = new Expressions(catalogue, scope);
  const valueTypes = new ValueTypes(catalogue, scope);
  const exported = new Set<XsdType>(catalogue.named);
  const needed = catalogue.withParts(exported);

  const declarations = [...catalogue.origins].flatMap(([type, { element, derivation }]) => {
    const name = scope.nameOf(type);
    if (name === undefined || !needed.has(type)) return [];
    const start = docComment(documentationOf(element, derivation)) + (exported.has(type) ? "export " : "");
    const simpleType = `${scope.import("type", "SimpleType")}<${name}>`;
    return [
      `${start}type ${name} =${valueTypes.define(type)};\n` +
        `${start}const ${name} = ${expressions.define(type)} as ${simpleType};\n`,
    ];
  });

  const uri = stringLiteral(readings[0].targetNamespace);
  const types = bracketed("{", libraryEntries(catalogue.named, scope), "}", 70 + uri.length);
  const call = `${PURE}${scope.import("value", "defineLibrary")}(${uri}, ${types})`;
  const library = `export default ${call} as ${scope.import("type", "SimpleTypeLibrary")};\n`;
  return [
    docComment([`Made by relaxng-datatypes generate from ${sources.join(", ")}. Do not edit.`]),
    ...scope.preamble(),
    ...declarations,
    docComment(["All the types, under their XML names."]) + library,
  ].join("\n");
}
