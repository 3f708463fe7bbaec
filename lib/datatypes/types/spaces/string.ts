import type { NameRules } from "../../patterns/char-set";
import { LENGTH_FACETS } from "../facets/names";
import { lexicalAutomaton } from "./lexical";
import type { TextSpace } from "./space";

/** What all types with a string for a value have in common. */
export const STRING_VALUES = {
  primitive: "string",
  facets: LENGTH_FACETS,
  ordered: false,
  absorb: (value: unknown): string | undefined => (typeof value === "string" ? value : undefined),
  key: (value: string): string => value,
  spell: (value: string): string => value,
} as const;

export function stringSpace(lexical: TextSpace["lexical"] = null, form = "any text"): TextSpace<string> {
  return { ...STRING_VALUES, family: "text", lexical, form, read: (normalized) => normalized };
}

/** A kind of name. Its pattern matches no whitespace. */
export function wordSpace(pattern: string, form: string, nameRules: NameRules): TextSpace<string> {
  return {
    ...stringSpace(() => lexicalAutomaton(pattern, nameRules), form),
    listForm: () => lexicalAutomaton(`\\s*(${pattern})(\\s+(${pattern}))*\\s*`, nameRules),
  };
}
