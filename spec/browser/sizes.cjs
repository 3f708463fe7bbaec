const assert = require("node:assert/strict");
const path = require("node:path");
const { gzipSync } = require("node:zlib");
const { buildSync } = require("esbuild");

/** What is weighed in place of all that an entry point exports. */
const PROGRAMS = {
  "one type": 'import { xsdTypes } from "relaxng-datatypes"; console.log(xsdTypes().int.isValid("1"));',
};

/** Bundles entry points of the built package, as a page's bundler would. */
function bundle(entries, settings) {
  const contents = entries
    .map((entry) => PROGRAMS[entry] ?? `export * from "relaxng-datatypes${entry}";`)
    .join("");
  const { outputFiles, metafile } = buildSync({
    stdin: { contents, resolveDir: path.join(__dirname, "../..") },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
    metafile: true,
    ...settings,
  });
  const { inputs } = Object.values(metafile.outputs)[0];
  return {
    text: outputFiles[0].text,
    files: Object.keys(inputs).filter((file) => inputs[file].bytesInOutput > 0),
  };
}

const PARTS = {
  samplesOf: /types\/samples\/|patterns\/languages\//,
  withJsonSchema: /types\/json-schema\//,
  XPath: /esm\/xpath\//,
  xmldom: /xmldom/,
  "the XML reader": /esm\/xml\//,
  "the validator": /esm\/validator\//,
  "the editor": /esm\/editor\//,
};

/** Entry points, the most bytes that they may weigh together, and the parts that they must not bring. */
const BOUNDS = [
  [
    ["one type"],
    // 3 kB over what it weighed without toLiteral and the details of issues. The order of imports is worth 0.1 kB.
    39_450,
    ["samplesOf", "withJsonSchema", "XPath", "xmldom", "the XML reader", "the validator"],
  ],
  [["one type", "/validator"], 109_000, ["XPath", "xmldom", "the editor"]],
  [["/dom"], 113_500, ["XPath", "the validator"]],
  [["/xpath"], 81_700, ["the validator"]],
  [["/schematron"], 144_000, ["the editor"]],
  [["/validator", "/editor"], 143_500, ["XPath", "xmldom"]],
  [["/salve"], 1_700, ["XPath", "xmldom", "the XML reader", "the validator"]],
];

function weigh(entries, mostBytes, absent) {
  const { text, files } = bundle(entries);
  for (const part of absent) {
    assert.deepEqual(
      files.filter((file) => PARTS[part].test(file)),
      [],
      `It brings ${part}`,
    );
  }
  const bytes = gzipSync(text, { level: 9 }).length;
  assert.ok(bytes <= mostBytes, `${bytes} bytes is over ${mostBytes}`);
  return `${bytes} bytes, minified and gzipped`;
}

const sizeSteps = Object.fromEntries(
  BOUNDS.map(([entries, mostBytes, absent]) => [
    `${entries.map((entry) => entry || "the core").join(" with ")} is at most ${mostBytes / 1000} kB, and free of ${absent.join(", ")}`,
    () => weigh(entries, mostBytes, absent),
  ]),
);

sizeSteps["each of those parts is seen where it is present"] = () => {
  const { files } = bundle(["", "/editor", "/schematron", "/dom"]);
  assert.deepEqual(
    Object.keys(PARTS).filter((part) => !files.some((file) => PARTS[part].test(file))),
    [],
  );
};

module.exports = { bundle, sizeSteps };
