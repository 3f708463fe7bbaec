// Puts the XSD library into salve-annos, in place of its own types.
const { readFileSync } = require("node:fs");
const path = require("node:path");
const { pathToFileURL } = require("node:url");
const { getXsdLibrary } = require("relaxng-datatypes");
const { registerWithSalve } = require("relaxng-datatypes/salve");
const salve = require("salve-annos");
const { registry } = require("salve-annos/lib/salve/datatypes");
const validateWithSalve = require("./salve-walk");

registerWithSalve(registry, getXsdLibrary());

salve.convertRNGToPattern(pathToFileURL(path.join(__dirname, "data/order.rng"))).then(({ pattern }) => {
  for (const name of ["order.xml", "bad-order.xml"]) {
    const errors = validateWithSalve(pattern, readFileSync(path.join(__dirname, "data", name), "utf8"));
    console.log(`${name} is ${errors.length === 0 ? "valid" : "invalid"}`);
    for (const error of errors) console.log(`  ${error}`);
  }
});
