// libxml2-wasm.mjs SCHEMA DOCUMENT...: throws unless each document is valid.
import { readFileSync } from "node:fs";
import { ParseOption, RelaxNGValidator, XmlDocument } from "libxml2-wasm";
import { xmlRegisterFsInputProviders } from "libxml2-wasm/lib/nodejs.mjs";

xmlRegisterFsInputProviders();
const [schema, ...documents] = process.argv
  .slice(2)
  .map((url) => XmlDocument.fromBuffer(readFileSync(url), { url, option: ParseOption.XML_PARSE_NOENT }));
const validator = RelaxNGValidator.fromDoc(schema);
for (const document of documents) validator.validate(document);
