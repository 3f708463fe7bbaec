import { DERIVATION_METHODS, type XsdType } from "../../datatypes/internal";
import type { Catalogue } from "./catalogue";
import { stepsOf } from "./restriction-steps";
import type { Step } from "./restriction-steps";
import type { Scope } from "./scope";
import {
  arrayLiteral,
  objectLiteral,
  property,
  pureCall,
  stringList,
  stringLiteral,
  withoutPure,
} from "./syntax";

function paramOf([name, literals]: [string, string[]]): string {
  if (literals.length > 1 || name === "enumeration") return property(name, stringList(literals));
  const isNumber = /[Ll]ength$|Digits$/.test(name) && /^(0|[1-9]\d{0,14})$/.test(literals[0]);
  return property(name, isNumber ? literals[0] : stringLiteral(literals[0]));
}

/** Writes the expressions that make types. */
export class Expressions {
  /** An assertion needs a base that was made with the engine. No other type brings the engine into a bundle. */
  private readonly needingXPath: ReadonlySet<XsdType>;

  constructor(
    private readonly catalogue: Catalogue,
    private readonly scope: Scope,
  ) {
    const asserting = [...catalogue.origins.keys()].filter(({ definition }) => definition.facets.assertions);
    this.needingXPath = catalogue.withParts(asserting);
  }

  define(type: XsdType): string {
    const origin = this.catalogue.origins.get(type);
    if (!origin) throw new Error(`The type ${type.displayName} has no definition`);
    const parts = origin.parts.map((part) => this.refer(part, type));
    const naming = this.namingOf(type);
    if (type.derivationMethod === "restriction") {
      const steps = stepsOf(type, origin);
      const restrict = (base: string, step: Step, i: number): string =>
        this.restrict(base, step, i === steps.length - 1 ? naming : []);
      return steps.reduce(restrict, parts[0]);
    }
    const options = naming.length > 0 ? [objectLiteral(naming)] : [];
    return type.derivationMethod === "list"
      ? pureCall(this.scope.import("value", "listOf"), [parts[0], ...options])
      : pureCall(this.scope.import("value", "unionOf"), [arrayLiteral(parts), ...options]);
  }

  /** `whole` is the type that it is a part of. */
  refer(part: XsdType, whole?: XsdType): string {
    if (!part.isBuiltIn) return this.scope.nameOf(part) ?? this.define(part);
    const builtIns = this.scope.builtIns(
      part.definition.dialect,
      whole !== undefined && this.needingXPath.has(whole),
    );
    return `${builtIns}.${part.displayName}`;
  }

  private namingOf(type: XsdType): string[] {
    const { name, namespaceUri } = type;
    if (name === null) return [];
    const final = DERIVATION_METHODS.filter((method) => type.isFinal(method));
    return [
      property("name", stringLiteral(name)),
      ...(namespaceUri ? [property("namespaceUri", this.scope.namespace(namespaceUri))] : []),
      ...(final.length > 0 ? [property("final", stringList(final))] : []),
    ];
  }

  private restrict(base: string, step: Step, naming: readonly string[]): string {
    const options = step.fixed.length > 0 ? [...naming, property("fixed", stringList(step.fixed))] : naming;
    const context = this.contextOf(step);
    const args = [objectLiteral(Array.from(step.params, paramOf))];
    if (options.length > 0 || context) args.push(objectLiteral(options));
    if (context) args.push(context);
    // One annotation covers a chain of calls.
    return pureCall(`${withoutPure(base)}.restrict`, args);
  }

  private contextOf({ namespaces, notations, needsContext }: Step): string | undefined {
    const bound = [...namespaces].filter(([, uri]) => uri !== "");
    if (bound.length === 0 && !needsContext) return undefined;
    const bindings = bound.map(([prefix, uri]) => property(prefix, stringLiteral(uri)));
    const facts = [
      ...(bound.length > 0 ? [property("namespaces", objectLiteral(bindings))] : []),
      ...(notations.size > 0 ? [property("notations", stringList([...notations]))] : []),
    ];
    return pureCall(
      this.scope.import("value", "createContext"),
      facts.length > 0 ? [objectLiteral(facts)] : [],
    );
  }
}
