import assert from "node:assert/strict";
import fc from "fast-check";
import { compile } from "xspattern";
import { DatatypeDefinitionError, xsdTypes } from "../../../lib/datatypes";
import { runs } from "../types/samples";

const patterned = (pattern: string, options = {}) => xsdTypes(options).string.restrict({ pattern });

function errorOf(pattern: string, options = {}): DatatypeDefinitionError {
  try {
    patterned(pattern, options);
  } catch (error) {
    if (error instanceof DatatypeDefinitionError) return error;
  }
  throw new Error(`${pattern} gave no DatatypeDefinitionError`);
}

test.each([
  ["", [""], ["a"]],
  ["^a$", ["^a$"], ["a"]],
  ["a|", ["a", ""], ["aa"]],
  [".", ["😀", "\u2028"], ["\n", "\r", "ab"]],
  ["[a-z-[aeiou-[e]]]+", ["be"], ["ba"]],
  ["[^a-c-[x]]", ["d"], ["b", "x"]],
  ["[-a][b-][+--[+]]", ["---"], ["ab+"]],
  ["\\d\\w\\s", ["٣é\t"], ["1_ ", "1a\u00a0"]],
  ["\\i\\c*", [":a-1", "é·"], ["1a", "ĳ"]],
  ["\\p{Lu}\\P{L}\\p{IsGreek}", ["É1π"], ["é1π", "Éaπ", "É1p"]],
  ["[😀-😏]{2}", ["😀😏"], ["😀", "😀😐"]],
  ["\\p{IsPrivateUse}", ["\ue000", "\u{f0000}"], ["a"]],
  ["(a{2}){2,3}", ["aaaa", "aaaaaa"], ["aa", "aaaaa", "aaaaaaaa"]],
  ["(a?){3}b{0}", ["", "aaa"], ["aaaa", "b"]],
  ["(a|aa){3}", ["aaa", "aaaaaa"], ["aa", "aaaaaaa"]],
  ["a{0,99999999999999999999}", ["aaa"], ["b"]],
])("%j", (pattern, matching, others) => {
  expect([...matching, ...others].filter((literal) => patterned(pattern).isValid(literal))).toEqual(matching);
});

test.each([
  ["ab(c", 2, "never closed"],
  ["ab)", 2, "closes no group"],
  ["a**", 2, "nothing to repeat"],
  ["a+?", 2, "lazy"],
  ["(?:a)", 0, "groups"],
  ["a{2,1}", 1, "wrong order"],
  ["a{,2}", 1, "{n,m}"],
  ["a}", 1, "closes nothing"],
  ["x[]", 2, "empty"],
  ["x[a", 1, "never closed"],
  ["[z-a]", 1, "wrong order"],
  ["[a-\\d]", 1, "one character"],
  ["[a-c-e]", 4, "first or last"],
  ["[a-[b]c]", 6, "last"],
  ["a\\b", 1, "no escape"],
  ["a\\$", 1, "lenientEscapes"],
  ["\\p{IsGreak}", 0, 'did you mean "IsGreek"'],
  ["\\p{Cs}", 0, "no category"],
  ["\\p{IsEmoticons}", 0, "no category"],
  ["a\\", 1, "backslash"],
])("%j is refused at %i", (pattern, index, words) => {
  expect(errorOf(pattern)).toMatchObject({
    index,
    facet: "pattern",
    message: expect.stringContaining(words),
  });
});

test("lenientEscapes takes \\$ and \\/, and nothing else", () => {
  expect(patterned("\\$[\\/]", { lenientEscapes: true }).isValid("$/")).toBe(true);
  expect(errorOf("\\#", { lenientEscapes: true }).index).toBe(0);
});

test("XSD 1.1 has inner hyphens, later blocks, unknown blocks and wider names", () => {
  const valid = (pattern, literal) => patterned(pattern, { version: "1.1" }).isValid(literal);
  expect([valid("[a-c-e]", "-"), valid("[a-c-e]", "d")]).toEqual([true, false]);
  expect([valid("\\p{IsEmoticons}", "😀"), valid("\\p{IsEmoticons}", "a")]).toEqual([true, false]);
  expect([valid("\\p{IsNoSuch}", "a"), valid("\\P{IsNoSuch}", "a"), valid("\\i", "ĳ")]).toEqual([
    true,
    true,
    true,
  ]);
});

describe("patterns that defeat backtracking or unrolling", () => {
  const coinFlips = fc.sample(fc.constantFrom("a", "b"), { seed: 1, numRuns: 200_000 }).join("");

  test.each([
    ["(a|aa)*b", "a".repeat(100_000), false],
    ["((a{1,1000}){1,1000}){1,1000}", "a".repeat(20_000), true],
    ["(a{1000}){50}", "a".repeat(50_000), true],
    ["(a{1000}){50}", "a".repeat(49_999), false],
    ["((a?){1000}){1000}b", "aab", true],
    ["[ab]*a[ab]{24}", `${coinFlips}a${"b".repeat(24)}`, true],
    ["[ab]*a[ab]{24}", `${coinFlips.slice(0, 5000)}b${"a".repeat(24)}`, false],
  ])("%s", (pattern, literal, expected) => {
    expect(patterned(pattern).isValid(literal)).toBe(expected);
  });

  test("too many open counts, and too deep a nesting, are refusals that name their limit", () => {
    const literal = coinFlips.slice(0, 400) + "a".repeat(201);
    const issue = patterned("[ab]*a[ab]{200}", { limits: { patternCounts: 10 } }).explain(literal);
    expect(issue).toMatchObject({ code: "limit", message: expect.stringContaining("patternCounts") });
    expect(patterned("[ab]*a[ab]{200}").isValid(literal)).toBe(true);
    expect(errorOf("(".repeat(100_000)).message).toContain("limit of 250");
    expect(errorOf("[a-".repeat(100_000)).message).toContain("limit of 250");
    const deepest = `${"(a|a".repeat(750)}b${")*".repeat(750)}`;
    expect(patterned(deepest, { limits: { patternDepth: 750 } }).isValid("aa")).toBe(true);
  });

  test("streams keep their place while another empties the cache", () => {
    const type = patterned("[ab]*a[ab]{6}", { limits: { patternCache: 1 } });
    const stream = type.createStreamingValidator();
    for (let i = 0; i < 200; i++) {
      stream.addCharacters(coinFlips[i]);
      type.isValid(coinFlips.slice(i * 7, i * 7 + 20));
      expect(stream.isValid()).toBe(coinFlips[i - 6] === "a");
    }
  });
});

test("generated patterns agree with xspattern", () => {
  const atom = fc.constantFrom(
    "a",
    "a",
    "b",
    "😀",
    ".",
    "\\d",
    "\\S",
    "[ab]",
    "[^a]",
    "[a-c-[b]]",
    "\\p{L}",
    "^",
  );
  const quantifier = fc.constantFrom("", "", "?", "*", "+", "{0}", "{2}", "{3}", "{0,2}", "{2,4}", "{2,}");
  const patternOf = (depth: number): fc.Arbitrary<string> => {
    const body =
      depth === 0
        ? atom
        : fc.oneof(
            atom,
            patternOf(depth - 1).map((inner) => `(${inner})`),
          );
    const branch = fc
      .array(fc.tuple(body, quantifier), { maxLength: 3 })
      .map((pieces) => pieces.flat().join(""));
    return fc.array(branch, { minLength: 1, maxLength: 2 }).map((branches) => branches.join("|"));
  };
  const text = fc.string({ unit: fc.constantFrom(..."aaaabb1 😀^"), maxLength: 9 });
  let matches = 0;
  const property = fc.property(
    patternOf(2),
    fc.array(text, { minLength: 20, maxLength: 20 }),
    (pattern, literals) => {
      const [ours, oracle] = [patterned(pattern), compile(pattern)];
      for (const literal of literals) {
        const isMatch = oracle(literal);
        assert.equal(ours.isValid(literal), isMatch, literal);
        if (isMatch) matches++;
      }
    },
  );
  fc.assert(property, runs(340));
  expect(matches).toBeGreaterThan(2 * runs(340).numRuns);
});
