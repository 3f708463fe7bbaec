// Builds dist/esm, a module for each source file, for bundlers; and dist/cjs, with the declarations, for Node.
// The CommonJS is joined into a few shared files, because Node takes several times as long to load many.
const { execFileSync } = require("node:child_process");
const { chmodSync, existsSync, rmSync } = require("node:fs");
const path = require("node:path");
const { rollup } = require("rollup");

const { bin, exports: subpaths } = require("./package.json");

const ENTRIES = [
  ...Object.values(subpaths).flatMap((subpath) => subpath.default ?? []),
  ...Object.values(bin),
]
  .map((file) => /cjs\/(.*)\.js$/.exec(file)[1])
  .filter((entry) => existsSync(path.join(__dirname, `lib/${entry}.ts`)));
const CORE = /[\\/]esm[\\/](text|contracts|collection|regex|values|xsd|standard)[\\/]/;

/** The source imports files and folders without an extension, and packages stay outside. */
function resolveId(source, importer) {
  if (importer === undefined) return null;
  if (!source.startsWith(".")) return false;
  const base = path.resolve(path.dirname(importer), source);
  return [`${base}.js`, path.join(base, "index.js"), base].find(existsSync);
}

async function build() {
  process.chdir(__dirname);
  rmSync("dist", { recursive: true, force: true });
  execFileSync(
    process.execPath,
    [require.resolve("typescript/bin/tsc"), "-p", "tsconfig.build.json", "--noCheck"],
    {
      stdio: "inherit",
    },
  );
  const input = Object.fromEntries(ENTRIES.map((entry) => [entry, `dist/esm/${entry}.js`]));
  const bundle = await rollup({ input, plugins: [{ name: "resolve", resolveId }] });
  await bundle.write({
    dir: "dist/cjs",
    format: "cjs",
    generatedCode: "es2015",
    chunkFileNames: "chunks/[name].js",
    hoistTransitiveImports: false,
    manualChunks: (id) => (CORE.test(id) ? "core" : undefined),
  });
  for (const folder of ["cli", "lsp"]) rmSync(`dist/esm/${folder}`, { recursive: true, force: true });
  chmodSync("dist/cjs/cli/main.js", 0o755);
}

build().catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
