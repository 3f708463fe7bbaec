// Declarations in XSLT, an expression that uses them at the root element, and its value as text. Jest runs them
// as rules, and spec/conformance/xslt.suite.ts holds the same answers to Saxon's.

export const DOCUMENT = `<a xmlns:n="urn:n" k="1"><b k="10" g="x">pear</b><b k="9" g="y">Apple</b><b k="x" g="x">fig</b><b g="y">Zoo</b><!--c--><n:c>t<d/>u</n:c></a>`;

/** For a dynamic error. */
export const FAILS = "(fails)";

export type XsltCase = [name: string, declarations: string, select: string, expected: string];

const fn = (body: string, attributes = "", name = "f:f") =>
  `<xsl:function name="${name}" ${attributes}>${body}</xsl:function>`;
const param = (name: string, type?: string) => `<xsl:param name="${name}"${type ? ` as="${type}"` : ""}/>`;
const variable = (content: string, type?: string) =>
  `<xsl:variable name="f:v"${type ? ` as="${type}"` : ""}>${content}</xsl:variable>`;
const sequence = (select: string) => `<xsl:sequence select="${select}"/>`;
const text = (select: string) => `<xsl:value-of select="${select}"/>`;
const each = (select: string, content: string) =>
  `<xsl:for-each select="${select}">${content}</xsl:for-each>`;
const sorted = (sorts: string, select = "//b") =>
  variable(each(select, sorts + sequence("string(.)")), "xs:string*");
const converting = (type: string) => fn(param("x", type) + sequence("$x"));
const analyzing = (regex: string, matching: string, other = "", flags = "") =>
  fn(`${param("s")}<xsl:analyze-string select="$s" regex="${regex}" flags="${flags}">
    <xsl:matching-substring>${matching}</xsl:matching-substring>
    <xsl:non-matching-substring>${other}</xsl:non-matching-substring></xsl:analyze-string>`);

// prettier-ignore
export const XSLT_CASES: XsltCase[] = [
  ["an empty text as a string", fn("<xsl:text/>", 'as="xs:string"'), "count(f:f()), string-length(f:f())", "1 0"],
  ["typed elements", variable('<e key="a"/> <e key="b"/>', "element()*"), "count($f:v), $f:v/@key", "2 a b"],
  ["typed elements have no parent", variable("<e/><e/>", "element()*"), "count($f:v/..), count($f:v[1]/following-sibling::*), root($f:v[1]) is $f:v[1]", "0 0 true"],
  ["no path from a parentless root", variable("<e/>", "element()"), "$f:v/(/)", FAILS],
  ["untyped content is a document", variable("<e/>x<e/>"), "$f:v instance of document-node(), count($f:v/node())", "true 3"],
  ["two sequences", variable(sequence("'a'") + sequence("'b'"), "xs:string*"), "count($f:v), $f:v", "2 a b"],
  ["values in a document", variable(sequence("1, 2") + sequence("3") + text("4") + sequence("5")), "concat('[', $f:v, ']')", "[1 2 345]"],
  ["an empty text parts values", variable(sequence("1") + text("''") + sequence("2")), "$f:v", "12"],
  ["a sequence without a type is copied", variable(sequence("//b[1]")), "count($f:v/*), $f:v/* is //b[1]", "1 false"],
  ["a sequence with a type is not", variable(sequence("//b[1]"), "element()"), "$f:v is //b[1]", "true"],
  ["copies", variable('<xsl:copy-of select="//b"/>'), "count($f:v/b), $f:v/b[1]/@k", "4 10"],
  ["a copy is a new node", variable('<xsl:copy-of select="//b[1], //b[2]/@k, 1"/>', "item()*"), "$f:v[1] is //b[1], count($f:v[2]/..), name($f:v[2]), $f:v[3] + 1", "false 0 k 2"],
  ["a deep copy", variable('<e><xsl:copy-of select="/"/></e>'), "count($f:v//node()), name($f:v/*/*/*[5]), $f:v//comment()", "15 n:c c"],
  ["a shallow copy", variable(each("//b[1]", '<xsl:copy><xsl:copy-of select="@g"/>x</xsl:copy>')), "$f:v/b/@*, $f:v/b", "x x"],
  ["an empty variable", variable(""), "$f:v instance of xs:string, boolean($f:v)", "true false"],
  ["an empty typed variable", variable("", "item()*"), "count($f:v)", "0"],
  ["an empty document is true", variable(text("()")), "boolean($f:v), count($f:v/node())", "true 0"],
  ["spaces", variable('<e> <e/> </e><e xml:space="preserve"> </e><e><xsl:text> </xsl:text></e><e> <!--c-->x</e>'), "$f:v/*/string-length()", "0 1 1 2"],

  ["templates", variable(`<e n="{1+1}" m="{{{(1, 2)}}}" o="{'}'}{ 1 (: } :) }" p="{//b/@g}"/>`), "for $n in ('n', 'm', 'o', 'p') return $f:v/*/@*[name() = $n]", "2 {1 2} }1 x y x y"],
  ["computed names", variable(`<xsl:element name="{'e'}{1}" namespace="urn:e"><xsl:attribute name="a{2}" select="1, 2" separator="-"/></xsl:element>`), "local-name($f:v/*), namespace-uri($f:v/*), $f:v/*/@a2", "e1 urn:e 1-2"],
  ["a prefix in a computed name", variable(`<xsl:element name="{'p:e'}" xmlns:p="urn:p"><xsl:attribute name="p:a">1</xsl:attribute></xsl:element>`), "name($f:v/*), namespace-uri($f:v/*/@*)", "p:e urn:p"],
  ["the default namespace", variable('<xsl:element name="e" xmlns="urn:d"><xsl:attribute name="a"/><g/></xsl:element>'), "$f:v//(*|@*)/concat('[', namespace-uri(), ']')", "[urn:d] [] [urn:d]"],
  ["an illegal name", variable(`<xsl:element name="{//b[1]/@k}"/>`), "count($f:v/*)", FAILS],
  ["the later attribute wins", variable('<e a="1"><xsl:attribute name="a">2</xsl:attribute></e>'), "$f:v/*/@*", "2"],
  ["an attribute after content", variable('<e><xsl:copy-of select="//b[1], //b[1]/@k"/></e>'), "count($f:v//@*)", FAILS],
  ["an attribute's content", variable(`<xsl:attribute name="a">${sequence("1, 2")}x</xsl:attribute>`, "attribute()"), "$f:v", "12x"],
  ["value-of", variable('<xsl:value-of select="//b" separator=", "/>|<xsl:value-of select="//*:c/text()"/>|<xsl:value-of><e>1</e><e>2</e></xsl:value-of>'), "$f:v", "pear, Apple, fig, Zoo|tu|12"],
  ["value-of makes a text node", fn(text("false()")), "f:f() instance of text(), boolean(f:f()), f:f() = 'false'", "true true true"],
  ["an empty text node", fn(text("()")), "count(f:f())", "1"],
  ["a comment", variable("<xsl:comment>a--b-</xsl:comment>"), "concat('[', $f:v/comment(), ']')", "[a- -b- ]"],
  ["value templates in text", variable('<e xsl:expand-text="yes">{1 + 1} {{}}</e>'), "$f:v", "2 {}"],

  ["text to a boolean", fn(text("1 = 2"), 'as="xs:boolean"'), "f:f(), not(f:f())", "false true"],
  ["text to a number", variable("010", "xs:integer"), "$f:v + 1", "11"],
  ["a node to a number", converting("xs:integer"), "f:f(b[1]/@k) instance of xs:integer", "true"],
  ["a node to a string", converting("xs:string?"), "f:f(b[1]) instance of xs:string, count(f:f(()))", "true 0"],
  ["a number to a double", converting("xs:double"), "f:f(1) instance of xs:double", "true"],
  ["an integer stays one", converting("xs:decimal"), "f:f(1) instance of xs:integer", "true"],
  ["a URI to a string", converting("xs:string"), "f:f(xs:anyURI('u')) instance of xs:string", "true"],
  ["no string to a number", converting("xs:integer"), "f:f((b[9], '1')[1])", FAILS],
  ["no bad text to a number", converting("xs:integer"), "f:f(b[3]/@k)", FAILS],
  ["too many", converting("xs:string"), "f:f(b)", FAILS],
  ["too few", converting("element()+"), "f:f(z)", FAILS],
  ["the wrong element", converting("element(z)"), "f:f(*[1])", FAILS],
  ["two texts are no string", fn(param("x") + each("$x", text(".")), 'as="xs:string"'), "f:f(b)", FAILS],

  ["choose", fn(`${param("n")}<xsl:choose><xsl:when test="$n = 1">one</xsl:when><xsl:when test="$n &lt; 3">few</xsl:when><xsl:otherwise>many</xsl:otherwise></xsl:choose>`), "for $n in 1 to 3 return string(f:f($n))", "one few many"],
  ["if", fn(`${param("n")}<xsl:if test="$n">${sequence("$n")}</xsl:if>`), "f:f(0), f:f(2)", "2"],
  ["a variable hides another", fn(`${param("n")}<xsl:variable name="n" select="$n + 1"/><xsl:if test="1"><xsl:variable name="n" select="$n * 5"/>${sequence("$n")}</xsl:if>${sequence("$n")}`), "f:f(1)", "10 2"],
  ["an unused variable is not evaluated", fn(`${param("s")}<xsl:variable name="n" select="xs:integer($s)"/>${sequence("if ($s castable as xs:integer) then $n else 0")}`), "b/f:f(@k)", "10 9 0 0"],
  ["functions by their arity", fn(sequence("0")) + fn(param("x") + sequence("$x + f:f()")), "f:f(), f:f(2)", "0 2"],
  ["a function sees global variables", variable(sequence("count(//b)"), "xs:integer") + fn(sequence("$f:v")), "f:f()", "4"],
  ["a function has no focus", fn(`${param("x")}<xsl:for-each select="$x">${sequence("f:g(position())")}</xsl:for-each>`) + fn(param("n") + sequence("$n * 2"), "", "f:g"), "f:f(b)", "2 4 6 8"],
  ["a function in a predicate", fn(param("x") + sequence("$x")), "b[f:f(2)], b[f:f(@g = 'x')]", "Apple pear fig"],
  ["use-when", fn('<xsl:sequence select="1" use-when="1 = 2"/><xsl:sequence select="2" use-when="true()"/>'), "f:f()", "2"],
  ["xpath-default-namespace", fn(param("x") + sequence("count($x/c)"), 'xpath-default-namespace="urn:n"'), "f:f(.)", "1"],
  ["a message gives nothing", fn(`<xsl:message>note</xsl:message>${sequence("1")}`), "f:f()", "1"],
  ["a message that terminates", fn(`${param("x")}<xsl:message terminate="{$x}">stop</xsl:message>${sequence("1")}`), "f:f('yes')", FAILS],

  ["for-each", variable(each("//b", text("position(), last(), current()/@g") + ";")), "$f:v", "1 4 x;2 4 y;3 4 x;4 4 y;"],
  ["for-each over values", variable(each("2 to 3", each("1 to .", sequence("(10, 20, 30)[current()]"))), "xs:integer*"), "$f:v", "10 20 10 20 30"],
  ["sorting by code point", sorted("<xsl:sort/>"), "$f:v", "Apple Zoo fig pear"],
  ["sorting in a language", sorted('<xsl:sort lang="en"/>'), "$f:v", "Apple fig pear Zoo"],
  ["sorting by case", sorted('<xsl:sort lang="en" case-order="upper-first"/>', "('b', 'a', 'B', 'A')"), "$f:v", "A a B b"],
  ["sorting untyped values", sorted('<xsl:sort select="@k"/>'), "$f:v", "Zoo pear Apple fig"],
  ["sorting as numbers", sorted('<xsl:sort select="@k" data-type="number"/>', "//b[@k]"), "$f:v", "fig Apple pear"],
  ["sorting numbers as text", sorted('<xsl:sort data-type="text"/>', "(9, 10)"), "$f:v", "10 9"],
  ["sorting by two keys", sorted(`<xsl:sort select="@g" order="{'descending'}"/><xsl:sort select="-position()"/>`), "$f:v", "Zoo Apple fig pear"],
  ["sorting is stable", sorted('<xsl:sort select="@g" order="descending"/>'), "$f:v", "Apple Zoo pear fig"],
  ["sorting dates", sorted('<xsl:sort select="xs:date(.)"/>', "('10000-01-01', '2020-01-01')"), "$f:v", "2020-01-01 10000-01-01"],
  ["sorting what has no order", sorted("<xsl:sort/>", "(count(//b), 'a')"), "$f:v", FAILS],
  ["positions after sorting", variable(each("(30, 4)", "<xsl:sort/>" + sequence(". * position()")), "item()*"), "$f:v", "4 60"],
  ["perform-sort", variable('<xsl:perform-sort select="3, 1, 2"><xsl:sort/></xsl:perform-sort>', "item()*"), "$f:v", "1 2 3"],

  ["analyze-string", analyzing("(\\d{{2}})(x)?", sequence("concat(regex-group(1), '/', regex-group(2), regex-group(7), position())"), sequence("concat(., regex-group(0), last())")), "f:f('a12x345')", "a4 12/x2 34/3 54"],
  ["analyze-string with flags", analyzing("a b", sequence("."), "", "ix"), "f:f('AB a b ab')", "AB ab"],
  ["analyze-string of nothing", analyzing("a", "x", "y"), "count(f:f('')), count(f:f(()))", "0 0"],
  ["groups in a loop and a variable", analyzing("(.)(.)", `<xsl:variable name="g" select="regex-group(2)"/>${each("1 to 2", sequence("regex-group(.), $g"))}`), "f:f('abcd')", "a b b b c d d d"],
  ["no groups in a called function", analyzing("(.)", sequence("f:g(.)")) + fn(param("x") + sequence("concat($x, regex-group(1))"), "", "f:g"), "f:f('ab')", "a b"],

  ["recursion", fn(param("n", "xs:integer") + sequence("if ($n = 0) then 1 else $n * f:f($n - 1)")), "f:f(30)", "265252859812191058636308480000000"],
  ["recursion that branches", fn(param("n") + sequence("if ($n lt 2) then $n else f:f($n - 1) + f:f($n - 2)")) + fn(param("n") + sequence("if ($n = 0) then f:f(16) else f:g($n - 1) + f:f(3)"), "", "f:g"), "f:g(30)", "1047"],
  ["recursion that builds a tree", fn(`${param("n")}<e n="{$n}"><xsl:if test="$n > 0">${sequence("f:f($n - 1)")}</xsl:if></e>`), "count(f:f(70)//*), sum(f:f(70)//@n)", "70 2485"],
  ["recursion keeps the identity of nodes", fn(`${param("n")}${param("last")}<xsl:variable name="own" as="element()"><e n="{$n}"/></xsl:variable>${sequence("if ($n = 0) then $last else if (f:f($n - 1, $own) is $own) then $last else ()")}`), "f:f(60, .) is .", "true"],
  ["recursion that reads a variable that recurses", variable(sequence("f:g(50)"), "item()") + fn(param("n") + sequence("if ($n = 0) then $f:v else 1 + f:f($n - 1)")) + fn(param("n") + sequence("if ($n = 0) then 0 else 1 + f:g($n - 1)"), "", "f:g"), "f:f(50)", "100"],
  ["an error deep in recursion", fn(param("n") + sequence("1 + (if ($n = 0) then 1 idiv $n else f:f($n - 1))")), "f:f(50)", FAILS],
];
