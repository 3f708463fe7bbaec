import { evaluate, rootOf } from "./helpers";

const root = rootOf(
  `<!DOCTYPE a [<!ATTLIST c key ID #IMPLIED><!--in the DTD--><?nor this?>]>
   <a x="9" y="10" e="" xml:lang="en-GB" xmlns:n="urn:n"><b xml:id="i">1</b>t<![CDATA[u]]><b>z<c key="k">3</c></b><n:c/><?p q?><!--r--></a>`,
);
const text = (source: string, dialect?: "1.0" | "mixed") => evaluate(source, root, dialect).join(" ");
const refusal = (code: string, message = "") =>
  expect.objectContaining({ code, message: expect.stringContaining(message) });

test.each([
  ["node()", "b tu b n:c p r"],
  ["/node()", "a"],
  ["*:c, n:*, Q{urn:n}c, .//element(c)", "n:c n:c n:c c"],
  ["//c/ancestor::*[1], (//c/ancestor::*)[1], //c/preceding::*", "b a b"],
  ["@x/following::*[last()], @x/descendant-or-self::node()", "n:c x"],
  ["(* except b[1]) intersect (b | @x)", "b"],
  ["sort(namespace::* ! name())", "n xml"],
  ["id('k i none'), lang('EN'), lang('e')", "b c true false"],
  ["b[1] << b[2], b[1] is id('i'), generate-id(b[1]) = generate-id(b[2])", "true true false"],
  ["for $a in 1 to 2, $b in ($a, 5) return $a * $b", "1 5 4 10"],
  ["let $bad := error(), $a := (for $i in 1 return $i), $b := 2 return $b + $a + $b", "5"],
  ["some $b in b satisfies $b/c, every $b in b satisfies $b/c", "true false"],
  ["'it''s' (: a (: nested :) comment :) || 1 => string()", "it's1"],
  [
    "0.1 + 0.2 eq 0.3, 9007199254740993 + 1, 1 div 3, -7 mod 2, 7 idiv 2",
    "true 9007199254740994 0.333333333333333333 -1 3",
  ],
  [
    "round(1.005 * 100), round(-2.5), round-half-to-even(2.345, 2), sum((0.1, 0.2)), avg((1, 2))",
    "101 -2 2.34 0.3 1.5",
  ],
  ["1e6, 1e0 div 0, xs:float('0.1'), max((1, 2e0)) instance of xs:double", "1.0E6 INF 0.1 true"],
  ["('2026-02-30', '2024-02-29') ! (. castable as xs:date), '300' castable as xs:byte", "false true false"],
  [
    "xs:date('2020-02-29') + xs:yearMonthDuration('P1M'), xs:date('0050-01-01') lt xs:date('1900-01-01')",
    "2020-03-29 true",
  ],
  [
    "xs:date('2020-03-01') - xs:date('2020-01-01Z'), xs:time('23:00:00') + xs:dayTimeDuration('PT2H')",
    "P60D 01:00:00",
  ],
  [
    "adjust-dateTime-to-timezone(xs:dateTime('2020-01-01T00:00:00Z'), xs:dayTimeDuration('-PT90M'))",
    "2019-12-31T22:30:00-01:30",
  ],
  ["format-date(xs:date('2021-03-02'), '[FNn], [D1o] [MNn,*-3] [Y]')", "Tuesday, 2nd Mar 2021"],
  [
    "format-number(-1234567.891, '#,##0.0#'), format-number(0.256, '0%'), format-number(-1, '0;(0)')",
    "-1,234,567.89 26% (1)",
  ],
  [
    "substring('𝄞ab', 2), string-length('𝄞'), translate('abc', 'ab', 'x'), compare('\uFFFD', '𝄞')",
    "ab 1 xc -1",
  ],
  [`string-length(substring-before('${"ab".repeat(90)}c', '${"ab".repeat(60)}c'))`, "60"],
  [
    "distinct-values((1, 1.0, '1', b[1], 2)), index-of((1, 'a'), 'a'), deep-equal(b[1], b[2])",
    "1 1 2 2 false",
  ],
  ["resolve-uri('b', 'file:///a/c'), encode-for-uri('é /'), math:sqrt(4)", "file:///a/b %C3%A9%20%2F 2"],
  ["resolve-QName('n:c', .) eq node-name(n:c), xs:byte(1) instance of xs:integer+", "true true"],
])("%s", (source, expected) => {
  expect(text(source)).toBe(expected);
});

test.each([
  // An expression, and its value in XPath 1.0, in the mixed dialect and in 2.0; null for an error.
  ["string(b)", "1", "1", null],
  ["contains(1, '1')", "true", "true", null],
  ["b[2] = 1", "false", "false", null],
  ["'1' + b", "2", "2", null],
  ["1 div 0", "Infinity", "Infinity", null],
  ["@e = true()", "true", "true", null],
  ["1 = 2 < 1", "false", "false", null],
  ["@x < @y", "true", "true", "false"],
  ["'2020-01-01' < '2020-01-02'", "false", "true", "true"],
  ["0.1 + 0.2 = 0.3", "false", "true", "true"],
  ["@none + 1", "NaN", "", ""],
  ["@none = false()", "true", "false", "false"],
  ["number('1e3')", "NaN", "1000", "1000"],
  ["@y * 1000000", "10000000", "10000000", "1.0E7"],
])("%s in each dialect", (source, first, mixed, second) => {
  expect([text(source, "1.0"), text(source, "mixed")]).toEqual([first, mixed]);
  if (second === null) expect(() => text(source)).toThrow();
  else expect(text(source)).toBe(second);
});

test.each([
  ["a[", "XPST0003", "found the end"],
  ["a b", "XPST0003", '"b" at character 3'],
  ["'a", "XPST0003", "never closed"],
  ["map { 1: 2 }", "unsupported", "maps are not supported"],
  ["false() and start-with(a, b)", "XPST0017", 'did you mean "starts-with"'],
  ["not(a, b)", "XPST0017", "takes 1 argument, not 2"],
  ["(for $a in 1 return $a), $a", "XPST0008", '"a" is not defined'],
  ["q:a", "XPST0081", '"q" is not declared'],
  ["1 cast as xs:whole", "XPST0051", "xs:whole"],
  ["xs:date('2026-02-30')", "FORG0001", "not a valid xs:date"],
  ["@x eq 9", "XPTY0004", "Cannot compare"],
])("%s is refused", (source, code, message) => {
  expect(() => text(source)).toThrow(refusal(code, message));
});

const doubling = (first: string, next: string) =>
  `let $v := ${first}${`, $v := ${next}`.repeat(60)} return $v`;

test.each([
  ["a huge range", "count(1 to 10000000000)"],
  ["nested loops", "every $a in 1 to 9999, $b in 1 to 9999 satisfies $a + $b"],
  ["all pairs", "(1 to 9999) > (10000 to 19999)"],
  ["a doubling string", doubling("'a'", "concat($v, $v)")],
  ["a doubling sequence", doubling("1", "($v, $v)")],
  ["a doubling number", doubling("9", "$v * $v")],
  ["deep brackets", "(".repeat(5000)],
  ["a long chain", "-".repeat(100_000) + "1"],
])("%s ends at a limit", (_, source) => {
  expect(() => text(source)).toThrow(refusal("limit", "limit"));
});
