// server.cjs [MAIN.js]: how long an author waits for the language server, in large documents and books.
const assert = require("node:assert/strict");
const { spawn } = require("node:child_process");
const { mkdtempSync, realpathSync, rmSync, writeFileSync } = require("node:fs");
const { tmpdir } = require("node:os");
const path = require("node:path");
const { setTimeout: pause } = require("node:timers/promises");
const { pathToFileURL } = require("node:url");
const { CancellationTokenSource, createMessageConnection } = require("vscode-languageserver/node");

const MAIN = process.argv.at(2) ?? path.join(__dirname, "../../dist/cjs/cli/main.js");
const SCHEMA = `element book { element chapter { attribute id { xsd:ID }, element ref { attribute to { xsd:IDREF } }*, element p { text }* }* }`;
const MODEL = '<?xml-model href="s.rnc"?>';
const KEY_MS = 30;

/** Opens one of the files, and gives `work` a way to type in it. */
async function withServer(files, name, work) {
  const folder = realpathSync(mkdtempSync(path.join(tmpdir(), "server-")));
  for (const [file, text] of Object.entries({ ...files, "s.rnc": SCHEMA })) {
    writeFileSync(path.join(folder, file), text);
  }
  const server = spawn(process.execPath, [MAIN, "lsp"], { stdio: ["pipe", "pipe", "inherit"] });
  const connection = createMessageConnection(server.stdout, server.stdin);
  const diagnostics = () =>
    new Promise((resolve) => connection.onNotification("textDocument/publishDiagnostics", resolve));
  const textDocument = { uri: pathToFileURL(path.join(folder, name)).href, version: 1 };
  function type(position, text) {
    textDocument.version++;
    const contentChanges = [{ range: { start: position, end: position }, text }];
    return connection.sendNotification("textDocument/didChange", {
      textDocument: { ...textDocument },
      contentChanges,
    });
  }
  try {
    connection.listen();
    await connection.sendRequest("initialize", { rootUri: pathToFileURL(folder).href, capabilities: {} });
    await connection.sendNotification("initialized", {});
    void connection.sendNotification("textDocument/didOpen", {
      textDocument: { ...textDocument, languageId: "xml", text: files[name] },
    });
    await diagnostics();
    return await work({ connection, textDocument, type, diagnostics });
  } finally {
    connection.dispose();
    server.kill();
    rmSync(folder, { recursive: true });
  }
}

function typing(keys) {
  const text = `${MODEL}<book><chapter id="a">${"<p>Some words.</p>".repeat(110_000)}\n</chapter></book>`;
  return withServer({ "a.xml": text }, "a.xml", async ({ connection, textDocument, type }) => {
    let [source, answer, start] = [];
    for (let key = 0; key < keys; key++) {
      await pause(KEY_MS);
      source?.cancel();
      answer?.catch(() => undefined);
      [source, start] = [new CancellationTokenSource(), performance.now()];
      void type({ line: 1, character: key }, key === 0 ? "<" : "p");
      const position = { line: 1, character: key + 1 };
      answer = connection.sendRequest("textDocument/completion", { textDocument, position }, source.token);
    }
    assert.equal((await answer)[0].label, "p");
    return performance.now() - start;
  });
}

function referring(count) {
  const ids = Array.from({ length: count }, (_, i) => `c${i}`);
  const includes = ["own", ...ids].map(
    (id) => `<include xmlns="http://www.w3.org/2001/XInclude" href="${id}.xml"/>`,
  );
  const files = {
    ...Object.fromEntries(ids.map((id) => [`${id}.xml`, `<chapter id="${id}"/>`])),
    "own.xml": `<chapter id="own">${ids.map((id) => `<ref to="${id}"/>`).join("")}\n</chapter>`,
    "book.xml": `${MODEL}<book>${includes.join("")}</book>`,
  };
  return withServer(files, "own.xml", async ({ type, diagnostics }) => {
    const start = performance.now();
    void type({ line: 1, character: 0 }, " ");
    await diagnostics();
    return performance.now() - start;
  });
}

async function main() {
  const report = (what, milliseconds) => console.log(`${milliseconds.toFixed(0).padStart(6)} ms  ${what}`);
  for (const keys of [1, 30]) {
    report(`the last completion of ${keys}, in a document of 2 MB`, await typing(keys));
  }
  for (const count of [100, 1000]) {
    report(`a key, in a chapter that refers to ${count} others`, await referring(count));
  }
}

main();
