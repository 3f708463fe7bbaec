// Conditions on the words of a text, which are the items of a list.
import { isSpace } from "../../text/whitespace";
import { exactly, isExact } from "./conditions";
import type { Condition, Formula } from "./conditions";
import { languageOf } from "./language";
import { Product } from "./product";

interface Reading {
  /** Which formula the present or next word must fit. */
  readonly index: number;
  /** Null between words. */
  readonly states: readonly number[] | null;
  readonly length: number;
  readonly digits: number;
}

function wordsFit(formulas: readonly Formula[], repeats: boolean): Formula {
  const products = formulas.map((formula) => new Product(formula));
  const sizes = products.flatMap((product) => product.sizes);
  // Counts past these make no difference.
  const [mostLength, mostDigits] = [false, true].map((ofDigits) =>
    sizes
      .filter(({ measure }) => (measure === "digits") === ofDigits)
      .reduce((most, { min, max }) => Math.max(most, max < Infinity ? max + 1 : min), 0),
  );
  function afterWord(reading: Reading): Reading | undefined {
    const { index, states, length, digits } = reading;
    if (!states) return reading;
    const counts = { characters: length, collapsed: length, words: 1, digits };
    const fits = products[index].fits(
      states,
      ({ measure, min, max }) => counts[measure] >= min && counts[measure] <= max,
    );
    return fits ? { index: repeats ? 0 : index + 1, states: null, length: 0, digits: 0 } : undefined;
  }
  const language = languageOf<Reading>({
    sets: [...products.flatMap(({ sets }) => sets), ...(mostDigits > 0 ? [[0x3d, 0x3e]] : [])],
    start: { index: 0, states: null, length: 0, digits: 0 },
    step(reading, codePoint) {
      if (isSpace(codePoint)) return afterWord(reading);
      const product = products.at(reading.index);
      const states = product?.next(reading.states ?? product.start, codePoint);
      if (!states || !product?.hasHope(states)) return undefined;
      const length = Math.min(reading.length + 1, mostLength);
      const digits = Math.min(reading.digits + Number(codePoint !== 0x3d), mostDigits);
      return { index: reading.index, states, length, digits };
    },
    accepts: (reading) => afterWord(reading)?.index === (repeats ? 0 : products.length),
  });
  return { kind: "language", language };
}

function lift(conditions: readonly Condition[], repeats: boolean): Condition {
  const side = (name: keyof Condition): Formula =>
    wordsFit(
      conditions.map((each) => each[name]),
      repeats,
    );
  return conditions.every(isExact)
    ? exactly(side("surely"))
    : { surely: side("surely"), possibly: side("possibly") };
}

export const everyWord = (condition: Condition): Condition => lift([condition], true);

/** There is one word for each of the conditions. */
export const wordsInTurn = (conditions: readonly Condition[]): Condition => lift(conditions, false);
