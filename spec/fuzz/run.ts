// run.ts [INPUTS_PER_TARGET] [SEED]
import { fuzz, targets } from "./fuzz";

const [count = 30_000, seed = 2] = process.argv.slice(2).map(Number);
let failed = 0;
for (const target of targets) {
  const failure = fuzz(target, count, seed);
  console.log(`${target.name}: ${failure ?? `${count} inputs`}`);
  if (failure) failed++;
}
console.log(`${targets.length - failed} passed, ${failed} failed`);
process.exitCode = failed === 0 ? 0 : 1;
