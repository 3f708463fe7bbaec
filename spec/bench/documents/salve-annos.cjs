// salve-annos.cjs SCHEMA DOCUMENT...: reads each document whole, and exits with 3 if it finds an error.
const { readFileSync } = require("node:fs");
const { pathToFileURL } = require("node:url");
const salve = require("salve-annos");
const validateWithSalve = require("../../../examples/salve-walk.js");

const [schema, ...documents] = process.argv.slice(2);
salve.convertRNGToPattern(pathToFileURL(schema)).then(({ pattern }) => {
  for (const document of documents) {
    if (validateWithSalve(pattern, readFileSync(document, "utf8")).length > 0) process.exitCode = 3;
  }
});
