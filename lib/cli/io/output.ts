import { escapeInvisible, escapeUnsafe, numberToLiteral } from "../../datatypes/internal";
import type { Place } from "../call/failure";
import { eraseProgress } from "./progress";
import { type Output, stderr, stdout } from "./streams";

export type Severity = "error" | "warning";

/** Text that has been made safe already. */
export function printRaw(text: string, output: Output = stdout): void {
  eraseProgress();
  output.write(text);
}

export function printLine(line: string): void {
  printRaw(`${escapeUnsafe(line)}\n`);
}

/** To standard error: failures and summaries, which are no part of the result. */
export function printRemark(line: string): void {
  printRaw(`${escapeInvisible(line)}\n`, stderr);
}

export function placeText({ file, line, column }: Place): string {
  return [file, ...(line ? [line, column ?? 1] : [])].filter((part) => part !== undefined).join(":");
}

/** `file:line:column: error: message` with as much of the place as is known: safe to print, and maybe in colour. */
export function findingLine(place: Place, severity: Severity, message: string, output: Output): string {
  const where = escapeInvisible(placeText(place));
  const label = output.paint(severity, `${severity}:`);
  return `${where && `${output.paint("place", `${where}:`)} `}${label} ${escapeUnsafe(message)}\n`;
}

/** A finding, to standard output. */
export function printError(place: Place, message: string): void {
  printRaw(findingLine(place, "error", message, stdout));
}

/** What kept the command from a verdict, to standard error. */
export function printFailure(place: Place, message: string): void {
  printRaw(findingLine(place, "error", message, stderr), stderr);
}

/** What JSON has no form for is written as its XSD literal. */
function toJsonValue(_key: string, value: unknown): unknown {
  if (typeof value === "bigint") return String(value);
  if (typeof value === "number" && !Number.isFinite(value)) return numberToLiteral(value);
  if (Object.is(value, -0)) return "-0";
  return value instanceof Uint8Array ? Buffer.from(value).toString("hex").toUpperCase() : value;
}

export function printJson(value: unknown): void {
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  // JSON.stringify leaves C1 controls and direction marks as they are, and a terminal would act on them.
  const text = JSON.stringify(value, toJsonValue, 2).replace(/[^\0-~]/gu, (character) =>
    escapeInvisible(character) === character ? character : character.split("").map(escape).join(""),
  );
  printRaw(`${text}\n`);
}

export function count(amount: number, noun: string): string {
  // Not toLocaleString, whose first call loads the locale's data.
  return `${String(amount).replace(/\B(?=(\d{3})+$)/g, ",")} ${noun}${amount === 1 ? "" : "s"}`;
}
