// xsd.cjs FOLDER [--runs N]
// Whole processes, given the folder that holds ubl/: reading UBL's invoice and looking up one field, beside Python's
// xmlschema loading it; listing, comparing and generating all its fields; and importing the generated module.
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { execFileSync } = require("node:child_process");
const { parseArgs } = require("node:util");
const { buildSync } = require("esbuild");
const { measure, succeeds } = require("./documents/measure.cjs");
const { printTable } = require("./measure.cjs");
const publishedFile = require("./published-file.cjs");

const DIST = path.join(__dirname, "../../dist/cjs");
const PYTHON = "/usr/bin/python3";

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: "string", default: "5" } },
});
const schema = publishedFile(positionals[0], "ubl/maindoc/UBL-Invoice-2.1.xsd");
if (!succeeds([PYTHON, "-c", "import xmlschema"])) {
  console.error(`${PYTHON} needs xmlschema, which is Debian's python3-xmlschema.`);
  process.exit(2);
}

const LOOK_UP = `
  const { readFileSync } = require("node:fs");
  const { readXsd } = require(process.argv[1]);
  const baseUri = require("node:url").pathToFileURL(process.argv[2]).href;
  const load = (uri) => readFileSync(new URL(uri));
  const { type } = readXsd(load(baseUri), { baseUri, load }).fieldAt("/Invoice/LegalMonetaryTotal/PayableAmount");
  process.exitCode = type.isValid("12.50") && !type.isValid("12,50") ? 0 : 1;`;
const USE_MODULE = `
  const type = require(process.argv[1]).fields.Invoice.LegalMonetaryTotal.PayableAmount["#text"];
  process.exitCode = type.isValid("12.50") && !type.isValid("12,50") ? 0 : 1;`;

const command = (...words) => [process.execPath, path.join(DIST, "cli/main.js"), ...words];

function bundleModule(outfile) {
  const [program, ...words] = command("generate", "--fields", schema);
  const contents = execFileSync(program, words, { encoding: "utf8", maxBuffer: 1 << 28 });
  const stdin = { contents, loader: "ts", resolveDir: DIST };
  const alias = { "relaxng-datatypes": path.join(DIST, "index.js") };
  buildSync({ stdin, alias, outfile, bundle: true, minify: true, format: "cjs" });
}

const folder = fs.mkdtempSync(path.join(os.tmpdir(), "xsd-bench-"));
try {
  const bundle = path.join(folder, "invoice.cjs");
  bundleModule(bundle);
  const rows = {
    "xmlschema: load": [
      PYTHON,
      "-c",
      "import sys, xmlschema; xmlschema.XMLSchema(sys.argv[1], allow='local')",
      schema,
    ],
    "readXsd and fieldAt": [process.execPath, "-e", LOOK_UP, path.join(DIST, "xsd/index.js"), schema],
    "types /": command("types", "/", "--types", schema),
    "diff with itself": command("diff", schema, schema),
    "generate --fields": command("generate", "--fields", schema),
    "generated module: import, check a field": [process.execPath, "-e", USE_MODULE, bundle],
  };
  const results = measure(Object.values(rows), Number(options.runs));
  printTable(
    ["UBL 2.1 invoice", "seconds", "MB", "of xmlschema's time"],
    results.map(({ failure, seconds, megabytes }, i) => [
      Object.keys(rows)[i],
      ...(failure
        ? [failure, "", ""]
        : [seconds.toFixed(2), megabytes.toFixed(0), (seconds / results[0].seconds).toFixed(2)]),
    ]),
  );
  if (results.some(({ failure }) => failure)) process.exitCode = 1;
} finally {
  fs.rmSync(folder, { recursive: true });
}
