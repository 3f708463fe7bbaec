const js = require("@eslint/js");
const { defineConfig } = require("eslint/config");
const globals = require("globals");
const typescript = require("typescript-eslint");

const below = ["text", "contracts", "collection"];
const core = [...below, "regex", "values", "xsd", "standard"];

/** For each folder of lib/, in order: the earlier folders and the packages that it may import. */
const layers = {
  text: { folders: [], packages: [] },
  contracts: { folders: ["text"], packages: [] },
  collection: { folders: ["text", "contracts"], packages: [] },
  regex: { folders: ["text"], packages: ["xmlchars"] },
  values: { folders: ["text", "contracts"], packages: [] },
  xsd: { folders: [...below, "regex", "values"], packages: [] },
  standard: { folders: [...below, "xsd"], packages: [] },
  encoding: { folders: ["text"], packages: [] },
  dom: { folders: [...core, "encoding"], packages: ["@xmldom/xmldom"] },
  validator: {
    folders: [...below, "standard", "encoding"],
    packages: ["saxes", "xmlchars", "@xmldom/xmldom"],
  },
  node: { folders: ["text", "contracts", "validator"], packages: ["node:"] },
  salve: { folders: ["text", "contracts"], packages: [] },
  cli: { folders: [...core, "encoding", "dom", "validator", "node"], packages: ["node:"] },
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
  { rules: { "no-eval": "error", "no-new-func": "error", eqeqeq: "error" } },
  { files: ["**/*.{js,cjs,mjs}"], languageOptions: { globals: globals.node } },
  { files: ["examples/playground/main.js"], languageOptions: { globals: globals.browser } },
  {
    files: ["lib/**/*.ts"],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: __dirname } },
    rules: {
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
);
