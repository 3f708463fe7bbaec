import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

test("the runner counts the cases of a folder, and fails on each kind of wrong answer", () => {
  const int = { versions: ["1.0"], data: { type: "int", params: [] }, legal: true };
  const cases = [
    { ...int, id: "right", values: [{ literal: "1", valid: true }], equal: [["1", "01"], ["2"]] },
    { ...int, id: "verdict", values: [{ literal: "x", valid: true }] },
    { ...int, id: "equality", equal: [["1", "2"]] },
    { ...int, id: "legality", legal: false },
  ];
  const schema = {
    id: "document",
    syntax: "compact",
    legal: true,
    schema: "element a { empty }",
    resources: {},
    documents: [{ xml: "<b/>", valid: true }],
  };
  const folder = mkdtempSync(join(tmpdir(), "cases-"));
  writeFileSync(join(folder, "types.jsonl"), cases.map((each) => JSON.stringify(each)).join("\n"));
  writeFileSync(join(folder, "relaxng.jsonl"), JSON.stringify(schema));
  const { status, stdout } = spawnSync(
    process.execPath,
    ["spec/run.cjs", "spec/conformance/run.ts", folder, "jsonl$"],
    { encoding: "utf8" },
  );
  rmSync(folder, { recursive: true });
  expect(stdout).toMatch(/^types.jsonl: 1 of 4$/m);
  expect(stdout).toMatch(/^relaxng.jsonl: 0 of 1$/m);
  expect(stdout).toMatch(/^1 passed, 4 failed$/m);
  expect(status).toBe(1);
});
