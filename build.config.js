// Builds dist/esm, a module for each source file, for bundlers; and dist/cjs, with the declarations, for Node.
// The CommonJS is joined into a few shared files, because Node takes several times as long to load many.
const { spawn } = require("node:child_process");
const { chmodSync, existsSync, rmSync } = require("node:fs");
const path = require("node:path");
const { transformSync } = require("esbuild");
const { rollup } = require("rollup");

const { bin, exports: subpaths } = require("./package.json");

const ENTRIES = [
  ...Object.values(subpaths).flatMap((subpath) => subpath.default ?? []),
  ...Object.values(bin),
  "dist/cjs/cli/worker.js",
].map((file) => /cjs\/(.*)\.js$/.exec(file)[1]);
/** What `findNarrowings`, `samplesOf` and `withJsonSchema` need, and checking a literal does not. */
const SEARCH = /^datatypes\/(patterns\/languages|types\/(search|narrowings|samples|json-schema))\b/;

/** The source imports files and folders without an extension, and packages stay outside. */
function resolveId(source, importer) {
  if (importer === undefined) return null;
  if (!source.startsWith(".")) return false;
  const base = path.resolve(path.dirname(importer), source);
  return [`${base}.js`, path.join(base, "index.js"), base].find(existsSync);
}

/** Gives each module that a plain validation loads one of a few chunks. Rollup places the others. */
async function createChunker(bundle) {
  // These imports look through the parts' lists of exports, to the modules that are really used.
  const { output } = await bundle.generate({ preserveModules: true, preserveModulesRoot: "dist/esm" });
  const imports = new Map(output.map(({ fileName, imports }) => [fileName, imports]));
  const closures = new Map();
  return (id, { getModuleInfo }) => {
    const file = path.relative("dist/esm", id).replaceAll(path.sep, "/");
    const isLoadedBy = (entry) => {
      if (!closures.has(entry)) {
        if (!imports.has(`${entry}.js`)) throw new Error(`There is no module ${entry} to make chunks for`);
        const files = new Set([`${entry}.js`]);
        for (const each of files) imports.get(each)?.forEach((imported) => files.add(imported));
        closures.set(entry, files);
      }
      return closures.get(entry).has(file);
    };
    const [folder] = file.split("/");
    if (folder === "datatypes") return SEARCH.test(file) ? "search" : "core";
    if (getModuleInfo(id).isEntry && folder === "cli") return undefined;
    const isForValidate = isLoadedBy("cli/validate/run") || isLoadedBy("validator/index");
    // What the other commands share with `validate` must not make them load the validator.
    if (isLoadedBy("cli/main") || (isForValidate && isLoadedBy("cli/check"))) return `${folder}-base`;
    if (!isForValidate || folder === "schematron") return undefined;
    return folder;
  };
}

/** The main entry point loads that chunk when one of its functions is first called. */
function deferSearch(code) {
  const [statement, loading] = /const search = (require\(.*\));/.exec(code);
  const deferred = `= function $1(...given) { return ${loading}.$1(...given); };`;
  return code.replace(statement, "").replace(/= search\.(\w+);/g, deferred);
}

/** Without comments and indentation, and in ASCII, Node compiles the files sooner. The names stay. */
function renderChunk(code, { fileName }) {
  const source = fileName === "index.js" ? deferSearch(code) : code;
  return transformSync(source, { minifyWhitespace: true, lineLimit: 200 }).code;
}

/** The types are checked by `npm run lint`. */
function compile(...flags) {
  const words = [require.resolve("typescript/bin/tsc"), "-p", "tsconfig.build.json", "--noCheck", ...flags];
  return new Promise((resolve, reject) => {
    const settle = (status) => (status === 0 ? resolve() : reject(new Error("tsc has failed")));
    spawn(process.execPath, words, { stdio: "inherit" }).on("error", reject).on("exit", settle);
  });
}

async function build() {
  process.chdir(__dirname);
  rmSync("dist", { recursive: true, force: true });
  await Promise.all([
    compile("--emitDeclarationOnly"),
    compile("--declaration", "false", "--declarationDir", "null").then(join),
  ]);
}

async function join() {
  const input = Object.fromEntries(ENTRIES.map((entry) => [entry, `dist/esm/${entry}.js`]));
  const treeshake = { moduleSideEffects: false };
  const bundle = await rollup({ input, treeshake, plugins: [{ name: "build", resolveId }] });
  await bundle.write({
    plugins: [{ name: "compact", renderChunk }],
    dir: "dist/cjs",
    format: "cjs",
    generatedCode: "es2015",
    chunkFileNames: "chunks/[name].js",
    hoistTransitiveImports: false,
    manualChunks: await createChunker(bundle),
    onlyExplicitManualChunks: true,
  });
  for (const folder of ["cli", "lsp", "project"]) {
    rmSync(`dist/esm/${folder}`, { recursive: true, force: true });
  }
  chmodSync("dist/cjs/cli/main.js", 0o755);
}

build().catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
