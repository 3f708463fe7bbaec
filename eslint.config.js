const js = require("@eslint/js");
const { defineConfig } = require("eslint/config");
const globals = require("globals");
const typescript = require("typescript-eslint");
const noImportRings = require("./spec/lint/no-import-rings.cjs");
const partBoundaries = require("./spec/lint/part-boundaries.cjs");

const reading = ["datatypes", "xml"];
const checking = [...reading, "dom", "xsd", "validator", "xpath", "schematron"];

/** For each part of lib/, in order: the earlier parts and the packages that it may import. */
const PARTS = {
  datatypes: { parts: [] },
  xml: { parts: ["datatypes"] },
  dom: { parts: reading, packages: ["@xmldom/xmldom"] },
  xsd: { parts: [...reading, "dom"] },
  validator: { parts: reading },
  convert: { parts: [...reading, "validator"] },
  xpath: { parts: [...reading, "dom"] },
  schematron: { parts: [...reading, "dom", "validator", "xpath"] },
  editor: { parts: [...reading, "validator"] },
  salve: { parts: ["datatypes"] },
  node: { parts: [...reading, "validator"], packages: ["node:"] },
  project: { parts: [...checking, "editor", "node"], packages: ["node:", "jsonc-parser"] },
  lsp: { parts: [...checking, "editor", "node", "project"], packages: ["node:", "vscode-"] },
  cli: { parts: [...checking, "convert", "node", "project", "lsp"], packages: ["node:"] },
  vscode: { parts: ["lsp"], packages: ["node:", "vscode"] },
};

/** The same order for the folders inside the datatype library. */
const HEART = ["text", "contracts", "collection", "patterns", "values", "types"];

function partRules(files, { parts, packages = [] }, patterns = []) {
  const foreign = { regex: `^(?!${["\\.", ...packages].join("|")})`, message: "This part may not use it." };
  const nodeGlobals = packages.includes("node:") ? [] : ["Buffer", "process", "require", "__dirname"];
  return {
    files: [files],
    rules: {
      "local/part-boundaries": ["error", parts],
      "no-restricted-imports": ["error", { patterns: [foreign, ...patterns] }],
      "no-restricted-globals": ["error", ...nodeGlobals],
    },
  };
}

function heartRules(folder, i) {
  const later = { regex: `^(\\.\\./)+(${HEART.slice(i + 1).join("|")})(/|$)`, message: "It comes later." };
  return partRules(`lib/datatypes/${folder}/**/*.ts`, PARTS.datatypes, [later]);
}

module.exports = defineConfig(
  { ignores: ["dist", "coverage", ".cache"] },
  js.configs.recommended,
  {
    rules: {
      "no-eval": "error",
      "no-new-func": "error",
      eqeqeq: "error",
      "no-nested-ternary": "error",
      curly: ["error", "multi-line"],
    },
  },
  { files: ["**/*.{js,cjs,mjs}"], languageOptions: { globals: globals.node } },
  {
    files: ["examples/playground/*.js"],
    ignores: ["**/serve.js"],
    languageOptions: { globals: globals.browser },
  },
  {
    files: ["lib/**/*.ts"],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: __dirname } },
    plugins: { local: { rules: { "no-import-rings": noImportRings, "part-boundaries": partBoundaries } } },
    rules: {
      "local/no-import-rings": "error",
      "@typescript-eslint/explicit-module-boundary-types": "error",
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
    },
  },
  {
    files: ["spec/**/*.ts"],
    extends: [typescript.configs.recommended],
    rules: { "@typescript-eslint/no-explicit-any": "off" },
  },
  Object.entries(PARTS).map(([part, allowed]) => partRules(`lib/${part}/**/*.ts`, allowed)),
  HEART.slice(0, -1).map(heartRules),
  // The entry point …/dom also gives out the .xsd reader, which is built on the rest of that part.
  partRules("lib/dom/index.ts", { parts: ["xsd"] }),
);
