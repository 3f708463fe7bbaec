import { Budget } from "../../lib/xpath/budget";
import { compileExpression } from "../../lib/xpath/compile";
import { Run } from "../../lib/xpath/run";
import { evaluate, resolvePrefix, rootOf } from "./helpers";

const count = 1000;
const line = (i: number) =>
  `<line><id>${i}</id><parent>${2 * i}</parent><rate>${i % 2 ? 7 : 19}</rate><net>${i % 2 ? 0.5 : 2}</net></line>`;
const invoice = rootOf(`<invoice>${Array.from({ length: count }, (_, i) => line(i)).join("")}</invoice>`);

test.each([
  ["count(line[sum(../line/net) = 1250])", count],
  ["count(line[sum(ancestor::invoice/line/xs:decimal(net)) = 1250])", count],
  ["count(line[net = max(../line/net)])", count / 2],
  ["count(line[count(distinct-values(../line/rate)) = 2])", count],
  ["sum(for $l in line return $l/sum(../line[rate = $l/rate]/net))", 500 * 1000 + 500 * 250],
  ["sum(for $l in line return sum(//line[rate = $l/rate]/xs:decimal(net)))", 500 * 1000 + 500 * 250],
  ["sum(for $rate in line/rate return sum(line[rate = $rate]/net))", 500 * 1000 + 500 * 250],
  ["count(line[count(index-of(../line/id, parent)) = 1])", count / 2],
  ["sum(line/index-of(//id/xs:integer(.), number(parent)))", 500 * 500],
  ["every $l in line satisfies count(line[id = $l/id]) = 1", true],
  ["count(for $p in line/parent return if ($p = line/id) then $p else ())", count / 2],
  ["count(for $p in line/parent return if (line[id = $p]) then $p else ())", count / 2],
])("%s takes steps in proportion to the lines", (source, expected) => {
  expect(evaluate(source, invoice, "2.0", 300 * count)).toEqual([`${expected}`]);
});

test.each([
  ["invoice[line/rate = 0]/line", 0],
  ["invoice[sum(line/net) > 0]/line/id", count],
  ["(invoice)[not(line/rate = 0)]/line", count],
])("the pattern %s asks its predicate once", (source, expected) => {
  const pattern = compileExpression(source, { dialect: "2.0", resolvePrefix });
  const run = new Run(new Budget(300 * count));
  expect(invoice.tree.nodes.filter((node) => pattern.matches(run, node))).toHaveLength(expected);
});

test("a path's values come from each node once, wherever it was reached from", () => {
  expect(evaluate("count(line/id/ancestor-or-self::*/descendant::net/string())", invoice)).toEqual([
    `${count}`,
  ]);
});

test("what is made of one sequence is not kept if it depends on a variable", () => {
  expect(evaluate("for $n in 1 to 4 return sum(//line/(net * $n))", invoice).join()).toBe(
    "1250,2500,3750,5000",
  );
});

test("a search for any node stops before one that cannot be compared", () => {
  expect(
    evaluate("every $n in (1, 2) satisfies b[. = $n]", rootOf("<a><b>1</b><b>2</b><b>x</b></a>")),
  ).toEqual(["true"]);
});

test("index-of takes a document's text for no number, however often it is asked", () => {
  expect(evaluate("for $n in (1, 1, 1, '1') return index-of(//id, $n)", invoice)).toEqual(["2"]);
});
