import { runs } from "../datatypes/types/samples";
import { fuzz, targets } from "./fuzz";

test.each(targets)("only our own errors come out of $name", (target) => {
  expect(fuzz(target, runs(100).numRuns, 1)).toBeNull();
});

test("the fuzzer reports an error that a target lets out", () => {
  expect(fuzz({ name: "JSON", seeds: ["[1]"], run: JSON.parse }, 300, 1)).toContain("SyntaxError");
});
