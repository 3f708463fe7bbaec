import { parseRules } from "../../lib/schematron";
import { pattern, schema } from "./helpers";

const document = `<a>${"<b><c/><c/><c/></b>".repeat(200)}</a>`;
const check = (context: string, content: string) =>
  parseRules(schema(pattern(context, `<let name="v">${content}</let><assert test="$v/b"/>`)), {
    limits: { ruleNodes: 100_000 },
  }).validate(document).errors;

test.each(["copy-of", "sequence"])("what one assertion makes by %s is bounded", (name) => {
  const errors = check("a", `<xsl:for-each select="b"><xsl:${name} select="../b"/></xsl:for-each>`);
  expect(errors.map(({ code, message }) => [code, message])).toEqual([
    ["limit", expect.stringContaining("makes too many nodes: the limit ruleNodes")],
  ]);
});

test("what assertions have made and left does not add up", () => {
  expect(check("b", '<xsl:sequence select="../b"/>')).toEqual([]);
});
