// check.cjs [SCREENSHOT.png]: builds the extension, installs it in a real VS Code, and uses it as an author would.
const assert = require("node:assert/strict");
const { execFileSync } = require("node:child_process");
const { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } = require("node:fs");
const { tmpdir } = require("node:os");
const path = require("node:path");
const runSteps = require("../steps.cjs");
const startEditor = require("./editor.cjs");

const root = path.join(__dirname, "../..");
const screenshot = process.argv.at(2);

const FILES = {
  "order.rnc": readFileSync(path.join(root, "examples/playground/sample.rnc"), "utf8"),
  "order.sch": `<schema xmlns="http://purl.oclc.org/dsdl/schematron"><pattern><rule context="quantity">
  <assert test=". &lt; 10" role="warning">Ask before sending ten or more.</assert>
</rule></pattern></schema>`,
  "order.xml": `<?xml-model href="order.rnc"?>
<?xml-model href="order.sch"?>
<order id="cafe-17" placed="2026-02-03T09:30:00Z">
  <item sku="TEA-0042">
    <quantity>30</quantity>
    <price>4,50</price>
  </item>
  
</order>
`,
  "note.rng": '<element name="note" xmlns="http://relaxng.org/ns/structure/1.0"><ref name="body"/></element>',
  "returns.xml": '<order id="r1" placed="yesterday"/>',
  "relaxng.config.json":
    '{\n  // For the editor and for CI.\n  "schemas": { "returns.xml": "order.rnc" },\n  \n  "xinclude": false\n}\n',
};

function stepsFor(page) {
  const { keyboard } = page;
  const shown = (selector, text) => page.locator(selector).filter({ hasText: text, visible: true }).first();
  const shows = (selector, text) => shown(selector, text).waitFor();
  const problem = (text) => shown(".markers-panel .monaco-list-row", text);
  async function press(...keys) {
    for (const key of keys) await keyboard.press(key);
  }
  async function pick(typed, row) {
    async function ask() {
      await press("Escape", "F1");
      await page.locator(".quick-input-box input").fill(typed);
    }
    await repeatUntil(ask, ".quick-input-list .monaco-list-row.focused", row);
    await press("Enter");
  }
  const command = (title) => pick(`>${title}`, title);
  const goTo = (line, column) => pick(`:${line}:${column}`, `${line}`);
  async function open(name) {
    await shown(".explorer-folders-view .monaco-list-row", name).dblclick();
    await shows(".tab.active", name);
  }
  /** A list does not gain what an extension or a server brings after it was opened. */
  async function repeatUntil(act, selector, text) {
    for (let left = 20; ; left--) {
      await act();
      try {
        return await shown(selector, text).waitFor({ timeout: 4000 });
      } catch (error) {
        if (left === 0) throw error;
      }
    }
  }
  const suggests = (text) =>
    repeatUntil(() => press("Escape", "Control+Space"), ".suggest-widget .monaco-list-row", text);
  const language = (name) => shows("#status\\.editor\\.mode", name);

  return {
    async "an untrusted workspace's document gets no schema that it names"() {
      await shows(".statusbar-item", "Restricted Mode");
      await open("order.xml");
      await command("Problems: Focus on Problems View");
      await problem(/order\.rnc.*trust/).waitFor();
      assert.equal(await problem("4,50").count(), 0);
    },
    async "once it is trusted, the grammar's error and the rule's warning show"() {
      await shown(".statusbar-item", "Restricted Mode").click();
      await shown(".workspace-trust-editor .monaco-button", /^Trust/).click();
      await problem("4,50").waitFor();
      await problem("Ask before sending").waitFor();
      // By the version, that page is a dialog or a tab.
      await page
        .locator(".monaco-modal-editor-block .codicon-close, .tab.active .codicon-close")
        .filter({ visible: true })
        .last()
        .click();
      await open("order.xml");
    },
    async "completion offers what the schema allows"() {
      await goTo(8, 3);
      await keyboard.type("<");
      await shows(".suggest-widget .monaco-list-row", "item");
      await keyboard.type("no");
      await shows(".suggest-widget .monaco-list-row.focused", "note");
      await press("Enter");
      await keyboard.type("Ring twice");
      await shows(".view-line", /^\s*<note>Ring\stwice<\/note>$/);
    },
    async "hover has the documentation and the type"() {
      await goTo(6, 8);
      await command("Show or Focus Hover");
      await shows(".monaco-hover", /The\sprice\sof\sone,\sin\seuros\..*fractionDigits/s);
    },
    async "a quick fix removes the error"() {
      await goTo(6, 13);
      await repeatUntil(() => press("Control+."), ".action-widget .monaco-list-row", "4.50");
      if (screenshot) await page.screenshot({ path: screenshot });
      await press("Enter");
      await shows(".view-line", "<price>4.50</price>");
      await problem("4,50").waitFor({ state: "detached" });
    },
    async "a .rnc file is highlighted"() {
      await open("order.rnc");
      await language("RELAX NG Compact");
      const tokens = [/^##/, /^\s*element\s*$/, /^\s*order\s*$/, /^\s*xsd:ID\s*$/, /^"open"$/];
      const colours = new Set();
      for (const token of tokens) {
        const span = shown(".view-line > span > span", token);
        colours.add(
          await span.evaluate((each) => each.ownerDocument.defaultView.getComputedStyle(each).color),
        );
      }
      assert.equal(colours.size, tokens.length, [...colours].join(" "));
    },
    async ".sch and .rng files are XML, and a schema's own error shows"() {
      await open("order.sch");
      await language("XML");
      await open("note.rng");
      await language("XML");
      await problem('"body"').waitFor();
    },
    async "the project file gives a document its schema"() {
      await open("returns.xml");
      await problem("yesterday").waitFor();
    },
    async "the project file is completed"() {
      await open("relaxng.config.json");
      await language("JSON with Comments");
      await goTo(4, 3);
      await suggests("externalEntities");
    },
    async "the settings have descriptions"() {
      await command("Preferences: Open Settings (UI)");
      await shows(".settings-editor", "Commonly Used");
      await keyboard.type("relaxng.xinclude");
      await shows(".setting-item-description", "by what it points to");
    },
  };
}

async function main() {
  const base = realpathSync(mkdtempSync(path.join(tmpdir(), "vscode-")));
  const [home, workspace, vsix] = ["home", "shop", "relaxng.vsix"].map((name) => path.join(base, name));
  mkdirSync(workspace);
  for (const [name, text] of Object.entries(FILES)) writeFileSync(path.join(workspace, name), text);
  let editor;
  try {
    execFileSync(process.execPath, [path.join(root, "lib/vscode/build.cjs"), vsix]);
    editor = await startEditor({ home, vsix, workspace });
    await runSteps(stepsFor(editor.page));
  } finally {
    await editor?.stop();
    rmSync(base, { recursive: true, force: true, maxRetries: 5 });
  }
}

main().catch((error) => {
  console.log(`FAIL ${error.message}\n0 passed, 1 failed`);
  process.exit(1);
});
