import { sValidator } from "@hono/standard-validator";
import { Hono } from "hono";
import path from "node:path";
import ts from "typescript";
import { createContext, listOf, unionOf, xsdTypes } from "../../../lib/datatypes";

const xsd = xsdTypes();

test("validate gives what evaluate would, or issues", () => {
  const { version, vendor, validate } = listOf(xsd.long)["~standard"];
  expect([version, vendor]).toEqual([1, "relaxng-datatypes"]);
  expect(validate(" 1 02")).toEqual({ value: [1n, 2n] });
  expect(validate("1 x")).toEqual({ issues: [listOf(xsd.long).explain("1 x")] });
});

test("validate never throws", () => {
  for (const value of [1, null, undefined, {}, ["1"]]) {
    expect(xsd.int["~standard"].validate(value)).toEqual({
      issues: [{ message: expect.stringContaining("must be a string") }],
    });
  }
  const small = xsdTypes({ limits: { literalLength: 2 } });
  expect(unionOf([small.int, small.string])["~standard"].validate("123").issues).toMatchObject([
    { code: "limit" },
  ]);
});

test("a context goes in libraryOptions", () => {
  const { validate } = xsd.QName["~standard"];
  expect(validate("p:a").issues).toMatchObject([{ code: "missing-context" }]);
  const context = createContext({ namespaces: { p: "urn:p" } });
  expect(validate("p:a", { libraryOptions: { context } })).toEqual({
    value: { namespaceUri: "urn:p", localName: "a" },
  });
});

test("Hono checks a request with a type", async () => {
  const sizes = listOf(xsd.int.restrict({ minInclusive: 2 }));
  const app = new Hono().post("/", sValidator("json", sizes), (c) => c.json(c.req.valid("json")));
  const post = (body: unknown) =>
    app.request("/", {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify(body),
    });
  expect(await (await post("02 4")).json()).toEqual([2, 4]);
  const refusal = await post("2 1");
  expect(refusal.status).toBe(400);
  expect(await refusal.json()).toMatchObject({ error: [{ facet: "minInclusive", item: 2 }] });
});

test("the declarations fit the specification's", () => {
  const options = {
    strict: true,
    exactOptionalPropertyTypes: true,
    skipLibCheck: true,
    types: [],
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.Node16,
  };
  const host = {
    ...ts.createCompilerHost(options),
    jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors,
  };
  const program = ts.createProgram([path.join(__dirname, "standard-schema.types.ts")], options, host);
  expect(
    ts
      .getPreEmitDiagnostics(program)
      .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n")),
  ).toEqual([]);
});
