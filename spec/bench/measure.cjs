/** The least time, in nanoseconds, that one call of `work` took on average over several windows. */
exports.fastestNanos = function fastestNanos(work, { windows = 5, millis = 60 } = {}) {
  let best = Infinity;
  for (let window = 0; window < windows; window++) {
    const start = performance.now();
    let calls = 0;
    do {
      work();
      calls++;
    } while (performance.now() - start < millis);
    best = Math.min(best, ((performance.now() - start) * 1e6) / calls);
  }
  return best;
};

/** The floor of any check: reading each character once. */
exports.readEachCharacter = function readEachCharacter(text) {
  let sum = 0;
  for (let i = 0; i < text.length; i++) sum = (sum + text.charCodeAt(i)) | 0;
  return sum;
};

exports.geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

/** As a Markdown table. */
exports.printTable = function printTable(head, rows) {
  const widths = head.map((_, i) => Math.max(...[head, ...rows].map((row) => String(row[i]).length)));
  const line = (row) =>
    `| ${row.map((cell, i) => String(cell)[i ? "padStart" : "padEnd"](widths[i])).join(" | ")} |`;
  console.log([head, widths.map((width) => "-".repeat(width)), ...rows].map(line).join("\n"));
};
