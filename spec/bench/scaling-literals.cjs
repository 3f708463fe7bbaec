// How the time grows with ten times the literal's length, and ten times the enumeration's size.
const { xsdTypes } = require("relaxng-datatypes");
const { fastestNanos, printTable } = require("./measure.cjs");

const xsd = xsdTypes();
const flat = (text) => Buffer.from(text).toString();
const words = (count) => Array.from({ length: count }, (_, i) => `word${i}`);
const coinFlips = (count) =>
  Array.from({ length: count }, (_, i) => "ab"[(Math.imul(i * i + 1, 0x9e3779b1) >>> 15) & 1]).join("");

function checking(type, literal) {
  const text = flat(literal);
  return () => type.checkValid(text);
}

const CASES = {
  "base64Binary: length": [100_000, (n) => checking(xsd.base64Binary, "QUJD".repeat(n / 4))],
  "NMTOKENS: length": [100_000, (n) => checking(xsd.NMTOKENS, "ab c ".repeat(n / 5))],
  "decimal with a bound: digits": [
    50_000,
    (n) => checking(xsd.decimal.restrict({ minInclusive: 0 }), "7".repeat(n)),
  ],
  "pattern (a|aa)*b: length": [
    100_000,
    (n) => checking(xsd.string.restrict({ pattern: "(a|aa)*b" }), `${"a".repeat(n)}b`),
  ],
  "pattern [ab]*a[ab]{24}: length": [
    20_000,
    (n) => checking(xsd.string.restrict({ pattern: "[ab]*a[ab]{24}" }), coinFlips(n) + "a".repeat(25)),
  ],
  "enumeration: building": [
    1000,
    (n) =>
      (
        (enumeration) => () =>
          xsd.token.restrict({ enumeration })
      )(words(n)),
  ],
  "enumeration: building, and the first check": [
    1000,
    (n) =>
      (
        (enumeration) => () =>
          xsd.token.restrict({ enumeration }).checkValid("word999")
      )(words(n)),
  ],
  "a bare Set of those words: building": [
    1000,
    (n) =>
      (
        (values) => () =>
          new Set(values)
      )(words(n)),
  ],
  "enumeration: one check": [1000, (n) => checking(xsd.token.restrict({ enumeration: words(n) }), "word999")],
};

const rows = Object.entries(CASES).map(([name, [size, prepare]]) => {
  const [small, large] = [size, size * 10].map((n) => fastestNanos(prepare(n), { millis: 150 }) / 1000);
  return [name, size, small.toFixed(1), large.toFixed(1), (large / small).toFixed(1)];
});
printTable(["what grows", "size", "µs", "µs at ten times", "ratio"], rows);
