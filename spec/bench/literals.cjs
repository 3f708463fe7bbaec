// literals.cjs [--no-java]: nanoseconds per warm isValid, beside the peers and the floor.
const { execFileSync } = require("node:child_process");
const { getXsdLibrary, XSD_DATATYPES_URI } = require("relaxng-datatypes");
const timeJavaOnce = require("./java-peers.cjs");
const { fastestNanos, geometricMean, printTable, readEachCharacter } = require("./measure.cjs");
const workloads = require("./workloads.cjs");

const WARM_UP_ROUNDS = 3;
const ROUNDS = 15;

let accepted = 0;

function runOurs(type, literals) {
  for (let i = 0; i < literals.length; i++) if (type.isValid(literals[i])) accepted++;
}

function runSalve({ type, params }, literals) {
  for (let i = 0; i < literals.length; i++) if (!type.disallows(literals[i], params)) accepted++;
}

function runFloor(_, literals) {
  for (let i = 0; i < literals.length; i++) accepted += readEachCharacter(literals[i]) & 1;
}

/**
 * Every workload is run before any is timed, so that call sites have seen all the types, as in a validator.
 * The contestants take turns in short windows, so that a busy moment of the machine does not fall on one.
 */
function timeInTurns(contestants) {
  const jobs = contestants.map(({ run, prepare }) =>
    workloads.map((workload) => {
      const subject = prepare(workload);
      return () => run(subject, workload.literals);
    }),
  );
  const best = jobs.map((row) => row.map(() => Infinity));
  for (let round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
    workloads.forEach(({ literals }, i) => {
      jobs.forEach((row, contestant) => {
        const nanos = fastestNanos(row[i], { windows: 1, millis: 20 }) / literals.length;
        if (round >= 0) best[contestant][i] = Math.min(best[contestant][i], nanos);
      });
    });
  }
  return best;
}

function salveContestant() {
  const { types } = require("salve-annos/lib/salve/datatypes").registry.get(XSD_DATATYPES_URI);
  const prepare = ({ type, params }) => {
    // salve has no bounds for dates, so there it is timed on less work.
    const known = params.filter(([name]) => types[type].validParams.some((param) => param.name === name));
    return {
      type: types[type],
      params: types[type].parseParams(
        "bench",
        known.map(([name, value]) => ({ name, value })),
      ),
    };
  };
  return { run: runSalve, prepare };
}

function unlessMissing(name, work) {
  try {
    return work();
  } catch (error) {
    console.log(`${name} is skipped: ${error.message.split("\n")[0]}`);
    return undefined;
  }
}

function timeJava(peer) {
  if (process.argv.includes("--no-java")) throw new Error("--no-java");
  // The JIT compiles differently from one run to the next, so each peer gets its best of three.
  const runs = [1, 2, 3].map(() => timeJavaOnce(peer));
  return workloads.map((_, i) => Math.min(...runs.map((times) => times[i])));
}

function startUpMillis() {
  const script = `const start = performance.now();
    require(${JSON.stringify(require.resolve("relaxng-datatypes"))}).getXsdLibrary().createDatatype("int").isValid("1");
    const millis = performance.now() - start;
    process.stdout.write(String(millis));`;
  const runs = Array.from({ length: 15 }, () => Number(execFileSync(process.execPath, ["-e", script])));
  return runs.sort((a, b) => a - b)[7];
}

const contestants = [
  { run: runOurs, prepare: ({ type, params }) => getXsdLibrary().createDatatype(type, params) },
  { run: runFloor, prepare: () => null },
  unlessMissing("salve-annos", salveContestant),
];
const [ours, floor, salve] = timeInTurns(contestants.filter(Boolean));
const measured = {
  "salve-annos": salve,
  Jing: unlessMissing("Jing", () => timeJava("jing")),
  MSV: unlessMissing("MSV", () => timeJava("msv")),
};
const peers = Object.fromEntries(Object.entries(measured).filter(([, times]) => times));

const fastestPeer = ours.map((_, i) => Math.min(...Object.values(peers).map((times) => times[i])));
const columns = [ours, floor, ...Object.values(peers)];
printTable(
  ["ns per literal", "ours", "floor", ...Object.keys(peers), "fastest peer / ours"],
  workloads.map(({ name }, i) => [
    name,
    ...columns.map((times) => times[i].toFixed(0)),
    (fastestPeer[i] / ours[i]).toFixed(2),
  ]),
);
console.log("\nAs geometric means, the time of each over ours:");
for (const [name, times] of Object.entries({
  ...peers,
  "the fastest peer of each": fastestPeer,
  "the floor": floor,
})) {
  console.log(`  ${name}: ${geometricMean(times.map((time, i) => time / ours[i])).toFixed(2)}`);
}
console.log(
  `\nLoading the package and making the first check: ${startUpMillis().toFixed(1)} ms (median of 15)`,
);
if (accepted === 0) throw new Error("No literal was accepted, so nothing was measured");
