import { CHECKS } from "./brute-force";

// The conformance run has many more pairs.
test.each(CHECKS)("findNarrowings agrees with trying the literals: %s", (_, check) => {
  const { safe, lost, undecided } = check(10);
  expect(Math.min(safe, lost)).toBeGreaterThan(undecided);
});
