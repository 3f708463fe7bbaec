import { evaluate, rootOf } from "./helpers";

const root = rootOf(
  `<!DOCTYPE a [<!ATTLIST b to IDREFS #IMPLIED> <!ATTLIST c to IDREF #IMPLIED>]>
   <a to="x" at="2020-01-01T00:00:00" xmlns:n="urn:n"><b to="x y x">1</b>t<b><c to="y"/></b><n:c/><?p q?></a>`,
);
const text = (source: string) => evaluate(source, root).join(" ");

test.each([
  ["1e25", "#", "10000000000000000000000000"],
  ["1e308", "0%", "Infinity%"],
  ["12345.678", "00.0e00", "12.3e03"],
  ["0.2", "#.e9", "0.2e0"],
  ["0.00025", ".00e0", ".25e-3"],
  ["0", "#.#", ".0"],
  ["-0e0", "0", "-0"],
  ["1234567.8912", "#,##,##0.0,00", "12,34,567.8,91"],
  ["xs:float(1.1)", "0.000000000", "1.100000000"],
  ["12", "0 each", "12 each"],
])("format-number(%s, '%s')", (value, picture, expected) => {
  expect(text(`format-number(${value}, '${picture}')`)).toBe(expected);
});

test.each([
  ["-7", "#00", "-07"],
  ["12345678901234567890123", "# 000", "12 345 678 901 234 567 890 123"],
  ["123456789", "000,00,00", "12345,67,89"],
  ["42", "٠٠٠", "٠٤٢"],
  ["112", "1;o", "112th"],
  ["1994", "I", "MCMXCIV"],
  ["0", "i", "0"],
  ["703", "a", "aaa"],
  ["2105", "Ww", "Two Thousand One Hundred and Five"],
  ["42", "w;o", "forty-second"],
  ["20000", "W;o", "TWENTY THOUSANDTH"],
  ["()", "1", ""],
])("format-integer(%s, '%s')", (value, picture, expected) => {
  expect(text(`format-integer(${value}, '${picture}')`)).toBe(expected);
});

test.each([
  ["[FNn,*-3] [D1o] [MN,*-3] [Y01]", "Fri 1st JAN 21"],
  ["[h]:[m] [PN,*-2]", "3:04 PM"],
  ["[W] [w] [d001] [F1]", "53 5 001 5"],
  ["[YI] [Dwo] [Y,6] [EN]", "MMXXI first 002021 AD"],
  ["[s].[f] [f01] [f,4] [f1,*-2]", "05.006 00 0060 0"],
  ["[Z] [z0] [Z0000] [Z0:00t] [ZZ]", "-05:30 GMT-5:30 -0530 -5:30 -05:30"],
  ["[[[ Y ๐๐๐๑ ]]]", "[๒๐๒๑]"],
])("format-dateTime by %s", (picture, expected) => {
  expect(text(`format-dateTime(xs:dateTime('2021-01-01T15:04:05.006-05:30'), '${picture}')`)).toBe(expected);
});

test.each([
  ["format-date(xs:date('2021-03-02'), '[MNn]', 'de', (), ())", "[Language: en]March"],
  ["format-date(xs:date('2021-03-02'), '[D].[M].', 'de', 'AD', 'de')", "2.3."],
  ["format-date(xs:date('2021-03-02'), '[M]', (), 'AH', ())", "[Calendar: AD]3"],
  [
    "('é.html', '?y', '../../g', '//H/./x', '') ! resolve-uri(., 'x://A:80/à/c?q')",
    "x://A:80/à/é.html x://A:80/à/c?y x://A:80/g x://H/x x://A:80/à/c?q",
  ],
  [
    "encode-for-uri('(é)~'), iri-to-uri('a b%é#'), escape-html-uri('a é')",
    "%28%C3%A9%29~ a%20b%%C3%A9# a %C3%A9",
  ],
  [
    "math:pow(1, number('x')), math:exp10(-5), math:log10(1000), math:sin(()), math:atan2(0, 1)",
    "1 0.00001 3 0",
  ],
  ["idref('x')/.., idref(('y', 'x'))/.., idref('x y')", "b b c"],
  [
    "(//c/@to, n:c, text(), processing-instruction()) ! path()",
    "/Q{}a[1]/Q{}b[2]/Q{}c[1]/@to /Q{}a[1]/Q{urn:n}c[1] /Q{}a[1]/text()[1] /Q{}a[1]/processing-instruction(p)[1]",
  ],
  ["innermost(//*), outermost((//c, b, b/@to))", "b c n:c b b"],
  [
    "analyze-string('a12', '(\\d(x)?)(\\d)')//*/concat(local-name(), @nr, '=', .)",
    "non-match=a match=12 group1=1 group3=2",
  ],
  ["max((xs:anyURI('b'), 'a')) instance of xs:string, min((1, number('x'))), sum((), ())", "true NaN"],
  ["sort((2, number('x'), 1))", "NaN 1 2"],
  ["@at < current-dateTime(), xs:untypedAtomic('n:c') = node-name(n:c)", "true true"],
  ["xs:base64Binary('/w==') gt xs:base64Binary('AA=='), number(xs:anyURI('1'))", "true NaN"],
  ["xs:NMTOKENS(' a b '), '' castable as xs:IDREFS, 1 instance of (xs:integer)+", "a b false true"],
  ["xs:dayTimeDuration('P1D') div 1e300", "PT0S"],
  ["1 div 3000000000000000000000", "0.000000000000000000000333333333"],
  [
    "matches('\u212A', '[a-z]', 'i'), matches('i', '[a-z-[I]]', 'i'), matches('A', '[\\p{Ll}x]', 'i')",
    "true false false",
  ],
])("%s", (source, expected) => {
  expect(text(source)).toBe(expected);
});

test.each([
  ["matches('a', '\\p{IsBasicLatn}')", "FORX0002", "illegal-regex"],
  ["format-number(1, '0%%')", "FODF1310", "illegal-picture"],
  ["format-integer(1, '0#')", "FODF1310", "illegal-picture"],
  ["format-date(current-date(), '[H]')", "FOFD1350", "illegal-picture"],
  ["format-date(current-date(), '[Y,3-2]')", "FOFD1340", "illegal-picture"],
  ["format-date(current-date(), '[Y]', 'en')", "XPST0017", "wrong-arity"],
  ["resolve-uri('a', 'urn:b')", "FORG0002", "invalid-uri"],
  ["resolve-uri('a')", "FONS0005", "invalid-uri"],
  ["max(xs:duration('P1D'))", "FORG0006", "wrong-type"],
  ["sum((1, xs:dayTimeDuration('P1D')))", "FORG0006", "wrong-type"],
  ["xs:dayTimeDuration('P1D') div 0", "FODT0002", "overflow"],
  ["1(2)", "XPTY0004", "wrong-type"],
  ["1 | 2", "XPTY0004", "wrong-type"],
  ["analyze-string('a', 'a')/(/)", "XPDY0050", "wrong-type"],
  ["10div 3", "XPST0003", "xpath-syntax"],
  ["@a = “b”", "XPST0003", "xpath-syntax"],
  ["schema-element(a)", "XPST0008", "unknown-name"],
  ["compare('a', 'b', 'urn:none')", "FOCH0002", "unknown-collation"],
  ["error(QName('', 'limit'))", "Q{}limit", "error-called"],
])("%s is an error", (source, code, reason) => {
  expect(() => text(source)).toThrow(expect.objectContaining({ code, details: { reason } }));
});

test.each([
  ["map:keys(1)", "maps"],
  ["1 instance of map(*)", "maps"],
  ["[1]", "arrays"],
  ["(1)?a", "maps and arrays"],
  ["concat(?, 'a')", "function items"],
  ["1 => $f()", "function items"],
  ["for-each(1, 2)", "function items"],
  ["serialize(.)", "serialize"],
  ["format-integer(1, 'w', 'de')", "languages"],
  ["format-integer(1, 'α')", "numbering"],
  ["format-time(current-time(), '[ZN]')", "time zones"],
  ["compare('a', 'b', 'http://www.w3.org/2013/collation/UCA')", "collations"],
])("%s is refused by name", (source, subject) => {
  const details = { reason: "unsupported", subject };
  expect(() => text(source)).toThrow(
    expect.objectContaining({ details, message: expect.stringMatching(/not supported$/) }),
  );
});
