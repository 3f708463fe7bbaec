import { parseDocument, XmlError } from "../../lib/dom";
import { xpath } from "../../lib/xpath";
import { cut } from "../validator/helpers";
import { book, transcript } from "../xml/helpers";

const XI = 'xmlns:xi="http://www.w3.org/2001/XInclude"';

const FILES = {
  "main.xml": `<?xml version="1.1" standalone="no"?><!DOCTYPE a SYSTEM "a.dtd" [<!ENTITY % on "INCLUDE">]>
<a ${XI} xml:id="top">&file;<xi:include href="b.xml"/><xi:include href="b.xml" xpointer="xmlns(p=u)xpointer(//p:c)element(i/1)"/>
<xi:include href="none" parse="text" encoding="UTF-8"><xi:fallback><c xml:base="x/">&word;</c></xi:fallback></xi:include><?p i?><!--c--></a>`,
  "a.dtd": `<?xml encoding="UTF-8"?><!ENTITY % on "IGNORE"><!ENTITY % list "k ID #IMPLIED"><![%on;[<!ENTITY word "w%on;&#38;#60;">]]>
<![IGNORE[<![x[]]>]]><!ATTLIST a %list; d (x|y) "x"><!ENTITY file PUBLIC "p" "e.xml"><!ELEMENT a (#PCDATA|c)*><!NOTATION n PUBLIC "n">`,
  "e.xml": '<?xml version="1.0" encoding="UTF-8"?>t<e k="&word;"><![CDATA[]]]]></e>\r\n',
  "b.xml": `<!DOCTYPE b [<!ATTLIST d i ID #IMPLIED>]><b xmlns:p="u" ${XI}><d i="i"><p:c xml:lang="en"/></d><xi:include xpointer="i"/><xi:include href="e.xml" parse="text"/></b>`,
};

/** Reads the book with one file replaced: into a DOM, in pieces, and going on after faults. */
function readBook(name: string, content: string): void {
  const files = { ...FILES, [name]: content };
  const options = { ...book(files), xpath };
  const text = files["main.xml"];
  const whole = transcript([text], true, options);
  if (transcript(cut(text, 3), true, options) !== whole) throw new Error("Pieces give another result");
  transcript([text], false, { ...options, onFault() {} });
  try {
    parseDocument(Buffer.from(text), options);
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
  }
}

export const xmlTargets = Object.entries(FILES).map(([name, seed]) => ({
  name: `a book's ${name}`,
  seeds: [seed],
  run: (input: string) => readBook(name, input),
}));
