const js = require("@eslint/js");
const { defineConfig } = require("eslint/config");
const globals = require("globals");
const typescript = require("typescript-eslint");
const noImportRings = require("./spec/lint/no-import-rings.cjs");

const below = ["text", "contracts", "collection"];
const core = [...below, "regex", "values", "xsd", "standard"];
const parts = [...core, "xml", "dom", "xsd-reader", "validator", "xpath", "schematron", "node"];

/** For each folder of lib/, in order: the earlier folders and the packages that it may import. */
const layers = {
  text: { folders: [], packages: [] },
  contracts: { folders: ["text"], packages: [] },
  collection: { folders: ["text", "contracts"], packages: [] },
  regex: { folders: ["text"], packages: [] },
  values: { folders: ["text", "contracts"], packages: [] },
  xsd: { folders: [...below, "regex", "values"], packages: [] },
  standard: { folders: [...below, "xsd"], packages: [] },
  xml: { folders: ["text", "contracts"], packages: [] },
  dom: { folders: [...core, "xml"], packages: ["@xmldom/xmldom"] },
  "xsd-reader": { folders: [...core, "xml", "dom"], packages: [] },
  validator: { folders: [...below, "standard", "xml"], packages: [] },
  xpath: { folders: [...core, "xml", "dom"], packages: ["fontoxpath", "@xmldom/xmldom"] },
  schematron: { folders: [...core, "xml", "dom", "validator", "xpath"], packages: [] },
  editor: { folders: [...core, "xml", "validator"], packages: [] },
  node: { folders: ["text", "contracts", "xml", "validator"], packages: ["node:"] },
  salve: { folders: ["text", "contracts"], packages: [] },
  lsp: { folders: [...parts, "editor"], packages: ["node:", "vscode-", "tinyglobby", "picomatch"] },
  cli: { folders: [...parts, "lsp"], packages: ["node:", "tinyglobby"] },
};

function layerRules([folder, { folders, packages }]) {
  const closed = Object.keys(layers).filter((other) => other !== folder && !folders.includes(other));
  const patterns = [
    { regex: `^(\\.\\./)+(${closed.join("|")})(/|$)`, message: `lib/${folder} may not import that folder.` },
    { regex: `^(?!${["\\.", ...packages].join("|")})`, message: `lib/${folder} may not use that package.` },
  ];
  const nodeGlobals = packages.includes("node:") ? [] : ["Buffer", "process", "require", "__dirname"];
  return {
    files: [`lib/${folder}/**/*.ts`],
    rules: {
      "no-restricted-imports": ["error", { patterns }],
      "no-restricted-globals": ["error", ...nodeGlobals],
    },
  };
}

module.exports = defineConfig(
  { ignores: ["dist", "coverage"] },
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
    plugins: { local: { rules: { "no-import-rings": noImportRings } } },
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
  Object.entries(layers).map(layerRules),
  // The entry point …/dom also gives out the .xsd reader, which is built on the rest of that folder.
  {
    ...layerRules(["dom", { folders: [...core, "xml", "xsd-reader"], packages: [] }]),
    files: ["lib/dom/index.ts"],
  },
);
