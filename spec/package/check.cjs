// Installs the package as users do, from a tarball and from git, into empty projects, and uses each part of it.
const assert = require("node:assert/strict");
const { execFileSync, spawn } = require("node:child_process");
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
  const even = core.xsdTypes({ version: "1.1", xpath: xpath.xpath }).int.restrict({ assertion: "$value mod 2 = 0" });
  const rules = schematron.parseRules('<schema xmlns="http://purl.oclc.org/dsdl/schematron"><pattern>' +
    '<rule context="a"><assert test="@b">No b</assert></rule></pattern></schema>');
  console.log(JSON.stringify([even.isValid("2"), even.isValid("3"), rules.validate(dom.parseDocument("<a/>")).errors[0].message,
    editor.complete(schema, "<", 1).items[0].label, thrown(() => dom.parseDocument("<")) instanceof dom.XmlError,
    thrown(() => schematron.parseRules("<")) instanceof validator.SchemaError]));
  console.log(JSON.stringify([schema.isValid("<a>1 2</a>"), schema.isValid("<a>x</a>"), registered,
    thrown(() => library.evaluate("t", {}, "x")) instanceof core.DatatypeValueError,
    thrown(() => node.loadSchema("missing.rng")) instanceof validator.SchemaError]));`;
const USED = '[true,false,"No b","a",true,true]\n[true,false,["urn:t"],true,true]\n';
const SUBPATHS = Object.fromEntries(
  Object.keys(require("../../package.json").exports)
    .filter((subpath) => !subpath.endsWith(".json"))
    .map((subpath) => [subpath.slice(2) || "core", subpath.slice(1)]),
);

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
      // These load the dependencies that a plain run does not.
      assert.equal(run(path.join(root, "examples/data"), command, "validate", "order.rnc", "ord*.xml"), "");
      assert.match(run(path.join(root, "examples/data"), command, "generate", "shop.xsd"), /export default/);
    },
    [`${kind}: the language server`]() {
      const framed = (message) => `Content-Length: ${message.length}\r\n\r\n${message}`;
      const initialize = {
        jsonrpc: "2.0",
        id: 1,
        method: "initialize",
        params: { processId: null, rootUri: null, capabilities: {} },
      };
      const server = spawn(path.join(project, "node_modules/.bin/relaxng-datatypes"), ["lsp"], {
        timeout: 30_000,
      });
      server.stdin.write(framed(JSON.stringify(initialize)));
      return (async () => {
        let answer = "";
        for await (const chunk of server.stdout) if ((answer += chunk).includes("completionProvider")) break;
        server.kill();
        assert.match(answer, /completionProvider/);
      })();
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
