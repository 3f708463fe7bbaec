// findNarrowings is held to trying every literal, in both directions: no miss and no false alarm.
import assert from "node:assert/strict";
import fc from "fast-check";
import { findNarrowings } from "../../../../lib/datatypes";
import { context, literalsNear, restricted, runs, samplesOf, versions } from "../samples";
import { describeType, EXACT_FAMILIES, OTHER_FAMILIES } from "./random-types";
import type { Family } from "./random-types";

/** How many pairs had each outcome. */
type Tally = Record<"safe" | "lost" | "undecided", number>;

function checkFamily({ pairs, texts }: Family, isExact: boolean, count: number): Tally {
  const tally = { safe: 0, lost: 0, undecided: 0 };
  const property = fc.property(pairs, ([before, after]) => {
    const isLost = (literal: string) => before.isValid(literal) && !after.isValid(literal);
    const narrowings = findNarrowings(before, after);
    const shortest = texts.find(isLost);
    const story = `${describeType(before)}\n${describeType(after)}\n${JSON.stringify({ narrowings, shortest })}`;
    const examples = narrowings.filter(({ undecided }) => !undecided).map(({ example }) => example!);
    assert.ok(examples.every(isLost), `A false alarm: ${story}`);
    assert.ok(shortest === undefined || narrowings.length > 0, `A miss: ${story}`);
    if (isExact) {
      assert.equal(examples.length, narrowings.length, `Undecided: ${story}`);
      assert.ok(
        shortest === undefined || examples.some((each) => Array.from(each).length <= shortest.length),
        `Too long: ${story}`,
      );
    }
    if (narrowings.length === 0) tally.safe++;
    else tally[examples.length > 0 ? "lost" : "undecided"]++;
  });
  fc.assert(property, { ...runs(count), endOnFailure: true });
  return tally;
}

/** Types of every kind and both versions, with literals near their own. */
function checkAnyTypes(count: number): Tally {
  const pairs = versions.chain((version) =>
    fc.oneof(
      fc.tuple(samplesOf(version), samplesOf(version)),
      samplesOf(version).chain((base) => fc.tuple(restricted(base), restricted(base))),
    ),
  );
  const cases = pairs.chain(([before, after]) =>
    fc.tuple(
      fc.constant(before),
      fc.constant(after.type),
      fc.array(literalsNear(before.seeds), { minLength: 10 }),
    ),
  );
  const tally = { safe: 0, lost: 0, undecided: 0 };
  const property = fc.property(cases, ([{ type: before, seeds }, after, literals]) => {
    const narrowings = findNarrowings(before, after);
    const lost = [...seeds, ...literals].find(
      (each) => before.isValid(each, context) && !after.isValid(each, context),
    );
    assert.ok(
      lost === undefined || narrowings.length > 0,
      `A miss of "${lost}": ${describeType(before)}\n${describeType(after)}`,
    );
    if (narrowings.length === 0) tally.safe++;
    else tally[narrowings.every(({ undecided }) => undecided) ? "undecided" : "lost"]++;
  });
  fc.assert(property, { ...runs(count), endOnFailure: true });
  return tally;
}

/** Each throws at the first fault. The families that automata decide are quick, so they get more pairs. */
export const CHECKS: [name: string, check: (count: number) => Tally][] = [
  ...Object.entries(EXACT_FAMILIES).map(([name, family]): (typeof CHECKS)[0] => [
    name,
    (count) => checkFamily(family, true, 4 * count),
  ]),
  ...Object.entries(OTHER_FAMILIES).map(([name, family]): (typeof CHECKS)[0] => [
    name,
    (count) => checkFamily(family, false, count),
  ]),
  ["types of every kind", checkAnyTypes],
];
