import type { XPathEngine } from "../datatypes/internal";

function engine(): Required<XPathEngine> {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- import() would answer too late
  return (require("../xpath/index.js") as { xpath: Required<XPathEngine> }).xpath;
}

/** The XPath engine, loaded at its first use: that takes longer than most runs, and few of them need it. */
export const LAZY_XPATH: XPathEngine = {
  kind: "xpath",
  selectNodes: (...call) => engine().selectNodes(...call),
  compileAssertion: (...call) => engine().compileAssertion(...call),
};
