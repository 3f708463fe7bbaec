// The V8 of Node 20 optimizes a function so early that a short run ends before the new code has repaid its
// compilation, which takes a fifth of the run on two cores. The flag is that version's alone.
import { setFlagsFromString } from "node:v8";

const HAS_BUDGET_FLAG = process.versions.v8.startsWith("11.3.");
const USUAL_BUDGET = 67_584;
const PATIENT_BUDGET = 10 * USUAL_BUDGET;
/** With more input than this, the run is a long one. */
const SHORT_RUN_BYTES = 2_000_000;

let bytesLeft = Infinity;
let ownsProcess = false;

/** The flags hold for the whole process, so they are left alone unless the command is all that runs in it. */
export function claimOptimizer(): void {
  ownsProcess = true;
}

/** Call it once Node's own modules are loaded: after a change of flags, their cached code no longer serves. */
export function optimizeLate(): void {
  if (!HAS_BUDGET_FLAG || !ownsProcess) return;
  setFlagsFromString(`--interrupt-budget=${PATIENT_BUDGET}`);
  bytesLeft = SHORT_RUN_BYTES;
}

/** Goes back to optimizing early when the input proves long. */
export function expectInput(bytes: number): void {
  if ((bytesLeft -= bytes) >= 0) return;
  setFlagsFromString(`--interrupt-budget=${USUAL_BUDGET}`);
  bytesLeft = Infinity;
}
