// Finds a library by its URI, and checks and evaluates literals through the collection.
const { createDefaultCollection, XSD_DATATYPES_URI: XSD } = require("relaxng-datatypes");

const datatypes = createDefaultCollection();

console.log(datatypes.hasType(XSD, "gYear"), datatypes.hasType(XSD, "year"));
console.log(datatypes.check(XSD, "int", { maxInclusive: 100 }, "42"));
console.log(datatypes.explain(XSD, "int", { maxInclusive: 100 }, "420").message);
console.log(datatypes.evaluate(XSD, "long", {}, "9223372036854775807"));
console.log(datatypes.evaluate(XSD, "dateTime", {}, "2026-12-31T24:00:00-05:00").toDate());
