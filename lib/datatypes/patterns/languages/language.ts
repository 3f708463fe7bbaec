import { isSpace } from "../../text/whitespace";
import type { WhiteSpace } from "../../text/whitespace";
import { Alphabet } from "../alphabet";
import { compile } from "../program";
import { Stepper } from "../stepper";
import type { ThreadSet } from "../threads";
import type { PatternTree } from "../tree";
import { codeOf, END_OF_UNICODE, singletons } from "./ranges";
import type { Ranges } from "./ranges";
import { setsIn } from "./shapes";
import { charge } from "./work";

/** In place of a state: no continuation is in the language. */
export const NONE = -1;

/** A set of texts, as a deterministic automaton that starts in state 0 and keeps every state that it has met. */
export interface Language {
  /** Characters that lie in the same of these sets lead to the same states. */
  readonly sets: readonly Ranges[];
  next(state: number, codePoint: number): number;
  accepts(state: number): boolean;
}

/** An automaton whose states are data. */
export interface Machine<State> {
  readonly sets: readonly Ranges[];
  readonly start: State;
  step(state: State, codePoint: number): State | undefined;
  accepts(state: State): boolean;
  /** The same for equal states. By default it is their JSON. */
  keyOf?(state: State): string;
  /** The same for characters that lead to the same states. */
  kindOf?(codePoint: number): number;
}

const STEP_COST = 100;

export function languageOf<State>(machine: Machine<State>): Language {
  const keyOf = (state: State): string => machine.keyOf?.(state) ?? JSON.stringify(state);
  const states = [machine.start];
  const numbers = new Map([[keyOf(machine.start), 0]]);
  const steps = new Map<number, number>();
  function numberOf(state: State | undefined): number {
    charge(STEP_COST);
    if (state === undefined) return NONE;
    const key = keyOf(state);
    charge(key.length);
    const number = numbers.get(key) ?? states.push(state) - 1;
    numbers.set(key, number);
    return number;
  }
  return {
    sets: machine.sets,
    accepts: (state) => machine.accepts(states[state]),
    next(state, codePoint) {
      const kind = machine.kindOf?.(codePoint) ?? codePoint;
      // Small integers make quicker keys.
      const cell = kind < 0x80 ? state * 0x80 + kind : -(state * END_OF_UNICODE + kind);
      let next = steps.get(cell);
      if (next === undefined) steps.set(cell, (next = numberOf(machine.step(states[state], codePoint))));
      return next;
    },
  };
}

function keyOfThreads({ threads }: ThreadSet): string {
  let key = "";
  for (const { place, counters } of threads) {
    key += ` ${place}`;
    for (let level = counters; level; level = level.outer) key += `:${level.counts.join()}`;
  }
  return key;
}

/** It runs the program that matching does. The limit on a search's work stands in for patternCounts. */
export function languageOfPattern(tree: PatternTree): Language {
  const program = compile(tree);
  const alphabet = new Alphabet(program.sets);
  const stepper = new Stepper(program, 100_000);
  charge(100 * program.steps.length);
  return languageOf({
    sets: [...new Set(setsIn(tree))],
    start: stepper.start(),
    step(threads, codePoint) {
      const next = stepper.step(threads, alphabet.memberships[alphabet.kindOf(codePoint)]);
      charge(next ? 3 * stepper.cost : Infinity);
      return next?.threads.length ? next : undefined;
    },
    accepts: ({ accepts }) => accepts,
    keyOf: keyOfThreads,
    kindOf: (codePoint) => alphabet.kindOf(codePoint),
  });
}

export function languageOfWords(words: Iterable<string>): Language {
  const branches = [new Map<number, number>()];
  const ends = new Set<number>();
  const characters = new Set<string>();
  for (const word of words) {
    let state = 0;
    charge(20 * word.length);
    for (const character of word) {
      const next = branches[state].get(codeOf(character)) ?? branches.push(new Map()) - 1;
      branches[state].set(codeOf(character), next);
      characters.add(character);
      state = next;
    }
    ends.add(state);
  }
  return {
    sets: singletons(characters),
    next: (state, codePoint) => branches[state].get(codePoint) ?? NONE,
    accepts: (state) => ends.has(state),
  };
}

/** Where a text stands among its words. */
export const [BEFORE_WORDS, IN_WORD, AFTER_WORD] = [0, 1, 2];

export function placeAfter(place: number, codePoint: number): number {
  if (!isSpace(codePoint)) return IN_WORD;
  return place === BEFORE_WORDS ? BEFORE_WORDS : AFTER_WORD;
}

/** The texts that are in a language once their whitespace is normalized. */
export function afterWhiteSpace(inner: Language, mode: WhiteSpace): Language {
  if (mode === "preserve") return inner;
  if (mode === "replace") {
    return { ...inner, next: (state, codePoint) => inner.next(state, isSpace(codePoint) ? 0x20 : codePoint) };
  }
  return {
    sets: inner.sets,
    accepts: (state) => inner.accepts(Math.floor(state / 3)),
    next(state, codePoint) {
      const place = state % 3;
      let next = (state - place) / 3;
      if (!isSpace(codePoint)) {
        if (place === AFTER_WORD) next = inner.next(next, 0x20);
        if (next !== NONE) next = inner.next(next, codePoint);
      }
      return next === NONE ? NONE : 3 * next + placeAfter(place, codePoint);
    },
  };
}
