// Microseconds of CPU time for one call of toLiteral, as an invoice would make them.
const { xsdTypes } = require("relaxng-datatypes");

const { date, dateTime, decimal, string } = xsdTypes();
const cents = decimal.restrict({ fractionDigits: 2 });
const padded = decimal.restrict({ pattern: "-?\\d+\\.\\d{2}" });
const instant = (i) => new Date(1.8e12 + i * 1234567);

const CALLS = {
  "a string": (i) => string.toLiteral(`Line ${i}`),
  "a number as a decimal": (i) => cents.toLiteral(i / 100),
  "rounded to fractionDigits": (i) => cents.toLiteral(i * 1.19, { round: true }),
  "padded for a pattern": (i) => padded.toLiteral(i / 10),
  "rounded for a pattern": (i) => padded.toLiteral(i / 7, { round: true }),
  "a Date as a dateTime": (i) => dateTime.toLiteral(instant(i)),
  "a Date as a day in a zone": (i) => date.toLiteral(instant(i), { timeZone: "Europe/Warsaw" }),
};

for (const [name, call] of Object.entries(CALLS)) {
  const start = process.cpuUsage();
  let [calls, spent] = [0, 0];
  while (spent < 600_000) {
    for (let i = 0; i < 100; i++) call(++calls);
    const { user, system } = process.cpuUsage(start);
    spent = user + system;
  }
  console.log(`${name.padEnd(28)}${(spent / calls).toFixed(1).padStart(8)} µs`);
}
