// libxml2-wasm.mjs SCHEMA DOCUMENT: throws unless the document is valid.
import { readFileSync } from "node:fs";
import { ParseOption, RelaxNGValidator, XmlDocument } from "libxml2-wasm";
import { xmlRegisterFsInputProviders } from "libxml2-wasm/lib/nodejs.mjs";

xmlRegisterFsInputProviders();
const [schema, document] = process.argv
  .slice(2)
  .map((url) => XmlDocument.fromBuffer(readFileSync(url), { url, option: ParseOption.XML_PARSE_NOENT }));
RelaxNGValidator.fromDoc(schema).validate(document);
