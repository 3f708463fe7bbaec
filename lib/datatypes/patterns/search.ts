import type { Automaton } from "./automaton";
import { Matcher } from "./matcher";

/** Every state that `step` can reach, once, with a shortest text that leads to it. The shorter texts come first. */
export function* walk<State>(
  start: State,
  characters: Iterable<string>,
  step: (state: State, character: string) => State | undefined,
  keyOf: (state: State) => unknown,
): Generator<[State, string]> {
  const reached = new Map<unknown, [State, string]>([[keyOf(start), [start, ""]]]);
  for (const [state, text] of reached.values()) {
    yield [state, text];
    for (const character of characters) {
      const next = step(state, character);
      if (next === undefined) continue;
      const key = keyOf(next);
      if (!reached.has(key)) reached.set(key, [next, text + character]);
    }
  }
}

/**
 * Texts of `characters` that all the automata accept, one for each way to end, from a shortest up. Among equally
 * long ones, the order of `characters` decides. It gives up after `mostStates`.
 */
export function* commonTexts(
  automata: readonly Automaton[],
  characters: string,
  mostStates = 20_000,
): Generator<string> {
  const states = walk(
    automata.map((automaton) => new Matcher(automaton)),
    new Set(characters),
    (matchers, character) => {
      const moved: Matcher[] = [];
      const lives = (matcher: Matcher, i: number): boolean =>
        (moved[i] = matcher.clone()).feed(character, 0, character.length) > 0;
      return matchers.every(lives) ? moved : undefined;
    },
    (matchers) => JSON.stringify(matchers.map(({ threads }) => threads.threads)),
  );
  for (const [matchers, text] of states) {
    if (mostStates-- === 0) return;
    if (matchers.every(({ accepts }) => accepts)) yield text;
  }
}
