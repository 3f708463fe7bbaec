// Checks 64 MB of base64 without holding it, and stops at the first fault of a stream that never ends.
const { checkStream, xsdTypes } = require("relaxng-datatypes");

const { base64Binary } = xsdTypes();
const chunk = Buffer.alloc(48_000, "attachment").toString("base64");

async function* attachment() {
  for (let i = 0; i < 1000; i++) yield chunk;
}

async function* damaged() {
  yield chunk;
  for (;;) yield "<html>";
}

async function main() {
  console.log((await checkStream(base64Binary, attachment())).valid);
  console.log((await checkStream(base64Binary, damaged())).issue.index);
}

main();
