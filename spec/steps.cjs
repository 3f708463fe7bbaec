/** Runs named checks in turn, and ends with their counts. */
module.exports = async function runSteps(steps) {
  let failed = 0;
  for (const [name, step] of Object.entries(steps)) {
    try {
      const remark = await step();
      console.log(`ok   ${name}${typeof remark === "string" ? `: ${remark}` : ""}`);
    } catch (error) {
      failed++;
      console.log(`FAIL ${name}\n${error.message}\n${error.stdout ?? ""}`);
    }
  }
  console.log(`${Object.keys(steps).length - failed} passed, ${failed} failed`);
  process.exitCode = failed === 0 ? 0 : 1;
};
