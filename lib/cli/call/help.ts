export const HELP = `Check literals against XML Schema datatypes, and documents against RELAX NG schemas.

Usage:
  relaxng-datatypes check TYPE|/PATH [LITERAL...] [--file F | --lines F]
  relaxng-datatypes validate SCHEMA DOCUMENT...
  relaxng-datatypes validate SCHEMA                 checks the schema alone
  relaxng-datatypes validate --xml-model DOCUMENT...
  relaxng-datatypes validate                        the project of the nearest relaxng.config.json
  relaxng-datatypes validate --project FILE|FOLDER [DOCUMENT...]
  relaxng-datatypes types [TYPE|/PATH]
  relaxng-datatypes generate [--fields] FILE.xsd... prints its types as TypeScript
  relaxng-datatypes diff OLD.xsd NEW.xsd            status 1 if NEW refuses a value of OLD
  relaxng-datatypes convert IN OUT                  from .rnc to .rng, or the other way
  relaxng-datatypes lsp                             a language server on standard input and output

check:
  /PATH is a field of a --types file, as /Invoice/ID/@schemeID; types / lists them
  --param NAME=VALUE   a facet, such as maxInclusive=100; may be repeated
  --ns PREFIX=URI      binds a prefix for QName and NOTATION; =URI is the default namespace
  --entity NAME        declares an unparsed entity
  --notation NAME      declares a notation
  --file F             streams the whole of F as one literal
  --lines F            checks each line of F
  --encoding NAME      the encoding of F, if it is not UTF-8 and has no byte-order mark

validate:
  SCHEMA is .rng (XML syntax) or .rnc (compact syntax)
  DOCUMENT is a file, a folder (its .xml files, at any depth) or a quoted glob
  --exclude GLOB       leaves documents out, as does an operand !GLOB; may be repeated
  --xml-model          takes each document's schemas and rules from its xml-model instructions
  --external-entities  reads external DTDs and entities
  --xinclude           follows xi:include elements
  --allow FOLDER       lets documents reach FOLDER, beside the current folder and their own
  --schematron         also runs the Schematron rules in the schema
  --rules FILE.sch     also runs the rules in a file; may be repeated
  --phase NAME         runs one phase of the rules
  --param NAME=VALUE   sets a top-level parameter or variable of the rules; may be repeated
  --format NAME        text, json, github (annotations for Actions) or svrl
  --jobs N             the number of threads; by default, as many as the work repays
  --no-id-check        does not report duplicate IDs and dangling references
  -c, -i, -C FILE      as in Jing: the compact syntax, --no-id-check, --catalog

generate:
  --fields             also exports the type of each element and attribute

For all, where they apply:
  --catalog FILE       maps URIs and public identifiers to files; XML_CATALOG_FILES adds more
  --xsd-version 1.1    follows XSD 1.1 instead of 1.0
  --types FILE.xsd     adds the simple types of a schema document
  --library MODULE     adds the datatype libraries that a module exports
  --lenient-escapes    accepts \\$ and \\/ in patterns
  --max-errors N       stops after N errors in a file (1000)
  --limit NAME=N       changes a limit
  --json               prints one JSON object
  --help, --version

A file named - is standard input. After --, every word is a literal or a file.
Exit status: 0 valid (warnings aside), 1 invalid,
             2 if something could not be checked: a wrong call, an unreadable file, an illegal schema.

Examples:
  relaxng-datatypes check int 42 --param maxInclusive=100
  relaxng-datatypes check base64Binary --file attachment.b64
  relaxng-datatypes validate docbook.rnc book.xml --xinclude --external-entities
  relaxng-datatypes validate tei_all.rng 'letters/**/*.tei' --schematron
`;
