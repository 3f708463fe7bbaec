import { spawnSync } from "node:child_process";
import { resolve } from "node:path";

export const MAIN = resolve("dist/cjs/cli/main.js");

interface Setting {
  input?: string | Buffer;
  env?: Record<string, string>;
  /** Modules for Node to load first. */
  preload?: string[];
}

const FAKE_TERMINAL = resolve("spec/cli/fake-terminal.cjs");

/** Runs the built command in a folder. */
export function commandIn(cwd: string) {
  function run(line: string | string[], { input, env, preload = [] }: Setting = {}) {
    const words = typeof line === "string" ? line.split(" ") : line;
    const { status, stdout, stderr } = spawnSync(
      process.execPath,
      [...preload.flatMap((module) => ["-r", module]), MAIN, ...words],
      {
        cwd,
        input,
        encoding: "utf8",
        env: { ...process.env, XML_CATALOG_FILES: "", ...env },
        timeout: 30_000,
      },
    );
    return { status, stdout, stderr };
  }
  const onTerminal = (line: string, setting: Setting = {}) =>
    run(line, {
      ...setting,
      env: { NO_COLOR: "1", TERM: "xterm", ...setting.env },
      preload: [FAKE_TERMINAL],
    });
  function trace(line: string): { read: string[]; modules: string[] } {
    const { stderr } = run(line, { preload: [resolve("spec/cli/trace.cjs")] });
    return JSON.parse(stderr.trimEnd().split("\n").at(-1)!);
  }
  return { run, onTerminal, trace, json: (line: string) => JSON.parse(run(`${line} --json`).stdout) };
}

/** `file:line:column: severity` of each finding. */
export const placesIn = (output: string) => output.match(/^.*?: (error|warning)(?=:)/gm) ?? [];
