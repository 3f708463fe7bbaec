import { splitOnSpace, XML_NAMESPACE } from "../../datatypes/internal";
import { Regex } from "../regex";
import type { Focus } from "../run";
import { NODE_COST, TreeBuilder } from "../tree/builder";
import type { TreeNode } from "../tree/node";
import { FUNCTIONS_URI, type FunctionTable } from "./signature";

function regexOf({ frame: { run, settings } }: Focus, pattern: string, flags?: string): Regex {
  return new Regex(run, pattern, flags, settings.isLiteral(pattern));
}

/** Functions and Operators 3.1, 5.6.6. */
function analyze(focus: Focus, input: string, pattern: string, flags?: string): TreeNode {
  const regex = regexOf(focus, pattern, flags);
  const search = regex.searchIn(input);
  const builder = new TreeBuilder(undefined, false);
  const namespaces = new Map(Object.entries({ xml: XML_NAMESPACE, "": FUNCTIONS_URI }));
  const scope = { file: undefined, baseUri: undefined, namespaces };
  let written = 0;

  function writeUpTo(end: number): void {
    builder.text(input.slice(written, end));
    written = end;
  }

  function open(name: string): void {
    focus.frame.budget.spend(3 * NODE_COST + regex.parents.length);
    builder.open(builder.nameOf(FUNCTIONS_URI, name), scope);
  }

  function writeNonMatch(end: number): void {
    if (end === written) return;
    open("non-match");
    writeUpTo(end);
    builder.close();
  }

  function writeGroup(group: number): void {
    const { slots } = search;
    open(group === 0 ? "match" : "group");
    if (group > 0) builder.attribute(builder.nameOf("", "nr"), String(group));
    const inner = regex.parents.flatMap((parent, number) => (parent === group && number > 0 ? number : []));
    for (const number of inner.sort((a, b) => slots[2 * a] - slots[2 * b])) {
      // It may have taken no part, or only in an earlier round of the group around it.
      if (slots[2 * number] < written) continue;
      writeUpTo(slots[2 * number]);
      writeGroup(number);
    }
    writeUpTo(slots[2 * group + 1]);
    builder.close();
  }

  open("analyze-string-result");
  while (search.next()) {
    writeNonMatch(search.slots[0]);
    writeGroup(0);
  }
  writeNonMatch(input.length);
  builder.close();
  return builder.tree.root;
}

export const REGEX_FUNCTIONS: FunctionTable = {
  "matches(text, string, [string]) boolean": (focus, text: string, pattern: string, flags?: string) =>
    regexOf(focus, pattern, flags).matches(text),
  "replace(text, string, string, [string]) string": (
    focus,
    text: string,
    pattern: string,
    by: string,
    flags?: string,
  ) => regexOf(focus, pattern, flags).replace(text, by),
  "tokenize(text, [string], [string]) string": (focus, text: string, pattern?: string, flags?: string) => {
    if (pattern !== undefined) return regexOf(focus, pattern, flags).tokenize(text);
    focus.frame.budget.spend(4 * text.length);
    return splitOnSpace(text);
  },
  "analyze-string(text, string, [string]) nodes": analyze,
};
