import {
  analyzeString,
  Budget,
  compileExpression,
  compileType,
  defineFunction,
  Run,
  type Sequence,
  TreeBuilder,
} from "../../lib/xpath/internal";
import { evaluate, rootOf } from "./helpers";

const newRun = () => new Run(new Budget(1e6));
const root = rootOf(`<a n="1"><b x="y">t<c/></b><!--d--></a>`);
const valueOf = (source: string) => compileExpression(source, { dialect: "2.0" }).evaluate(newRun(), root);

test.each([
  [false, ["1", "1"]],
  [true, ["1", "2"]],
])("a host's function that varies (%s) is not remembered", (varies, expected) => {
  let calls = 0;
  const functions = () => defineFunction("not(item*)", () => String(++calls), { varies });
  expect(compileExpression("(1, 2) ! not(1)", { dialect: "2.0", functions }).evaluate(newRun())).toEqual(
    expected,
  );
});

describe("a type", () => {
  const convert = (type: string, items: Sequence) => compileType(type, {})(items, newRun(), "It");

  test.each([
    ["xs:double+", "@n, 2", [1, 2]],
    ["xs:string?", "xs:anyURI('u')", ["u"]],
    ["xs:boolean", "@n", [true]],
    ["element(a)*", ".", [root]],
  ])("%s converts %s", (type, source, expected) => {
    expect(convert(type, valueOf(source))).toEqual(expected);
  });

  test.each([
    ["xs:string", "1", 'It must be xs:string, not the xs:integer "1"'],
    ["xs:float", "1e0", "not the xs:double"],
    ["item()", "()", "not an empty sequence"],
    ["element(b)", ".", "not a node"],
    ["array(*)", "()", "arrays are not supported"],
  ])("%s refuses %s", (type, source, message) => {
    expect(() => convert(type, valueOf(source))).toThrow(message);
  });
});

test("a copy without a document has no parent", () => {
  const builder = new TreeBuilder(undefined, false);
  builder.copy(root, newRun().budget);
  expect(
    evaluate("count(..), root(b/c), .//node(), .//@*, b/following::node()", builder.tree.root).join(),
  ).toBe("0,a,b,t,c,d,n,x,d");
});

test("an attribute replaces one of its name, and cannot follow a child", () => {
  const [builder, { budget }] = [new TreeBuilder(undefined, false), newRun()];
  const name = builder.nameOf("", "a");
  builder.open(name);
  for (const value of ["1", "2"]) builder.setAttribute(name, value, budget);
  builder.text("t");
  expect(() => builder.setAttribute(name, "3", budget)).toThrow("after an element's children");
  builder.close();
  expect(evaluate("@* ! string()", builder.tree.root)).toEqual(["2"]);
});

test("a text is cut into matches and what lies between", () => {
  expect(analyzeString(newRun(), "1a22", "(\\d)(\\d)?")).toEqual([
    { text: "1", groups: ["1", "1", ""] },
    { text: "a" },
    { text: "22", groups: ["22", "2", "2"] },
  ]);
});
