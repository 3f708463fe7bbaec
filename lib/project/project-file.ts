// relaxng.config.json, which the command and the server read alike.
import { existsSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Node, ParseError } from "jsonc-parser";
import { type Position, positionAfter, quote } from "../datatypes/internal";
import { causeOf, liesIn, OUTSIDE_WORKSPACE, readRegularFile, realPathOf } from "../node/internal";
import { decodeText, EncodingError } from "../xml/internal";
import { readSettingValues, type SettingProblem } from "./setting-values";
import { PROJECT_FILE, type Settings } from "./settings";
import type { Problem } from "./verdict";

/** By the names of jsonc-parser's codes. */
const SYNTAX_FAULTS: Partial<Record<string, string>> = {
  InvalidSymbol: "this is not JSON; names and texts take double quotes",
  PropertyNameExpected: "a key in double quotes is expected",
  ValueExpected: "a value is expected",
  ColonExpected: '":" is expected',
  CommaExpected: 'a "," is missing before this',
  CloseBraceExpected: '"}" is expected',
  CloseBracketExpected: '"]" is expected',
  EndOfFileExpected: "nothing may follow the closing brace",
  UnexpectedEndOfComment: "the comment is not closed",
  UnexpectedEndOfString: "the text is not closed on its line",
  InvalidEscapeCharacter: 'a backslash begins an escape; write "/" in paths',
  InvalidUnicode: 'a backslash begins an escape; write "/" in paths',
  InvalidCharacter: "a text may not hold a tab or another control character",
};

/** The nearest project file in a folder or above it, but not above `stopAt`. */
export function findProjectFile(folder: string, stopAt?: string): string | undefined {
  for (let at = resolve(folder); ; at = dirname(at)) {
    if (existsSync(join(at, PROJECT_FILE))) return join(at, PROJECT_FILE);
    if (at === dirname(at) || at === stopAt) return undefined;
  }
}

const propertiesOf = (node: Node | undefined): Node[] =>
  node?.type === "object" ? (node.children ?? []) : [];
const keyOf = (property: Node): string => String(property.children?.[0].value);

/** The key that a path ends with, or the item of a list. */
function nodeAt(root: Node, path: SettingProblem["path"]): Node {
  let [node, shown] = [root as Node | undefined, root];
  for (const step of path) {
    const property = propertiesOf(node).find((each) => keyOf(each) === step);
    node = typeof step === "number" ? node?.children?.[step] : property?.children?.[1];
    shown = property?.children?.[0] ?? node ?? shown;
  }
  return shown;
}

/** JSON would let the last of them win unseen. */
function repeatedKeys(node: Node | undefined): Node[] {
  const seen = new Set<string>();
  return propertiesOf(node).filter((property) => seen.size === seen.add(keyOf(property)).size);
}

function faultOfFolder(folder: string, workspace: readonly string[] | undefined): string | undefined {
  if (workspace && !liesIn(workspace.map(realPathOf), realPathOf(folder))) return OUTSIDE_WORKSPACE;
  try {
    return statSync(folder, { throwIfNoEntry: false })?.isDirectory() ? undefined : "there is no such folder";
  } catch (error) {
    return causeOf(error);
  }
}

export interface ProjectFile {
  /** Those that are not at fault. `folders` begins with the file's own. */
  readonly values: Partial<Settings>;
  readonly problems: readonly (Problem & { readonly range?: { start: number; end: number } })[];
}

/** With `workspace`, the file is trusted no more than a document in those folders. */
export async function readProjectFile(
  path: string,
  options: { readonly text?: string; readonly workspace?: readonly string[] } = {},
): Promise<ProjectFile> {
  const { getNodeValue, parseTree, printParseErrorCode } = await import("jsonc-parser");
  const { workspace } = options;
  const [uri, folder] = [pathToFileURL(path).href, dirname(resolve(path))];
  const base = { severity: "error", reason: "project-file", uri } as const;
  const errors: ParseError[] = [];
  let text = "";
  let root: Node | undefined;
  let object: unknown;
  try {
    if (workspace && !liesIn(workspace.map(realPathOf), realPathOf(path))) throw new Error(OUTSIDE_WORKSPACE);
    text = decodeText(options.text ?? readRegularFile(path));
    root = parseTree(text, errors, { allowTrailingComma: true });
    object = root && getNodeValue(root);
  } catch (error) {
    const fault =
      error instanceof EncodingError
        ? { line: error.line, column: error.column, why: error.reason }
        : { why: error instanceof RangeError ? "it is nested too deeply" : causeOf(error) };
    const { why, ...place } = fault;
    return { values: {}, problems: [{ ...base, ...place, words: `Cannot read the project file: ${why}` }] };
  }
  const placeOf = (offset: number): Position =>
    positionAfter({ line: 1, column: 1 }, text.slice(0, offset).replace(/\r\n?/g, "\n"));
  const problemAt = (
    { offset, length }: Pick<Node, "offset" | "length">,
    words: string,
  ): ProjectFile["problems"][0] => ({
    ...base,
    ...placeOf(offset),
    words,
    range: { start: offset, end: offset + length },
  });
  if (text.trim() === "") {
    return { values: {}, problems: [problemAt({ offset: 0, length: 0 }, "The project file is empty")] };
  }
  // What follows the first fault of syntax is mostly its echo.
  if (errors.length > 0 || root?.type !== "object") {
    const [first] = errors.length > 0 ? errors : [undefined];
    const why = first
      ? (SYNTAX_FAULTS[printParseErrorCode(first.error)] ?? "this is not JSON")
      : "it must be an object";
    return {
      values: {},
      problems: [
        problemAt(first ?? { offset: root?.offset ?? 0, length: 1 }, `The project file is malformed: ${why}`),
      ],
    };
  }
  const tree = root;
  const { values, problems } = readSettingValues(
    Object.fromEntries(Object.entries(object as object).filter(([key]) => key !== "$schema")),
    folder,
  );
  const allowed = (values.folders ?? []).filter((each, i) => {
    const fault = faultOfFolder(each, workspace);
    if (fault) problems.push({ path: ["allow", i], message: `Cannot allow ${quote(each, 300)}: ${fault}` });
    return fault === undefined;
  });
  const isConfined = workspace !== undefined;
  const schemas = values.schemas?.map((entry) => ({
    ...entry,
    isConfined,
    place: { uri, ...placeOf(nodeAt(tree, ["schemas", entry.glob]).offset) },
  }));
  const repeated = [tree, ...propertiesOf(tree).map(({ children }) => children?.[1])].flatMap(repeatedKeys);
  return {
    values: {
      ...values,
      schemas,
      catalogs: values.catalogs?.map((each) => ({ ...each, isConfined })),
      folders: [folder, ...allowed],
    },
    problems: [
      ...problems.map(({ path: steps, message }) => problemAt(nodeAt(tree, steps), message)),
      ...repeated.map((each) =>
        problemAt(each.children?.[0] ?? each, `The key ${quote(keyOf(each))} is given twice`),
      ),
    ].sort((a, b) => (a.range?.start ?? 0) - (b.range?.start ?? 0)),
  };
}
