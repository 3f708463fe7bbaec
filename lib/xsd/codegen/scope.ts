import { DEFAULT_XSD_LIMITS, type Dialect, type XsdLimits, type XsdType } from "../../datatypes/internal";
import type { Catalogue } from "./catalogue";
import { HELPERS } from "./helpers";
import { Identifiers } from "./identifiers";
import { bracketed, objectLiteral, property, pureCall, stringLiteral } from "./syntax";

export const FIELDS_EXPORT = "fields";

const IMPORT_LINES = {
  value: (names: string) => `import ${names} from "relaxng-datatypes";\n`,
  type: (names: string) => `import type ${names} from "relaxng-datatypes";\n`,
  xpath: (names: string) => `import ${names} from "relaxng-datatypes/xpath";\n`,
};

type ImportKind = keyof typeof IMPORT_LINES;

/** The options that are not the default. */
function optionsOf({ version, nameRules, lenientEscapes, limits }: Dialect): string[] {
  const changed = (Object.keys(limits) as (keyof XsdLimits)[])
    .filter((name) => limits[name] !== DEFAULT_XSD_LIMITS[name])
    .map((name) => `${name}: ${limits[name]}`);
  return [
    version === "1.1" && 'version: "1.1"',
    version === "1.0" && nameRules === "fifth" && 'nameRules: "fifth"',
    lenientEscapes && "lenientEscapes: true",
    changed.length > 0 && `limits: ${objectLiteral(changed)}`,
  ].filter((entry) => entry !== false);
}

/** What a module names. The schema's types get their names first; imports and helpers give way to them. */
export class Scope {
  private readonly identifiers = new Identifiers();
  private readonly typeNames = new Map<XsdType, string>();
  private readonly imports: Record<ImportKind, Map<string, string>> = {
    value: new Map(),
    type: new Map(),
    xpath: new Map(),
  };
  /** The names of the shared constants, by their expression. */
  private readonly constants = new Map<string, string>();
  private readonly helpers = new Map<keyof typeof HELPERS, string>();

  /** `ofFields` is given for a module with fields: their types, each with the name of a field. */
  constructor({ named, origins }: Catalogue, ofFields?: ReadonlyMap<XsdType, string>) {
    if (ofFields) this.identifiers.takeExact(FIELDS_EXPORT);
    const firstNamespaces = new Map<string, string>();
    for (const type of named) {
      const name = this.identifiers.takeExact(type.name);
      if (name !== undefined) this.typeNames.set(type, name);
      if (!firstNamespaces.has(type.name)) firstNamespaces.set(type.name, type.namespaceUri);
    }
    for (const type of named.filter((each) => !this.typeNames.has(each))) {
      const label = firstNamespaces.get(type.name) === type.namespaceUri ? "" : type.namespaceUri;
      this.typeNames.set(type, this.identifiers.takeNear(type.name, label));
    }
    for (const type of origins.keys()) {
      if (type.name === null || this.typeNames.has(type)) continue;
      this.typeNames.set(type, this.identifiers.takeNear(`${type.name}-original`));
    }
    for (const [type, name] of ofFields ?? []) {
      if (type.name === null) this.typeNames.set(type, this.takeNear(`${name}-value`));
    }
  }

  /** Undefined for a built-in type, and for an anonymous one that is no field's. */
  nameOf(type: XsdType): string | undefined {
    return this.typeNames.get(type);
  }

  import(kind: ImportKind, name: string): string {
    const alias = `${kind === "type" ? "Xsd" : "xsd"}${name[0].toUpperCase()}${name.slice(1)}`;
    const local = this.imports[kind].get(name) ?? this.identifiers.take([name, alias]);
    this.imports[kind].set(name, local);
    return local;
  }

  takeNear(name: string): string {
    return this.identifiers.takeNear(name);
  }

  helper(wanted: keyof typeof HELPERS): string {
    const name = this.helpers.get(wanted) ?? this.identifiers.take([wanted]);
    this.helpers.set(wanted, name);
    return name;
  }

  namespace(uri: string): string {
    return this.constant("namespaceUri", stringLiteral(uri));
  }

  /** The constant that holds the built-in types. */
  builtIns(dialect: Dialect, needsXPath: boolean): string {
    const options = optionsOf(dialect);
    if (needsXPath) options.push(property("xpath", this.import("xpath", "xpath")));
    const call = pureCall(
      this.import("value", "xsdTypes"),
      options.length > 0 ? [objectLiteral(options)] : [],
    );
    return this.constant(needsXPath ? "xsdWithXPath" : "xsd", call);
  }

  /** The imports, shared constants and helpers that have been asked for. */
  preamble(): string[] {
    const imports = (Object.keys(IMPORT_LINES) as ImportKind[]).map((kind) => {
      const names = Array.from(this.imports[kind], ([name, local]) =>
        name === local ? name : `${name} as ${local}`,
      );
      return names.length === 0 ? "" : IMPORT_LINES[kind](bracketed("{", names.sort(), "}", 38));
    });
    const constants = Array.from(this.constants, ([expression, name]) => `const ${name} = ${expression};\n`);
    const helpers = Array.from(this.helpers, ([helper, name]) => HELPERS[helper](name));
    return [imports.join(""), constants.join(""), ...helpers].filter(Boolean);
  }

  private constant(wanted: string, expression: string): string {
    const name = this.constants.get(expression) ?? this.identifiers.take([wanted]);
    this.constants.set(expression, name);
    return name;
  }
}
