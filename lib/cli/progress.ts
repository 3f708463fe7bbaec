import { escapeInvisible } from "../text/quote";

const FIRST_AFTER_MS = 700;
const THEN_EVERY_MS = 200;
const ERASE_LINE = "\r\x1b[K";

let isShown = false;

/** Call before printing anything else. */
export function eraseProgress(): void {
  if (isShown) process.stderr.write(ERASE_LINE);
  isShown = false;
}

/** Gives a function to tell of bytes read. It draws only on a terminal, and only once a file has taken a while. */
export function startProgress(name: string, size: number | undefined): (bytes: number) => void {
  let due = Date.now() + FIRST_AFTER_MS;
  let done = 0;
  return (bytes) => {
    done += bytes;
    if (Date.now() < due || !process.stderr.isTTY) return;
    due = Date.now() + THEN_EVERY_MS;
    const share = size ? `${Math.floor((100 * done) / size)}%, ` : "";
    const line = `${share}${Math.round(done / 1e6)} MB of ${escapeInvisible(name)}`;
    process.stderr.write(ERASE_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
    isShown = true;
  };
}
