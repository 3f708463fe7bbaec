import fc from "fast-check";
import { complete, describe as describeAt, type Diagnostic, diagnose } from "../../lib/editor";
import { apply, book } from "./helpers";

const SAMPLE = `<?xml version="1.0"?>
<!DOCTYPE book [<!ENTITY who "<em>we</em>"><!-- a > b -->]>
<book xmlns="urn:book" xmlns:m='urn:math' version="1">
  <title>R&amp;D 😀</title>
  <chapter xml:id="one" status="final"><?page 3?>
    <title><![CDATA[<1>]]></title>
    <para>As &who; show in <link to="fig"/>, <m:math><m:mi>x</m:mi></m:math>.</para>
    <!-- <para> -->
    <figure width="42" see="one fig" sides="top left">
      <date>2026-01-31</date>
      <align>start</align>
    </figure>
    <para xml:id="fig"/>
  </chapter>
</book>`;

const runs = (count: number) => ({ seed: 15, numRuns: count * Number(process.env.RUNS ?? 1) });

function askAll(text: string, ...offsets: number[]) {
  const errors = diagnose(book, text);
  const ranges: { from: number; to: number }[] = [...errors, ...errors.flatMap(({ fixes }) => fixes)];
  for (const offset of offsets) {
    const completion = complete(book, text, offset);
    expect(completion.from <= offset && offset <= completion.to).toBe(true);
    ranges.push(completion, describeAt(book, text, offset) ?? completion);
  }
  expect(ranges.filter(({ from, to }) => !(0 <= from && from <= to && to <= text.length))).toEqual([]);
  expect(errors.length === 0).toBe(book.isValid(text));
  return errors;
}

test("a document can be typed a character at a time", () => {
  for (let end = 0; end <= SAMPLE.length; end++) askAll(SAMPLE.slice(0, end), end);
});

test("and so can any part of it, before the rest", () => {
  const typing = fc.property(fc.nat(SAMPLE.length), fc.nat(40), (start, length) => {
    const end = Math.min(start + length, SAMPLE.length);
    for (let at = start; at <= end; at++) askAll(SAMPLE.slice(0, at) + SAMPLE.slice(end), at);
  });
  fc.assert(typing, runs(5));
});

const SCRAPS = [
  ..."<>/\"'=&; :x\0\r",
  "",
  "</",
  "<!--",
  "]]>",
  "<![CDATA[",
  "<?",
  "xmlns",
  "<para>",
  "</para>",
  "<title/>",
  "<m:",
  "\ud83d",
];
const edits = fc.array(fc.tuple(fc.nat(SAMPLE.length), fc.nat(12), fc.constantFrom(...SCRAPS)), {
  minLength: 1,
  maxLength: 3,
});
const damage = (list: [number, number, string][]) =>
  list.reduce((text, [from, length, insert]) => apply(text, { from, to: from + length, insert }), SAMPLE);

test("no damage makes a call throw, and a fix removes its error", () => {
  const count = (errors: Diagnostic[], { message }: Diagnostic) =>
    errors.filter((each) => each.message === message).length;
  let fixCount = 0;
  const fixing = fc.property(edits, fc.nat(SAMPLE.length), (list, offset) => {
    const text = damage(list);
    const errors = askAll(text, ...[offset, list[0][0] + 1].map((at) => Math.min(at, text.length)));
    for (const error of errors) {
      for (const fix of error.fixes) {
        fixCount++;
        const isRemoved = count(diagnose(book, apply(text, fix)), error) < count(errors, error);
        if (!isRemoved) throw new Error(`"${fix.title}" leaves "${error.message}" in\n${text}`);
      }
    }
  });
  fc.assert(fixing, runs(70));
  expect(fixCount).toBeGreaterThan(0.4 * runs(70).numRuns);
});
