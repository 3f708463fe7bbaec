// The instructions that choose and repeat.
import {
  analyzeString,
  append,
  Budget,
  type Item,
  Run,
  type TreeNode,
  XPathError,
  compileType,
  stringOf,
  atomize,
} from "../../../xpath/internal";
import { REGEX_GROUPS } from "../../xslt/functions";
import { contentText } from "../../xslt/nodes";
import { bind, type Focus, type Value, valueOf } from "../../xslt/run";
import { hasContent, illegal, isYes, kindOf, misplaced, ofKind, required } from "../elements";
import type { Instruction, InstructionTable } from "./instruction";
import { readSorting } from "./sorting";

/** The children, which must be of these kinds. */
function partsOf({ element, reader }: Instruction, ...kinds: string[]): TreeNode[] {
  const parts = element.children.filter((child) => child.kind === "element" && reader.isUsed(child));
  const stray = parts.find((part) => ![...kinds, "xsl:fallback"].includes(kindOf(part)));
  if (stray) throw misplaced(stray, `in "${element.name.written}"`, kinds);
  if (ofKind(parts, ...kinds).length > 0) return ofKind(parts, ...kinds);
  throw illegal(
    "illegal-instruction",
    `The element "${element.name.written}" needs a child "${kinds[0]}"`,
    element,
  );
}

function readBranches(branches: readonly Instruction[]): Value {
  const tests = branches.map((branch, i) => {
    branch.reader.problems.checkAttributes(branch.element);
    if (kindOf(branch.element) !== "xsl:otherwise") return branch.aside.expression("test");
    if (i === 0 || i < branches.length - 1) throw misplaced(branch.element, 'before an "xsl:when"');
    return undefined;
  });
  const contents = branches.map((branch) => branch.content());
  return (focus) => {
    const { run, item, bindings, position, size } = focus;
    const chosen = tests.findIndex((test) => test?.test(run, item, bindings, position, size) ?? true);
    return chosen < 0 ? [] : contents[chosen](focus);
  };
}

function repeat<Each>(
  all: readonly Each[],
  focus: Focus,
  evaluate: (each: Each, place: Focus) => readonly Item[],
): Item[] {
  const results: Item[] = [];
  all.forEach((each, i) => {
    append(results, evaluate(each, { ...focus, position: i + 1, size: all.length }), focus.run.budget);
  });
  return results;
}

function sortingOf(instruction: Instruction): [ReturnType<typeof readSorting>, rest: TreeNode[]] {
  const { children } = instruction.element;
  const sorts = ofKind(children, "xsl:sort").map((sort) => instruction.aside.with(sort));
  return [readSorting(sorts), children.filter((child) => kindOf(child) !== "xsl:sort")];
}

function analyze(instruction: Instruction): Value {
  const { element, aside, dialect } = instruction;
  const select = valueOf(aside.expression("select"));
  const toText = compileType("xs:string?", { dialect, resolvePrefix: () => undefined });
  const [regex, flags] = [
    aside.readTemplate(element.attribute("regex")?.value ?? required(element, "regex"), "regex"),
    aside.template("flags"),
  ];
  instruction.checkEarly(["regex", "flags"], (pattern, letters) =>
    analyzeString(new Run(new Budget(Infinity)), "", pattern, letters),
  );
  const kinds = ["xsl:matching-substring", "xsl:non-matching-substring"];
  const parts = partsOf(instruction, ...kinds);
  const [matching, other] = kinds.map((kind) => {
    const part = ofKind(parts, kind).at(0);
    return part && instruction.with(part).content();
  });
  return (focus) => {
    const { run } = focus;
    const input = toText(select(focus), run, 'The "select" of "xsl:analyze-string"').at(0) ?? "";
    const pieces = analyzeString(
      run,
      stringOf(atomize(input, run.budget)),
      regex(focus),
      flags?.(focus) ?? "",
    );
    return repeat(pieces, focus, ({ text, groups }, place) => {
      const content = groups ? matching : other;
      return content?.(bind({ ...place, item: text }, REGEX_GROUPS, () => groups ?? [])) ?? [];
    });
  };
}

function message({ aside, dialect }: Instruction): Value {
  const { element } = aside;
  const inText = aside.with(element, { isMessage: true });
  const parts = [
    ...(element.attribute("select") ? [valueOf(aside.expression("select"))] : []),
    inText.content(),
  ];
  const terminates = aside.choice("terminate", "no", "yes", "false", "true", "0", "1");
  return (focus) =>
    focus.run.calls.once(parts, () => {
      const text = contentText(
        parts.flatMap((part) => part(focus)),
        focus.run.budget,
        dialect,
      );
      if (isYes(terminates(focus))) {
        throw new XPathError("XTMM9000", `A message ends it: ${text}`, { reason: "terminated" });
      }
      focus.run.note(text);
      return [];
    });
}

export const CONTROL_INSTRUCTIONS: InstructionTable = {
  "xsl:sequence": (instruction) =>
    instruction.element.attribute("select") || !hasContent(instruction.element)
      ? valueOf(instruction.expression("select"))
      : instruction.content(),
  "xsl:if": (instruction) => readBranches([instruction]),
  "xsl:choose": (instruction) =>
    readBranches(partsOf(instruction, "xsl:when", "xsl:otherwise").map((part) => instruction.with(part))),

  "xsl:for-each"(instruction) {
    const select = valueOf(instruction.aside.expression("select"));
    const [sort, rest] = sortingOf(instruction);
    const content = instruction.content(rest);
    return (focus) => repeat(sort(select(focus), focus), focus, (item, place) => content({ ...place, item }));
  },

  "xsl:perform-sort"(instruction) {
    const [sort, rest] = sortingOf(instruction);
    const select = instruction.element.attribute("select")
      ? valueOf(instruction.expression("select"))
      : instruction.content(rest);
    return (focus) => sort(select(focus), focus);
  },

  "xsl:analyze-string": analyze,
  "xsl:message": message,
  "xsl:fallback": () => () => [],
};
