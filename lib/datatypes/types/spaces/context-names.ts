// The names that mean something only in a context: QName, NOTATION and ENTITY.
import { XML_NAMESPACE } from "../../contracts/context";
import type { ValidationContext } from "../../contracts/context";
import { quote } from "../../text/quote";
import type { QName } from "../../values/value";
import { LENGTH_FACETS } from "../facets/names";
import type { Dialect } from "../options";
import { faultOf } from "./fault";
import type { Fault, Rule } from "./fault";
import { FormScanner } from "./form-scanner";
import { lexicalAutomaton, NC_NAME } from "./lexical";
import type { ScannedSpace } from "./space";
import { STRING_VALUES } from "./string";

type Context = ValidationContext | undefined;

export const NC_NAME_FORM =
  'an XML name with no colon: a letter or "_", then letters, digits, ".", "-" or "_"';

const NO_CONTEXT: Rule = {
  code: "missing-context",
  reason: "missing-context",
  explain: () =>
    "this type needs a context; pass one, such as createContext({ namespaces, unparsedEntities, notations })",
};

function undeclared(kind: "prefix" | "notation" | "entity", declaration: string, what: string = kind): Rule {
  return {
    code: "undeclared",
    reason: `undeclared-${kind}`,
    isOfValue: true,
    explain: ({ found }) => `the ${what} ${quote(found)} is not declared; declare it with ${declaration}`,
  };
}

const UNBOUND_PREFIX = undeclared("prefix", "xmlns");
const UNDECLARED_NOTATION = undeclared("notation", "<!NOTATION>");
const UNDECLARED_ENTITY = undeclared("entity", "<!ENTITY … NDATA …>", "unparsed entity");

function lookUpEntity(name: string, start: number, context: Context): Fault | null {
  if (!context) return faultOf(NO_CONTEXT, start);
  return context.isUnparsedEntity(name) ? null : faultOf(UNDECLARED_ENTITY, start, name);
}

const prefixOf = (name: string): string => name.slice(0, Math.max(name.indexOf(":"), 0));

function resolve(prefix: string, context: Context): string {
  return prefix === "xml" ? XML_NAMESPACE : (context?.resolveNamespacePrefix(prefix) ?? "");
}

function readQName(name: string, context: Context): QName {
  return { namespaceUri: resolve(prefixOf(name), context), localName: name.slice(name.indexOf(":") + 1) };
}

function lookUpPrefix(name: string, start: number, context: Context): Fault | null {
  if (!context) return faultOf(NO_CONTEXT, start);
  const prefix = prefixOf(name);
  return prefix === "" || resolve(prefix, context) !== "" ? null : faultOf(UNBOUND_PREFIX, start, prefix);
}

function lookUpNotation(name: string, start: number, context: Context): Fault | null {
  const unbound = lookUpPrefix(name, start, context);
  return unbound ?? (context?.isNotation(name) ? null : faultOf(UNDECLARED_NOTATION, start, name));
}

export function entitySpace({ nameRules }: Dialect): ScannedSpace<string> {
  return {
    ...STRING_VALUES,
    family: "scanned",
    needsContext: true,
    form: NC_NAME_FORM,
    createScanner: (malformed) =>
      new FormScanner(malformed, lexicalAutomaton(NC_NAME, nameRules), {
        value: (name) => name,
        lookUp: lookUpEntity,
      }),
  };
}

export function qualifiedNameSpace(
  { nameRules }: Dialect,
  primitive: "QName" | "NOTATION",
): ScannedSpace<QName> {
  return {
    family: "scanned",
    primitive,
    facets: LENGTH_FACETS,
    ordered: false,
    needsContext: true,
    form: "an XML name with an optional prefix, such as svg:path",
    createScanner(malformed, isEnumerated) {
      const lexical = lexicalAutomaton(`(${NC_NAME}:)?${NC_NAME}`, nameRules);
      // The notations of an enumeration were declared where the type was, not in the document.
      const lookUp = primitive === "QName" || isEnumerated ? lookUpPrefix : lookUpNotation;
      return new FormScanner(malformed, lexical, { value: readQName, lookUp });
    },
    absorb(value) {
      const { namespaceUri, localName } = Object(value) as Partial<QName>;
      return typeof namespaceUri === "string" && typeof localName === "string" && !localName.includes(":")
        ? { namespaceUri, localName }
        : undefined;
    },
    key: ({ namespaceUri, localName }) => `${localName} ${namespaceUri}`,
    spell({ namespaceUri, localName }, prefixFor) {
      const prefix = prefixFor?.(namespaceUri);
      return prefix ? `${prefix}:${localName}` : localName;
    },
  };
}
