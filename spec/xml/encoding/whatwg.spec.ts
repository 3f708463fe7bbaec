import { execFileSync } from "node:child_process";

const results: Record<string, { right: number; refused: number; wrong: string[] }> = JSON.parse(
  execFileSync(process.execPath, ["spec/run.cjs", "spec/xml/encoding/whatwg.ts"], { encoding: "utf8" }),
);

/** The standard reads these parts of ISO 8859 as Windows code pages. In XML, 80 to 9F are control characters. */
const ISO_PARTS =
  /^(iso[-_]?8859-?(1|9|11)(:|$)|iso-ir-(100|148)|(l|latin|csisolatin)[15]$|(cp|ibm)819|tis-620)/;

test("no label gives a character other than the WHATWG tables do", () => {
  expect(Object.keys(results).length).toBeGreaterThan(200);
  const wrong = Object.entries(results).flatMap(([label, { wrong }]) =>
    wrong.filter((hex) => !(ISO_PARTS.test(label) && /^[89].$/.test(hex))).map((hex) => `${label} ${hex}`),
  );
  expect(wrong).toEqual([]);
});

test.each(["euc-kr", "windows-949", "euc-jp", "shift_jis", "iso-2022-jp", "gbk", "gb18030", "windows-1255"])(
  "%s is decoded in full",
  (label) => {
    expect(results[label].refused).toBe(0);
    expect(results[label].right).toBeGreaterThan(200);
  },
);

test("Big5 is decoded, though perhaps not its Hong Kong supplement", () => {
  expect(results.big5.right).toBeGreaterThan(13_600);
});
