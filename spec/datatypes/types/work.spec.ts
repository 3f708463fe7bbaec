import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { listOf, unionOf, xsdTypes } from "../../../lib/datatypes";
import type { SimpleType } from "../../../lib/datatypes";
import { xpath } from "../../../lib/xpath";
import { runs } from "./samples";

const tight = xsdTypes({ limits: { literalWork: 100_000 } });
const coinFlips = (count: number) =>
  Array.from({ length: count }, (_, i) => "ab"[(Math.imul(i * i + 1, 0x9e3779b1) >>> 15) & 1]).join("");
const openPlaces = () => tight.string.restrict({ pattern: `[ab]*a${"[ab]".repeat(2000)}` });
const numbers = unionOf(Array.from({ length: 300 }, (_, i) => tight.integer.restrict({ maxInclusive: i })));

test.each<[string, SimpleType<any>, string, string]>([
  ["open places in a pattern", openPlaces(), coinFlips(5000), "limit"],
  [
    "the same in a union, whose later member would accept",
    unionOf([openPlaces(), tight.string]),
    coinFlips(5000),
    "limit",
  ],
  [
    "the same, spread over the items of a list",
    listOf(unionOf([openPlaces(), tight.string])),
    coinFlips(5000).replace(/.{500}/g, "$& "),
    "limit",
  ],
  ["many members on one long number", numbers, "1".repeat(50_000), "limit"],
  ["many members on many items", listOf(numbers), "299 ".repeat(100), "limit"],
  [
    "work in proportion to the literal",
    listOf(unionOf([tight.date, tight.boolean, tight.int])),
    "7 ".repeat(15_000),
    "valid",
  ],
])("the limit literalWork: %s", (_, type, literal, outcome) => {
  const stream = type.createStreamingValidator();
  for (let at = 0; at < literal.length; at += 700) stream.addCharacters(literal.slice(at, at + 700));
  for (const issue of [type.explain(literal), stream.explain()]) expect(issue?.code ?? "valid").toBe(outcome);
  if (outcome === "limit") expect(stream.explain()?.message).toContain("limit of 100000 (literalWork)");
  expect(numbers.isValid("299")).toBe(true);
});

const roomy = xsdTypes({ version: "1.1", xpath, limits: { literalWork: 250_000, patternCache: 20_000 } });
const matching = (pattern: string) => roomy.string.restrict({ pattern });
const bounded = (count: number) =>
  unionOf(Array.from({ length: count }, (_, i) => roomy.integer.restrict({ maxInclusive: i })));

// Each takes several times the limit in all.
test.each<[string, SimpleType<any>, string]>([
  ["a large count", matching(".{1,10000000}"), "a".repeat(12_000)],
  ["counts within counts", matching("(\\w{1,20} ?){1,9999999}"), "some wonderful words ".repeat(250)],
  [
    "a union of large counts",
    unionOf([".{1,999999}x", "[a-z]{1,999999}y", "\\w{1,999999}"].map(matching)),
    "a".repeat(5000),
  ],
  ["a list of a union of twenty", listOf(bounded(20)), "19 ".repeat(4000)],
  ["a long number for sixty members", bounded(60), "0".repeat(25_000)],
  ["asserted items", listOf(roomy.int.restrict({ assertion: "$value mod 2 = 1" })), "7 ".repeat(2500)],
  [
    "an asserted list",
    listOf(roomy.int).restrict({ assertion: "every $n in $value satisfies $n gt 0" }),
    "1234 ".repeat(6000),
  ],
])("routine work meets no limit, however it is cut: %s", (_, type, literal) => {
  expect(type.explain(literal)).toBeNull();
  for (const size of [1, 7, 5000]) {
    const stream = type.createStreamingValidator();
    for (let at = 0; at < literal.length && !stream.hasFailed(); at += size) {
      stream.addCharacters(literal.slice(at, at + size));
    }
    expect([size, stream.explain()]).toEqual([size, null]);
  }
});

test("pieces that were gathered keep their offsets", () => {
  const type = listOf(bounded(300));
  const literal = `${"0 ".repeat(3000)}300 1`;
  const stream = type.createStreamingValidator();
  for (const character of literal) stream.addCharacters(character);
  expect(stream.explain()).toMatchObject({ code: "union", item: 3001, index: 6000 });
});

test("a long literal buys no work beyond the routine", () => {
  const started = process.cpuUsage();
  expect(openPlaces().explain(coinFlips(5000).repeat(10_000))?.code).toBe("limit");
  expect(process.cpuUsage(started).user).toBeLessThan(5_000_000);
});

test("a union's members share one copy of a streamed number", () => {
  const script = `
    const { xsdTypes, listOf, unionOf } = require("relaxng-datatypes");
    const members = Array.from({ length: 40 }, (_, i) => xsdTypes().integer.restrict({ maxInclusive: i }));
    const stream = unionOf(members.map((member, i) => (i % 2 ? member : listOf(member)))).createStreamingValidator();
    for (let i = 0; i < 15; i++) stream.addCharacters("1".repeat(65_536));
    console.log(stream.explain().code);`;
  expect(
    execFileSync(process.execPath, ["--max-old-space-size=24", "-e", script], { encoding: "utf8" }),
  ).toBe("union\n");
});

test("a large count is followed past the cache, and stops at the right place", () => {
  const type = xsdTypes().string.restrict({ pattern: "[a𝒜]{9000}[b-j]{0,9}(k|l|m|n|o|p|q|r)?" });
  const run = "a𝒜".repeat(4500);
  expect([`${run}bcr`, run, run.slice(1), `${run}a`].map((literal) => type.explain(literal)?.index)).toEqual([
    undefined,
    undefined,
    run.length - 1,
    run.length,
  ]);
});

test("the shortcut of isValid agrees with the full check", () => {
  const xsd = xsdTypes({ limits: { literalLength: 4 } });
  const types = [
    xsd.boolean,
    xsd.double,
    xsd.duration,
    xsd.NCName.restrict({ maxLength: 3 }),
    xsd.NMTOKENS,
    xsd.anyURI,
    xsd.base64Binary,
  ];
  types.push(xsd.string.restrict({ pattern: " ?a+" }), xsd.token.restrict({ pattern: " ?a+" }));
  const literals = fc.array(
    fc.constantFrom(" ", "\n", "a", "1", "true", "false", "P1D", ":", "=", "é", "ā", "AAAA"),
    { maxLength: 4 },
  );
  const property = fc.property(literals, (parts) => {
    const literal = parts.join("");
    for (const type of types) {
      const isValid = type.explain(literal) === null;
      assert.equal(type.isValid(literal), isValid, type.name!);
    }
  });
  fc.assert(property, runs(340));
});

describe("the limit does not depend on what earlier literals left in a cache", () => {
  const han = (count: number) => Array.from({ length: count }, (_, i) => String.fromCodePoint(0x4e00 + i));
  const kinds: [string, (xsd: typeof tight) => SimpleType<any>, string][] = [
    [
      "open places",
      (xsd) => xsd.string.restrict({ pattern: `[ab]*a${"[ab]".repeat(200)}|.*` }),
      coinFlips(400),
    ],
    [
      "many patterns",
      (xsd) => xsd.string.restrict({ pattern: Array.from({ length: 60 }, (_, i) => `.{1,${500 + i}}`) }),
      "a".repeat(100),
    ],
    [
      "many sets",
      (xsd) => xsd.string.restrict({ pattern: `(${han(300).join("")})?.*` }),
      han(200).reverse().join(""),
    ],
  ];

  test.each(kinds)("%s", (_, make, literal) => {
    const outcomes = new Set<string>();
    for (const literalWork of [2e4, 1e5, 3e5, 1e7]) {
      const type = () => make(xsdTypes({ limits: { literalWork } }));
      const cold = type().explain(literal)?.code ?? "valid";
      const warm = type();
      for (let end = 0; end <= literal.length; end += 20) warm.isValid(literal.slice(0, end));
      for (let round = 0; round < 3; round++) {
        expect([warm.explain(literal)?.code ?? "valid", warm.isValid(literal)]).toEqual([
          cold,
          cold === "valid",
        ]);
      }
      outcomes.add(cold);
    }
    expect([...outcomes]).toEqual(["limit", "valid"]);
  });
});
