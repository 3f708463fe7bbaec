// Published schemas and documents. They are other people's, so the caller names the folder that has them.
const fs = require("node:fs");
const path = require("node:path");

/** The documents that real-world/expected.jsonl lists as valid against a schema, unchanged. */
function validDocuments(folder, schema) {
  const file = path.join(folder, "real-world/expected.jsonl");
  if (!fs.existsSync(file)) return [];
  const rows = fs
    .readFileSync(file, "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  return rows
    .filter((row) => row.schema === schema && row.valid && row.replace === undefined)
    .map((row) => `real-world/${row.document}`);
}

/** Each has a title, and the paths of a schema and its documents. */
module.exports = function publishedWorks(folder) {
  const docBook = "real-world/docbook/docbook.rng";
  const many = validDocuments(folder, "docbook/docbook.rng");
  return [
    ["A DocBook book", docBook, ["real-world/docbook/book.001.xml"]],
    ["RFC 9001", "real-world/xml2rfc/v3.rng", ["real-world/xml2rfc/rfc9001.canonical.xml"]],
    ["TEI's testnames.xml", "rules/tei_all-4.12.0.rng", ["real-world/tei/testnames.xml"]],
    [`${many.length} DocBook documents in one call`, docBook, many],
    ["A DocBook book, compact syntax", "real-world/docbook/docbook.rnc", ["real-world/docbook/book.001.xml"]],
  ].map(([title, schema, documents]) => ({
    title: `${title}, against ${path.basename(schema)}`,
    schema: path.resolve(folder, schema),
    documents: documents.map((document) => path.resolve(folder, document)),
  }));
};
