import { readFileSync } from "node:fs";
import { parseDocument } from "../../lib/dom";
import { readRules, toSvrl } from "../../lib/schematron/internal";
import { parseSchema } from "../../lib/validator";
import { pattern, rule, say, schema, valueOf } from "./helpers";

const SVRL = "http://purl.oclc.org/dsdl/svrl";

const GRAMMAR = parseSchema(readFileSync(`${__dirname}/svrl.rnc`));

function reportOn(rules: string, document: string): string {
  const { errors, report } = readRules(rules, { reports: true }).validate(document);
  const findings = errors.map(({ message, path, details }) => ({
    severity: "error" as const,
    message,
    path,
    details,
  }));
  const svrl = toSvrl([structuredClone({ uri: "a.xml", reports: report ? [report] : [], findings })]);
  expect(GRAMMAR.validate(svrl).errors).toEqual([]);
  return svrl;
}

test("a report has the patterns, the rules that fired and the parts of each finding", () => {
  const rules = schema(
    `<title>Our rules</title><ns prefix="n" uri="urn:n"/><phase id="all"><active pattern="p"/></phase>
     <pattern id="p"><title>First</title>${rule("n:a", '<assert test="true()"/>')}${rule("never", say("x"))}
       <rule context="n:b/@k" id="r"><assert id="A" flag="warning" see="urn:see" test=". &lt; 2" diagnostics="d" properties="q">Too big</assert></rule></pattern>
     <diagnostics><diagnostic id="d">It is ${valueOf(".")}.</diagnostic></diagnostics>
     <properties><property id="q" role="owner">Sales</property></properties>`,
    'defaultPhase="all"',
  );
  expect(reportOn(rules, '<a xmlns="urn:n"><b k="1"/><p:b xmlns:p="urn:n" k="2"/></a>'))
    .toBe(`<?xml version="1.0" encoding="UTF-8"?>
<svrl:schematron-output xmlns:svrl="${SVRL}" title="Our rules" phase="all">
  <svrl:ns-prefix-in-attribute-values prefix="n" uri="urn:n"/>
  <svrl:active-pattern id="p" name="First" documents="a.xml"/>
  <svrl:fired-rule context="n:a"/>
  <svrl:fired-rule id="r" context="n:b/@k"/>
  <svrl:failed-assert id="A" location="/Q{urn:n}a[1]/Q{urn:n}b[2]/@k" test=". &lt; 2" flag="warning">
    <svrl:diagnostic-reference diagnostic="d">
      <svrl:text>It is 2.</svrl:text>
    </svrl:diagnostic-reference>
    <svrl:property-reference property="q" role="owner">
      <svrl:text>Sales</svrl:text>
    </svrl:property-reference>
    <svrl:text see="urn:see">Too big</svrl:text>
  </svrl:failed-assert>
</svrl:schematron-output>
`);
});

test("a document's text stays text, and an odd id becomes a name", () => {
  const rules = schema(pattern("a", `<report id="1 b" test="true()">${valueOf(".")}</report>`));
  const svrl = parseDocument(reportOn(rules, '<?xml version="1.1"?><a>&lt;/svrl:text>]]&gt;&amp;"&#1;</a>'));
  const [report] = svrl.getElementsByTagNameNS(SVRL, "successful-report");
  expect([report.getAttribute("id"), report.textContent?.trim()]).toEqual([
    "_1_b",
    '</svrl:text>]]>&"\\u0001',
  ]);
});

test.each([
  ["a document that is not well-formed", pattern("a", ""), "<a>", 1],
  ["a rule that cannot be evaluated", pattern("a", '<assert test="xs:date(.)"/>'), "<a/>", 1],
  ["rules that never fire", pattern("b", say("x")), "<a/>", 0],
  ["no rules", "", "<a/>", 0],
])("%s", (_, content, document, failures) => {
  expect(reportOn(schema(content), document).split("<svrl:failed-assert").length - 1).toBe(failures);
});

test("a document that a pattern names is given by a legal URI", () => {
  const rules = schema(`<pattern documents="'file:///b[1]%.xml'">${rule("b", say("x"))}</pattern>`);
  const { report } = readRules(rules, { reports: true, load: () => "<b/>" }).validate("<a/>");
  const svrl = toSvrl([{ uri: "a.xml", reports: report ? [report] : [], findings: [] }]);
  expect(svrl).toContain('document="file:///b%5B1%5D%25.xml"');
});
