import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { listOf, unionOf, xsdTypes } from "../../lib";
import type { SimpleType } from "../../lib";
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
    coinFlips(5000).replace(/.{50}/g, "$& "),
    "limit",
  ],
  ["many members on one long number", numbers, "1".repeat(5000), "limit"],
  ["many members on many items", listOf(numbers), "299 ".repeat(100), "limit"],
  [
    "work in proportion to the literal",
    listOf(unionOf([tight.date, tight.boolean, tight.int])),
    "7 ".repeat(50_000),
    "valid",
  ],
])("the limit literalWork: %s", (_, type, literal, outcome) => {
  const stream = type.createStreamingValidator();
  for (let at = 0; at < literal.length; at += 700) stream.addCharacters(literal.slice(at, at + 700));
  for (const issue of [type.explain(literal), stream.explain()]) expect(issue?.code ?? "valid").toBe(outcome);
  if (outcome === "limit") expect(stream.explain()?.message).toContain("limit of 100000 (literalWork)");
  expect(numbers.isValid("299")).toBe(true);
});

test("a union's members share one copy of a streamed number", () => {
  const script = `
    const { xsdTypes, listOf, unionOf } = require("relaxng-datatypes");
    const members = Array.from({ length: 100 }, (_, i) => xsdTypes().integer.restrict({ maxInclusive: i }));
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
      expect([type.name, type.isValid(literal)]).toEqual([type.name, isValid]);
    }
  });
  fc.assert(property, runs(1000));
});
