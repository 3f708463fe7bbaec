// A library of your own: one type restricts an XSD type, and one is a function. The command takes this
// file as it is: relaxng-datatypes check isbn 9780306406157 --library examples/own-library.js
const { defineLibrary, xsdTypes } = require("relaxng-datatypes");
const { parseSchema } = require("relaxng-datatypes/validator");

const books = defineLibrary("urn:example:books", {
  pageCount: xsdTypes().positiveInteger.restrict({ maxInclusive: 5000 }, { name: "pageCount" }),
  isbn: {
    whiteSpace: "collapse",
    parse(literal) {
      const digits = literal.replaceAll("-", "");
      if (!/^\d{13}$/.test(digits)) throw new Error("an ISBN has 13 digits");
      const sum = [...digits].reduce((total, digit, i) => total + Number(digit) * (i % 2 ? 3 : 1), 0);
      if (sum % 10 !== 0) throw new Error("the check digit is wrong");
      return digits;
    },
  },
});

module.exports = books;

if (require.main === module) {
  const schema = parseSchema('datatypes b = "urn:example:books"  element book { attribute isbn { b:isbn } }');
  schema.datatypes.register(books);
  console.log(schema.isValid('<book isbn="978-0-306-40615-7"/>'));
  console.log(schema.validate('<book isbn="978-0-306-40615-8"/>').errors[0].message);
}
