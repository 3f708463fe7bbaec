import type { Automaton } from "./automaton";
import { Matcher } from "./matcher";

/** The states that `step` can reach, each with up to `visits` texts that lead to it. The shorter texts come first. */
export function* walk<State>(
  start: State,
  characters: Iterable<string>,
  step: (state: State, character: string) => State | undefined,
  keyOf: (state: State) => unknown,
  visits = 1,
): Generator<[State, string]> {
  const queue: [State, string][] = [[start, ""]];
  const counts = new Map([[keyOf(start), 1]]);
  for (const [state, text] of queue) {
    yield [state, text];
    for (const character of characters) {
      const next = step(state, character);
      if (next === undefined) continue;
      const key = keyOf(next);
      const count = counts.get(key) ?? 0;
      if (count < visits) queue.push([next, text + character]);
      counts.set(key, count + 1);
    }
  }
}

/**
 * Texts of `characters` that all the automata accept, a few for each way to end, from a shortest up. Among equally
 * long ones, the order of `characters` decides. It gives up after `mostTexts`.
 */
export function* commonTexts(
  automata: readonly Automaton[],
  characters: string,
  mostTexts = 20_000,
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
    4,
  );
  for (const [matchers, text] of states) {
    if (mostTexts-- === 0) return;
    if (matchers.every(({ accepts }) => accepts)) yield text;
  }
}
