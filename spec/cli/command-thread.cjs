// Calls the built command in a thread of the test's process, outside jest's module system, and lets the test wait.
const { closeSync, openSync } = require("node:fs");
const { workerData } = require("node:worker_threads");

const { main, port, done } = workerData;

port.on("message", async ({ cwd, words, env, files }) => {
  const streams = {
    stdin: openSync(files.stdin, "r"),
    stdout: openSync(files.stdout, "w"),
    stderr: openSync(files.stderr, "w"),
  };
  const before = process.env;
  process.env = env;
  // A thread remembers the current folder, and does not hear of a change that is made under jest.
  process.cwd = () => cwd;
  try {
    port.postMessage({ status: await require(main).runCommand(words, streams) });
  } catch (error) {
    port.postMessage({ error });
  }
  process.env = before;
  Object.values(streams).forEach((descriptor) => closeSync(descriptor));
  Atomics.store(done, 0, 1);
  Atomics.notify(done, 0);
});
