// A real VS Code: code-server (from PATH, or CODE_SERVER) on this machine, shown in Chromium.
const assert = require("node:assert/strict");
const { execFileSync, spawn } = require("node:child_process");
const { once } = require("node:events");
const { existsSync, mkdirSync, writeFileSync } = require("node:fs");
const path = require("node:path");
const { chromium } = require("playwright-core");

const PATIENCE_MS = 90_000;

const USER_SETTINGS = {
  "security.workspace.trust.startupPrompt": "never",
  "workbench.startupEditor": "none",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.colorTheme": "Light Modern",
  "chat.disableAIFeatures": true,
  "editor.minimap.enabled": false,
  "editor.wordBasedSuggestions": "off",
  "extensions.autoCheckUpdates": false,
  "files.autoSave": "off",
  "git.enabled": false,
  "json.schemaDownload.enable": false,
};

function findProgram(variable, ...names) {
  const folders = process.env.PATH.split(path.delimiter);
  const found = names.flatMap((name) => folders.map((folder) => path.join(folder, name))).find(existsSync);
  return process.env[variable] ?? found ?? assert.fail(`${names[0]} is not on PATH; set ${variable}`);
}

function addressOf(server) {
  return new Promise((resolve, reject) => {
    let output = "";
    server.stdout.on("data", (chunk) => {
      const address = /listening on (http:\/\/127\.0\.0\.1:\d+)\//.exec((output += chunk));
      if (address) resolve(address[1]);
    });
    const fail = () => reject(new Error(`code-server did not start:\n${output}`));
    server.on("error", reject).on("exit", fail);
    setTimeout(fail, PATIENCE_MS).unref();
  });
}

/** Installs the extension, opens the workspace, and gives the page. All of the editor's own files go into `home`. */
module.exports = async function startEditor({ home, vsix, workspace }) {
  const program = path.resolve(findProgram("CODE_SERVER", "code-server"));
  const env = {
    // With another Node than the one that came with it, the extension host fails in silence.
    PATH: path.dirname(program) + path.delimiter + process.env.PATH,
    HOME: home,
    EXTENSIONS_GALLERY: "{}",
  };
  const folders = [
    "--user-data-dir",
    path.join(home, "data"),
    "--extensions-dir",
    path.join(home, "extensions"),
  ];
  mkdirSync(path.join(home, "data/User"), { recursive: true });
  writeFileSync(path.join(home, "data/User/settings.json"), JSON.stringify(USER_SETTINGS));
  execFileSync(program, [...folders, "--install-extension", vsix], { env, timeout: PATIENCE_MS });

  const flags =
    "--bind-addr 127.0.0.1:0 --auth none --disable-telemetry --disable-update-check --disable-proxy";
  const server = spawn(program, [...folders, ...flags.split(" ")], {
    env,
    detached: true,
    stdio: ["ignore", "pipe", "ignore"],
  });
  const exited = once(server, "exit");
  let isRunning = true;
  function endServer() {
    // Its process group holds the extension host and our server too.
    if (isRunning && server.exitCode === null) process.kill(-server.pid, "SIGKILL");
    isRunning = false;
  }
  process.on("exit", endServer);
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(1));

  const address = await addressOf(server);
  const browser = await chromium.launch({
    executablePath: findProgram("CHROMIUM", "chromium", "chromium-browser", "google-chrome"),
    args: ["--disable-gpu", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
  });
  const page = await browser.newPage({ viewport: { width: 1100, height: 620 }, serviceWorkers: "block" });
  page.setDefaultTimeout(PATIENCE_MS);
  await page.goto(`${address}/?folder=${encodeURIComponent(workspace)}`);
  async function stop() {
    await browser.close();
    endServer();
    await exited;
  }
  return { page, stop };
};
