import { say } from "../../lib/datatypes/internal";
import {
  DEFAULT_SETTINGS,
  haveChanged,
  mergeSettings,
  Project,
  readProjectFile,
  type Settings,
} from "../../lib/project/internal";
import { catalog, scratch } from "../node/scratch";

const including = (href: string) =>
  `<a><include xmlns="http://www.w3.org/2001/XInclude" href="${href}" parse="text"/></a>`;
const RULES = `<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt2"><pattern><rule context="a">
  <report test="doc('codes.xml')/code = 'no'">Listed</report></rule></pattern></schema>`;

const { path, uri } = scratch({
  "work/s.rnc": "element a { xsd:int }",
  "work/leaky.rnc": 'external "../home/s.rnc"',
  "work/linked.rnc": { link: "../home/s.rnc" },
  "work/linked.json": { link: "../home/private/p.txt" },
  "work/out.cat": catalog('<uri name="urn:p" uri="../home/private/p.txt"/>'),
  "work/next.cat": catalog('<nextCatalog catalog="../home/c.cat"/>'),
  "work/in.cat": catalog('<system systemId="urn:m" uri="dtd/m.dtd"/>'),
  "work/dtd/m.dtd": '<!ENTITY n SYSTEM "n.ent">',
  "work/dtd/n.ent": { link: "../../home/private/p.txt" },
  "home/c.cat": catalog('<uri name="urn:p" uri="private/p.txt"/>'),
  "home/s.rnc": "element a { 'hidden' }",
  "home/r.sch": RULES,
  "home/codes.xml": "<code>no</code>",
  "home/private/p.txt": "hidden",
});
const workspace = [path("work")];
const BASE = mergeSettings(DEFAULT_SETTINGS, { xinclude: true, externalEntities: true, workspace });
const documentOf = (text: string) => ({ uri: uri("work/d.xml"), chunks: () => [text], whole: () => text });

async function wordsOn(project: Project, text: string) {
  const { findings, problems } = await project.judge(documentOf(text));
  return [...project.problems, ...problems, ...findings].map(({ words }) => say(words)).join("\n");
}

const heldTo = (...files: string[]): Partial<Settings> => ({
  schemas: [{ glob: "*.xml", folder: path("work"), files: files.map(uri) }],
});

test.each([
  including("../home/private/p.txt"),
  including("../home/codes.xml"),
  '<!DOCTYPE a [<!ENTITY e SYSTEM "../home/codes.xml">]><a>&e;</a>',
])("rules from elsewhere read their own files, and open none to a document: %#", async (text) => {
  const project = new Project(mergeSettings(BASE, heldTo("home/r.sch")));
  expect(await wordsOn(project, "<a/>")).toBe("Listed");
  expect(await wordsOn(project, text)).toMatch(/^Cannot load .*outside the folders[^\n]*$/);
});

test.each([
  [{ schemas: { "*": "../home/s.rnc" } }, "<a/>"],
  [{ schemas: { "*": "leaky.rnc" } }, "<a/>"],
  [{ schemas: { "*": "linked.rnc" } }, "<a/>"],
  [{ allow: ["../home"] }, including("../home/private/p.txt")],
  [{ catalogs: ["../home/c.cat"] }, including("urn:p")],
  [{ catalogs: ["out.cat"] }, including("urn:p")],
  [{ catalogs: ["next.cat"] }, including("urn:p")],
  [{ catalogs: ["in.cat"] }, '<!DOCTYPE a SYSTEM "urn:m"><a>&n;</a>'],
])("the project file %j leaves the workspace only where it is trusted", async (config, document) => {
  async function wordsWith(bounds?: string[]) {
    const text = JSON.stringify({ schemas: { "*": "s.rnc" }, ...config });
    const { values, problems } = await readProjectFile(path("work/relaxng.config.json"), {
      text,
      workspace: bounds,
    });
    return (
      problems.map(({ words }) => say(words)).join() +
      (await wordsOn(new Project(mergeSettings(BASE, values)), document))
    );
  }
  expect(await wordsWith()).toContain("hidden");
  expect(await wordsWith(workspace)).toMatch(/^(?!.*hidden).*the editor's settings/s);
});

test("a project file that is a link out of the workspace is not read", async () => {
  const { problems } = await readProjectFile(path("work/linked.json"), { workspace });
  expect(problems).toMatchObject([{ words: expect.stringContaining("outside the workspace") }]);
});

test("a piped document has no folder of its own", async () => {
  const project = new Project(mergeSettings(BASE, heldTo("home/s.rnc")));
  const reasonsOf = async (isPiped: boolean) =>
    (await project.judge({ ...documentOf(including("s.rnc")), isPiped })).findings.map(({ code }) => code);
  expect([await reasonsOf(false), await reasonsOf(true)]).toEqual([["invalid-value"], ["xinclude"]]);
});

test("unsaved texts count, and a check knows the files that it was made from", async () => {
  const buffers = new Map<string, string>();
  const files = {
    bufferOf: (name: string) => buffers.get(name),
    stampOf: (name: string) => buffers.get(name) ?? "",
  };
  const project = new Project(mergeSettings(BASE, heldTo("work/s.rnc", "home/r.sch")), { files });
  const reading = project.createReading();
  async function check() {
    const document = documentOf("<a>x</a>");
    reading.begin(document.uri);
    const { grammars, rules } = await project.checksFor(
      project.associationsOf(document).associations,
      reading,
    );
    return [...grammars, ...rules].map((each) => each.validate(document.whole(), reading.options).valid);
  }
  expect([await check(), await check(), haveChanged(reading.stamps, files)]).toEqual([
    [false, false],
    [false, false],
    false,
  ]);
  expect([...reading.stamps.keys()]).toEqual(["work/s.rnc", "home/r.sch", "home/codes.xml"].map(uri));
  buffers.set(uri("home/codes.xml"), "<code/>").set(uri("work/s.rnc"), "element a { text }");
  expect([haveChanged(reading.stamps, files), await check()]).toEqual([true, [true, true]]);
});
