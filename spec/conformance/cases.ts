import { readFileSync } from "node:fs";
import { dirname } from "node:path";

/** Takes the result of one case: null for a pass, else what went wrong. */
export type Recorder = (id: string, failure: string | null) => void;

export function readCases(file: string): any[] {
  const lines = readFileSync(file, "utf8").split("\n");
  return lines.filter((line) => line.trim() !== "").map((line) => JSON.parse(line));
}

export type Runner = (file: string, record: Recorder) => void | Promise<void>;

export const onFolder =
  (run: Runner): Runner =>
  (file, record) =>
    run(dirname(file), record);

/** A file's path, what is added to the suite's name, and its runner. */
export type Suite = [RegExp, string, Runner];
