// build.cjs FILE.vsix: bundles the client and the server from their sources, and packs them as an extension.
const fs = require("node:fs");
const { tmpdir } = require("node:os");
const path = require("node:path");
const { createVSIX } = require("@vscode/vsce");
const esbuild = require("esbuild");
const { name, version, license } = require("../../package.json");
const manifest = require("./manifest.json");

const root = path.join(__dirname, "../..");
const COPIED = [
  ...["README.md", "rnc.language.json", "rnc.tmLanguage.json"].map((file) => path.join(__dirname, file)),
  ...["LICENSE", "relaxng.config.schema.json"].map((file) => path.join(root, file)),
];

/** The bundles hold other packages' code, whose licences must go with it. */
function noticesFor(inputs) {
  const folders = inputs.flatMap((input) => /.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []);
  const notices = [...new Set(folders)].map((each) => {
    const folder = path.resolve(root, each);
    const read = (file) => fs.readFileSync(path.join(folder, file), "utf8");
    const about = JSON.parse(read("package.json"));
    const texts = fs.readdirSync(folder).filter((file) => /^(licen[cs]e|notice)/i.test(file));
    return [`${about.name} ${about.version} (${about.license})`, ...texts.map(read)].join("\n\n");
  });
  return notices.sort().join("\n\n----------\n\n");
}

async function build(packagePath) {
  const folder = fs.mkdtempSync(path.join(tmpdir(), "vsix-"));
  try {
    const { metafile } = await esbuild.build({
      absWorkingDir: root,
      entryPoints: ["lib/vscode/extension.ts", "lib/vscode/server.ts"],
      outdir: folder,
      bundle: true,
      platform: "node",
      target: "node20",
      // The UMD build of jsonc-parser hides its imports from a bundler.
      alias: { "jsonc-parser": "jsonc-parser/lib/esm/main.js" },
      external: ["vscode"],
      minifyWhitespace: true,
      lineLimit: 200,
      metafile: true,
    });
    const written = {
      "THIRD-PARTY.txt": noticesFor(Object.keys(metafile.inputs)),
      "package.json": JSON.stringify({ name, version, license, ...manifest }, null, 2),
      ".vscodeignore": "",
    };
    for (const [file, text] of Object.entries(written)) fs.writeFileSync(path.join(folder, file), text);
    for (const file of COPIED) fs.copyFileSync(file, path.join(folder, path.basename(file)));
    fs.mkdirSync(path.dirname(packagePath), { recursive: true });
    await createVSIX({ cwd: folder, packagePath, dependencies: false, allowMissingRepository: true });
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

const operands = process.argv.slice(2);
if (operands.length !== 1 || !operands[0].endsWith(".vsix")) {
  console.error("Usage: npm run vscode -- FILE.vsix");
  process.exitCode = 2;
} else {
  // npm runs a script in the package's folder, and says where it was called.
  const isByNpm = process.env.npm_lifecycle_event === "vscode";
  build(path.resolve((isByNpm && process.env.INIT_CWD) || ".", operands[0])).catch((error) => {
    console.error(error.message);
    process.exitCode = 1;
  });
}
