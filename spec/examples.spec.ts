import { execFileSync } from "node:child_process";

test.each([
  [
    "validate",
    /^order.xml is valid\nbad-order.xml is invalid\n {2}2:21 .*01 to 28\n {2}5:12 .*write "4.50"\n$/,
  ],
  ["lookup", /^true false\ntrue\n.*at most 100.*\n9223372036854775807n\n2027-01-01T05:00:00.000Z\n$/],
  ["own-library", /^true\n.*the check digit is wrong\n$/],
  ["salve", /^order.xml is valid\nbad-order.xml is invalid\n {2}line 2/],
  [
    "translate",
    /^.*Diesen Tag gibt es nicht.\n.*„2026-12-24“\?\n.*2 Nachkommastellen.\n.*12,5.\n.*EUR oder CHF.*„EUR“\?\n$/,
  ],
  ["streaming", /^true\n64000\n$/],
  ["dress-sizes", /^(\[ 2n, 8n, 18n \] medium\n.*at most 18.*\n)\1maxInclusive 16 .*\ntrue false\n$/],
])("examples/%s.js", (name, output) => {
  const env = { ...process.env, FORCE_COLOR: "0" };
  expect(execFileSync(process.execPath, [`examples/${name}.js`], { encoding: "utf8", env })).toMatch(output);
});
