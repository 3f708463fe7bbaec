// Types and their facets, written in the manner of the compact syntax.
import { factsOf, quote, type TypeFacts } from "../../datatypes/internal";
import { type Data, isComposite, type Pattern } from "../../validator/internal";

const MOST_ALTERNATIVES = 30;
const LONGEST_LITERAL = 300;
/** Definitions that refer to each other can make a short schema's type very long. */
const MOST_LEVELS = 6;
const LONGEST_NOTATION = 2000;

const literal = (text: string): string => quote(text, LONGEST_LITERAL);

function join(parts: readonly string[], separator: string): string {
  const all = separator === " | " ? [...new Set(parts)] : parts;
  const text = all.slice(0, MOST_ALTERNATIVES).join(separator);
  if (text.length > LONGEST_NOTATION) return `${text.slice(0, LONGEST_NOTATION)}…`;
  return all.length > MOST_ALTERNATIVES ? `${text}${separator}… (${all.length} in all)` : text;
}

function withFacets(name: string, facets: readonly (readonly [string, string])[]): string {
  const written = facets.map(([facet, value]) => `${facet} = ${literal(value)}`);
  return written.length === 0 ? name : `${name} { ${join(written, " ")} }`;
}

function ofFacts({ name, builtIn, facets, values, isClosed, item, members }: TypeFacts): string {
  let base = builtIn;
  if (members.length > 0) base = `(${join(members.map(ofFacts), " | ")})`;
  else if (item !== undefined && name !== builtIn) base = `list of ${ofFacts(item)}`;
  const isEnumerated = isClosed && builtIn !== "boolean" && members.length === 0;
  const text = withFacets(base, facets) + (isEnumerated ? ` (${join(values.map(literal), " | ")})` : "");
  return name === undefined || name === builtIn ? text : `${name}: ${text}`;
}

function ofData({ slot, except }: Data, levels: number): string {
  const facts = factsOf(slot.datatype);
  const params = slot.params.map(({ name, text }) => [name, text] as const);
  // For a built-in type, the schema's own parameters say it all, and in its own spelling.
  const text =
    facts && facts.builtIn !== slot.name.type ? ofFacts(facts) : withFacets(slot.name.type, params);
  return except === undefined ? text : `${text} - (${ofPattern(except, levels - 1)})`;
}

function alternatives(pattern: Pattern, levels: number): string[] {
  if (pattern.kind === "value") return pattern.set.entries.map((entry) => literal(entry.literal.text));
  return [ofPattern(pattern, levels)];
}

function ofPattern(pattern: Pattern, levels: number): string {
  if (pattern.kind === "value") return join(alternatives(pattern, levels), " | ");
  if (pattern.kind === "data") return ofData(pattern, levels);
  if (pattern.kind !== "list" && !isComposite(pattern)) return pattern.kind;
  if (levels <= 0) return "…";
  if (pattern.kind === "list") return `list { ${ofPattern(pattern.content, levels - 1)} }`;
  const members = pattern.members.filter((member) => member.kind !== "empty");
  const operand = (member: Pattern): string => {
    const isBare = member.kind === "value" ? member.set.entries.length === 1 : !isComposite(member);
    const text = ofPattern(member, levels - 1);
    const hasSuffix =
      member.kind === "oneOrMore" ||
      (member.kind === "choice" && member.members.some(({ kind }) => kind === "empty"));
    return isBare || hasSuffix || member.kind === pattern.kind ? text : `(${text})`;
  };
  if (pattern.kind === "oneOrMore") return `${operand(members[0])}+`;
  if (pattern.kind !== "choice") return join(members.map(operand), ", ");
  const text = notationOf(members, levels - 1);
  if (members.length === pattern.members.length) return text;
  return members.length === 1 && members[0].kind === "oneOrMore" ? text.replace(/\+$/, "*") : `(${text})?`;
}

/** For a choice of text, data, value and list patterns. */
export function notationOf(leaves: readonly Pattern[], levels: number = MOST_LEVELS): string {
  return join(
    leaves.slice(0, 2 * MOST_ALTERNATIVES).flatMap((leaf) => alternatives(leaf, levels)),
    " | ",
  );
}
