// run.cjs SCRIPT.ts [ARGUMENT...]: runs one of the TypeScript tools in this folder, on the source in lib/.
const { mkdirSync } = require("node:fs");
const path = require("node:path");
const esbuild = require("esbuild");

const [script] = process.argv.splice(2, 1);
const folder = path.join(__dirname, "../.cache");
const outfile = path.join(folder, `${script.replace(/\W/g, "-")}.cjs`);
mkdirSync(folder, { recursive: true });
esbuild.buildSync({ entryPoints: [script], outfile, bundle: true, platform: "node", packages: "external" });
require(outfile);
