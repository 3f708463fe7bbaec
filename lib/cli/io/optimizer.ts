// The V8 of Node 20 optimizes a function so early that a short run ends before the new code has repaid its
// compilation, which takes a fifth of the run on two cores. The flag is that version's alone.
import type V8 from "node:v8";

const HAS_BUDGET_FLAG = process.versions.v8.startsWith("11.3.");
const USUAL_BUDGET = 67_584;
const PATIENT_BUDGET = 10 * USUAL_BUDGET;
/** With less of schemas and input than this, next to nothing is optimized, and loading node:v8 is not repaid. */
const TINY_RUN_BYTES = 4000;
/** With more input than this, the run is a long one. */
const SHORT_RUN_BYTES = 2_000_000;

let ownsProcess = false;
let isWanted = false;
let budget = USUAL_BUDGET;
let [schemaBytes, inputBytes] = [0, 0];

/** The flags hold for the whole process, so they are left alone unless the command is all that runs in it. */
export function claimOptimizer(): void {
  ownsProcess = true;
}

/** Call it once Node's own modules are loaded: after a change of flags, their cached code no longer serves. */
export function optimizeLate(): void {
  isWanted = HAS_BUDGET_FLAG && ownsProcess;
}

function adapt(): void {
  const isShort = schemaBytes + inputBytes > TINY_RUN_BYTES && inputBytes <= SHORT_RUN_BYTES;
  const best = isWanted && isShort ? PATIENT_BUDGET : USUAL_BUDGET;
  if (best === budget) return;
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- import() would answer too late
  (require("node:v8") as typeof V8).setFlagsFromString(`--interrupt-budget=${(budget = best)}`);
}

export function expectSchema(bytes: number): void {
  schemaBytes += bytes;
  adapt();
}

export function expectInput(bytes: number): void {
  inputBytes += bytes;
  adapt();
}
