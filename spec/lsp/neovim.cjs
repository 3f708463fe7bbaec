// neovim.cjs: drives the built language server from Neovim's own client (nvim on PATH, or NVIM_PATH).
const assert = require("node:assert/strict");
const { spawnSync } = require("node:child_process");
const { mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } = require("node:fs");
const { tmpdir } = require("node:os");
const path = require("node:path");
const runSteps = require("../steps.cjs");

const root = path.join(__dirname, "../..");

const FILES = {
  "order.rnc": readFileSync(path.join(root, "examples/playground/sample.rnc"), "utf8"),
  "order.sch": `<schema xmlns="http://purl.oclc.org/dsdl/schematron"><pattern><rule context="quantity">
    <assert test=". &lt; 10" role="warning">That is a lot</assert></rule></pattern></schema>`,
  "order.xml": `<order id="café-17" placed="2026-02-03T09:30:00Z">
  <item sku="TEA-0042">
    <quantity>30</quantity>
    <!-- 🍵 --><price>4,50</price>
  </item>
</order>
`,
};

/** What neovim.lua saw. Neovim keeps its own files in the folder too. */
function runNeovim(folder) {
  const own = Object.fromEntries(
    ["CONFIG", "CACHE", "DATA", "STATE"].map((kind) => [`XDG_${kind}_HOME`, path.join(folder, ".nvim")]),
  );
  const { error, stderr } = spawnSync(
    process.env.NVIM_PATH ?? "nvim",
    ["--headless", "--clean", "-n", "-c", "lua dofile(vim.env.SCRIPT)"],
    {
      cwd: folder,
      env: {
        ...process.env,
        ...own,
        SCRIPT: path.join(__dirname, "neovim.lua"),
        NODE: process.execPath,
        MAIN: path.join(root, "dist/cjs/cli/main.js"),
      },
      stdio: ["ignore", "ignore", "pipe"],
      timeout: 120_000,
    },
  );
  assert.ifError(error);
  const seen = JSON.parse(readFileSync(path.join(folder, "seen.json"), "utf8"));
  assert.equal(seen.failure, undefined, `${JSON.stringify(seen, null, 2)}\n${stderr}`);
  return seen;
}

async function main() {
  const folder = realpathSync(mkdtempSync(path.join(tmpdir(), "neovim-")));
  for (const [name, text] of Object.entries(FILES)) writeFileSync(path.join(folder, name), text);
  let seen = {};
  await runSteps({
    "Neovim starts the server"() {
      seen = runNeovim(folder);
      return seen.version;
    },
    "the grammar's and the rules' findings come on opening": () =>
      assert.deepEqual(seen.opened, ["WARN quantity", "ERROR 4,50"]),
    "a quick fix removes its error"() {
      assert.equal(seen.fixedLine, "    <!-- 🍵 --><price>4.50</price>");
      assert.deepEqual(seen.fixed, ["WARN quantity"]);
    },
    "the rules run again on saving": () => assert.deepEqual(seen.saved, []),
    "hover has the documentation and the type": () =>
      assert.match(seen.hover, /^The price of one, in euros\.\n\ndecimal .*fractionDigits/),
    "an unfinished tag is an error, and is completed"() {
      assert.equal(seen.typing.length, 1);
      assert.deepEqual(seen.offered, ["item", "note", "/order"]);
      assert.equal(seen.completedLine, "  <note></note>");
    },
    "a changed schema is reloaded": () => assert.deepEqual(seen.reloaded, ["ERROR note"]),
    "go to definition opens the schema": () => assert.match(seen.definition, /^order\.rnc: +element price/),
    "a broken schema is reported in itself and in the document"() {
      assert.deepEqual(seen.schemaErrors, ["ERROR xsd:nope"]);
      assert.deepEqual(seen.withBrokenSchema, ["ERROR order"]);
    },
    "the server ends cleanly": () => assert.equal(seen.status, 0),
  });
  rmSync(folder, { recursive: true });
}

main();
