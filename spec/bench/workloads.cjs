// Seeded literals for the speed comparison: 2,000 a workload, about one in twenty invalid.
let seed = 20261221;
const below = (n) => ((seed = (seed * 1103515245 + 12345) % 2147483648), Math.floor((seed / 2147483648) * n));
const pad = (n, width) => String(n).padStart(width, "0");
const from = (alphabet, length) => Array.from({ length }, () => alphabet[below(alphabet.length)]).join("");
const lower = "abcdefghijklmnopqrstuvwxyz";
const day = () => `${1950 + below(100)}-${pad(1 + below(12), 2)}-${pad(1 + below(28), 2)}`;
const clock = () => `${pad(below(24), 2)}:${pad(below(60), 2)}:${pad(below(60), 2)}`;
const makers = {
  boolean: ["boolean", [], () => ["true", "false", "0", "1"][below(4)]],
  "int+bounds": [
    "int",
    [
      ["minInclusive", "0"],
      ["maxInclusive", "1000000"],
    ],
    () => String(below(1000000)),
  ],
  long: ["long", [], () => `${1 + below(8)}${from("0123456789", 6 + below(12))}`],
  "decimal+digits": [
    "decimal",
    [
      ["totalDigits", "12"],
      ["fractionDigits", "2"],
      ["minInclusive", "0"],
    ],
    () => `${below(100000)}.${pad(below(100), 2)}`,
  ],
  double: ["double", [], () => `${below(1000)}.${below(100000)}E${below(20) - 10}`],
  date: ["date", [], day],
  dateTime: [
    "dateTime",
    [],
    () => `${day()}T${clock()}.${pad(below(1000), 3)}${["Z", "+01:00", "-05:00"][below(3)]}`,
  ],
  "dateTime+bound": ["dateTime", [["minInclusive", "1900-01-01T00:00:00Z"]], () => `${day()}T${clock()}Z`],
  duration: ["duration", [], () => `P${below(5)}Y${below(12)}M${below(30)}DT${below(24)}H${below(60)}M`],
  NCName: ["NCName", [], () => `${from(lower, 4 + below(8))}-${below(1000)}`],
  NMTOKENS: [
    "NMTOKENS",
    [],
    () => Array.from({ length: 2 + below(4) }, () => from(lower, 3 + below(6))).join(" "),
  ],
  language: ["language", [], () => `${from(lower, 2)}-${from(lower, 2).toUpperCase()}`],
  anyURI: [
    "anyURI",
    [],
    () => `https://example.org/${from(lower, 8)}/${from(lower, 6)}?id=${below(10000)}#${from(lower, 4)}`,
  ],
  "token+maxLength": ["token", [["maxLength", "40"]], () => ` ${from(lower, 8)}  ${from(lower, 10)} `],
  "string+pattern": [
    "string",
    [["pattern", "[A-Z]{2}\\d{2}[A-Z0-9]{11,30}"]],
    () => `${from(lower, 2).toUpperCase()}${pad(below(100), 2)}${from("ABC0123456789", 18)}`,
  ],
  base64Binary: ["base64Binary", [], () => from(lower + lower.toUpperCase() + "0123456789+/", 1024)],
};
module.exports = Object.entries(makers).map(([name, [type, params, make]]) => ({
  name,
  type,
  params,
  // Through a Buffer, so that each literal is a flat string, as a parser would hand it over.
  literals: Array.from({ length: 2000 }, () => Buffer.from(below(20) ? make() : `${make()}%!`).toString()),
}));
