// check.cjs [SCREENSHOT.png]: drives the playground in Chromium (from PATH, or CHROMIUM), and weighs the bundles.
const assert = require("node:assert/strict");
const { spawn } = require("node:child_process");
const { once } = require("node:events");
const { existsSync } = require("node:fs");
const path = require("node:path");
const { gzipSync } = require("node:zlib");
const { buildSync } = require("esbuild");
const { chromium } = require("playwright-core");
const runSteps = require("../steps.cjs");

const root = path.join(__dirname, "../..");

function findChromium() {
  const folders = process.env.PATH.split(path.delimiter);
  const candidates = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) =>
    folders.map((folder) => path.join(folder, name)),
  );
  return (
    process.env.CHROMIUM ??
    candidates.find(existsSync) ??
    assert.fail("Chromium is not on PATH; set CHROMIUM")
  );
}

function bundle(entries, settings) {
  const contents = entries.map((entry) => `export * from "relaxng-datatypes${entry}";`).join("");
  return buildSync({
    stdin: { contents, resolveDir: root },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
    ...settings,
  }).outputFiles[0];
}

function weigh(entries, mostBytes) {
  const bytes = gzipSync(bundle(entries).contents, { level: 9 }).length;
  assert.ok(bytes <= mostBytes, `${bytes} bytes is over ${mostBytes}`);
  return `${bytes} bytes, minified and gzipped`;
}

function stepsFor(page, address) {
  const problems = [];
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
  const shows = (id, text) => page.locator(id).filter({ hasText: text }).waitFor({ timeout: 5000 });
  const selection = () =>
    page
      .locator(":focus")
      .evaluate((area) => [area.id, area.value.slice(area.selectionStart, area.selectionEnd)]);
  return {
    // The aim for the core is 30 kB, which it misses (docs/performance.md). This keeps it from growing.
    "the core is at most 41 kB": () => weigh([""], 41_000),
    "the validator with it is at most 80 kB": () => weigh(["", "/validator"], 80_000),
    async "the page opens with samples, under a policy without eval"() {
      const policy = (await page.goto(address)).headers()["content-security-policy"];
      assert.match(policy, /script-src 'self';/);
      await shows("#canonical", "2027-01-01T05:00:00Z");
      await shows("#document-verdict", "2 errors");
    },
    async "an error leads to its place, by mouse and by keyboard"() {
      await page.locator("#errors button").last().click();
      assert.deepEqual(await selection(), ["document", "4,50"]);
      for (const key of ["Tab", "Enter"]) await page.keyboard.press(key);
      assert.match((await selection())[1], /2026-02-30/);
      if (process.argv[2]) await page.screenshot({ path: process.argv[2], fullPage: true });
    },
    async "a literal is checked as it is typed"() {
      await page.selectOption("#type", "decimal");
      await page.fill("#facets", "totalDigits=3");
      await page.fill("#literal", "+01.50");
      await shows("#value", /^1.5$/);
      await page.keyboard.type("1");
      await shows("#literal-verdict", "at most 3 digits");
    },
    async "a schema's error leads into the schema"() {
      await page.fill("#schema", "element a {\n  xsd:nope }");
      await shows("#document-verdict", "The schema has an error");
      await page.click("#errors button");
      assert.deepEqual(await selection(), ["schema", "xsd:nope"]);
    },
    async "users' text stays text"() {
      const markup = "<img src=x><b>bold</b>";
      await page.selectOption("#type", "string");
      await page.fill("#facets", "");
      await page.fill("#literal", markup);
      await page.fill("#schema", "element a { xsd:int }");
      await page.fill("#document", `<a><![CDATA[${markup}]]></a>`);
      await shows("#canonical", markup);
      await shows("#errors", markup);
      assert.equal(await page.locator("img, b").count(), 0);
    },
    async "the browser's own DOM and streams can be validated and read"() {
      const { text } = bundle(["", "/dom", "/validator"], { format: "iife", globalName: "api" });
      const results = await page.evaluate(`(async () => { ${text};
        const dom = new DOMParser().parseFromString('<a xmlns:p="urn:p">p:n</a>', "text/xml");
        const schema = api.parseSchema("element a { xsd:QName }");
        const streamed = await schema.validateStream(new Blob(["<a>p:n</a>"]).stream());
        const checked = await api.checkStream(api.xsdTypes().int, new Blob(["12"]).stream());
        return [schema.isValid(dom), api.typedValue(dom.documentElement, api.xsdTypes().QName).namespaceUri, streamed.valid, checked.valid];
      })()`);
      assert.deepEqual(results, [true, "urn:p", false, true]);
    },
    "the page logged no error": () => assert.deepEqual(problems, []),
  };
}

async function main() {
  const server = spawn(process.execPath, [path.join(root, "examples/playground/serve.js"), "0"], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  process.on("exit", () => server.kill());
  let browser;
  try {
    const [greeting] = await once(server.stdout, "data", { signal: AbortSignal.timeout(60_000) });
    browser = await chromium.launch({
      executablePath: findChromium(),
      args: ["--disable-gpu", "--disable-quic"],
    });
    await runSteps(stepsFor(await browser.newPage(), /http:\S+/.exec(greeting)[0]));
  } finally {
    await browser?.close();
    server.kill();
  }
}

main();
