import { refuseDefinition } from "../../contracts/errors";
import { quote } from "../../text/quote";
import { checkOptions } from "../options";
import type { Dialect } from "../options";
import type { DerivationMethod, RestrictionOptions } from "../simple-type";
import { lexicalAutomaton, NC_NAME } from "../spaces/lexical";
import type { DefinedType } from "../definition";

export const DERIVATION_METHODS: readonly DerivationMethod[] = ["restriction", "list", "union"];

/** Checks a caller's options, and copies them so that the type stays immutable. */
export function readDerivationOptions(
  options: RestrictionOptions,
  { nameRules }: Dialect,
  method: DerivationMethod,
): RestrictionOptions {
  const known = ["name", "namespaceUri", "final", ...(method === "restriction" ? ["fixed"] : [])];
  checkOptions(options, known);
  const { name, namespaceUri, final = [], fixed = [] } = options;
  if (
    name !== undefined &&
    !(typeof name === "string" && lexicalAutomaton(NC_NAME, nameRules).matches(name, 0, name.length))
  ) {
    refuseDefinition(
      "bad-option",
      `The name of a type must be an XML name with no colon${typeof name === "string" ? `, not ${quote(name)}` : ""}`,
    );
  }
  if (![final, fixed].every((names) => Array.isArray(names))) {
    refuseDefinition("bad-option", "The options final and fixed must be lists of names");
  }
  for (const each of final) {
    if (!DERIVATION_METHODS.includes(each)) {
      refuseDefinition("bad-option", `final may hold restriction, list and union, not ${quote(each)}`);
    }
  }
  return { name, namespaceUri, final: [...final], ...(method === "restriction" && { fixed }) };
}

/** Whether `part` may be the base, the item type or a member (Part 1, 3.14.6). */
export function checkDerivation(part: DefinedType, method: DerivationMethod): void {
  const label = part.printedLabel;
  const { builtIn, dialect } = part.definition;
  if (part.isFinal(method)) {
    refuseDefinition(
      "illegal-derivation",
      `${label} is final for ${method}, so no ${method} can be made of it`,
    );
  }
  if (method === "list" && part.traits.hasList) {
    refuseDefinition(
      "illegal-derivation",
      `The items of a list may not be lists, and ${label} is or has one`,
    );
  }
  // XSD 1.0 processors take anySimpleType as an item or member; 1.1 rules that out (Part 2, 2.4.1).
  if (builtIn === "special" && (method === "restriction" || dialect.version === "1.1")) {
    refuseDefinition("illegal-derivation", `No ${method} can be made of ${label}; use a type such as string`);
  }
}
