// Rules may open files that a document may not, so a loader is told when it is the rules that ask.
import { parseRules } from "../../lib/schematron";
import { askersOf } from "../../lib/xml/internal";
import { ISO, pattern, rule, say, schema, valueOf } from "./helpers";

const RULES = "file:///rules/r.sch";
const FILES: Record<string, string> = {
  "file:///rules/codes.xml": "<c>codes</c>",
  "file:///rules/index.xml": '<i href="codes.xml"/>',
  "file:///rules/list.txt": "a\r\nb\n",
  "file:///rules/sub/p.sch": `<pattern ${ISO}>${rule("a", say(valueOf("doc('../codes.xml')")))}</pattern>`,
  [RULES]: "<secret/>",
};

/** The messages, where only the rules are given files. */
function run(content: string, params?: Record<string, string>, askers: unknown[] = []): string[] {
  function load(uri: string) {
    const [askedBy] = askersOf(uri);
    askers.push(askedBy);
    if (askedBy === undefined || !(uri in FILES)) throw new Error("refused");
    return FILES[uri];
  }
  const rules = parseRules(schema(content, 'queryBinding="xslt2" xmlns:f="urn:f"'), {
    baseUri: RULES,
    load,
    params,
  });
  const { errors } = rules.validate('<a href="codes.xml" stem="codes" up="../rules/codes.xml"/>', {
    baseUri: "file:///book/a.xml",
  });
  return errors.map(({ message, details }) => (details?.reason === "cannot-load" ? "refused" : message));
}

const DECLARATIONS = `<let name="file" value="'codes.xml'"/><let name="folder" value="'.'"/><let name="href" value="/a/@href"/>
  <let name="table"><f key="a">codes.xml</f></let><let name="copied"><f><xsl:value-of select="/a/@href"/></f></let>
  <let name="named"><xsl:element name="{/a/@href}"/></let>
  <xsl:function name="f:open"><xsl:param name="x"/><xsl:sequence select="doc($x)"/></xsl:function>`;

test.each([
  ["doc('codes.xml')", "codes"],
  ["document($file)", "codes"],
  ["doc(concat($folder, '/codes.xml'))", "codes"],
  ["document($table/*[@key = name(current())])", "codes"],
  ["document(doc('index.xml')//@href)", "codes"],
  ["doc(if (@href) then 'codes.xml' else 'other.xml')", "codes"],
  ["doc((@none, 'codes.xml')[1])", "codes"],
  ["for $f in ('codes.xml') return doc($f)", "codes"],
  ["f:open('codes.xml')", "codes"],
  ["unparsed-text-lines('list.txt'), unparsed-text-available('none.txt')", "a b false"],
  ["doc(@href)", "refused"],
  ["doc($href)", "refused"],
  ["document(@up)", "refused"],
  ["document($copied)", "refused"],
  ["doc(name($named/*))", "refused"],
  ["f:open(@href)", "refused"],
  ["unparsed-text(@href)", "refused"],
  ["doc(concat(@stem, '.xml'))", "refused"],
  ["doc(@href[. = 'codes.xml'])", "refused"],
  ["@href/doc(.)", "refused"],
  ["for $f in @href return doc($f)", "refused"],
  ["document('../rules/codes.xml', .)", "refused"],
  ["doc('codes.xml'), doc(@href)", "refused"],
  ["doc(replace(@href, 'codes.xml', 'r.sch'))", "refused"],
  ["doc-available(@href), doc-available('codes.xml')", "false true"],
])("%s", (select, expected) => {
  expect(run(DECLARATIONS + pattern("a", say(valueOf(select))))).toEqual([expected]);
});

test("a parameter's value is the rules' own, whatever its default", () => {
  expect(run(DECLARATIONS + pattern("a", say(valueOf("doc($href)"))), { href: "codes.xml" })).toEqual([
    "codes",
  ]);
});

test("the file that asks is the one that has the reference", () => {
  const askers: unknown[] = [];
  expect(run('<include href="sub/p.sch"/>', {}, askers)).toEqual(["codes"]);
  expect(askers).toEqual([RULES, "file:///rules/sub/p.sch"]);
});

test("a pattern's documents are the document's to name", () => {
  expect(run(`<pattern documents="/a/@up">${rule("c", say("x"))}</pattern>`)).toEqual(["refused"]);
});
