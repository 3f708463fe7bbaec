import fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { findDocuments } from "../../lib/node/documents";
import { createGlobMatcher } from "../../lib/node/documents/glob";

const root = fs.mkdtempSync(join(tmpdir(), "documents-"));
afterAll(() => fs.rmSync(root, { recursive: true }));
afterEach(() => jest.restoreAllMocks());

for (const file of [
  "a.xml",
  "!bang.xml",
  ".hidden/h.xml",
  "docs (old)/o.xml",
  "node_modules/p/n.xml",
  "sub/b.xml",
  "sub/t.dita",
  "sub/u.DITA",
  "sub/deep/c.xml",
  "sub/drafts/d.xml",
]) {
  fs.mkdirSync(dirname(join(root, file)), { recursive: true });
  fs.writeFileSync(join(root, file), "");
}
fs.symlinkSync("..", join(root, "sub/up"));
fs.symlinkSync("nowhere", join(root, "sub/gone.xml"));

async function find(operands: string[], folder = ".", exclude: string[] = []) {
  const { documents } = await findDocuments(operands, { cwd: join(root, folder), exclude });
  return documents.map(({ path, failure }) => (failure ? `${path}: ${failure.reason}` : path));
}

const SUB = ["sub/b.xml", "sub/deep/c.xml", "sub/drafts/d.xml", "sub/gone.xml"];

test.each([".", "**/*.xml", "./**/*.xml"])(
  "%s leaves hidden folders, node_modules and links",
  async (all) => {
    expect(await find([all])).toEqual(["!bang.xml", "a.xml", "docs (old)/o.xml", ...SUB]);
    expect((await findDocuments([all], { cwd: root })).links).toEqual(["sub/up"]);
  },
);

test.each([
  [["node_modules"], ["node_modules/p/n.xml"]],
  [["**/node_modules/**/*.xml"], ["node_modules/p/n.xml"]],
  [["*/*/*.xml"], ["sub/deep/c.xml", "sub/drafts/d.xml", "sub/up/!bang.xml", "sub/up/a.xml"]],
  [["docs (old)/*.xml"], ["docs (old)/o.xml"]],
  [["*(old)/*.xml"], ["*(old)/*.xml: no-documents"]],
  [["d* (old)/*.xml"], ["docs (old)/o.xml"]],
  [["!(a).xml"], ["!bang.xml"]],
  [["{a,sub/b}.xml"], ["a.xml", "sub/b.xml"]],
  [
    ["a.xml", "*.xml", "a.xml"],
    ["a.xml", "!bang.xml", "a.xml"],
  ],
  [["!bang.xml"], ["!bang.xml"]],
  [
    ["sub", "!drafts", "!g*"],
    ["sub/b.xml", "sub/deep/c.xml"],
  ],
  [
    ["sub/**/*.xml", "!sub/d*/**"],
    ["sub/b.xml", "sub/gone.xml"],
  ],
  [["a.xml", "sub/drafts/d.xml", "!sub/drafts/"], ["a.xml"]],
  [["a.xml", "sub/b*", "!b.xml"], ["a.xml"]],
  [["a.xml", "!*.xml"], ["a.xml: no-documents"]],
  [["!*.xml"], ["!*.xml: no-documents"]],
  [
    ["a.xml", "*.tei", "!sub"],
    ["a.xml", "*.tei: no-documents"],
  ],
])("%j finds %j", async (operands, expected) => {
  expect(await find(operands)).toEqual(expected);
});

test("a glob that leaves the current folder comes back into it", async () => {
  expect(await find(["../**/c.xml"], "sub/deep")).toEqual(["../deep/c.xml"]);
  expect(await find([`${root}/sub/**/*.xml`], "sub/deep")).toEqual(SUB.map((path) => join(root, path)));
});

test("an exclusion does not count the folders around the current one", async () => {
  expect(await find(["."], "sub/drafts", ["drafts", "sub"])).toEqual(["d.xml"]);
});

test("a folder's other files are counted, unless a glob takes them", async () => {
  expect((await findDocuments(["sub"], { cwd: root })).passedOver).toEqual(new Map([[".dita", 2]]));
  expect((await findDocuments(["sub", "sub/t.*"], { cwd: root })).passedOver).toEqual(
    new Map([[".dita", 1]]),
  );
});

test.each(["sub", "sub/**/c.xml", "sub/*/c.x*"])(
  "%s reports a folder that it cannot read",
  async (operand) => {
    const { readdirSync } = fs;
    jest.spyOn(fs, "readdirSync").mockImplementation((path: any, options: any): any => {
      if (path.endsWith("deep")) throw Object.assign(new Error("denied"), { code: "EACCES" });
      return readdirSync(path, options);
    });
    expect(await find([operand])).toContain("sub/deep: unreadable-folder");
    expect(await find([operand], ".", ["deep"])).not.toContain("sub/deep: unreadable-folder");
  },
);

test.each([
  ["*.xml", "sub/.deep/c.xml", true],
  ["./*.xml", "sub/c.xml", false],
  ["docs (old)/*.xml", "docs (old)/o.xml", true],
  ["../other/**/*.{xml,tei}", "../other/a/b.tei", true],
  ["**/*.xml", "../other/a.xml", false],
  ["sub/a.xml", "sub/a.xml", true],
  ["ch{01..12}.xml", "ch09.xml", true],
  ["ch{01..12}.xml", "ch9.xml", false],
  [`${root}/s*/**`, "sub/x/y", true],
])("the glob %s on %s gives %s", (glob, path, expected) => {
  expect(createGlobMatcher([glob], root)(path)).toBe(expected);
});

test("braces have a limit", () => {
  expect(() => createGlobMatcher(["{1..9999999999}"], root)).toThrow("more than 100000 patterns");
});
