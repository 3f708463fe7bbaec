// A restriction, a list and a union, built in code and read from a schema document.
const { readFileSync } = require("node:fs");
const path = require("node:path");
const { findNarrowings, listOf, unionOf, xsdTypes } = require("relaxng-datatypes");
const { readSimpleTypes } = require("relaxng-datatypes/dom");
const { parseSchema } = require("relaxng-datatypes/validator");

const xsd = xsdTypes();
const dressSize = xsd.integer.restrict({ minInclusive: 2, maxInclusive: 18 }, { name: "DressSizeType" });
const named = xsd.token.restrict({ enumeration: ["small", "medium", "large"] });
const inCode = [listOf(dressSize), unionOf([dressSize, named], { name: "SizeType" })];

const shop = readSimpleTypes(readFileSync(path.join(__dirname, "data/shop.xsd")));
const fromFile = [shop.createDatatype("DressSizesType"), shop.createDatatype("SizeType")];

for (const [sizes, size] of [inCode, fromFile]) {
  console.log(sizes.evaluate("2 08 +18"), size.evaluate(" medium "));
  console.log(size.explain("20").message);
}

console.log(findNarrowings(dressSize, dressSize.restrict({ maxInclusive: 16 }))[0].message);

const schema = parseSchema('datatypes shop = "urn:shop"  element size { shop:DressSizeType }');
schema.datatypes.register(shop);
console.log(schema.isValid("<size>10</size>"), schema.isValid("<size>1</size>"));
