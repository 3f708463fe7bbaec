// Workloads for when there is no shared folder: 2,000 literals each, every twentieth invalid.
const two = (n) => String(n).padStart(2, "0");
const mixed = (n) => Math.imul(n + 1, 0x9e3779b1) >>> 0;
const date = (n) => `${1900 + (n % 200)}-${two(1 + (n % 12))}-${two(1 + (n % 28))}`;

const makers = [
  ["short", [], (n) => String((n % 60000) - 30000)],
  ["decimal", [["fractionDigits", "3"]], (n) => (n / 1000).toFixed(3)],
  ["float", [], (n) => (n / 7).toExponential(4)],
  ["date", [["maxExclusive", "2200-01-01"]], date],
  ["dateTime", [], (n) => `${date(n)}T${two(n % 24)}:${two(n % 60)}:00Z`],
  ["ID", [], (n) => `item-${n.toString(36)}`],
  ["token", [["pattern", "[a-z0-9]+( [a-z0-9]+)*"]], (n) => `${n.toString(36)} ${n.toString(16)}`],
  ["hexBinary", [], (n) => n.toString(16).padStart(8, "0").repeat(8)],
];

module.exports = makers.map(([type, params, make]) => ({
  name: [type, ...params.map(([name]) => name)].join("+"),
  type,
  params,
  literals: Array.from({ length: 2000 }, (_, n) =>
    Buffer.from(make(mixed(n)) + (n % 20 ? "" : "?")).toString(),
  ),
}));
