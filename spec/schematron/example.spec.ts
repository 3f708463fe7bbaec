import { execFileSync } from "node:child_process";
import path from "node:path";

test("the example's rules find what its grammar cannot", () => {
  const output = execFileSync(process.execPath, [path.join(__dirname, "../../examples/rules/check.js")]);
  expect(output.toString().trimEnd().split("\n")).toEqual([
    "The grammar accepts it: true",
    "Line 3: warning: The stay before this one ends on 2026-05-04.",
    "Line 4: error: The stay in Rouen must end after it begins.",
  ]);
});
