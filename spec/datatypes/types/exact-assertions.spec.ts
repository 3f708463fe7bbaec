import fc from "fast-check";
import { xsdTypes } from "../../../lib/datatypes";
import { xpath } from "../../../lib/xpath";
import { runs } from "./samples";

// The oracle: fractions of bigints, never reduced, with the denominator above zero.
type Fraction = readonly [bigint, bigint];
interface Term {
  readonly text: string;
  /** Null after a division by zero. */
  valueAt(value: Fraction): Fraction | null;
}

const floor = ([n, d]: Fraction) => (n - (((n % d) + d) % d)) / d;
const OPERATORS: Record<string, (a: Fraction, b: Fraction) => Fraction | null> = {
  "+": ([a, b], [c, d]) => [a * d + c * b, b * d],
  "-": ([a, b], [c, d]) => [a * d - c * b, b * d],
  "*": ([a, b], [c, d]) => [a * c, b * d],
  div: ([a, b], [c, d]) => (c === 0n ? null : [a * d * c, b * c * c]),
  idiv: ([a, b], [c, d]) => (c === 0n ? null : [(a * d) / (b * c), 1n]),
  mod: ([a, b], [c, d]) => (c === 0n ? null : [(a * d) % (c * b), b * d]),
};
const FUNCTIONS: Record<string, (a: Fraction) => Fraction> = {
  "-": ([n, d]) => [-n, d],
  abs: ([n, d]) => [n < 0n ? -n : n, d],
  floor: (a) => [floor(a), 1n],
  ceiling: ([n, d]) => [-floor([-n, d]), 1n],
  round: ([n, d]) => [floor([2n * n + d, 2n * d]), 1n],
  "xs:integer": ([n, d]) => [n / d, 1n],
};

function fractionOf(literal: string): Fraction {
  const [whole, fraction = ""] = literal.split(".");
  return [BigInt(whole + fraction), 10n ** BigInt(fraction.length)];
}

const longs = fc
  .oneof(
    fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
    fc.bigInt(2n ** 53n - 3n, 2n ** 53n + 3n),
    fc.bigInt(-9n, 9n),
  )
  .map(String);
const decimals = fc.tuple(longs, fc.stringMatching(/^[0-9]{1,25}$/)).map((parts) => parts.join("."));

const terms = fc.letrec<{ term: Term }>((tie) => ({
  term: fc.oneof(
    { maxDepth: 3, depthSize: "large" },
    fc.constant<Term>({ text: "$value", valueAt: (value) => value }),
    fc.oneof(longs, decimals).map((text) => ({ text: `(${text})`, valueAt: () => fractionOf(text) })),
    fc.tuple(fc.constantFrom(...Object.keys(FUNCTIONS)), tie("term")).map(([name, term]): Term => ({
      text: `(${name}(${term.text}))`,
      valueAt(value) {
        const operand = term.valueAt(value);
        return operand && FUNCTIONS[name](operand);
      },
    })),
    {
      weight: 6,
      arbitrary: fc
        .tuple(tie("term"), fc.constantFrom(...Object.keys(OPERATORS)), tie("term"))
        .map(([left, sign, right]): Term => ({
          text: `(${left.text} ${sign} ${right.text})`,
          valueAt(value) {
            const [a, b] = [left.valueAt(value), right.valueAt(value)];
            return a && b && OPERATORS[sign](a, b);
          },
        })),
    },
  ),
})).term;

const xsd = xsdTypes({ version: "1.1", xpath });

test.each([
  ["decimal", decimals],
  ["long", longs],
] as const)("assertions on a %s agree with exact arithmetic", (name, literals) => {
  const property = fc.property(terms, literals, (term, literal) => {
    const codeOf = (assertion: string) => xsd[name].restrict({ assertion }).explain(literal)?.code;
    const result = term.valueAt(fractionOf(literal));
    if (!result) return expect(codeOf(`exists(${term.text})`)).toBe("facet");
    // The result is pinned between neighbours that no double could tell apart, and must lie on the right side of each.
    const scale = 10n ** 40n;
    const below = floor([result[0] * scale, result[1]]);
    const isExact = below * result[1] === result[0] * scale;
    const scaled = `${term.text} * ${scale}`;
    expect(codeOf(`${scaled} ge ${below} and ${scaled} lt ${below + 1n}`)).toBeUndefined();
    expect(codeOf(`${scaled} eq ${below}`)).toBe(isExact ? undefined : "facet");
  });
  fc.assert(property, runs(100));
});
