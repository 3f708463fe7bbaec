// editor.cjs FOLDER: the editor's calls near the end of FOLDER/real-world/tei/tei_lite.xml, warm, beside
// salve-annos walking to the same place and asking what is possible there.
const assert = require("node:assert/strict");
const { readFileSync } = require("node:fs");
const { pathToFileURL } = require("node:url");
const { complete, describe, diagnose } = require("relaxng-datatypes/editor");
const { loadSchema } = require("relaxng-datatypes/node");
const salve = require("salve-annos");
const { SaxesParser } = require("saxes");
const publishedFile = require("./published-file.cjs");

const WARM_UP = 15;
const RUNS = 31;

function possibleInSalve(grammar, text, offset) {
  const resolver = new salve.DefaultNameResolver();
  const walker = grammar.newWalker(resolver);
  const parser = new SaxesParser({ xmlns: true });
  const fireText = (piece) => piece !== "" && walker.fireEvent("text", [piece]);
  parser.on("text", fireText);
  parser.on("cdata", fireText);
  parser.on("opentag", ({ ns, uri, local, attributes }) => {
    resolver.enterContextWithMapping(ns);
    const own = Object.values(attributes).filter((each) => each.uri !== "http://www.w3.org/2000/xmlns/");
    // One event for the whole tag is salve's fastest way.
    walker.fireEvent("startTagAndAttributes", [
      uri,
      local,
      ...own.flatMap((each) => [each.uri, each.local, each.value]),
    ]);
  });
  parser.on("closetag", ({ uri, local }) => {
    walker.fireEvent("endTag", [uri, local]);
    resolver.leaveContext();
  });
  parser.write(text.slice(0, offset));
  return [...walker.possible()];
}

function millisecondsOf(call) {
  const start = performance.now();
  call();
  return performance.now() - start;
}

async function main(folder) {
  const [schemaFile, documentFile] = ["tei_all.rng", "tei_lite.xml"].map((name) =>
    publishedFile(folder, `real-world/tei/${name}`),
  );
  const text = readFileSync(documentFile, "utf8");
  const offset = text.lastIndexOf("</p>");
  const schema = loadSchema(schemaFile);
  const { pattern } = await salve.convertRNGToPattern(pathToFileURL(schemaFile));
  const calls = {
    complete: () => complete(schema, text, offset),
    describe: () => describe(schema, text, offset + 2),
    diagnose: () => diagnose(schema, text),
    "salve-annos": () => possibleInSalve(pattern, text, offset),
  };
  const rows = Object.entries(calls).map(([name, call]) => ({
    name,
    call,
    first: millisecondsOf(call),
    times: [],
  }));

  const ours = calls.complete().items.filter(({ kind }) => kind === "element");
  const theirs = calls["salve-annos"]().filter(({ name }) => name === "enterStartTag");
  assert.deepEqual(
    new Set(ours.map(({ label }) => label.replace(/.*:/, ""))),
    new Set(theirs.map(({ param }) => param.name)),
  );

  // In turns, so that a busy spell of the machine falls on all alike.
  for (let run = 0; run < WARM_UP + RUNS; run++) {
    for (const { call, times } of rows) times.push(millisecondsOf(call));
  }
  const medians = rows.map(({ times }) => times.slice(WARM_UP).sort((a, b) => a - b)[RUNS >> 1]);
  console.log(`At character ${offset} of ${text.length}, where both allow the same ${ours.length} elements:`);
  for (const [i, { name, first }] of rows.entries()) {
    console.log(
      `${name.padEnd(12)} ${medians[i].toFixed(1).padStart(6)} ms warm, ${first.toFixed(0).padStart(5)} ms the first time`,
    );
  }
  console.log(`complete is ${(medians.at(-1) / medians[0]).toFixed(1)} times as fast as salve-annos`);
}

main(process.argv[2]);
