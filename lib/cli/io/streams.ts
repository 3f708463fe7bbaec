// Standard output and error by their descriptors: process.stdout takes milliseconds to set up, and tells of a
// failed write too late to change the status.
import { fstatSync, writeSync } from "node:fs";
import { causeOf } from "../../node/internal";
import { EXIT_FAILURE, raiseStatus, takeStatus } from "../call/failure";

const STYLES = { place: "1", error: "1;31", warning: "1;33", gutter: "2" };
const LONGEST_PAUSE_MS = 20;

/** Runs a read or a write. A pipe that another process left non-blocking answers EAGAIN instead of waiting. */
export function whenReady(transfer: () => number): number {
  for (let pause = 0.1; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MS)) {
    try {
      return transfer();
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
}

export interface Descriptors {
  readonly stdin: number;
  readonly stdout: number;
  readonly stderr: number;
}

export const STANDARD: Descriptors = { stdin: 0, stdout: 1, stderr: 2 };

/** Those of the present call. */
export const descriptors = { ...STANDARD };

export class Output {
  private knownTerminal: NodeJS.WriteStream | null | undefined;

  constructor(private readonly name: "stdout" | "stderr") {}

  private get descriptor(): number {
    return descriptors[this.name];
  }

  /** Null unless the output goes to a terminal. */
  get terminal(): NodeJS.WriteStream | null {
    if (this.knownTerminal !== undefined) return this.knownTerminal;
    const isTerminal = fstatSync(this.descriptor).isCharacterDevice() && process[this.name].isTTY;
    return (this.knownTerminal = isTerminal ? process[this.name] : null);
  }

  paint(style: keyof typeof STYLES, text: string): string {
    const hasColour = this.terminal !== null && !process.env.NO_COLOR && process.env.TERM !== "dumb";
    return hasColour ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text;
  }

  write(text: string): void {
    // Only the stream knows how to give Unicode to a Windows console.
    if (process.platform === "win32" && this.terminal) {
      this.terminal.write(text);
      return;
    }
    const bytes = Buffer.from(text);
    try {
      for (let at = 0; at < bytes.length;) at += whenReady(() => writeSync(this.descriptor, bytes, at));
    } catch (error) {
      this.quit(error);
    }
  }

  /** A reader that has gone, as after `| head`, ends the command quietly. Any other loss of output is a failure. */
  private quit(error: unknown): never {
    if (!["EPIPE", "ECONNRESET", "EOF"].includes((error as NodeJS.ErrnoException).code ?? "")) {
      raiseStatus(EXIT_FAILURE);
      if (this === stdout) stderr.write(`error: Cannot write to standard output: ${causeOf(error)}\n`);
    }
    process.exit(takeStatus());
  }
}

export const stdout: Output = new Output("stdout");
export const stderr: Output = new Output("stderr");
