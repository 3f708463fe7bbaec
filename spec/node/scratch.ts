import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";

export type Files = Record<string, string | Uint8Array | { link: string }>;

const made: string[] = [];
afterAll(() => made.forEach((root) => rmSync(root, { recursive: true })));

/** A new folder with these files. Its name has characters that a URL must escape. */
export function scratch(files: Files) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "é #1 ")));
  made.push(root);
  const path = (name: string) => join(root, name);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(path(name)), { recursive: true });
    if (typeof content === "object" && "link" in content) symlinkSync(content.link, path(name));
    else writeFileSync(path(name), content);
  }
  return { root, path, uri: (name: string) => pathToFileURL(path(name)).href };
}

export const catalog = (entries: string, attributes = "") =>
  `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog" ${attributes}>${entries}</catalog>`;
