// Validates a good order and a bad one against a RELAX NG schema, with the XSD library registered.
const { readFileSync } = require("node:fs");
const path = require("node:path");
const { DatatypeLibraryCollection, XsdDatatypeLibraryFactory } = require("relaxng-datatypes");
const { loadSchema } = require("relaxng-datatypes/node");

// Without this option the schema gets the default collection, which has the XSD library too.
const datatypes = new DatatypeLibraryCollection().register(new XsdDatatypeLibraryFactory());
const schema = loadSchema(path.join(__dirname, "data/order.rng"), { datatypes });

for (const name of ["order.xml", "bad-order.xml"]) {
  const { valid, errors } = schema.validate(readFileSync(path.join(__dirname, "data", name)));
  console.log(`${name} is ${valid ? "valid" : "invalid"}`);
  for (const { line, column, message } of errors) console.log(`  ${line}:${column} ${message}`);
}
