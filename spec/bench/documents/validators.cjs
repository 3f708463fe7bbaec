const fs = require("node:fs");
const path = require("node:path");
const { succeeds } = require("./measure.cjs");

const MAIN = path.join(__dirname, "../../../dist/cjs/cli/main.js");
const JING_JAR = "/usr/share/java/jing.jar";

function inNode(name, script) {
  return {
    name,
    isInstalled: () => fs.existsSync(path.join(__dirname, "../../../node_modules", name)),
    command: (schema, document) => [process.execPath, path.join(__dirname, script), schema, document],
  };
}

const ours = {
  name: "relaxng-datatypes",
  isInstalled: () => fs.existsSync(MAIN),
  command: (schema, document) => [process.execPath, MAIN, "validate", schema, document],
};

// Jing is started without Debian's wrapper script, which would add to its time, and with -i, since its
// ID checks refuse some of the schemas.
const peers = [
  {
    name: "Jing",
    isInstalled: () => fs.existsSync(JING_JAR) && succeeds(["java", "-version"]),
    command: (schema, document) => ["java", "-jar", JING_JAR, "-i", schema, document],
  },
  {
    name: "xmllint",
    isInstalled: () => succeeds(["xmllint", "--version"]),
    command: (schema, document) => [
      "xmllint",
      "--nonet",
      "--noout",
      "--noent",
      "--relaxng",
      schema,
      document,
    ],
  },
  inNode("libxml2-wasm", "libxml2-wasm.mjs"),
  inNode("salve-annos", "salve-annos.cjs"),
];

module.exports = { ours, peers };
