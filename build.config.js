// Builds dist/esm, a module for each source file, for bundlers; and dist/cjs, with the declarations, for Node.
// The CommonJS is joined into a few shared chunks, because Node takes several times as long to load many files.
const { execFileSync } = require("node:child_process");
const { mkdirSync, rmSync, writeFileSync } = require("node:fs");
const path = require("node:path");
const esbuild = require("esbuild");

const ENTRIES = ["index", "dom/index", "validator/index", "node/index", "salve/index", "cli/main"];

process.chdir(__dirname);
rmSync("dist", { recursive: true, force: true });
execFileSync(process.execPath, [require.resolve("typescript/bin/tsc"), "-p", "tsconfig.build.json"], {
  stdio: "inherit",
});

// esbuild shares chunks only between ES modules, so each chunk is converted afterwards.
const { outputFiles } = esbuild.buildSync({
  entryPoints: ENTRIES.map((entry) => `lib/${entry}.ts`),
  outdir: "dist/cjs",
  chunkNames: "chunks/[name]-[hash]",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  packages: "external",
  write: false,
});

for (const { path: file, text } of outputFiles) {
  // A user's --library may be an ES module, which only a real import() can load.
  const supported = { "dynamic-import": path.basename(file).startsWith("modules-") };
  const { code } = esbuild.transformSync(text, {
    format: "cjs",
    platform: "node",
    target: "node20",
    supported,
  });
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, code, { mode: code.startsWith("#!") ? 0o755 : 0o644 });
}
