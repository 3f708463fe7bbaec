import { readFileSync } from "node:fs";

/** Takes the result of one case: null for a pass, else what went wrong. */
export type Recorder = (id: string, failure: string | null) => void;

export function readCases(file: string): any[] {
  const lines = readFileSync(file, "utf8").split("\n");
  return lines.filter((line) => line.trim() !== "").map((line) => JSON.parse(line));
}
