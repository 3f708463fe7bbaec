// check.cjs [SCREENSHOT.png]: drives the playground in Chromium (from PATH, or CHROMIUM), and weighs the bundles.
const assert = require("node:assert/strict");
const { spawn } = require("node:child_process");
const { once } = require("node:events");
const { existsSync, readFileSync } = require("node:fs");
const path = require("node:path");
const { chromium } = require("playwright-core");
const runSteps = require("../steps.cjs");
const { bundle, sizeSteps } = require("./sizes.cjs");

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

function stepsFor(page, address) {
  const problems = [];
  page.on("pageerror", (error) => problems.push(error.message));
  page.on(
    "console",
    (message) =>
      message.type() === "error" &&
      problems.push(`${message.text()} (${message.location().url}:${message.location().lineNumber})`),
  );
  const shows = (id, text) => page.locator(id).filter({ hasText: text }).waitFor({ timeout: 15_000 });
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const selection = () =>
    page
      .locator(":focus")
      .evaluate((area) => [area.closest("[id]").id, String(area.ownerDocument.getSelection())]);
  async function fill(editor, text) {
    await page.locator(`${editor} .cm-content`).focus();
    await press("ControlOrMeta+a");
    await page.keyboard.insertText(text);
  }
  /** CodeMirror ignores keys for a moment after its list has changed. */
  async function choose(label) {
    await shows(".cm-tooltip-autocomplete [aria-selected]", label);
    await page.waitForTimeout(200);
    await press("Enter");
  }
  return {
    ...sizeSteps,
    async "the page opens with samples, under a policy without eval"() {
      const policy = (await page.goto(address)).headers()["content-security-policy"];
      assert.match(policy, /script-src 'self';/);
      await shows("#canonical", "2027-01-01T05:00:00Z");
      await shows("#document-verdict", "2 errors");
    },
    async "errors are underlined, and lead to their places by mouse and by keyboard"() {
      assert.deepEqual(await page.locator(".cm-lintRange-error").allTextContents(), [
        "2026-02-30T09:30:00+01:00",
        "4,50",
      ]);
      await page.locator("#errors .place").last().click();
      assert.deepEqual(await selection(), ["document", "4,50"]);
      await press("Tab", "Enter");
      assert.match((await selection())[1], /2026-02-30/);
      await press("F8");
      assert.deepEqual(await selection(), ["document", "4,50"]);
    },
    async "a value is described, by mouse and by keyboard"() {
      await press("ArrowLeft", "ControlOrMeta+i");
      await shows(".description", /The price of one.*fractionDigits = "2"/);
      await press("Escape");
      await page.locator(".description").waitFor({ state: "detached" });
      await page.locator("#document").getByText("placed").hover();
      await shows(".description", "When the customer sent the order");
      await page.mouse.move(0, 0);
    },
    async "an element is completed with what it requires"() {
      await press("ArrowDown", "End", "Enter");
      await page.keyboard.type("<");
      await shows(".cm-tooltip-autocomplete ul", "itemnote/order");
      await shows(".cm-completionInfo", "One product, and how many of it.");
      if (process.argv[2]) {
        await shows("#document-verdict", "3 errors");
        await page.locator("section").last().screenshot({ path: process.argv[2] });
      }
      await choose("item");
      for (const value of ["POT-0001", "1", "12"]) {
        await page.keyboard.type(value);
        if (value !== "12") await press("Tab");
      }
      await shows(
        "#document",
        /<item sku="POT-0001">\s*<quantity>1<\/quantity>\s*<price>12<\/price>\s*<\/item>/,
      );
      await shows("#document-verdict", "2 errors");
    },
    async "a fix is applied from the keyboard"() {
      await press("Tab", "Tab", "Tab");
      await shows(":focus", 'Write "4.50"');
      await press("Enter");
      await shows("#document", "<price>4.50</price>");
      await shows("#document-verdict", "1 error in");
    },
    async "attributes and their values are completed"() {
      await fill("#document", '<order id="a" placed="2026-01-01T00:00:00"');
      await page.keyboard.type(" s");
      await choose("status");
      await page.keyboard.type("p");
      await choose("paid");
      await shows("#document", 'status="paid"');
    },
    async "long lines are wrapped"() {
      await fill("#document", `<order id="${"x".repeat(500)}"/>`);
      const overflows = await page
        .locator(".cm-scroller, html")
        .evaluateAll((all) => all.map((each) => each.scrollWidth - each.clientWidth));
      assert.deepEqual(overflows, [0, 0, 0]);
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
      await fill("#schema", "element a {\n  xsd:nope }");
      await shows("#document-verdict", "The schema has an error");
      await page.click("#errors button");
      assert.deepEqual(await selection(), ["schema", "xsd:nope"]);
    },
    async "users' text stays text"() {
      const markup = "<img src=x><b>bold</b>";
      await page.selectOption("#type", "string");
      await page.fill("#facets", "");
      await page.fill("#literal", markup);
      await fill("#schema", `## ${markup}\nelement a { xsd:int }`);
      await fill("#document", `<a><![CDATA[${markup}]]></a>`);
      await shows("#canonical", markup);
      await shows("#errors", markup);
      await press("ControlOrMeta+Home", "ArrowRight", "ControlOrMeta+i");
      await shows(".description", markup);
      assert.equal(await page.locator("img[src], b").count(), 0);
      await fill("#document", "<");
      await press("Control+Space");
      await shows(".cm-completionInfo", markup);
      assert.equal(await page.locator("img[src], b").count(), 0);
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
    async "the browser's own DOM is walked as its text is read"() {
      const { text } = bundle(["", "/dom", "/validator"], { format: "iife", globalName: "api" });
      const results = await page.evaluate(`(() => { ${text};
        const module = {};
        { ${readFileSync(path.join(root, "spec/dom/walk-cases.cjs"), "utf8")} }
        const cases = module.exports({ DOMParser, XMLSerializer, readsSubset: true }, { core: api, dom: api, validator: api });
        return Object.entries(cases).map(([name, run]) => [name, ...run()]);
      })()`);
      assert.notEqual(results.length, 0);
      for (const [name, actual, expected] of results) {
        assert.deepEqual({ [name]: actual }, { [name]: expected });
      }
      return `${results.length} cases`;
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
    await runSteps(
      stepsFor(
        await browser.newPage({ viewport: { width: 1200, height: 1100 } }),
        /http:\S+/.exec(greeting)[0],
      ),
    );
  } finally {
    await browser?.close();
    server.kill();
  }
}

main();
