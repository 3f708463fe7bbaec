// Turns a TypeScript file into CommonJS for jest. The types are checked by `npm run lint`.
const { createHash } = require("node:crypto");
const { readFileSync } = require("node:fs");
const { transformSync, version } = require("esbuild");
const { compilerOptions } = require("../tsconfig.json");

const OPTIONS = {
  loader: "ts",
  format: "cjs",
  target: compilerOptions.target,
  tsconfigRaw: { compilerOptions },
  supported: { "dynamic-import": false },
  sourcemap: true,
  // Each use of an export would run a getter for each list that hands it on. No export changes its value.
  footer: "module.exports = Object.defineProperty({ ...module.exports }, '__esModule', { value: true });",
};
const RECIPE = JSON.stringify([version, compilerOptions, readFileSync(__filename, "utf8")]);

module.exports = {
  process(source, sourcefile) {
    const { code, map } = transformSync(source, { ...OPTIONS, sourcefile });
    return { code, map };
  },
  getCacheKey: (source, file, { instrument }) =>
    createHash("sha1").update(`${RECIPE}\0${instrument}\0${file}\0${source}`).digest("hex"),
};
