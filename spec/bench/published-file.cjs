const { existsSync } = require("node:fs");
const path = require("node:path");

/** The path of somebody else's schema or document, in the folder that the caller named. Exits if it is not there. */
module.exports = function publishedFile(folder, name) {
  const file = path.resolve(folder ?? ".", name);
  if (existsSync(file)) return file;
  console.error(`Give a folder that holds ${name}; docs/performance.md says where that comes from.`);
  process.exit(2);
};
