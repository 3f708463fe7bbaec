import { withChecker, type XPathEngine } from "../datatypes/internal";
import { compileAssertion } from "./assertions";
import { selectNodes } from "./pointer";

/** The XPath engine, to pass as the option `xpath`: for the assertion facet, and for `xpointer()`. */
export const xpath: XPathEngine = {
  kind: "xpath",
  selectNodes,
  compileAssertion: (test, scope) => withChecker(compileAssertion(test, scope)),
};
