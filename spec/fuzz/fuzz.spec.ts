import { fuzz, targets } from "./fuzz";

test.each(targets)("only our own errors come out of $name", (target) => {
  expect(fuzz(target, 300, 1)).toBeNull();
});

test("the fuzzer reports an error that a target lets out", () => {
  expect(fuzz({ name: "JSON", seeds: ["[1]"], run: JSON.parse }, 300, 1)).toContain("SyntaxError");
});
