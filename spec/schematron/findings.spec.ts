import { parseRules, SchemaError } from "../../lib/schematron";
import { readRules } from "../../lib/schematron/internal";
import { messages, pattern, rule, say, schema, valueOf } from "./helpers";

const failing = (attributes = "", text = "x") => `<assert test="false()" ${attributes}>${text}</assert>`;
const inRule = (attributes: string, content: string) =>
  `<pattern><rule context="a" ${attributes}>${content}</rule></pattern>`;

test("a finding has its assertion's details, which are not enumerable", () => {
  const checks =
    failing('id="A-1" flag="fatal" severity="error" see="urn:a"') + '<report test="@k" role="r">y</report>';
  const { errors } = parseRules(schema(inRule('id="R" role="of-rule"', checks))).validate('<a k=""/>');
  expect(errors.map(({ details }) => details)).toEqual([
    {
      reason: "failed-assert",
      id: "A-1",
      flag: "fatal",
      role: "of-rule",
      severity: "error",
      see: "urn:a",
      test: "false()",
    },
    { reason: "successful-report", role: "r", test: "@k" },
  ]);
  expect(Object.keys(errors[0])).toEqual(["code", "message", "line", "column", "path"]);
});

test.each([
  ["", 'flag="warning"', true],
  ["", 'flag="information"', true],
  ["", 'severity="warning"', true],
  ["", 'role="caution"', true],
  ["", 'role="hint"', true],
  ["", 'role="Note"', true],
  ["", 'flag="fatal"', false],
  ["", 'flag="version-2"', false],
  ["", 'role="warning" flag="fatal"', true],
  ["", 'role="error" flag="warning"', false],
  ["", 'role="warning" severity="error"', false],
  ["", 'role="address" flag="warning"', true],
  ['role="warning"', "", true],
  ['flag="warning"', "", true],
  ['role="warning"', 'flag="version-2"', true],
  ['role="warning"', 'flag="fatal"', false],
  ['role="warning"', 'role="address"', false],
  ['flag="fatal"', 'role="info"', true],
])("with %j on the rule and %j on the assertion, it is a warning: %s", (ofRule, own, isWarning) => {
  const { valid, errors, warnings } = parseRules(schema(inRule(ofRule, failing(own)))).validate("<a/>");
  expect([valid, errors.length, warnings.length]).toEqual(isWarning ? [true, 0, 1] : [false, 1, 0]);
});

test("an abstract rule of another pattern can be extended, and its role holds for its assertions", () => {
  const base = `<pattern id="p"><rule abstract="true" id="x" role="warning">${failing("", "inherited")}</rule></pattern>`;
  const rules = schema(
    `<phase id="only"><active pattern="q"/></phase>${base}<pattern id="q">${rule("a", `<extends rule="x"/>${failing("", "own")}`)}</pattern>`,
  );
  expect(parseRules(rules, { phase: "only" }).validate("<a/>")).toMatchObject({
    errors: [{ message: "own" }],
    warnings: [{ message: "inherited" }],
  });
});

test("a variable of an abstract rule hides the rule's own from there on, as one of XSLT's does", () => {
  const [show, again] = [say(valueOf("$v")), '<xsl:variable name="v" select="$v * 10"/>'];
  const base = `<rule abstract="true" id="x"><let name="v" value="$v + 1"/>${show}</rule>`;
  const own = rule("a", `<let name="v" value="1"/>${show}<extends rule="x"/>${again}${show}`);
  expect(messages(schema(`<pattern>${base}${own}</pattern>`))).toEqual(["1", "2", "20"]);
});

test("the prefixes xsd and xsl need no declaration", () => {
  const rules = `<schema xmlns="http://purl.oclc.org/dsdl/schematron">${pattern("a[not(@xsl:b)]", say(valueOf("xsd:integer('01')")))}</schema>`;
  expect(messages(rules)).toEqual(["1"]);
});

test("a failure to evaluate has the id, but is an error whatever the role", () => {
  const [{ details }] = parseRules(
    schema(pattern("a", '<assert id="i" role="info" test="xs:date(.)"/>')),
  ).validate("<a/>").errors;
  expect(details).toMatchObject({ reason: "cannot-evaluate", id: "i" });
  expect(details?.role).toBeUndefined();
});

test("no-break spaces and joiners stay as they are written", () => {
  const text = "Prix\u00A0:\u202F1 می\u200Cرود \u200D";
  expect(messages(schema(pattern("a", say(text))))).toEqual([text]);
});

test("subject moves a finding, which keeps its place in the order", () => {
  const rules = schema(
    pattern("a", failing('subject="c"') + failing('subject="none"')) + pattern("b", failing()),
  );
  const { errors } = parseRules(rules).validate("<a><b/><c/></a>");
  expect(errors.map(({ path }) => path)).toEqual(["/a", "/a/b[1]", "/a/c[1]"]);
});

describe("the edition of 2025", () => {
  test("visit-each", () => {
    const check = `<let name="v" value="string(.)"/>${say(valueOf("$v, position()"))}`;
    const found = (visits: string) =>
      parseRules(schema(inRule(`visit-each="${visits}"`, check), 'queryBinding="xslt3"'))
        .validate('<a k="x y"><b>1</b></a>')
        .errors.map(({ path, message }) => `${path} ${message}`);
    expect(found("b")).toEqual(["/a/b[1] 1 1"]);
    expect(found("tokenize(@k)")).toEqual(["/a x 1", "/a y 2"]);
    expect(found("none")).toEqual([]);
  });

  test("in a group every rule that matches applies", () => {
    expect(messages(schema(`<group>${rule("a", say("1"))}${rule("*", say("2"))}</group>`))).toEqual([
      "1",
      "2",
    ]);
  });

  test("an abstract pattern's parameter may have a default", () => {
    const base = `<pattern abstract="true" id="p"><param name="n" value="1"/>${rule("a", say(valueOf("$n")))}</pattern>`;
    expect(
      messages(schema(`${base}<pattern is-a="p"/><pattern is-a="p"><param name="n" value="2"/></pattern>`)),
    ).toEqual(["1", "2"]);
  });

  test("a phase's from and #ANY are refused by name", () => {
    const rules = schema(`<phase id="p" from="/a/b" when="/a"/>${pattern("a", say("x"))}`);
    expect(() => parseRules(rules, { phase: "p" })).toThrow(
      'The attribute "from" of a phase is not supported',
    );
    expect(() => parseRules(rules, { phase: "#ANY" })).toThrow('The phase "#ANY" is not supported');
    expect(messages(rules)).toEqual(["x"]);
  });
});

describe("params", () => {
  const rules = schema(
    `<xsl:param name="limit" as="xs:integer" select="1"/><let name="unit" value="'m'"/><param name="n" value="0"/>
     <xsl:variable name="fixed" select="2"/><let name="twice" value="$limit * $fixed"/>${pattern("a", say(valueOf("$twice, $unit, $n + 1")))}`,
    'queryBinding="xslt2"',
  );

  test("are texts, and take the place of the defaults", () => {
    expect(messages(rules)).toEqual(["2 m 1"]);
    expect(messages(rules, "<a/>", { params: { limit: "021", unit: "1 + 1", n: "9" } })).toEqual([
      "42 1 + 1 10",
    ]);
    expect(() => parseRules(rules, { params: { limit: "x" } })).toThrow('parameter "limit", given as "x"');
  });

  test("must be the rules' own", () => {
    expect(readRules(rules, { params: { other: "" } }).parameters).toEqual(["limit", "unit", "n", "twice"]);
    expect(() => parseRules(rules, { params: { limt: "1" } })).toThrow(
      'no parameter "limt"; did you mean "limit"?',
    );
    expect(() => parseRules(rules, { params: { fixed: "1" } })).toThrow(SchemaError);
    expect(() => parseRules(rules, { params: { limit: 1 } as any })).toThrow(TypeError);
  });

  test("may be required", () => {
    const needy = schema(`<xsl:param name="p" required="yes"/>${pattern("a", say(valueOf("$p")))}`);
    expect(() => parseRules(needy)).toThrow('The parameter "p" must be given a value');
    expect(messages(needy, "<a/>", { params: { p: "x" } })).toEqual(["x"]);
  });
});

describe("rules that are partly illegal", () => {
  const BAD = `matches(., '(')`;

  test.each([
    ["a test", pattern("a", `<assert test="${BAD}"/>`), "illegal-regex"],
    ["a context", pattern("a[", failing()), "xpath-syntax"],
    ["is-a", '<pattern is-a="none"/>', "unknown-reference"],
    ["extends", pattern("a", '<extends rule="none"/>'), "unknown-reference"],
    ["a misspelt element", pattern("a", '<asert test="b"/>'), "misplaced-element"],
    [
      "a rule's variable",
      pattern("a", `<let name="v" value="${BAD}"/>${'<assert test="$v"/><report test="$v"/>'}`),
      "illegal-regex",
    ],
    [
      "a global variable",
      `<let name="v" value="${BAD}"/>${pattern("a[$v]", failing())}${pattern("a", '<assert test="$v"/>')}`,
      "illegal-regex",
    ],
    [
      "a cycle",
      `<let name="v" value="$w"/><let name="w" value="$v"/>${pattern("a", '<assert test="$w"/>')}`,
      "cycle",
    ],
    [
      "a key",
      `<xsl:key name="k" match="a" use="${BAD}"/>${pattern("a", `<assert test="key('k', 1)"/>`)}`,
      "illegal-regex",
    ],
    [
      "a function",
      `<ns prefix="f" uri="urn:f"/><xsl:function name="f:f"><xsl:apply-templates/></xsl:function>${pattern("a", '<assert test="f:f()"/>'.repeat(2))}`,
      "unsupported",
    ],
    [
      "an abstract rule that is used twice",
      `<rules><rule abstract="true" id="x"><assert test="${BAD}"/></rule></rules>${pattern("a", '<extends rule="x"/>').repeat(2)}`,
      "illegal-regex",
    ],
  ])("%s is named once, and the rest run", (_, broken, reason) => {
    const source = schema(broken + pattern("a", say("runs")));
    const rules = readRules(source);
    expect(rules.faults.map(({ details }) => details.reason)).toEqual([reason]);
    expect(rules.validate("<a/>").errors.map(({ message }) => message)).toEqual(["runs"]);
    expect(() => parseRules(source)).toThrow(rules.faults[0].message);
  });

  test("the other assertions of the same rule run too", () => {
    const rules = readRules(schema(pattern("a", `<assert test="("/>${say("runs")}<assert test=")"/>`)));
    expect([rules.faults.length, rules.validate("<a/>").errors.length]).toEqual([2, 1]);
  });

  test("the reason tells rules without phases from those without this one", () => {
    const reasonFor = (content: string) => {
      try {
        return readRules(schema(content), { phase: "p" });
      } catch (error) {
        return (error as SchemaError).details.reason;
      }
    };
    expect([reasonFor(""), reasonFor('<phase id="q"/>')]).toEqual(["no-phases", "unknown-phase"]);
  });
});

test.each([
  [
    inRule("", failing('rol="warning"')),
    'The attribute "rol" of "assert" has no effect; did you mean "role"?',
  ],
  [inRule('visit-eahc="b"', ""), 'did you mean "visit-each"?'],
  ['<pattern context="a"/>', 'The attribute "context" of "pattern" has no effect'],
  [pattern("b", say('<xsl:value-of select="1" seperator=""/>')), 'did you mean "separator"?'],
  ['<xsl:template match="a"/>', "templates are not supported"],
  ['<xsl:strip-space elements="*"/>', '"xsl:strip-space" has no effect'],
  ['<let name="v" value="1"><e/></let>', 'The content of "let" has no effect'],
])("%s gets a warning", (content, message) => {
  expect(readRules(schema(content))).toMatchObject({
    faults: [],
    warnings: [{ reason: expect.stringContaining(message) }],
  });
  expect(parseRules(schema(content)).validate("<c/>")).toMatchObject({
    valid: true,
    warnings: [{ message: expect.stringContaining(message) }],
  });
});

test("the budget of steps grows with the document", () => {
  const rules = parseRules(schema(pattern("b", '<assert test="not(@k)"/>')), {
    limits: { ruleSteps: 1_000_000 },
  });
  expect(rules.validate(`<a>${"<b/>".repeat(200_000)}</a>`).valid).toBe(true);
});
