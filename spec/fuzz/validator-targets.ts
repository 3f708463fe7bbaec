import { parseSchema, type Schema, SchemaError } from "../../lib/validator";

const COMPACT = [
  `default namespace d = "urn:d"
namespace n = inherit
datatypes t = "http://www.w3.org/2001/XMLSchema-datatypes"
## A comment
[ d:note = "x" d:more [ a = "1" "text" b [] ] ]
start = element a | d:b { item*, attribute * - (n:* | id) { text }* }
div { item |= element \\item { (t:int { minInclusive = "1" } - "3") | list { token+ } } >> d:x [] }
item |= element \\x{63} { mixed { grammar { start = parent item? } } & attribute id { xsd:ID }? }`,
  `include "part" inherit = xml { part = element p { string """a""" ~ 'b' | external "leaf" } }`,
];

const XML = [
  `<grammar xmlns="http://relaxng.org/ns/structure/1.0" xmlns:d="urn:d" ns="urn:d"
 datatypeLibrary="http://www.w3.org/2001/XMLSchema-datatypes"><d:note>x</d:note>
<start combine="choice"><element><choice><name>a</name><nsName><except><name>d:b</name></except></nsName></choice>
<zeroOrMore><ref name="item"/></zeroOrMore><oneOrMore><attribute><anyName/></attribute></oneOrMore></element></start>
<div><define name="item"><element name="item"><choice><value type="QName">d:x</value><list><data type="int">
<param name="minInclusive">1</param><except><value>3</value></except></data></list>
<externalRef xml:base="x/" href="leaf.rnc"/></choice></element></define></div>
<include href="part.rnc"><define name="part"><notAllowed/></define></include></grammar>`,
];

const DOCUMENTS = [
  `<?xml version="1.0" encoding="UTF-8"?><!DOCTYPE a PUBLIC "p" "s" [
<!ENTITY % p "<!ENTITY n '&#49;2'>"> %p; <!ENTITY e "<item>&n;</item>&#38;#32;"> <!-- c --> <?p i?>
<!NOTATION g SYSTEM "g"> <!ENTITY u SYSTEM "u" NDATA g> <!ELEMENT a ((item|c)*,b?)> <!ELEMENT c (#PCDATA|item)*>
<!ATTLIST a xmlns CDATA #FIXED "urn:d" k (x|y) "x" g NOTATION (g) #IMPLIED>]>
<a xml:lang="&n;">&e;<c id="i">t<![CDATA[<]]><item>x y</item></c></a>`,
  `<a xmlns="urn:d" xmlns:p="urn:p" p:q='1'>\r\n<item>4</item><!-- --><c id="i"/><c id="i">é&#x1F600;</c></a>`,
];

const load = (uri: string): string => (uri.includes("part") ? "start |= part part = empty" : "xsd:date");

let documentSchema: Schema | undefined;

function runSchema(source: string, syntax: "xml" | "compact"): void {
  try {
    const schema = parseSchema(source, { syntax, load });
    for (const document of DOCUMENTS) schema.validate(document);
  } catch (error) {
    if (!(error instanceof SchemaError)) throw error;
  }
}

function runDocument(document: string): void {
  const schema = (documentSchema ??= parseSchema(COMPACT[0]));
  const { valid, errors } = schema.validate(document);
  if (schema.isValid(document) !== valid) throw new Error("isValid and validate disagree");
  const bad = errors.find(
    ({ message, line, column }) => /\p{Cc}/u.test(message) || !(line > 0 && column > 0),
  );
  if (bad) throw new Error(`An error is unprintable or has no place: ${JSON.stringify(bad)}`);
  schema.validate(Buffer.from(document));
}

export const validatorTargets: { name: string; seeds: string[]; run(input: string): void }[] = [
  { name: "compact syntax", seeds: COMPACT, run: (input) => runSchema(input, "compact") },
  { name: "XML syntax", seeds: XML, run: (input) => runSchema(input, "xml") },
  { name: "documents and DTD subset", seeds: DOCUMENTS, run: runDocument },
];
