import { DOMParser } from "@xmldom/xmldom";
import { parseXmlDocument } from "slimdom";
import { parseRules } from "../../lib/schematron";
import { parseSchema } from "../../lib/validator";
import { orderOf } from "../../lib/validator/engine/messages/finding";
import { loader, messages, pattern, rule, say, schema, valueOf } from "./helpers";

const DOCUMENT = `<?xml version="1.0"?><?p?><a xmlns:n="urn:n"><b k="1"/>t<![CDATA[u]]><!--c--><b xml:id="i"><n:b/><c/></b></a>`;

test.each([
  ["/", ["/"]],
  ["/a", ["/a"]],
  ["b", ["/a/b[1]", "/a/b[2]"]],
  ["b[2] | b[last()]", ["/a/b[2]"]],
  ["a//*[1]", ["/a/b[1]", "/a/b[2]/n:b[1]"]],
  ["(a | b)/n:*", ["/a/b[2]/n:b[1]"]],
  ["(//b)[1]", ["/a/b[1]"]],
  ["id('i')/c", ["/a/b[2]/c[1]"]],
  ["c/parent::*", ["/a/b[2]"]],
  ["b except b[@k]", ["/a/b[2]"]],
  ["*[current()/@k]", ["/a/b[1]"]],
  ["b[xs:date(@k) or true()]", ["/a/b[2]"]],
  ["*[contains(@xml:id, 'i')] | *[@k = '1']", ["/a/b[1]", "/a/b[2]"]],
  ["b[contains(@none, '') and @k = 1.0]", ["/a/b[1]"]],
  ["@*", ["/a/b[1]/@k", "/a/b[2]/@xml:id"]],
  ["text()", ["/a/text()[1]"]],
  ["comment()", ["/a/comment()[1]"]],
  ["processing-instruction()", ["/processing-instruction('p')[1]"]],
  ["b/node()", ["/a/b[2]/n:b[1]", "/a/b[2]/c[1]"]],
])("the context %s, in text, bytes and DOMs", (context, paths) => {
  const rules = parseRules(schema(`<ns prefix="n" uri="urn:n"/>${pattern(context, say("x"))}`));
  const doms = [new DOMParser().parseFromString(DOCUMENT, "text/xml"), parseXmlDocument(DOCUMENT)];
  for (const document of [DOCUMENT, Buffer.from(DOCUMENT), ...doms]) {
    expect(rules.validate(document).errors.map(({ path }) => path)).toEqual(paths);
  }
});

test("only a pattern's first matching rule applies, and findings come in document order", () => {
  const rules =
    schema(`<pattern>${rule("b[@k]", "")}${rule("*", say("<name/>"))}${rule("b", say("never"))}</pattern>
    ${pattern("a", say("again"))}`);
  expect(messages(rules, '<a><b k=""/><b/></a>')).toEqual(["a", "again", "b"]);
});

test("a warning has its place, and leaves the document valid", () => {
  const rules = parseRules(schema(pattern("@k", '<assert test=". = 1" role="WARN">Not one</assert>')));
  expect(rules.validate('<a>\n <b k="2"/></a>')).toStrictEqual({
    valid: true,
    errors: [],
    warnings: [{ code: "rule", message: "Not one", line: 2, column: 5, path: "/a/b[1]/@k" }],
  });
});

test("messages have names, values, markup and diagnostics", () => {
  const checks = `<let name="v" value="1"/><report test="b" diagnostics="d"><name path="b"/>\n in <emph><a href="b"><name/></a></emph>.</report>
    <assert test="c"/>`;
  const diagnostics = `<diagnostics><diagnostic id="d">Remove ${valueOf("$v")}.</diagnostic></diagnostics>`;
  expect(messages(schema(pattern("a", checks) + diagnostics), "<a><b/></a>")).toEqual([
    "b in a. Remove 1.",
    "The assertion is false: c",
  ]);
});

test.each([
  ['queryBinding="xslt"', "1"],
  ["", "1"],
  ['queryBinding="xslt2"', "1 2"],
])("value-of with several nodes, under %j", (binding, expected) => {
  expect(messages(schema(pattern("a", say(valueOf("b"))), binding), "<a><b>1</b><b>2</b></a>")).toEqual([
    expected,
  ]);
});

test("a document's text cannot steer a terminal through a message", () => {
  const document = '<?xml version="1.1"?><a>&#27;[2J&#x9B;&#x202E;\u00A0é𝄞</a>';
  expect(messages(schema(pattern("a", say(valueOf(".")))), document)).toEqual([
    "\\u001B[2J\\u009B\\u202E\u00A0é𝄞",
  ]);
});

test("a rule that fails to evaluate is an error, and the others still run", () => {
  const rules = schema(pattern("a", `<assert test="xs:integer(@n)" role="warning"/>${say("next")}`));
  expect(messages(rules, '<a n="x"/>')).toEqual([
    'The rule at line 1 of the schema cannot be evaluated here. "x" is not a valid xs:integer',
    "next",
  ]);
});

test("a broken variable in a context is told, once", () => {
  const rules = schema(`<let name="v" value="xs:date('x')"/>${pattern("b[$v]", "")}`);
  expect(messages(rules, "<a><b/><b/></a>")).toEqual([expect.stringContaining('In the variable "v"')]);
});

test("a document that is not well-formed has that error", () => {
  const { valid, errors } = parseRules(schema(pattern("a", say("x")))).validate("<a><b></a>");
  expect([valid, errors.map(({ code }) => code)]).toEqual([false, ["not-well-formed"]]);
});

describe("other files", () => {
  const load = loader({
    "rules/codes.xml": "<c>rules</c>",
    "book/codes.xml": "<c>book</c>",
    "book/part.xml": "\n<b><c/></b>",
  });
  const reading = { baseUri: "file:///book/main.xml", load };
  const parse = (content: string) => parseRules(schema(content), { baseUri: "file:///rules/r.sch" });

  test.each([
    ["document('codes.xml')", "rules"],
    ["doc(@href)", "rules"],
    ["document(@href)", "book"],
    ["document('codes.xml', .)", "book"],
    ["name(document('')/*)", "schema"],
    ["doc-available('none.xml'), doc('codes.xml') is doc('./codes.xml')", "false true"],
    ["doc('none.xml')", expect.stringContaining('Cannot load "file:///rules/none.xml": no such file')],
  ])("%s", (select, message) => {
    const { errors } = parse(pattern("a", say(valueOf(select)))).validate('<a href="codes.xml"/>', reading);
    expect(errors).toMatchObject([{ message }]);
  });

  test("a file that the rules open is read again once it has changed, and counts every time", () => {
    const bytes = Buffer.from("<c>1</c>");
    const source = schema(pattern("a", say(valueOf("string-join((doc('c.xml') | .)/string(), '')"))));
    const rules = parseRules(source, { load: () => bytes, limits: { ruleNodes: 20 } });
    const found = (document = "<a>x</a>") => rules.validate(document).errors[0];
    expect([found().message, found().message]).toEqual(["x1", "x1"]);
    bytes.write("2", 3);
    expect(found().message).toBe("x2");
    expect(found(`<a>${"<a/>".repeat(14)}</a>`).details?.reason).toBe("rule-nodes-limit");
  });

  test("nothing is opened without load", () => {
    const { errors } = parse(pattern("a[doc-available('codes.xml')]", "")).validate("<a/>");
    expect(errors[0].message).toContain('only through the option "load"');
  });

  test("a finding in a subordinate document has its URI", () => {
    const rules = parse(`<pattern documents="//@href">${rule("a | b", say("x"))}</pattern>`);
    expect(rules.validate('<a href="part.xml"/>', reading).errors).toMatchObject([
      { uri: "file:///book/part.xml", line: 2, path: "/b" },
    ]);
  });

  test("under XInclude a finding has the place and the order that the grammar gives that node", () => {
    const book = '<a><include xmlns="http://www.w3.org/2001/XInclude" href="part.xml"/></a>';
    const options = { ...reading, xinclude: true };
    const [error] = parseSchema("element a { element b { empty } }").validate(book, options).errors;
    const [finding] = parse(pattern("a/b/c", say(valueOf("base-uri()")))).validate(book, options).errors;
    expect(finding).toEqual({ ...error, code: "rule", message: "file:///book/part.xml" });
    expect(orderOf(finding)).toBe(orderOf(error));
  });
});

describe("limits", () => {
  const document = `<a>${"<b/>".repeat(500)}</a>`;

  test.each([{ ruleNodes: 100 }, { ruleSteps: 50_000 }])("%j", (limits) => {
    const rules = parseRules(schema(pattern("b", '<assert test="count(preceding::*/@n) >= 0"/>')), {
      limits,
    });
    expect(rules.validate(document).errors).toMatchObject([
      { code: "limit", message: expect.stringContaining(`the limit ${Object.keys(limits)[0]} is`) },
    ]);
    expect(rules.validate("<b/>").valid).toBe(true);
  });

  test("too many warnings do not hide a later error", () => {
    const rules = schema(pattern("b", '<assert test="c" role="info"/>') + pattern("b[last()]", say("last")));
    const { errors, warnings, truncated } = parseRules(rules, { maxErrors: 3 }).validate(document);
    expect([errors.length, warnings.length, truncated]).toEqual([1, 3, true]);
  });

  test("rules for other names cost nothing", () => {
    const others = Array.from({ length: 300 }, (_, i) => pattern(`c${i}`, say("x"))).join("");
    expect(messages(schema(others), document, { limits: { ruleSteps: 100 } })).toEqual([]);
  });
});

test.each([
  ["document-node()", ["/"]],
  ["document-node(element(a))", ["/"]],
  ["document-node(element(b))", []],
  ["document-node()[a]/a", ["/a"]],
])("the context %s", (context, paths) => {
  const { errors } = parseRules(schema(pattern(context, say("found")))).validate("<a><b/></a>");
  expect(errors.map(({ path }) => path)).toEqual(paths);
});

test("a path has names, also among siblings of very many names", () => {
  const siblings = Array.from({ length: 70 }, (_, i) => `<e${i}/>`).join("");
  const document = `<a>${siblings}<e1 x=""/><last x=""/></a>`;
  const { errors } = parseRules(schema(pattern("@x", say("found")))).validate(document);
  expect(errors.map(({ path }) => path)).toEqual(["/a/e1[2]/@x", "/a/last[1]/@x"]);
});

test("a search from root() is not made anew at each node", () => {
  const rules = schema(pattern("b", '<assert test="root()//b[@id = current()/@to]">Lost</assert>'));
  const links = Array.from({ length: 2000 }, (_, i) => `<b id="i${i}" to="i${i + 1}"/>`).join("");
  expect(messages(rules, `<a>${links}</a>`, { limits: { ruleSteps: 1_000_000 } })).toEqual(["Lost"]);
});
