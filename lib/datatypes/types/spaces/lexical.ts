import { Automaton } from "../../patterns/automaton";
import type { NameRules } from "../../patterns/char-set";
import { parsePattern } from "../../patterns/parser";
import { DEFAULT_XSD_LIMITS } from "../options";

export const NC_NAME = "[\\i-[:]][\\c-[:]]*";

const automata = new Map<string, Automaton>();

/** The automaton for a built-in type's lexical form. A user's limits do not apply to it. */
export function lexicalAutomaton(pattern: string, nameRules: NameRules = "fourth"): Automaton {
  const limits = DEFAULT_XSD_LIMITS;
  const key = nameRules + pattern;
  const automaton =
    automata.get(key) ??
    new Automaton(
      parsePattern(pattern, { version: "1.0", nameRules, lenientEscapes: false, limits }),
      limits,
    );
  automata.set(key, automaton);
  return automaton;
}
