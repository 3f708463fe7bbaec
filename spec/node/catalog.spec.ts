import { Catalogs } from "../../lib/node/catalog";
import { catalog, type Files, scratch } from "./scratch";

const SITE = "http://example.invalid";
const PUBLIC = "-//A//DTD B::C 1+1//EN";
const URN = "urn:publicid:-:A:DTD+B;C+1%2B1:EN";
const ENTITY = {};
const BOTH = { publicId: PUBLIC };

function resolve(entries: string, uri: string, hints?: { publicId?: string }, files: Files = {}) {
  const folder = scratch({ "c.xml": catalog(entries), ...files });
  return new Catalogs([folder.path("c.xml")]).resolve(uri, hints)?.uri.replace(folder.uri("/"), "");
}

describe.each([
  ["system", ENTITY, ["system systemId", "rewriteSystem systemIdStartString", "systemSuffix systemIdSuffix"]],
  ["uri", undefined, ["uri name", "rewriteURI uriStartString", "uriSuffix uriSuffix"]],
])("%s entries", (kind, hints, [whole, rewrite, suffix]) => {
  const delegate = kind === "uri" ? "delegateURI uriStartString" : "delegateSystem systemIdStartString";
  const suffixes = `<${suffix}=".x" uri="short"/><${suffix}="/b.x" uri="long"/>`;
  const rewrites = `<${rewrite}="${SITE}" rewritePrefix="site"/><${rewrite}="${SITE}/a/" rewritePrefix="in/"/>`;
  const wholes = `<${whole}="${SITE}/a/b.x" uri="first"/><${whole}="${SITE}/a/b.x" uri="second"/>`;

  test.each([
    ["a/b.x", suffixes + rewrites + wholes, "first"],
    ["a/b.x", suffixes + rewrites, "in/b.x"],
    ["z/b.x", suffixes + rewrites, "site/z/b.x"],
    ["a/b.x", suffixes, "long"],
    ["a/b.y", suffixes + wholes, undefined],
    ["%c3%a9%20e", `<${whole}="HTTP://EXAMPLE.invalid/é e" uri="escaped"/>`, "escaped"],
  ])("%# %s", (path, entries, expected) => {
    expect(resolve(entries, `${SITE}/${path}`, hints)).toBe(expected);
  });

  test("delegates are tried longest first, and the search does not come back", () => {
    const entries = `<${delegate}="${SITE}/" catalog="short.xml"/><${delegate}="${SITE}/a" catalog="long.xml"/>
      <nextCatalog catalog="next.xml"/>`;
    const listing = (name: string, paths: string[]) =>
      catalog(paths.map((path) => `<${whole}="${SITE}/${path}" uri="${name}"/>`).join(""));
    const files = {
      "long.xml": listing("long", ["a1"]),
      "short.xml": listing("short", ["a1", "a2"]),
      "next.xml": listing("next", ["a1", "a2", "a3"]),
    };
    const found = ["a1", "a2", "a3"].map((path) => resolve(entries, `${SITE}/${path}`, hints, files));
    expect(found).toEqual(["long", "short", undefined]);
  });
});

const byPublic = `<public publicId=" -//A//DTD\n B::C  1+1//EN" uri="public"/>`;
const bySystem = `<system systemId="urn:s" uri="system"/>`;
const byUri = `<uri name="urn:s" uri="uri"/>`;

test.each([
  ["a public identifier", byPublic, "urn:s", BOTH, "public"],
  ["system before public", byPublic + bySystem, "urn:s", BOTH, "system"],
  ["prefer system", `<group prefer="system">${byPublic}</group>`, "urn:s", BOTH, undefined],
  ["prefer ends with its group", `<group prefer="system"/>${byPublic}`, "urn:s", BOTH, "public"],
  ["a URN as the system identifier", `<group prefer="system">${byPublic}</group>`, URN, ENTITY, "public"],
  ["a URN as the public identifier", byPublic, "urn:s", { publicId: URN }, "public"],
  ["a URN as a URI", byPublic, URN, undefined, "public"],
  ["a URN beside another public identifier", byPublic, URN, { publicId: "other" }, undefined],
  ["an entity asks system entries first", byUri + bySystem, "urn:s", ENTITY, "system"],
  ["a URI asks uri entries first", bySystem + byUri, "urn:s", undefined, "uri"],
  ["an entity in a uri entry", byUri, "urn:s", ENTITY, "uri"],
  ["a URI in a system entry", bySystem, "urn:s", undefined, "system"],
  [
    "xml:base",
    `<group xml:base="a/"><uri xml:base="b/" name="urn:s" uri="c"/></group>`,
    "urn:s",
    undefined,
    "a/b/c",
  ],
  ["a foreign element", `<x:x xmlns:x="urn:x">${byUri}</x:x>`, "urn:s", undefined, undefined],
  ["an entry that lacks an attribute", `<uri name="urn:s"/>${byUri}`, "urn:s", undefined, "uri"],
])("%s", (_, entries, uri, hints, expected) => {
  expect(resolve(entries, uri, hints)).toBe(expected);
});

test("delegatePublic drops the system identifier", () => {
  const files = { "d.xml": catalog(bySystem + byPublic, 'prefer="system"') };
  expect(
    resolve('<delegatePublic publicIdStartString="-//A//" catalog="d.xml"/>', "urn:s", BOTH, files),
  ).toBe("public");
});

test("next catalogs come after a file's own entries, depth first", () => {
  const next = (name: string) => `<nextCatalog catalog="${name}"/>`;
  const files = {
    "a.xml": catalog(next("sub/deep.xml")),
    "sub/deep.xml": catalog(byUri),
    "b.xml": catalog(byUri),
  };
  expect(resolve(next("a.xml") + next("b.xml"), "urn:s", undefined, files)).toBe("sub/uri");
  expect(resolve(next("a.xml") + byUri, "urn:s", undefined, files)).toBe("uri");
});

test("loops, and catalogs that cannot be read, are passed over", () => {
  const names = ["c.xml", ".//c.xml", "self/c.xml", "absent.xml", "broken.xml", `${SITE}/c.xml`, "last.xml"];
  const folder = scratch({
    "c.xml": catalog(
      names.map((name) => `<nextCatalog catalog="${name}"/>`).join("") +
        '<delegateURI uriStartString="urn:loop" catalog="c.xml"/>',
    ),
    self: { link: "." },
    "broken.xml": "<catalog",
    "last.xml": catalog(byUri),
  });
  const catalogs = new Catalogs([folder.path("c.xml")]);
  expect([catalogs.resolve("urn:s"), catalogs.resolve("urn:loop")]).toEqual([
    { uri: folder.uri("uri") },
    undefined,
  ]);
  expect(catalogs.failures).toHaveLength(3);
});

test.each([
  ["absent.xml", /absent.xml: Cannot read the catalog: there is no such file/],
  ["broken.xml", /broken.xml:2:\d+: Cannot read the catalog/],
  ["other.xml", /other.xml:1:1: .*root must be <catalog/],
])("a catalog that is given must be readable: %s", (name, message) => {
  const folder = scratch({ "broken.xml": catalog("\n<uri name=x/>"), "other.xml": "<catalog/>" });
  expect(() => new Catalogs([folder.path(name)])).toThrow(message);
  expect(new Catalogs([], [folder.path(name)]).resolve("urn:s")).toBeUndefined();
});
