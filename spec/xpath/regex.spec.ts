import fc from "fast-check";

import { Budget } from "../../lib/xpath/budget";
import { Regex } from "../../lib/xpath/regex";
import { Run } from "../../lib/xpath/run";
import { evaluate as run } from "./helpers";

test.each([
  [String.raw`matches('é', '^\p{L}$')`, [true]],
  [String.raw`fn:replace('a1', '\i', '_')`, ["_1"]],
  [String.raw`tokenize('a1b٣c', '\d')`, ["a", "b", "c"]],
  ["tokenize(' a ', ' ')", ["", "a", ""]],
  ["tokenize((), ' ')", []],
  ["matches('ABC', '^[a-c]+$', 'i')", [true]],
  ["matches('A', '[^a]', 'i')", [false]],
  [String.raw`matches('a', '\p{Lu}', 'i')`, [false]],
  ["matches('a\nb', '^b$')", [false]],
  ["matches('a\nb', '^b$', 'm')", [true]],
  ["matches('a\nb', 'a.b'), matches('a\nb', 'a.b', 's')", [false, true]],
  ["matches('a b', 'a [ ] b', 'x')", [true]],
  ["replace('a.b', '.', '$', 'q')", ["a$b"]],
  ["replace('abcd', '[a-z-[bc]]', '')", ["bc"]],
  ["replace('aaa', 'a+?', 'b')", ["bbb"]],
  [String.raw`replace('ab', '(a)(x)?', '[$2$1$10\$$0$5]')`, ["[aa0$a]b"]],
  [String.raw`matches('abab', '^(?:(ab))\1$')`, [true]],
  ["replace('𝄞x', '^.', '')", ["x"]],
  [`matches('${"a".repeat(60)}!', '^(a+)+$')`, [false]],
])("%s", (source, expected) => {
  expect(run(source)).toEqual(expected.map(String));
});

test.each([
  ["matches('a', '(')", "FORX0002"],
  [String.raw`matches('a', '\b')`, "FORX0002"],
  [String.raw`matches('a', '(a\1)')`, "FORX0002"],
  ["matches('a', 'a**')", "FORX0002"],
  ["matches('a', 'a', 'g')", "FORX0001"],
  ["tokenize('a', 'b*')", "FORX0003"],
  ["replace('a', 'a', '$')", "FORX0004"],
  ["matches('a', '((a{999}){999}){999}')", "limit"],
  [String.raw`matches('${"a".repeat(60)}!', '^(a+)+\1$')`, "limit"],
])("%s is refused", (source, code) => {
  expect(() => run(source)).toThrow(expect.objectContaining({ code }));
});

test("matches and groups are those of RegExp, where the dialects agree", () => {
  const piece = fc.tuple(
    fc.constantFrom(
      "a",
      "b",
      "[ab]",
      ".",
      "(?:a|ab)",
      "(?:b+c)",
      "(?:^a|b)",
      "(?:c$)",
      "(?:ab|b|[ab]c|a|bc|abc)",
    ),
    fc.constantFrom("", "?", "*", "+", "*?", "+?", "{2}", "{1,2}?"),
  );
  const branch = fc.array(piece, { maxLength: 3 }).map((pieces) => pieces.flat().join(""));
  const text = fc.string({ unit: fc.constantFrom("a", "b", "c"), maxLength: 12 });
  const agree = fc.property(branch, branch, text, (first, second, input) => {
    const pattern = `(${first})[ac](${second})`;
    const expected = input.replace(new RegExp(pattern, "g"), "<$1,$2>");
    expect(new Regex(new Run(new Budget(1e6)), pattern).replace(input, "<$1,$2>")).toBe(expected);
  });
  fc.assert(agree, { seed: 1, numRuns: 500 });
});
