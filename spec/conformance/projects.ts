// Books of many files, through the built command.
import { spawnSync } from "node:child_process";
import {
  chmodSync,
  cpSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join, normalize, resolve } from "node:path";
import { readCases, type Recorder } from "./cases";

const MAIN = resolve("dist/cjs/cli/main.js");

interface Row {
  schema: string;
  document: string;
  catalog?: string;
  entities: boolean;
  xinclude: boolean;
  edit?: { file: string; replace: [string, string]; line: number };
  valid: boolean;
}

interface Expectation {
  valid: boolean;
  firstErrorAt?: { file: string; line: number };
}

/** Null if the command gives the expected verdict, else what it did. */
function judge(cwd: string, words: string[], { valid, firstErrorAt }: Expectation): string | null {
  const { status, stdout, stderr } = spawnSync(process.execPath, [MAIN, "validate", ...words], {
    cwd,
    encoding: "utf8",
    env: { ...process.env, XML_CATALOG_FILES: "" },
    timeout: 60_000,
  });
  const [first] = (stdout + stderr).split("\n");
  if (status !== (valid ? 0 : 1)) return `status ${status}: ${first}`;
  const place = firstErrorAt && `${normalize(firstErrorAt.file)}:${firstErrorAt.line}:`;
  return place === undefined || first.startsWith(place)
    ? null
    : `the first error is not at ${place} ${first}`;
}

function inTemporaryFolder(work: (folder: string) => void): void {
  const folder = mkdtempSync(join(tmpdir(), "projects-"));
  try {
    work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function judgeRow(copy: string, { schema, document, catalog, entities, xinclude, edit, valid }: Row) {
  const words = [schema, document, "--no-id-check"];
  if (catalog) words.push("--catalog", catalog);
  if (entities) words.push("--external-entities");
  if (xinclude) words.push("--xinclude");
  if (!edit) return judge(copy, words, { valid });
  const path = join(copy, edit.file);
  const text = readFileSync(path, "utf8");
  if (!text.includes(edit.replace[0])) return `${edit.file} lacks the text to replace`;
  writeFileSync(
    path,
    text.replace(edit.replace[0], () => edit.replace[1]),
  );
  const failure = judge(copy, words, { valid, firstErrorAt: edit });
  writeFileSync(path, text);
  return failure;
}

/** Runs the rows of cases.jsonl in the folder, on a copy, since some of them spoil a file. */
export function runProjects(folder: string, record: Recorder): void {
  inTemporaryFolder((copy) => {
    cpSync(folder, copy, { recursive: true, dereference: true });
    for (const name of ["", ...readdirSync(copy, { recursive: true, encoding: "utf8" })]) {
      chmodSync(join(copy, name), statSync(join(copy, name)).mode | 0o200);
    }
    readCases(join(folder, "cases.jsonl")).forEach((row: Row, index) => {
      record(`row ${index + 1}: ${row.document}`, judgeRow(copy, row));
    });
  });
}

const DOCBOOK_PUBLIC_ID = "-//OASIS//DTD DocBook XML V4.5//EN";
const DOCBOOK_SYSTEM_ID = "http://www.oasis-open.org/docbook/xml/4.5/docbookx.dtd";

/** It asks for what only the DTD gives: the characters of its entities, and a defaulted attribute. */
const DOCBOOK_SCHEMA = `element article {
  element title { "caf\u00e9 \u2014 \u03b1" },
  element para { element literal { attribute moreinfo { "none" }, text } }+ }`;

/** DocBook 4.5's DTD, through a catalog that lists it, such as Debian's /etc/xml/catalog with docbook-xml. */
export function runDocBookDtd(catalog: string, record: Recorder): void {
  inTemporaryFolder((folder) => {
    const write = (name: string, text: string) => writeFileSync(join(folder, name), text);
    write("s.rnc", DOCBOOK_SCHEMA);
    write("good.ent", "<para><literal>&hellip;</literal></para>");
    write("bad.ent", "<para>\n<literal>&nosuch;</literal></para>");
    const ids = {
      "both identifiers": `PUBLIC "${DOCBOOK_PUBLIC_ID}" "${DOCBOOK_SYSTEM_ID}"`,
      "the public identifier": `PUBLIC "${DOCBOOK_PUBLIC_ID}" "absent.dtd"`,
      "the system identifier": `SYSTEM "${DOCBOOK_SYSTEM_ID}"`,
    };
    const words = ["s.rnc", "a.xml", "--external-entities", "--catalog", catalog];
    for (const [name, id] of Object.entries(ids)) {
      for (const part of ["good.ent", "bad.ent"]) {
        write(
          "a.xml",
          `<!DOCTYPE article ${id} [<!ENTITY part SYSTEM "${part}">]>
          <article><title>caf&eacute; &mdash; &alpha;</title>&part;</article>`,
        );
        const expected =
          part === "good.ent" ? { valid: true } : { valid: false, firstErrorAt: { file: part, line: 2 } };
        record(`DocBook 4.5 by ${name}, with ${part}`, judge(folder, words, expected));
      }
    }
  });
}
