// An eslint rule. The published ones pass over imports of types, and a ring of those is as hard to read.
const { existsSync, readFileSync } = require("node:fs");
const path = require("node:path");
const { preProcessFile } = require("typescript");

const importsByFile = new Map();

function resolve(specifier, importer) {
  if (!specifier.startsWith(".")) return undefined;
  const base = path.resolve(path.dirname(importer), specifier.replace(/\.js$/, ""));
  return [`${base}.ts`, path.join(base, "index.ts")].find(existsSync);
}

function importsOf(file) {
  if (!importsByFile.has(file)) {
    const { importedFiles } = preProcessFile(readFileSync(file, "utf8"));
    importsByFile.set(
      file,
      importedFiles.flatMap(({ fileName }) => resolve(fileName, file) ?? []),
    );
  }
  return importsByFile.get(file);
}

/** The shortest chain of imports from one file to another, if there is one. */
function findChain(from, to) {
  const chains = new Map([[from, [from]]]);
  for (const [file, chain] of chains) {
    if (file === to) return chain;
    for (const next of importsOf(file)) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
  return undefined;
}

module.exports = {
  meta: { type: "problem", schema: [] },
  create: (context) => ({
    "ImportDeclaration, ExportNamedDeclaration, ExportAllDeclaration, ImportExpression"({ source }) {
      const target = typeof source?.value === "string" && resolve(source.value, context.filename);
      const chain = target && findChain(target, context.filename);
      if (!chain) return;
      const names = chain.map((file) => path.relative(context.cwd, file)).join(" → ");
      context.report({ node: source, message: `This import closes a ring: ${names}` });
    },
  }),
};
