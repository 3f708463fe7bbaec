import { parseRules, SchemaError } from "../../lib/schematron";
import { ISO, loader, messages, pattern, rule, say, schema, valueOf } from "./helpers";

test("an abstract pattern is filled in for each instance, with its own variables", () => {
  const rules = schema(`
    <pattern abstract="true" id="p"><let name="n" value="count(//$item)"/>
      ${rule("$item-list", say(valueOf("concat('$item ', $n)")))}</pattern>
    <pattern is-a="p"><param name="item" value="b"/><param name="item-list" value="a"/></pattern>
    <pattern is-a="p"><param name="item" value="c"/><param name="item-list" value="/"/></pattern>`);
  expect(messages(rules, "<a><b/><b/><c/></a>")).toEqual(["c 1", "b 2"]);
});

test("a rule takes in the abstract rules that it extends, where it names them", () => {
  const rules = schema(`<pattern>
    <rule abstract="true" id="x"><let name="v" value="name()"/>${say("x")}</rule>
    <rule abstract="true" id="y"><extends rule="x"/>${say("y")}</rule>
    ${rule("a", `${say("first")}<extends rule="y"/>${say(valueOf("$v"))}`)}</pattern>`);
  expect(messages(rules)).toEqual(["first", "x", "y", "a"]);
});

test("include and extends go on from the file that they stand in", () => {
  const load = loader({
    "sub/p.sch": `<pattern ${ISO}><include href="library.sch#r"/></pattern>`,
    "sub/library.sch": schema(
      `<pattern><rule id="r" context="a"><extends href="more.sch"/></rule></pattern>`,
    ),
    "sub/more.sch": `<rule ${ISO} abstract="true" id="m">${say("found")}</rule>`,
  });
  expect(messages(schema('<include href="sub/p.sch"/>'), "<a/>", { load })).toEqual(["found"]);
});

test.each([
  [undefined, ["one 1"]],
  ["#DEFAULT", ["one 1"]],
  ["second", ["one 2", "two"]],
])("the phase %s", (phase, expected) => {
  const rules = schema(
    `<phase id="first"><let name="v" value="1"/><active pattern="p"/></phase>
     <phase id="second"><let name="v" value="2"/><active pattern="q"/><active pattern="p"/></phase>
     <pattern id="p">${rule("a", say(`one ${valueOf("$v")}`))}</pattern>
     <pattern id="q">${rule("a", say("two"))}</pattern>`,
    'defaultPhase="first"',
  );
  expect(messages(rules, "<a/>", { phase })).toEqual(expected);
});

test("variables keep their types, may be used before they are defined, and may have content", () => {
  const rules = schema(
    `<let name="next" value="$day + xs:dayTimeDuration('P1D')"/><let name="day" value="xs:date(/a/@d)"/>
     <let name="n" value="/a/@n" as="xs:integer"/><let name="list"><i xmlns="">x</i> <i xmlns="">y</i></let>
     ${pattern("a", `<let name="n" value="$n * 2"/>${say(valueOf("$next, $n instance of xs:integer, $list/i"))}`)}`,
    'queryBinding="xslt2"',
  );
  expect(messages(rules, '<a d="2020-02-29+05:00" n="1"/>')).toEqual(["2020-03-01+05:00 true x y"]);
});

test.each(['use="@k"/>', '><xsl:value-of select="@k"/></xsl:key>'])("a key that ends in %s", (rest) => {
  const rules = schema(
    `<xsl:key name="k" match="b" ${rest}${pattern("a", say(valueOf("count(key('k', c))")))}`,
  );
  expect(messages(rules, '<a><b k="1"/><b k="2"/><b k="1"/><c>1</c><c>1</c></a>')).toEqual(["2"]);
});

test("Schematron 1.5, with its own key", () => {
  const rules = `<schema xmlns="http://www.ascc.net/xml/schematron"><pattern name="Unique">
    ${rule("b", `<key name="k" path="@k"/><report test="key('k', @k)[2]">twice</report>`)}</pattern></schema>`;
  expect(messages(rules, '<a><b k="1"/><b k="2"/><b k="1"/></a>')).toEqual(["twice", "twice"]);
});

describe("in RELAX NG", () => {
  const RNG = 'xmlns="http://relaxng.org/ns/structure/1.0"';
  const load = loader({
    "part.rnc": `namespace s = "http://purl.oclc.org/dsdl/schematron"
      s:ns [ prefix = "n" uri = "urn:n" ]
      start = [ s:rule [ context = "n:a" s:report [ test = "." "in " s:name [ ] ] ] ] external "leaf.rng"`,
    "leaf.rng": `<element name="a" ${RNG}><empty/><pattern ${ISO}>${rule("n:*", say("leaf"))}</pattern></element>`,
  });

  test.each([`<grammar ${RNG}><include href="part.rnc"/></grammar>`, 'include "part.rnc"'])(
    "rules are found through %s",
    (source) => {
      expect(messages(source, '<a xmlns="urn:n"/>', { load })).toEqual(["in a", "leaf"]);
    },
  );

  test("a schema without rules is no error", () => {
    const rules = parseRules("element a { empty }");
    expect([rules.isEmpty, rules.validate("<b/>")]).toEqual([
      true,
      { valid: true, errors: [], warnings: [] },
    ]);
  });

  test("an illegal rule has its place in the compact syntax", () => {
    const source =
      'namespace s = "http://purl.oclc.org/dsdl/schematron"\n  s:rule [ context = "a[" ]\nstart = empty';
    expect(() => parseRules(source)).toThrow(/^schema:2:3: In the context/);
  });
});

const twice = '<let name="v" value="1"/>'.repeat(2);

test.each([
  ["<schema/>", "Expected a RELAX NG schema"],
  ["<schema", "schema:1:"],
  [schema("", 'queryBinding="stx"'), 'The queryBinding "stx"'],
  [schema("", 'defaultPhase="x"'), 'There is no phase "x"'],
  [schema('<phase id="x"><active pattern="p"/></phase>'), 'no pattern with the id "p"'],
  [schema(pattern("a", '<asert test="b"/>')), 'did you mean "assert"?'],
  [schema(pattern("a", "<assert/>")), 'needs the attribute "test"'],
  [schema(pattern("a = 1", "")), "Expected a pattern that selects nodes"],
  [schema(pattern("n:a", "")), 'declare it by an "ns" element'],
  [schema(pattern("a", '<assert test="b" diagnostics="d"/>')), 'no diagnostic with the id "d"'],
  [schema(pattern("a", `<assert test="key('k', .)"/>`)), 'There is no key "k"'],
  [schema(pattern("a", `<assert test="matches(., '(')"/>`)), "is never closed"],
  [schema(pattern("a", say(valueOf("$v")))), 'The variable "v" is not defined'],
  [schema(pattern("a", '<let name="v" value="$v"/>')), 'The variable "v" is not defined'],
  [schema(pattern("a", say("<xsl:number/>"))), '"xsl:number" cannot be run'],
  [schema(pattern("a", twice)), "already defined"],
  [schema(`<phase id="p">${twice}</phase>`, 'defaultPhase="p"'), "already defined"],
  [schema(`<phase id="p">${twice}</phase>`), "already defined"],
  [schema('<pattern><let name="v" value="1"/></pattern>'.repeat(2)), "already defined"],
  [schema('<let name="a" value="$b"/><let name="b" value="$a"/>'), "in a cycle"],
  [
    schema(
      `<pattern><rule abstract="true" id="x"><extends rule="x"/></rule>${rule("a", '<extends rule="x"/>')}</pattern>`,
    ),
    "in a cycle",
  ],
  [schema('<pattern id="p"><include href="#p"/></pattern>'), "is not allowed in a pattern"],
  [schema('<include href="other.sch"/>'), 'only through the option "load"'],
  [
    schema('<include xmlns="http://www.w3.org/2001/XInclude" href="other.sch"/>'),
    'only through the option "load"',
  ],
  [schema(pattern("a", '<assert xmlns="" test="b"/>')), "is not in Schematron's namespace"],
])("illegal rules %#", (source, message) => {
  expect(() => parseRules(source)).toThrow(SchemaError);
  expect(() => parseRules(source)).toThrow(message);
});

test("rules may be put together by XInclude", () => {
  const load = loader({
    "p.sch": `<pattern ${ISO}>${rule("a", say("found"))}</pattern>`,
    "bad.sch": `\n<pattern ${ISO}><rule/></pattern>`,
  });
  const including = (href: string) =>
    schema(`<include xmlns="http://www.w3.org/2001/XInclude" href="${href}"/>`);
  expect(messages(including("p.sch"), "<a/>", { load })).toEqual(["found"]);
  expect(() => parseRules(including("bad.sch"), { load })).toThrow("file:///bad.sch:2:");
});

test("rules that multiply or never end are refused", () => {
  const includeNext = (uri: string) => schema(`<include href="${parseInt(uri.slice(8)) + 1}"/>`.repeat(2));
  const first = schema('<include href="0"/>');
  expect(() => parseRules(first, { load: includeNext })).toThrow("the limit includeDepth");
  expect(() => parseRules(first, { load: () => first })).toThrow("includes itself in a cycle");
  const load = (uri: string) => (uri.endsWith("/40") ? schema("") : includeNext(uri));
  expect(() => parseRules(first, { load, limits: { schemaSize: 10_000 } })).toThrow("the limit schemaSize");
});

test.each([
  ["xs:integer", "010", "$v eq 10"],
  ["xs:boolean", "false", "not($v)"],
  ["xs:string", '<xsl:value-of select="@none"/>', "not($v)"],
])("a variable's content is converted to %s", (type, content, holds) => {
  const variable = `<xsl:variable name="v" as="${type}">${content}</xsl:variable>`;
  const rules = schema(pattern("a", variable + say(valueOf(holds))), 'queryBinding="xslt2"');
  expect(messages(rules)).toEqual(["true"]);
});

test("rules read their entity files on request, and no DTD that they do not need", () => {
  const options = { baseUri: "file:///r.sch", load: loader({ "words.dtd": '<!ENTITY word "Hello">' }) };
  const rules = (dtd: string, text: string) =>
    `<!DOCTYPE schema SYSTEM "${dtd}">${schema(pattern("a", say(text)))}`;
  expect(() => parseRules(rules("words.dtd", "&word;"), options)).toThrow("externalEntities");
  const asked = { ...options, externalEntities: true };
  expect(messages(rules("words.dtd", "&word;"), "<a/>", asked)).toEqual(["Hello"]);
  expect(messages(rules("absent.dtd", "Plain"), "<a/>", asked)).toEqual(["Plain"]);
});
