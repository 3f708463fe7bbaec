import * as xmldom from "@xmldom/xmldom";
import * as slimdom from "slimdom";
import * as oldXmldom from "xmldom-0.8";
import * as core from "../../lib/datatypes";
import * as dom from "../../lib/dom";
import * as validator from "../../lib/validator";
import walkCases from "./walk-cases.cjs";

describe.each([
  ["xmldom 0.9", { ...xmldom, readsSubset: true }],
  // It drops the internal subset without a trace.
  ["xmldom 0.8", { ...oldXmldom, readsSubset: false }],
  ["slimdom", { ...slimdom, readsSubset: true }],
])("%s", (_, implementation) => {
  test.each(Object.entries<any>(walkCases(implementation, { core, dom, validator })))("%s", (_, run) => {
    const [actual, expected] = run();
    expect(actual).toEqual(expected);
  });
});
