// One line on standard error, drawn only on a terminal, and only once the run has taken a while.
import { escapeInvisible } from "../../datatypes/internal";
import { stderr } from "./streams";

const FIRST_AFTER_MS = 700;
const THEN_EVERY_MS = 200;
const ERASE_LINE = "\r\x1b[K";

let isShown = false;
let due = Date.now() + FIRST_AFTER_MS;
let fileCount = "";

/** Call before printing anything else. */
export function eraseProgress(): void {
  if (isShown) stderr.write(ERASE_LINE);
  isShown = false;
}

export function showProgress(describe: () => string): void {
  if (Date.now() < due) return;
  const { terminal } = stderr;
  due = terminal ? Date.now() + THEN_EVERY_MS : Infinity;
  if (!terminal) return;
  stderr.write(ERASE_LINE + escapeInvisible(fileCount + describe()).slice(0, (terminal.columns || 80) - 1));
  isShown = true;
}

/** Tells which of several documents is being read, from 1. */
export function countDocument(number: number, total: number): void {
  if (total > 1) fileCount = `${number} of ${total} files: `;
}

/** Gives a function to tell of bytes read. `size` is 0 if it is not known. */
export function startProgress(name: string, size: number): (bytes: number) => void {
  let done = 0;
  const describe = (): string => {
    if (Math.max(size, done) < 1e6) return name;
    const share = size ? `${Math.floor((100 * done) / size)}%, ` : "";
    return `${share}${Math.round(done / 1e6)} MB of ${name}`;
  };
  return (bytes) => {
    done += bytes;
    showProgress(describe);
  };
}
