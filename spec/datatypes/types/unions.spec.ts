import { listOf, unionOf, xsdTypes } from "../../../lib/datatypes";
import type { SimpleType } from "../../../lib/datatypes";
import { appraisalOf } from "../../../lib/datatypes/contracts/errors";
import { factsOf } from "../../../lib/datatypes/contracts/type-facts";

const xsd = xsdTypes();
const when = unionOf([
  xsd.gYearMonth,
  xsd.date,
  xsd.gYear,
  xsd.gMonth,
  xsd.gDay,
  xsd.gMonthDay,
  xsd.time,
  xsd.dateTime,
]);
const words = xsd.token.restrict({ enumeration: ["small", "medium", "large"] });
const size = unionOf([words, xsd.int.restrict({ maxInclusive: 18 })]);
const longWords = xsd.token.restrict({
  enumeration: Array.from({ length: 50 }, (_, i) => `${"word".repeat(7)}${i}`),
});

test.each<[SimpleType<any>, string, string]>([
  [
    when,
    "2020-01-01T10:00",
    'as dateTime, it ends too early, at offset 16; add the seconds: write "2020-01-01T10:00:00"',
  ],
  [
    unionOf([xsd.int, unionOf([xsd.boolean, when])]),
    " 2020-01-01T10:00 ",
    "as dateTime, it ends too early, at offset 17; add the seconds",
  ],
  [when, "2020-02-30", "as date, at offset 8, the day must be 01 to 29"],
  [size, "19", "as int, it must be at most 18 (maxInclusive)"],
  [size, "medum", 'as token, it must be "small", "medium" or "large" (enumeration); did you mean "medium"?'],
  [
    size,
    "huge",
    'as token, it must be "small", "medium" or "large" (enumeration); as int, "h" is not allowed',
  ],
  [unionOf([xsd.date, longWords]), `${"word".repeat(7)}77`, `as token, write "${"word".repeat(7)}7"`],
  [unionOf([longWords, xsd.date]), "z".repeat(500), 'as token, it must be "word'],
])("%s leads with the nearest member for %j", (type, literal, start) => {
  const issue = type.explain(literal)!;
  expect(issue.message).toContain(`": ${start}`);
  expect(issue.message.length).toBeLessThan(330);
  expect(
    issue.message.split(`"${literal.trim().slice(0, 60)}${literal.length > 60 ? "…" : ""}"`),
  ).toHaveLength(2);
  expect(Object.keys(issue)).toEqual(["code", "message", "type", "index"]);
});

test("an issue's details rank the types, and hold the repairs", () => {
  const details = (type: SimpleType<any>, literal: string) => appraisalOf(type.explain(literal)!);
  expect(details(when, "2020-01-01T10:00").repairs).toEqual(["2020-01-01T10:00:00"]);
  expect(details(words, "medum").repairs).toEqual(["medium"]);
  expect(details(xsd.byte, "300").nearness).toBeGreaterThan(details(xsd.date, "300").nearness);
  const foreign = { code: "lexical", type: "t", index: 3, message: 'Invalid t "x": why' } as const;
  expect(appraisalOf(foreign)).toEqual({ nearness: 3, repairs: [] });
});

test("a type's facts are what it adds to its built-in type", () => {
  expect(factsOf(listOf(size))).toMatchObject({
    name: undefined,
    item: {
      values: ["small", "medium", "large"],
      isClosed: false,
      members: [{ isClosed: true }, { name: "int", builtIn: "int", facets: [["maxInclusive", "18"]] }],
    },
  });
  expect(factsOf(words.restrict({ maxLength: 5 }))?.values).toEqual(["small", "large"]);
  expect(factsOf(xsd.boolean)).toMatchObject({ values: ["true", "false"], isClosed: true, facets: [] });
});
