import assert from "node:assert/strict";
import fc from "fast-check";
import { findNarrowings } from "../../../lib/datatypes";
import { context, literalsNear, restricted, runs, samplesOf, versions } from "../types/samples";
import { describeType, EXACT_FAMILIES, OTHER_FAMILIES } from "./random-types";

const families = [
  ...Object.entries(EXACT_FAMILIES).map(([name, family]) => [name, family, true] as const),
  ...Object.entries(OTHER_FAMILIES).map(([name, family]) => [name, family, false] as const),
];

test.each(families)("findNarrowings agrees with trying every literal: %s", (_, { pairs, texts }, isExact) => {
  const seen = { safe: 0, lost: 0, undecided: 0 };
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
    if (narrowings.length === 0) seen.safe++;
    else seen[examples.length > 0 ? "lost" : "undecided"]++;
  });
  fc.assert(property, { ...runs(isExact ? 100 : 25), endOnFailure: true });
  expect(Math.min(seen.safe, seen.lost)).toBeGreaterThan(3 * seen.undecided);
});

test("for types of every kind, no literal is lost when it is empty", () => {
  const pairs = versions.chain((version) =>
    fc.oneof(
      fc.tuple(samplesOf(version), samplesOf(version)),
      samplesOf(version).chain((base) => fc.tuple(restricted(base), restricted(base))),
    ),
  );
  const cases = pairs.chain(([before, after]) =>
    fc.tuple(
      fc.constant(before),
      fc.constant(after),
      fc.array(literalsNear(before.seeds), { minLength: 10 }),
    ),
  );
  let safe = 0;
  const property = fc.property(cases, ([before, after, literals]) => {
    if (findNarrowings(before.type, after.type).length > 0) return;
    safe++;
    for (const literal of [...before.seeds, ...literals]) {
      assert.ok(
        !before.type.isValid(literal, context) || after.type.isValid(literal, context),
        JSON.stringify(literal),
      );
    }
  });
  fc.assert(property, runs(60));
  expect(safe).toBeGreaterThan(6);
});
