// The names that mean something only in a context: QName, NOTATION and ENTITY.
import { XML_NAMESPACE } from "../../contracts/context";
import type { ValidationContext } from "../../contracts/context";
import type { Automaton } from "../../regex/automaton";
import { quote } from "../../text/quote";
import type { QName } from "../../values/value";
import { LENGTH_FACETS } from "../facets/names";
import type { Dialect } from "../options";
import { COLON } from "./characters";
import { faultAt, faultOf } from "./fault";
import type { Fault, Rule } from "./fault";
import { lexicalAutomaton, NC_NAME } from "./lexical";
import { Scanner } from "./space";
import type { ScannedSpace } from "./space";
import { STRING_VALUES } from "./string";

export const NC_NAME_FORM =
  'an XML name with no colon: a letter or "_", then letters, digits, ".", "-" or "_"';

const NO_CONTEXT: Rule = {
  code: "missing-context",
  explain: () =>
    "this type needs a context; pass one, such as createContext({ namespaces, unparsedEntities, notations })",
};

function undeclared(what: string, declaration: string): Rule {
  return {
    code: "undeclared",
    explain: ({ found }) => `the ${what} ${quote(found)} is not declared; declare it with ${declaration}`,
  };
}

const UNBOUND_PREFIX = undeclared("prefix", "xmlns");
const UNDECLARED_NOTATION = undeclared("notation", "<!NOTATION>");
const UNDECLARED_ENTITY = undeclared("unparsed entity", "<!ENTITY … NDATA …>");

abstract class NameScanner<Value extends string | QName> extends Scanner<Value> {
  constructor(
    malformed: Rule,
    private readonly lexical: Automaton,
  ) {
    super(malformed);
  }

  scan(text: string, start: number, end: number, context: ValidationContext | undefined): Fault | null {
    const { lexical } = this;
    if (!lexical.matches(text, start, end)) return faultAt(this.malformed, text, lexical.stoppedAt, end);
    return context ? this.lookUp(text, start, end, context) : faultOf(NO_CONTEXT, start);
  }

  protected abstract lookUp(
    text: string,
    start: number,
    end: number,
    context: ValidationContext,
  ): Fault | null;
}

class EntityScanner extends NameScanner<string> {
  protected lookUp(text: string, start: number, end: number, context: ValidationContext): Fault | null {
    const name = this.value(text, start, end);
    return context.isUnparsedEntity(name) ? null : faultOf(UNDECLARED_ENTITY, start, name);
  }

  value(text: string, start: number, end: number): string {
    return text.slice(start, end);
  }
}

function prefixOf(text: string, start: number, end: number): string {
  for (let i = start; i < end; i++) if (text.charCodeAt(i) === COLON) return text.slice(start, i);
  return "";
}

function resolve(prefix: string, context: ValidationContext | undefined): string {
  return prefix === "xml" ? XML_NAMESPACE : (context?.resolveNamespacePrefix(prefix) ?? "");
}

class QNameScanner extends NameScanner<QName> {
  protected lookUp(text: string, start: number, end: number, context: ValidationContext): Fault | null {
    const prefix = prefixOf(text, start, end);
    return prefix === "" || resolve(prefix, context) !== "" ? null : faultOf(UNBOUND_PREFIX, start, prefix);
  }

  value(text: string, start: number, end: number, context: ValidationContext | undefined): QName {
    const prefix = prefixOf(text, start, end);
    const localName = text.slice(prefix === "" ? start : start + prefix.length + 1, end);
    return { namespaceUri: resolve(prefix, context), localName };
  }
}

class NotationScanner extends QNameScanner {
  protected override lookUp(
    text: string,
    start: number,
    end: number,
    context: ValidationContext,
  ): Fault | null {
    const name = text.slice(start, end);
    const unbound = super.lookUp(text, start, end, context);
    return unbound ?? (context.isNotation(name) ? null : faultOf(UNDECLARED_NOTATION, start, name));
  }
}

export function entitySpace({ nameRules }: Dialect): ScannedSpace<string> {
  return {
    ...STRING_VALUES,
    family: "scanned",
    needsContext: true,
    form: NC_NAME_FORM,
    createScanner: (malformed) => new EntityScanner(malformed, lexicalAutomaton(NC_NAME, nameRules)),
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
    valueKind: "{ namespaceUri, localName }",
    createScanner(malformed, isEnumerated) {
      const lexical = lexicalAutomaton(`(${NC_NAME}:)?${NC_NAME}`, nameRules);
      // The notations of an enumeration were declared where the type was, not in the document.
      return new (primitive === "QName" || isEnumerated ? QNameScanner : NotationScanner)(malformed, lexical);
    },
    absorb(value) {
      const { namespaceUri, localName } = Object(value) as Partial<QName>;
      return typeof namespaceUri === "string" && typeof localName === "string"
        ? { namespaceUri, localName }
        : undefined;
    },
    key: ({ namespaceUri, localName }) => `${localName} ${namespaceUri}`,
    spell({ namespaceUri, localName }, prefixFor) {
      const prefix =
        namespaceUri === "" ? "" : namespaceUri === XML_NAMESPACE ? "xml" : prefixFor?.(namespaceUri);
      return typeof prefix !== "string" ? [] : [prefix === "" ? localName : `${prefix}:${localName}`];
    },
  };
}
