// Loaded before the command, it makes standard output and error pass for a terminal, which Node alone cannot open.
const fs = require("node:fs");

const { fstatSync } = fs;
fs.fstatSync = (descriptor) =>
  descriptor === 1 || descriptor === 2 ? { isCharacterDevice: () => true } : fstatSync(descriptor);
process.stdout.isTTY = process.stderr.isTTY = true;

// With CLOCK_STEP, each look at the clock finds it that many milliseconds later; without, it stands still.
let now = Date.now();
Date.now = () => (now += Number(process.env.CLOCK_STEP ?? 0));
