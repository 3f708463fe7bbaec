// Streams 100 MiB and 1 GiB of each type, each in a process of its own with a 32 MB heap.
const { execFileSync } = require("node:child_process");
const { getXsdLibrary } = require("relaxng-datatypes");
const { printTable, readEachCharacter } = require("./measure.cjs");

const MIB = 2 ** 20;
const CHUNK = 64 * 1024;
const MOST_RESIDENT_MB = 128;

const CASES = {
  base64Binary: [
    "base64Binary",
    {},
    `${"U3RyZWFtaW5nIGtlZXBzIHN0YXRlLCBub3QgdGV4dC4g".padEnd(76, "+/9z")}\n`,
  ],
  hexBinary: ["hexBinary", {}, "0fB7c3A9e1"],
  "string+pattern": ["string", { pattern: "([A-Z]{2}\\d{4}[a-z]+;)*" }, "AB1234cdefg;"],
  "token+maxLength": [
    "token",
    { maxLength: 2 ** 31 },
    "a few plain words that run on for the length of a line of prose,\n  ",
  ],
  NMTOKENS: ["NMTOKENS", {}, "alpha beta-2 gamma.3 x "],
};

function measure(name, size) {
  const [type, params, unit] = CASES[name];
  const bytes = Buffer.from(unit.repeat(Math.ceil(CHUNK / unit.length) + 1));
  const total = size - (size % unit.length);
  const validator = getXsdLibrary().createDatatype(type, params).createStreamingValidator();
  let [ours, floor, sum] = [0, 0, 0];
  for (let at = 0; at < total; at += CHUNK) {
    // A new string each time, cut wherever it falls, as a parser would hand it over.
    const chunk = bytes.latin1Slice(at % unit.length, (at % unit.length) + Math.min(CHUNK, total - at));
    const start = performance.now();
    validator.addCharacters(chunk);
    const middle = performance.now();
    sum ^= readEachCharacter(chunk);
    ours += middle - start;
    floor += performance.now() - middle;
  }
  validator.checkValid();
  const speed = (millis) => total / MIB / (millis / 1000);
  return { ours: speed(ours), floor: speed(floor), resident: process.resourceUsage().maxRSS / 1024, sum };
}

function compare() {
  const rows = Object.keys(CASES).map((name) => {
    const [small, large] = [100, 1024].map((mebibytes) =>
      JSON.parse(
        execFileSync(process.execPath, [
          "--max-old-space-size=32",
          __filename,
          name,
          String(mebibytes * MIB),
        ]),
      ),
    );
    if (large.resident > MOST_RESIDENT_MB) process.exitCode = 1;
    const figures = [small.resident, large.resident, large.ours, large.floor].map(Math.round);
    return [name, ...figures, (large.ours / large.floor).toFixed(2)];
  });
  printTable(["type", "MB at 100 MiB", "MB at 1 GiB", "MiB/s", "bare pass, MiB/s", "ratio"], rows);
}

if (process.argv.length > 2) console.log(JSON.stringify(measure(process.argv[2], Number(process.argv[3]))));
else compare();
