const fs = require("node:fs");
const path = require("node:path");
const { succeeds } = require("./measure.cjs");

const MAIN = path.join(__dirname, "../../../dist/cjs/cli/main.js");
const JING_JAR = "/usr/share/java/jing.jar";

/** A command is undefined for a work that the validator cannot do. */
function forXmlSyntax(command) {
  return (schema, documents) => (schema.endsWith(".rnc") ? undefined : command(schema, documents));
}

function inNode(name, script) {
  return {
    name,
    isInstalled: () => fs.existsSync(path.join(__dirname, "../../../node_modules", name)),
    command: forXmlSyntax((schema, documents) => [
      process.execPath,
      path.join(__dirname, script),
      schema,
      ...documents,
    ]),
  };
}

/** With --stream it builds no tree, which is its fastest way through a long document. */
function xmllint(...flags) {
  const call = ["xmllint", ...flags, "--nonet", "--noout", "--noent", "--relaxng"];
  return {
    name: ["xmllint", ...flags].join(" "),
    isInstalled: () => succeeds(["xmllint", "--version"]),
    command: forXmlSyntax((schema, documents) => [...call, schema, ...documents]),
  };
}

const ours = {
  name: "relaxng-datatypes",
  isInstalled: () => fs.existsSync(MAIN),
  command: (schema, documents) => [process.execPath, MAIN, "validate", schema, ...documents],
};

// Jing is started without Debian's wrapper script, which would add to its time, and with -i, since its
// ID checks refuse some of the schemas.
const peers = [
  {
    name: "Jing",
    isInstalled: () => fs.existsSync(JING_JAR) && succeeds(["java", "-version"]),
    command: (schema, documents) => [
      "java",
      "-jar",
      JING_JAR,
      schema.endsWith(".rnc") ? "-ic" : "-i",
      schema,
      ...documents,
    ],
  },
  xmllint(),
  xmllint("--stream"),
  inNode("libxml2-wasm", "libxml2-wasm.mjs"),
  inNode("salve-annos", "salve-annos.cjs"),
];

module.exports = { ours, peers };
