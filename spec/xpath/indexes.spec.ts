import fc from "fast-check";
import { Budget } from "../../lib/xpath/budget";
import { compileExpression } from "../../lib/xpath/compile";
import { PatternIndex } from "../../lib/xpath/evaluation/pattern-index";
import { Run } from "../../lib/xpath/run";
import { evaluate, resolvePrefix, rootOf } from "./helpers";

describe("among many siblings", () => {
  const count = 1000;
  const items = Array.from(
    { length: count },
    (_, i) => `<a id="${i % (count - 3)}" to="${2 * i}" kind="k"><b n="${i % (count - 3)}">${i % 2}</b></a>`,
  );
  const wide = rootOf(`<r>${items.join("")}</r>`);

  test.each([
    ["//*[@id = $a/@to]", 499],
    ["../a[@id eq $a/@to]/@id", 499],
    ["@to = //@id", 499],
    ["number(@to) = //@id", 499],
    ["@to = ancestor::r//a/@id", 499],
    ["some $id in //@id satisfies $id = @to", 499],
    ["some $other in preceding-sibling::a satisfies $other/@id = @id", 3],
    ["preceding::a[@id = $a/@id]", 3],
    ["following-sibling::*[@id = $a/@id]", 3],
    ["preceding::a[@to and @id = $a/@id and @to < 3][1]", 2],
    ["preceding::a[name() = name($a)]", count - 1],
    ["preceding-sibling::a[@kind = $a/@kind][@id = $a/@id]", 3],
    ["preceding-sibling::a/b[@n = $a/@id]", 3],
    ["not(@id = preceding-sibling::a/@id)", count - 3],
    ["following::a/@id = @id", 3],
    ["b = preceding-sibling::a/b", count - 2],
    ["b[@n = ../preceding-sibling::a[@kind = 'k']/b/@n]", 3],
    ["xs:integer(@id) = preceding-sibling::a/xs:integer(@id)", 3],
    ["lower-case(@id) = (preceding-sibling::a | following-sibling::a)/lower-case(@id)", 6],
    ["@id = count(preceding-sibling::a)", count - 3],
    ["@id = count(preceding::b)", count - 3],
    ["preceding-sibling::*[1]/@id = '0'", 2],
    ["following::a", count - 1],
    ["not(preceding-sibling::head | following-sibling::head)", count],
    ["following::a[@to = 4]", 2],
    ["count(distinct-values(//@id)) = 997", count],
  ])("%s takes steps in proportion to their number", (source, expected) => {
    expect(evaluate(`count(for $a in a return $a[${source}])`, wide, "2.0", 200 * count)).toEqual([
      `${expected}`,
    ]);
  });

  test("an index compares as numbers what is compared as numbers", () => {
    expect(evaluate("for $n in (1.0, 1.0, 1.0) return count(//a[@id = $n])", wide)).toEqual(["2", "2", "2"]);
    expect(evaluate("for $n in ('1', '1', '1.0') return count(//a[@id = $n])", wide)).toEqual([
      "2",
      "2",
      "0",
    ]);
  });

  test("a path is not followed to a name that the document lacks", () => {
    expect(evaluate("not(a/b/c), not((a | c)/b/@none), not(//@none)", wide, "2.0", 100)).toEqual([
      "true",
      "true",
      "true",
    ]);
  });

  test("lists inside a list do not displace its index", () => {
    const inner = Array.from({ length: 60 }, (_, i) => `<a id="${i}"/>`).join("");
    const outer = Array.from({ length: 600 }, (_, i) => `<a id="${i}">${i % 15 ? "" : inner}</a>`);
    const source = "count(.//a[not(@id = preceding-sibling::a/@id)])";
    expect(evaluate(source, rootOf(`<r>${outer.join("")}</r>`), "2.0", 100 * 3000)).toEqual(["3000"]);
  });
});

/** Lists of 70 elements or so, which is large, nested in each other. */
const documents = fc
  .array(
    fc.tuple(fc.constantFrom("a", "a", "b"), fc.nat(40), fc.constantFrom("", "", "", ".0"), fc.nat(12)),
    {
      minLength: 70,
      maxLength: 80,
    },
  )
  .map((rows) => {
    const tags = rows.map(([name, n, tail, m]) => [
      `<${name} n="${n}${tail}"${m ? ` m="${m}"` : ""}>`,
      `</${name}>`,
    ]);
    const nested = tags.slice(0, 5).reduce((inner, [open, close]) => open + inner + close, "t");
    return rootOf(`<r>${tags.map(([open, close], i) => open + (i % 30 ? "" : nested) + close).join("")}</r>`);
  });

test("indexes give what walking gives", () => {
  const axis = fc.constantFrom("preceding", "following", "preceding-sibling", "following-sibling");
  const nodeTest = fc.constantFrom("a", "*", "node()", "a[@m]");
  const key = fc.constantFrom("@n", "@*", "number(@n)", "a/@n", "xs:decimal(@m)");
  const wanted = fc.constantFrom("$x/@n", "$x/@*", "number($x/@m)");
  const start = fc.constantFrom("//*[position() mod 2 = 1]", "//b/@m");
  const agree = fc.property(
    documents,
    start,
    axis,
    nodeTest,
    key,
    wanted,
    (root, start, axis, test, key, wanted) => {
      const each = (body: string) =>
        evaluate(`for $x in ${start} return $x ! (${body})`, root, "2.0", 1e8).join();
      const step = `${axis}::${test}`;
      // A predicate on the position, and a sequence of one's own, keep every index away.
      const walked = `${step}[position() > 0]`;
      const holds = `(${key}) ! (. = ${wanted}) = true()`;
      expect(each(`${step}/${key} = ${wanted}, exists(${step}[${key} = ${wanted}][2]), count(${step})`)).toBe(
        each(`exists(${walked}[${holds}]), exists(${walked}[${holds}][2]), count(${walked})`),
      );
    },
  );
  fc.assert(agree, { seed: 1, numRuns: 8 * Number(process.env.RUNS ?? 1) });
});

test("an error on the other side of a node is none", () => {
  const root = rootOf(`<r>${'<a n="1"/>'.repeat(80)}<a n="x"/></r>`);
  expect(evaluate("count(a[@n = preceding-sibling::a[xs:integer(@n) > 0]/@n])", root)).toEqual(["79"]);
  expect(evaluate("count(a[1 = preceding-sibling::a/xs:integer(@n)])", root)).toEqual(["80"]);
});

test("the steps of a run do not depend on earlier runs", () => {
  const root = rootOf(`<r p="^(a|b){3}$">${"<a>aba</a>".repeat(200)}</r>`);
  const expression = compileExpression("count(a[matches(., ../@p)][matches(., 'b.{900}|a')][. = //a])", {
    dialect: "2.0",
  });
  const [first, second] = [0, 1].map(() => {
    const run = new Run(new Budget(1e6));
    expression.evaluate(run, root);
    return run.budget.remaining;
  });
  expect(second).toBe(first);
});

test("a pattern is a candidate for every node that it matches, and for few others", () => {
  const { nodes } = rootOf(
    `<r xmlns:n="urn:n"><a k="x y"><n:sum/><b/></a><b k="z"/><subsum>t</subsum></r>`,
  ).tree;
  const patterns = [
    "a/b",
    "/r",
    "b | a/b",
    "*[contains(@k, 'y')]",
    "//*[ends-with(name(), 'sum')]",
    "*[name() = 'a' or local-name() = 'sum']",
    "a/@k",
    "r/*/text()",
    "/",
  ];
  const compiled = patterns.map((source) => compileExpression(source, { dialect: "2.0", resolvePrefix }));
  const index = new PatternIndex(compiled.map((pattern, i) => [pattern, patterns[i]]));
  const run = new Run(new Budget(1e6));
  for (const node of nodes) {
    expect(index.candidatesFor(node, run.budget)).toEqual(
      patterns.filter((_, i) => compiled[i].matches(run, node)),
    );
  }
});
