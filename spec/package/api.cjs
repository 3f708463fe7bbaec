// api.cjs --write: rewrites api.txt, the listing of everything that the package's declarations make public.
const { writeFileSync } = require("node:fs");
const path = require("node:path");
const ts = require("typescript");
const manifest = require("../../package.json");

const root = path.join(__dirname, "../..");
const LISTING = path.join(__dirname, "api.txt");

/** The listing, and the exported names that have no doc comment. */
function readApi() {
  const entries = Object.entries(manifest.exports).filter(([, { types }]) => types);
  const program = ts.createProgram(
    entries.map(([, { types }]) => path.join(root, types)),
    { strict: true, types: [] },
  );
  const checker = program.getTypeChecker();
  const printer = ts.createPrinter({ removeComments: true });
  const resolve = (symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const declarations = new Map();

  /** A type that is not exported is still public where an exported one mentions it. */
  function collect(symbol) {
    for (let node of symbol.declarations ?? []) {
      if (ts.isVariableDeclaration(node)) node = node.parent.parent;
      const file = node.getSourceFile();
      if (node.parent !== file || program.isSourceFileDefaultLibrary(file) || declarations.has(node)) {
        continue;
      }
      const text = printer.printNode(ts.EmitHint.Unspecified, node, file);
      declarations.set(node, [
        symbol.name,
        text.replace(/^(export )?(declare )?/, "").replace(/^ +(private \w*(?: \w+)?|#private);\n/gm, ""),
      ]);
      (function visit(child) {
        const mentioned = ts.isIdentifier(child) && checker.getSymbolAtLocation(child);
        if (mentioned) collect(resolve(mentioned));
        ts.forEachChild(child, visit);
      })(node);
    }
  }

  const undocumented = [];
  const sections = entries.map(([subpath, { types }]) => {
    const exported = checker.getExportsOfModule(
      checker.getSymbolAtLocation(program.getSourceFile(path.join(root, types))),
    );
    for (const symbol of exported.map(resolve)) {
      collect(symbol);
      if (symbol.getDocumentationComment(checker).length === 0) undocumented.push(symbol.name);
    }
    return `# ${path.posix.join(manifest.name, subpath)}\n\n${exported
      .map(({ name }) => name)
      .sort()
      .join("\n")}`;
  });
  const texts = [...declarations.values()]
    .sort(([a], [b]) => a.localeCompare(b, "en"))
    .map(([, text]) => text);
  return { listing: `${[...sections, "# Declarations", ...texts].join("\n\n")}\n`, undocumented };
}

module.exports = { LISTING, readApi };

if (require.main === module && process.argv.includes("--write")) writeFileSync(LISTING, readApi().listing);
