// Installs the package as users do, from a tarball and from git, into empty projects, and uses each part of it.
const assert = require("node:assert/strict");
const { execFileSync } = require("node:child_process");
const { copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } = require("node:fs");
const { tmpdir } = require("node:os");
const path = require("node:path");
const { pathToFileURL } = require("node:url");
const runSteps = require("../steps.cjs");
const { LISTING, readApi } = require("./api.cjs");

const root = path.join(__dirname, "../..");
const scratch = mkdtempSync(path.join(tmpdir(), "install-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));

const run = (cwd, command, ...words) =>
  execFileSync(command, words, { cwd, encoding: "utf8", stdio: "pipe" });
const tool = (name) => path.join(root, "node_modules/.bin", name);

const USE = `
  const library = dom.readSimpleTypes('<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:t">' +
    '<simpleType name="t"><list itemType="int"/></simpleType></schema>');
  const schema = validator.parseSchema('datatypes t = "urn:t" element a { t:t }');
  schema.datatypes.register(library);
  const registered = [];
  salve.registerWithSalve({ find: () => undefined, add: ({ uri }) => registered.push(uri) }, library);
  const thrown = (work) => { try { work(); } catch (error) { return error; } };
  console.log(JSON.stringify([schema.isValid("<a>1 2</a>"), schema.isValid("<a>x</a>"), registered,
    thrown(() => library.evaluate("t", {}, "x")) instanceof core.DatatypeValueError,
    thrown(() => node.loadSchema("missing.rng")) instanceof validator.SchemaError]));`;
const USED = '[true,false,["urn:t"],true,true]\n';
const SUBPATHS = { core: "", dom: "/dom", validator: "/validator", node: "/node", salve: "/salve" };

function stepsFor(kind, specifier) {
  const project = path.join(scratch, kind);
  function use(file, statement) {
    const imports = Object.entries(SUBPATHS).map(([name, subpath]) =>
      statement(name, `"relaxng-datatypes${subpath}"`),
    );
    writeFileSync(path.join(project, file), imports.join("\n") + USE);
    assert.equal(run(project, process.execPath, file), USED);
  }
  function compile(file, ...flags) {
    copyFileSync(path.join(__dirname, "consumer.ts"), path.join(project, file));
    run(project, tool("tsc"), file, "--strict", "--noEmit", "--target", "es2022", ...flags);
  }
  return {
    [`${kind}: installs`]() {
      mkdirSync(project);
      writeFileSync(path.join(project, "package.json"), '{ "private": true }');
      run(project, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", specifier());
    },
    [`${kind}: require`]: () => use("use.cjs", (name, from) => `const ${name} = require(${from});`),
    [`${kind}: import`]: () => use("use.mjs", (name, from) => `import * as ${name} from ${from};`),
    [`${kind}: types under node16`]: () =>
      ["use.cts", "use.mts"].forEach((file) => compile(file, "--module", "node16")),
    [`${kind}: types under bundler`]: () =>
      compile("use.ts", "--module", "esnext", "--moduleResolution", "bundler"),
    [`${kind}: the command`]() {
      const command = path.join(project, "node_modules/.bin/relaxng-datatypes");
      assert.equal(run(project, command, "check", "int", "1"), '"1" is valid\n');
      assert.equal(run(path.join(root, "examples/data"), command, "validate", "order.rnc", "order.xml"), "");
    },
  };
}

let tarball;

runSteps({
  "npm pack"() {
    tarball = path.join(
      scratch,
      run(root, "npm", "pack", "--silent", "--pack-destination", scratch).trim().split("\n").at(-1),
    );
  },
  "the public API is as listed"() {
    const { listing, undocumented } = readApi();
    assert.equal(
      listing,
      readFileSync(LISTING, "utf8"),
      "It has changed: run `npm run api` and review the difference",
    );
    assert.deepEqual(undocumented, []);
  },
  publint: () => void run(root, tool("publint"), "--strict", tarball),
  "are the types wrong": () => void run(root, tool("attw"), tarball),
  ...stepsFor("tarball", () => tarball),
  ...stepsFor("git", () => `git+${pathToFileURL(root)}`),
});
