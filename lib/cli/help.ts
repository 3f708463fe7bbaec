export const HELP = `Check literals against XML Schema datatypes, and documents against RELAX NG schemas.

Usage:
  relaxng-datatypes check TYPE [LITERAL...] [--file F | --lines F]
  relaxng-datatypes validate SCHEMA DOCUMENT...
  relaxng-datatypes types [TYPE]

check:
  --param NAME=VALUE   a facet, such as maxInclusive=100; may be repeated
  --ns PREFIX=URI      binds a prefix for QName and NOTATION; =URI is the default namespace
  --entity NAME        declares an unparsed entity
  --notation NAME      declares a notation
  --file F             streams the whole of F as one literal
  --lines F            checks each line of F
  --encoding NAME      the encoding of F, if it is not UTF-8 and has no byte-order mark

validate:
  SCHEMA is .rng (XML syntax) or .rnc (compact syntax)
  --no-id-check        does not report duplicate IDs and dangling references

For all:
  --xsd-version 1.1    follows XSD 1.1 instead of 1.0
  --types FILE.xsd     adds the simple types of a schema document
  --library MODULE     adds the datatype libraries that a module exports
  --lenient-escapes    accepts \\$ and \\/ in patterns
  --max-errors N       stops after N errors in a file (1000)
  --limit NAME=N       changes a limit
  --json               prints one JSON object
  --help, --version

A file named - is standard input. After --, every word is a literal or a file.
Exit status: 0 valid, 1 invalid, 2 for a wrong call, an unreadable file or an illegal schema.

Examples:
  relaxng-datatypes check int 42 --param maxInclusive=100
  relaxng-datatypes check base64Binary --file attachment.b64
  relaxng-datatypes validate docbook.rnc book.xml
`;
