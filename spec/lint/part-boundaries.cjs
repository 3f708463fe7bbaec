// An eslint rule: a part of lib/ reaches only the parts before it, and only through their lists of exports.
const path = require("node:path");

const LIB = path.join(__dirname, "../../lib");
const LISTS = ["", "index", "internal"];

module.exports = {
  meta: { type: "problem", schema: [{ type: "array", items: { type: "string" } }] },
  create: (context) => ({
    "ImportDeclaration, ExportNamedDeclaration, ExportAllDeclaration, ImportExpression"({ source }) {
      if (typeof source?.value !== "string" || !source.value.startsWith(".")) return;
      const target = path.resolve(path.dirname(context.filename), source.value.replace(/\.js$/, ""));
      const [own] = path.relative(LIB, context.filename).split(path.sep);
      const [part, ...inside] = path.relative(LIB, target).split(path.sep);
      if (part === own) return;
      if (!context.options[0].includes(part)) {
        context.report({ node: source, message: `lib/${own} may not import lib/${part}.` });
      } else if (!LISTS.includes(inside.join("/"))) {
        context.report({ node: source, message: `Reach lib/${part} through its index.ts or internal.ts.` });
      }
    },
  }),
};
