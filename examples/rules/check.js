// Checks a document against a grammar, and then against the Schematron rules that the grammar carries.
const { readFileSync } = require("node:fs");
const path = require("node:path");
const { parseRules } = require("relaxng-datatypes/schematron");
const { parseSchema } = require("relaxng-datatypes/validator");

const source = readFileSync(path.join(__dirname, "trip.rnc"));
const document = readFileSync(path.join(__dirname, "trip.xml"));

console.log("The grammar accepts it:", parseSchema(source).isValid(document));

const { errors, warnings } = parseRules(source).validate(document);
for (const { line, message } of warnings) console.log(`Line ${line}: warning: ${message}`);
for (const { line, message } of errors) console.log(`Line ${line}: error: ${message}`);
