// Pieces of TypeScript source. Whatever a schema document holds goes through here, and stays text.
import { escapeInvisible } from "../../datatypes/internal";

const LINE_WIDTH = 100;

/** Tells a bundler that the call may be dropped if its result is not used. */
export const PURE = "/* @__PURE__ */ ";

export const withoutPure = (call: string): string => (call.startsWith(PURE) ? call.slice(PURE.length) : call);

export function stringLiteral(text: string): string {
  return escapeInvisible(JSON.stringify(text));
}

/** Written plainly, `__proto__` would set the object's prototype. */
export function property(key: string, expression: string): string {
  if (key === "__proto__") return `[${stringLiteral(key)}]: ${expression}`;
  if (!/^[A-Za-z_]\w*$/.test(key)) return `${stringLiteral(key)}: ${expression}`;
  return key === expression ? key : `${key}: ${expression}`;
}

export function indent(text: string): string {
  return `  ${text.replaceAll("\n", "\n  ")}`;
}

/** Entries between brackets: on one line if they fit after `used` columns, else one to a line. */
export function bracketed(open: string, entries: readonly string[], close: string, used = 20): string {
  const padding = open === "{" && entries.length > 0 ? " " : "";
  const line = open + padding + entries.join(", ") + padding + close;
  if (used + line.length <= LINE_WIDTH && !line.includes("\n")) return line;
  return `${open}\n${entries.map((entry) => `${indent(entry)},\n`).join("")}${close}`;
}

export const arrayLiteral = (entries: readonly string[]): string => bracketed("[", entries, "]");
export const objectLiteral = (entries: readonly string[]): string => bracketed("{", entries, "}");
export const stringList = (texts: readonly string[]): string => arrayLiteral(texts.map(stringLiteral));

export function pureCall(callee: string, args: readonly string[]): string {
  const isHugged = args.length === 0 || (args.length === 1 && /^[[{]/.test(args[0]));
  if (isHugged) return `${PURE}${callee}(${args.join("")})`;
  return PURE + callee + bracketed("(", args, ")", 40 + callee.length - callee.lastIndexOf("\n"));
}

/** Text that neither ends a comment nor speaks to a compiler or bundler, as a tag or an annotation would. */
function commentText(line: string): string {
  return escapeInvisible(line)
    .replaceAll("*/", "*\\/")
    .replace(/(?<![\p{L}\p{N}])@/gu, "\\@")
    .replace(/[@#](?=__|jsx|license|preserve|internal| *source(Mapping)?URL)/g, "$&\\");
}

/** A doc comment and its line end, or nothing if there are no lines. */
export function docComment(lines: readonly string[]): string {
  const safe = lines.map(commentText);
  if (safe.length < 2) return safe.map((line) => `/** ${line} */\n`).join("");
  return `/**\n${safe.map((line) => `${` * ${line}`.trimEnd()}\n`).join("")} */\n`;
}
