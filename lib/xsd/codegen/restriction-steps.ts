// The facets of one <restriction>, as the arguments of `restrict`.
import {
  type FacetSetting,
  type QName,
  splitOnSpace,
  trimSpace,
  type XsdType,
} from "../../datatypes/internal";
import type { Origin } from "../reader/type-builder";

/** One call of `restrict`. */
export interface Step {
  readonly params: Map<string, string[]>;
  readonly fixed: string[];
  /** Whether a context must be given even if it is empty. */
  needsContext?: boolean;
  /** The context. A prefix with the URI "" must stay unbound. */
  readonly namespaces: Map<string, string>;
  readonly notations: Set<string>;
}

const newStep = (): Step => ({ params: new Map(), fixed: [], namespaces: new Map(), notations: new Set() });

function addParam({ params }: Step, name: string, literal: string): void {
  const literals = params.get(name) ?? [];
  literals.push(literal);
  params.set(name, literals);
}

const prefixOf = (name: string): string => name.slice(0, Math.max(name.indexOf(":"), 0));

/** The words of an enumerated literal, each with its value if that is a QName. */
function wordsOf(base: XsdType, { literal, context }: FacetSetting): { word: string; name?: QName }[] {
  const values = [base.evaluate(literal, context && { ...context, isUnparsedEntity: () => true })].flat();
  return splitOnSpace(literal).map((word, i) => {
    const value = Object(values[i]) as Partial<QName>;
    return { word, name: value.localName === undefined ? undefined : (value as QName) };
  });
}

/** Each value has its own prefixes, and `restrict` takes one context: a prefix that is in use is replaced. */
function addNames(step: Step, base: XsdType, settings: readonly FacetSetting[]): void {
  const { namespaces, notations } = step;
  step.needsContext = settings.length > 0;
  const entries = settings.map((setting) => ({ ...setting, words: wordsOf(base, setting) }));
  for (const { words, context } of entries) {
    for (const { word, name } of words) {
      const prefix = prefixOf(word);
      const isUnbound = name ? name.namespaceUri === "" : prefix && !context?.resolveNamespacePrefix(prefix);
      if (isUnbound) namespaces.set(prefix, "");
    }
  }
  let lastNumber = 1;
  function bind(word: string, { namespaceUri, localName }: QName): string {
    let prefix = prefixOf(word);
    while ((namespaces.get(prefix) ?? namespaceUri) !== namespaceUri) {
      prefix = `${prefixOf(word) || "ns"}${++lastNumber}`;
    }
    namespaces.set(prefix, namespaceUri);
    return prefix === "" ? localName : `${prefix}:${localName}`;
  }
  for (const { literal, words, context } of entries) {
    const written = words.map(({ word, name }) => {
      if (!name) return word;
      const bound = bind(word, name);
      if (context?.isNotation(word)) notations.add(bound);
      return bound;
    });
    addParam(step, "enumeration", words.some(({ name }) => name) ? written.join(" ") : literal);
  }
}

/** One step, and one more for each assertion that binds a prefix in another way than what comes before it. */
export function stepsOf(type: XsdType, { parts: [base], facets }: Origin): Step[] {
  let step = newStep();
  const steps = [step];
  const hasNames = base.isContextDependent();
  for (const { name, literal, isFixed } of facets) {
    if (name === "assertion" || (name === "enumeration" && hasNames)) continue;
    addParam(step, name, name === "pattern" || name === "enumeration" ? literal : trimSpace(literal));
    if (isFixed) step.fixed.push(name);
  }
  const enumerated = facets.filter(({ name }) => name === "enumeration");
  if (hasNames) addNames(step, base, enumerated);
  // In a schema document the patterns of one restriction are alternatives, and for `restrict` all must match.
  const patterns = step.params.get("pattern");
  if (patterns) step.params.set("pattern", [patterns.join("|")]);
  const own = type.definition.facets.assertions?.slice(base.definition.facets.assertions?.length) ?? [];
  for (const { test, namespaces } of own) {
    const bindings = new Map([["", ""], ...namespaces]);
    if ([...bindings].some(([prefix, uri]) => (step.namespaces.get(prefix) ?? uri) !== uri)) {
      steps.push((step = newStep()));
    }
    for (const [prefix, uri] of bindings) step.namespaces.set(prefix, uri);
    addParam(step, "assertion", test);
  }
  return steps;
}
