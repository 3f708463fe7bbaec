const { spawnSync } = require("node:child_process");

const GNU_TIME = ["/usr/bin/time", "-f", "%M"];
/** Variables such as NODE_EXTRA_CA_CERTS or JAVA_TOOL_OPTIONS would add to a start. */
const BARE_ENVIRONMENT = { PATH: process.env.PATH };
/** A process slower than this is run only once. */
const SLOW_SECONDS = 10;

function succeeds([program, ...args]) {
  return spawnSync(program, args, { stdio: "ignore" }).status === 0;
}

const hasGnuTime = succeeds([...GNU_TIME, process.execPath, "--version"]);

function runOnce(command) {
  const [program, ...args] = hasGnuTime ? [...GNU_TIME, ...command] : command;
  const start = performance.now();
  const { status, stderr } = spawnSync(program, args, {
    encoding: "utf8",
    env: BARE_ENVIRONMENT,
    maxBuffer: 1 << 28,
  });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) {
    return { failure: `did not accept the document (exit status ${status} after ${seconds.toFixed(2)} s)` };
  }
  return { seconds, megabytes: hasGnuTime ? Number(stderr.trim().split("\n").at(-1)) / 1024 : NaN };
}

/** Runs the commands in turns, so that a busy spell of the machine falls on all of them alike. */
function measure(commands, runs) {
  const samples = commands.map((command) => [runOnce(command)]);
  for (let run = 1; run < runs; run++) {
    commands.forEach((command, i) => {
      if (samples[i][0].seconds < SLOW_SECONDS) samples[i].push(runOnce(command));
    });
  }
  return samples.map((list) => {
    const median = (field) => list.map((sample) => sample[field]).sort((a, b) => a - b)[list.length >> 1];
    return (
      list.find(({ failure }) => failure) ?? { seconds: median("seconds"), megabytes: median("megabytes") }
    );
  });
}

module.exports = { measure, succeeds };
