// Loaded before the command, it ends standard error with a line that lists the files read and the modules loaded.
const fs = require("node:fs");

const { readFileSync } = fs;
const read = [];
fs.readFileSync = (path, ...rest) => {
  read.push(String(path));
  return readFileSync(path, ...rest);
};
process.on("exit", () => {
  fs.writeSync(2, `${JSON.stringify({ read, modules: Object.keys(require.cache) })}\n`);
});
