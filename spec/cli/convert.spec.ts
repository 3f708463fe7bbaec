import { readdirSync, readFileSync } from "node:fs";
import { catalog, type Files, scratch } from "../node/scratch";
import { commandIn } from "./command";

const MAIN = "include 'parts/a.rnc'\nstart = a";

function project(files: Files) {
  const { root, path } = scratch({ "s.rnc": MAIN, "parts/a.rnc": "a = element a { empty }", ...files });
  const list = () => readdirSync(root, { recursive: true }).sort();
  return { ...commandIn(root), list, read: (name: string) => readFileSync(path(name), "utf8") };
}

test("it makes the folder, and the result validates", () => {
  const { run, read } = project({ "a.xml": "<a/>" });
  expect(run("convert s.rnc out/rng/t.rng")).toEqual({ status: 0, stdout: "", stderr: "" });
  expect(read("out/rng/t.rng")).toContain('<include href="a.rng"/>');
  expect(run("validate out/rng/t.rng a.xml").status).toBe(0);
  expect(run("convert out/rng/t.rng out/rng/t.rnc").status).toBe(0);
  expect(read("out/rng/t.rnc")).toBe('include "a.rnc"\nstart = a\n');
});

test("a file from a catalog or from a folder above goes beside the output too", () => {
  const { run, list } = project({
    "sub/s.rnc": "include 'urn:m' include '../parts/a.rnc'",
    "m.rnc": "start = a",
    "catalog.xml": catalog('<uri name="urn:m" uri="m.rnc"/>'),
  });
  expect(run("convert sub/s.rnc out/s.rng --catalog catalog.xml").status).toBe(0);
  expect(list().filter((name) => name.includes(".rng"))).toEqual(["out/a.rng", "out/m.rng", "out/s.rng"]);
});

test("a file of rules is still found from the new folder", () => {
  const sch = "http://purl.oclc.org/dsdl/schematron";
  const { run } = project({
    "r.rnc": `namespace s = "${sch}" [ s:include [ href = "parts/p.sch" ] ] element a { empty }`,
    "parts/p.sch": `<pattern xmlns="${sch}"><rule context="a"><report test="1">Found</report></rule></pattern>`,
    "a.xml": "<a/>",
  });
  run("convert r.rnc out/r.rng");
  expect(run("validate out/r.rng a.xml --schematron").stdout).toContain("Found");
});

test("a warning has its place", () => {
  const { run } = project({ "p.rng": '\n<?pi?><empty xmlns="http://relaxng.org/ns/structure/1.0"/>' });
  expect(run("convert p.rng p.rnc")).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^p.rng:2:1: warning/),
  });
});

const RNG_PART = '<grammar xmlns="http://relaxng.org/ns/structure/1.0"/>';

test.each<[string, Files, RegExp]>([
  ["s.rnc out/s.rng", { "parts/a.rnc": "a = element {" }, /^parts.a.rnc:1:13: error: Expected a name/],
  ["s.rnc out/s.rng", { "s.rnc": "\ninclude 'gone.rnc'" }, /^s.rnc:2:1: error: .*"gone.rnc".*no such file/],
  ["s.rnc s.rng", { "s.rnc": "include 'a.rng'", "a.rng": RNG_PART }, /^a.rng: error: .*being converted/],
  ["s.rnc s.rng", { "s.rng": { link: "s.rnc" } }, /being converted/],
  ["s.rnc out/s.rng", { "out/a.rng": { link: "../elsewhere" } }, /^out.a.rng: error: .*leads out/],
  ["s.rnc out/s.rng", { "out/a.rng": { link: "s.rng" } }, /another file of the output/],
  ["s.rnc out/s.rng", { "out/a.rng/file": "" }, /not a regular file/],
  ["s.rnc s.rnc/s.rng", {}, /a file stands in the way/],
  ["gone.rnc s.rng", {}, /^gone.rnc: error: .*no such file/],
  ["s.rnc s.xsd", {}, /Cannot convert to W3C XML Schema; .* from .rnc to .rng/],
  ["s.dtd s.rng", {}, /Cannot convert from a DTD/],
  ["s.rnc t.rnc", {}, /the same syntax/],
  ["s.rnc", {}, /a file to read and a file to write/],
  ["s.rnc s.rng --limit schemaSize=2", {}, /schemaSize/],
  ["s.rnc s.rng --limit schemaSise=2", {}, /did you mean "schemaSize"/],
])("convert %s is refused, and writes nothing (%#)", (operands, files, message) => {
  const { run, list } = project(files);
  const before = list();
  expect(run(`convert ${operands}`)).toEqual({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(message),
  });
  expect(list()).toEqual(before);
});
