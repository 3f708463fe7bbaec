import { numberToLiteral } from "../contracts/params";
import { escapeInvisible } from "../text/quote";
import type { Place } from "./failure";

const opened = new Set<NodeJS.WriteStream>();

/** A reader that has gone, as after `| head`, ends the command quietly. */
function quitOnClose(stream: NodeJS.WriteStream): NodeJS.WriteStream {
  if (!opened.has(stream)) stream.on("error", () => process.exit());
  opened.add(stream);
  return stream;
}

/** Text that has been made safe already. */
export function printRaw(text: string): void {
  quitOnClose(process.stdout).write(text);
}

export function printLine(line: string): void {
  printRaw(`${escapeInvisible(line)}\n`);
}

/** To standard error: failures and summaries, which are no part of the result. */
export function printRemark(line: string): void {
  quitOnClose(process.stderr).write(`${escapeInvisible(line)}\n`);
}

/** `file:line:column: error: message`, with as much of the place as is known. */
export function errorLine({ file, line, column }: Place, message: string): string {
  const place = [file, ...(line ? [line, column ?? 1] : [])].filter((part) => part !== undefined).join(":");
  return `${place && `${place}: `}error: ${message}`;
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
  return `${amount.toLocaleString("en")} ${noun}${amount === 1 ? "" : "s"}`;
}
