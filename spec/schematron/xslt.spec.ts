import { parseRules, SchemaError } from "../../lib/schematron";
import { readRules } from "../../lib/schematron/internal";
import { ISO, loader, messages, pattern, say, schema, valueOf } from "./helpers";
import { DOCUMENT, FAILS, XSLT_CASES } from "./xslt-cases";

const XSLT2 = 'queryBinding="xslt2" xmlns:f="urn:f"';
const rulesWith = (declarations: string, select: string) =>
  schema(declarations + pattern("/*", say(valueOf(select))), XSLT2);
const fn = (body: string, name = "f:f") => `<xsl:function name="${name}">${body}</xsl:function>`;
const stylesheet = (content: string, version = "2.0") =>
  `<xsl:stylesheet version="${version}" ${ISO} xmlns:f="urn:f">${content}</xsl:stylesheet>`;

test.each(XSLT_CASES)("%s", (_, declarations, select, expected) => {
  const { errors, warnings } = parseRules(rulesWith(declarations, select)).validate(DOCUMENT);
  const answers = errors.map(({ details, message }) =>
    details?.reason === "cannot-evaluate" ? FAILS : message,
  );
  expect([answers, warnings]).toEqual([[expected], []]);
});

test.each([
  ['<let name="v" as="element()*"><f key="a"/><f key="b"/></let>', "count($v), $v/@key", "2 a b"],
  ['<let name="v"><xsl:copy-of select="//b"/></let>', "count($v/b)", "4"],
  ['<let name="v"><rule><name>Ann</name><p n="{1+1}"/></rule></let>', "$v//*:name, $v//@n", "Ann 2"],
  ['<let name="v"><name path="*"/>-<value-of select="1"/></let>', "$v", "a-1"],
])("a let's content: %s", (declarations, select, expected) => {
  expect(messages(rulesWith(declarations, select), DOCUMENT)).toEqual([expected]);
});

test("a message may have instructions, and Schematron's own among them", () => {
  const list = `<xsl:for-each select="b[@k]"> <xsl:sort select="."/> <xsl:variable name="last" select="position() = last()"/>
    <emph><value-of select="."/></emph> <xsl:if test="not($last)">, </xsl:if> </xsl:for-each>`;
  const rules = schema(pattern("a", say(`<name/> <xsl:copy-of select="@k"/> has ${list}. {as is}`)), XSLT2);
  expect(messages(rules, DOCUMENT)).toEqual(["a 1 has Apple, fig, pear. {as is}"]);
});

test("functions serve contexts and keys, and may stand in a pattern or in RELAX NG", () => {
  const upper = fn('<xsl:param name="x"/><xsl:sequence select="upper-case($x)"/>');
  const rest = `<xsl:key name="k" match="b" use="f:f(@g)"/><rule context="b[f:f(.) = 'FIG']">${say(valueOf("count(key('k', 'X'))"))}</rule>`;
  expect(messages(schema(`<pattern>${upper + rest}</pattern>`, XSLT2), DOCUMENT)).toEqual(["2"]);
  const grammar = `<r:empty xmlns:r="http://relaxng.org/ns/structure/1.0" ${ISO} xmlns:f="urn:f">${upper + rest}</r:empty>`;
  expect(messages(grammar, DOCUMENT)).toEqual(["2"]);
});

test("an error names the function in which it arose", () => {
  const declarations = `${fn(`<xsl:sequence select="f:g('x')"/>`)}\n${fn('<xsl:param name="x"/><xsl:sequence select="xs:date($x)"/>', "f:g")}`;
  expect(messages(rulesWith(declarations, "f:f()"))).toEqual([
    expect.stringMatching(/here\. In the function "f:g" at line 2 of the schema: "x" is not a valid xs:date/),
  ]);
});

describe("recursion", () => {
  const nested = (call: string) => `${"(0 + ".repeat(40)}${call}${")".repeat(40)}`;
  const counting =
    fn(`<xsl:param name="n"/><xsl:choose><xsl:when test="$n = 0"><xsl:sequence select="0"/></xsl:when>
    <xsl:otherwise><xsl:sequence select="1 + ${nested("f:f($n - 1)")}"/></xsl:otherwise></xsl:choose>`);

  test("goes far deeper than the call stack", () => {
    expect(messages(rulesWith(counting, "f:f(5000)"))).toEqual(["5000"]);
  });

  test("ends at the limit ruleDepth, exactly", () => {
    const found = (n: number) =>
      parseRules(rulesWith(counting, `f:f(${n})`), { limits: { ruleDepth: 100 } }).validate("<a/>").errors[0];
    expect(found(99).message).toBe("99");
    expect(found(100)).toMatchObject({
      code: "limit",
      message: expect.stringContaining("the limit ruleDepth is 100"),
    });
    expect(found(-1).details?.reason).toBe("rule-depth-limit");
  });

  test("gives each xsl:message once", () => {
    const noting = fn(
      '<xsl:param name="n"/><xsl:message select="$n">!</xsl:message><xsl:sequence select="$n[. > 1] ! f:f(. - 1)"/>',
    );
    const { notes } = readRules(rulesWith(noting, "f:f(60)")).validate("<a/>");
    expect(notes).toEqual(Array.from({ length: 60 }, (_, i) => `${60 - i}!`));
  });

  test("that doubles a tree or a text ends at a limit", () => {
    for (const content of [
      '<xsl:copy-of select="$x, $x"/>',
      '<xsl:value-of select="string($x)"/><xsl:value-of select="$x"/>',
    ]) {
      const doubling = fn(
        `<xsl:param name="x"/><xsl:variable name="y"><e>${content}</e></xsl:variable><xsl:sequence select="f:f($y)"/>`,
      );
      const rules = parseRules(rulesWith(doubling, "f:f('x')"), { limits: { ruleSteps: 200_000 } });
      expect(rules.validate("<a/>").errors.map(({ details }) => details?.reason)).toEqual([
        "rule-steps-limit",
      ]);
    }
  });
});

describe("files of functions", () => {
  const load = loader({
    "lib/main.xsl":
      stylesheet(`<xsl:import href="old.xsl"/><xsl:include href="main.xsl"/><xsl:output method="text"/>
      <xsl:param name="p" select="'default'"/><xsl:variable name="broken" select="map{}"/><xsl:key name="k" match="b" use="@g"/>
      <xsl:template match="/"><xsl:apply-templates/></xsl:template>${fn("<xsl:apply-templates/>", "f:unused")}
      ${fn(`<xsl:sequence select="$p, doc('codes.xml')"/>`)}`),
    "lib/old.xsl": stylesheet(
      fn("overridden") + fn('<xsl:param name="x"/><xsl:value-of select="$x"/>', "f:first"),
      "1.0",
    ),
    "lib/codes.xml": "<c>codes</c>",
  });
  const options = { baseUri: "file:///r.sch", load };

  test.each([
    '<xsl:include href="lib/main.xsl"/>',
    '<xsl:import href="lib/main.xsl"/>',
    '<include href="lib/main.xsl"/>',
  ])("%s", (include) => {
    const rules = rulesWith(include, "f:f(), count(key('k', 'x')), f:first(b)");
    expect(messages(rules, DOCUMENT, options)).toEqual(["default codes 2 pear"]);
    expect(messages(rules, DOCUMENT, { ...options, params: { p: "given" } })).toEqual(["given codes 2 pear"]);
  });

  test("one that is missing is a warning, or an error if a function is missing too", () => {
    const include = '<xsl:include href="none.xsl"/>';
    expect(readRules(rulesWith(include, "1"), options)).toMatchObject({
      faults: [],
      warnings: [{ details: { reason: "cannot-load" } }],
    });
    expect(() => parseRules(rulesWith(include, "f:f()"), options)).toThrow('Cannot load "file:///none.xsl"');
  });
});

test.each([
  ['<xsl:call-template name="t"/>', '"xsl:call-template" cannot be run: templates are not supported'],
  ["<xsl:apply-templates/>", "templates are not supported"],
  ["<xsl:map/>", "maps are not supported"],
  [`<xsl:sequence select="map{'a': 1}"/>`, "maps are not supported"],
  ['<xsl:sequence select="[1]"/>', "arrays are not supported"],
  ['<xsl:sequence select="function() { 1 }"/>', "function items are not supported"],
  ['<xsl:variable name="m" as="map(*)" select="()"/>', "maps are not supported"],
  ['<xsl:sequense select="1"/>', 'did you mean "xsl:sequence"?'],
  ['<xsl:sequence select="f:g()"/>', 'The function "f:g" is not known'],
  ['<xsl:sequence select="f:f(1)"/>', "takes 0 arguments, not 1"],
  ['<xsl:sequence select="$rule"/>', 'The variable "rule" is not defined'],
  [
    '<xsl:if test="1"><xsl:variable name="v"/></xsl:if><xsl:sequence select="$v"/>',
    'The variable "v" is not defined',
  ],
  ['<xsl:value-of select="1">2</xsl:value-of>', 'both "select" and content'],
  ["<xsl:choose/>", 'needs a child "xsl:when"'],
  ['<xsl:choose><xsl:otherwise/><xsl:when test="1"/></xsl:choose>', '"xsl:otherwise" is not allowed'],
  ["<xsl:sort/>", '"xsl:sort" is not allowed here'],
  ['<xsl:for-each select="1"><xsl:sort order="up"/></xsl:for-each>', 'Expected "ascending" or "descending"'],
  [
    '<xsl:for-each select="1"><xsl:sort collation="urn:c"/></xsl:for-each>',
    'The collation "urn:c" is not supported',
  ],
  ['<e a="{1"/>', "a brace has no partner"],
  ['<e a="}"/>', "a brace has no partner"],
  ['<xsl:element name="a b"/>', '"a b" is not a name'],
  [
    '<xsl:analyze-string select="1" regex="("><xsl:matching-substring/></xsl:analyze-string>',
    "is never closed",
  ],
])("a function with %s is refused once it is called", (body, message) => {
  expect(messages(rulesWith(fn(body), "1"))).toEqual(["1"]);
  const calling = () => parseRules(rulesWith(`\n${fn(body)}`, "f:f()"));
  expect(calling).toThrow(SchemaError);
  expect(calling).toThrow(/^schema:2:/);
  expect(calling).toThrow(message);
});

test("a function that is defined twice is refused", () => {
  expect(() => parseRules(rulesWith(fn("1") + fn("2"), "f:f()"))).toThrow('"f:f" is already defined');
});

test("a declaration whose use-when is false is absent", () => {
  const unused =
    '<xsl:key name="k" match="(" use="." use-when="false()"/><xsl:variable name="v" use-when="0"/>';
  expect(messages(rulesWith(`${unused}<xsl:variable name="v" select="1"/>`, "$v"))).toEqual(["1"]);
});

test("a function may have XSLT's as its default namespace, as Peppol's have", () => {
  const twice = `<function xmlns="http://www.w3.org/1999/XSL/Transform" name="u:twice" as="xs:boolean">
    <param name="n" as="xs:decimal"/>
    <variable name="sum" as="xs:integer"><value-of select="number($n) * 2"/></variable>
    <choose><!-- even --><when test="$sum = 2"><value-of select="$n lt 1.5"/></when></choose></function>`;
  expect(messages(rulesWith(`<ns prefix="u" uri="utils"/>${twice}`, "u:twice(@k)"), DOCUMENT)).toEqual([
    "true",
  ]);
});
