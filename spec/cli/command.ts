import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { MessageChannel, receiveMessageOnPort, Worker } from "node:worker_threads";

export const MAIN = resolve("dist/cjs/cli/main.js");
const FAKE_TERMINAL = resolve("spec/cli/fake-terminal.cjs");
const TRACE = resolve("spec/cli/trace.cjs");
const THREAD = resolve("spec/cli/command-thread.cjs");
const PATIENCE_MS = 50_000;

interface Setting {
  input?: string | Buffer;
  env?: Record<string, string>;
  /** Modules for Node to load first, which takes a process. */
  preload?: string[];
}

const wordsOf = (line: string | string[]) => (typeof line === "string" ? line.split(" ") : line);
const envWith = (env: Setting["env"]) => ({ ...process.env, XML_CATALOG_FILES: "", ...env });

function startThread() {
  const { port1, port2: port } = new MessageChannel();
  const done = new Int32Array(new SharedArrayBuffer(4));
  const worker = new Worker(THREAD, { workerData: { main: MAIN, port, done }, transferList: [port] });
  return { worker, port: port1, done, folder: mkdtempSync(join(tmpdir(), "streams-")) };
}

let thread: ReturnType<typeof startThread> | undefined;

afterAll(async () => {
  if (thread) rmSync(thread.folder, { recursive: true });
  await thread?.worker.terminate();
});

/** The command's function, without the start of a process. Its streams are files. */
function callIn(cwd: string, words: string[], { input, env }: Setting) {
  const { port, done, folder } = (thread ??= startThread());
  const stdin = input === undefined && process.platform !== "win32" ? "/dev/null" : join(folder, "in");
  const files = { stdin, stdout: join(folder, "out"), stderr: join(folder, "err") };
  writeFileSync(join(folder, "in"), input ?? "");
  const [home, folderOfCall] = [process.cwd(), realpathSync(cwd)];
  process.chdir(cwd);
  Atomics.store(done, 0, 0);
  port.postMessage({ cwd: folderOfCall, words, env: envWith(env), files });
  // The last call's notice may come only now, so a waking proves nothing.
  while (Atomics.wait(done, 0, 0, PATIENCE_MS) === "ok");
  process.chdir(home);
  const { status, error } = receiveMessageOnPort(port)?.message ?? {
    error: new Error("There was no answer"),
  };
  if (error) throw error;
  const [stdout, stderr] = [files.stdout, files.stderr].map((file) => readFileSync(file, "utf8"));
  return { status: status as number | null, stdout, stderr };
}

/** Runs the built command in a folder: `run` in this process, and `spawn` in a new one. */
export function commandIn(cwd: string) {
  function spawn(line: string | string[], { input, env, preload = [] }: Setting = {}) {
    const { status, stdout, stderr } = spawnSync(
      process.execPath,
      [...preload.flatMap((module) => ["-r", module]), MAIN, ...wordsOf(line)],
      {
        cwd,
        input,
        stdio: [input === undefined ? "ignore" : "pipe"],
        encoding: "utf8",
        env: envWith(env),
        timeout: PATIENCE_MS,
      },
    );
    return { status, stdout, stderr };
  }
  const run = (line: string | string[], setting: Setting = {}) =>
    setting.preload ? spawn(line, setting) : callIn(cwd, wordsOf(line), setting);
  const onTerminal = (line: string, setting: Setting = {}) =>
    spawn(line, {
      ...setting,
      env: { NO_COLOR: "1", TERM: "xterm", ...setting.env },
      preload: [FAKE_TERMINAL],
    });
  function trace(line: string): { read: string[]; modules: string[] } {
    const { stderr } = spawn(line, { preload: [TRACE] });
    return JSON.parse(stderr.trimEnd().split("\n").at(-1)!);
  }
  return { run, spawn, onTerminal, trace, json: (line: string) => JSON.parse(run(`${line} --json`).stdout) };
}

/** `file:line:column: severity` of each finding. */
export const placesIn = (output: string) => output.match(/^.*?: (error|warning)(?=:)/gm) ?? [];
