import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { commandIn } from "../cli/command";

export const schema = (body: string, attributes = "") =>
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${attributes}>\n${body}</xs:schema>`;
export const inNamespace = (uri: string) => `targetNamespace="${uri}" xmlns="${uri}"`;
export const simpleType = (name: string, body: string) =>
  `<xs:simpleType${name && ` name="${name}"`}>${body}</xs:simpleType>\n`;
export const restriction = (name: string, base: string, facets = "") =>
  simpleType(name, `<xs:restriction base="${base}">${facets}</xs:restriction>`);
export const facet = (name: string, ...values: (string | number)[]) =>
  values.map((value) => `<xs:${name} ${name === "assertion" ? "test" : "value"}="${value}"/>`).join("");

/** A folder in which the built package is installed, with the command run there. */
export function createProject() {
  const folder = mkdtempSync(join(tmpdir(), "xsd-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(resolve("."), join(folder, "node_modules/relaxng-datatypes"), "junction");
  function write(files: Record<string, string>) {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), content);
    }
  }
  return { folder, write, ...commandIn(folder) };
}

/** A body that begins with a tag is the element's content, and any other the name of its type. */
export const element = (name: string, body: string, attributes = "") =>
  body.startsWith("<")
    ? `<xs:element name="${name}" ${attributes}>${body}</xs:element>\n`
    : `<xs:element name="${name}" ${body && `type="${body}"`} ${attributes}/>\n`;
export const attribute = (name: string, type: string, attributes = "") =>
  `<xs:attribute name="${name}" type="${type}" ${attributes}/>`;
export const ref = (kind: string, name: string, attributes = "") =>
  `<xs:${kind} ref="${name}" ${attributes}/>`;
export const tag = (kind: string, body: string, attributes = "") =>
  `<xs:${kind} ${attributes}>${body}</xs:${kind}>`;
export const sequence = (...parts: string[]) => tag("sequence", parts.join(""));
export const complexType = (name: string, body: string, attributes = "") =>
  tag("complexType", body, `${name && `name="${name}"`} ${attributes}`);
export const derived = (name: string, how: `${"simple" | "complex"} ${string}`, base: string, body = "") => {
  const [variety, method] = how.split(" ");
  return complexType(name, tag(`${variety}Content`, tag(method, body, `base="${base}"`)));
};
/** The global element r, with these children. */
export const root = (...children: string[]) => element("r", complexType("", sequence(...children)));
export const documented = (text: string) => tag("annotation", tag("documentation", text));
/** The options that let a schema include and import these files. */
export const among = (files: Record<string, string>) => ({
  baseUri: "file:///s/main.xsd",
  load(uri: string) {
    const content = files[uri.slice("file:///s/".length).replace(/\/+/g, "/")];
    if (content === undefined) throw new Error("it is not there");
    return content;
  },
});
