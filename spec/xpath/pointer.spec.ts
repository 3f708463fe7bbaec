import { parseDocument } from "../../lib/dom";
import { xpath } from "../../lib/xpath";

const PART = `<!DOCTYPE r [<!ATTLIST b key ID #IMPLIED>]>
<r xmlns:n="urn:n"><a xml:id="x" size="2">one<![CDATA[ two]]></a><b key="y" size="10"/><n:c/></r>`;

function include(pointer: string): string {
  const source = `<d><include xmlns="http://www.w3.org/2001/XInclude" href="part.xml" xpointer="${pointer}"/></d>`;
  const { documentElement } = parseDocument(source, { xinclude: true, xpath, load: () => PART });
  return Array.from(documentElement!.childNodes, (node) => node.nodeValue ?? node.nodeName).join();
}

test.each([
  ["xpointer(id('y x'))", "a,b"],
  ["xpointer(//a/text())", "one two"],
  ["xpointer(/r/*[@size > ../a/@size])", "b"],
  ["xpointer(/r/*[name() = name(../*)])", "a"],
  ["xmlns(m=urn:n)xpointer(//m:*)", "n:c"],
  ["xpointer(//none)xpointer(//b)", "b"],
])("%s", (pointer, expected) => {
  expect(include(pointer)).toBe(expected);
});

test.each([
  ["xpointer(count(//a))", 'gives the xs:integer "1"'],
  ["xpointer(//n:c)", "bind it by an xmlns() part"],
  ["xpointer(string-range(//a, 'one'))", "points and ranges"],
  ["xpointer(//a[)", "found the end"],
])("%s is refused", (pointer, message) => {
  expect(() => include(pointer)).toThrow(message);
});
