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
