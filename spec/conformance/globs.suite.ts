// Holds our globs to bash's, on seeded trees. It needs no shared file, and runs once beside the projects.
import { execFileSync } from "node:child_process";
import { existsSync, lstatSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import fc from "fast-check";
import { findDocuments } from "../../lib/node/documents";
import type { Recorder, Suite } from "./cases";

const FOLDERS = ["a", "b", "ab", ".h", "docs (old)", "[x]", "é", "a+b", "{c}", "d.xml"];
const FILES = [
  ...["a.xml", "b.xml", "ab.XML", ".h.xml", "a b.xml", "(1).xml", "[a].xml", "é.xml", "a|b.xml", "c.txt"],
  ...[
    "$x^.xml",
    "a+.xml",
    "!a.xml",
    "it's.xml",
    '"q".xml',
    "1.xml",
    "10.xml",
    "a,b.xml",
    "a\nb.xml",
    "*.xml",
  ],
];
const FOLDER_GLOBS = [
  ...["*", "*", "**", "**", "**", "..", ".", "a", "?", "a*", "[ab]", "[!a]*", "{a,b}", ".h", ".*", "é"],
  ...["docs (old)", "d* (*)", "\\[x\\]", "@(a|ab)", "!(a)", "a+*", "{c}", "{a/b,ab}", "ln"],
];
const FILE_GLOBS = [
  ...["*.xml", "*.xml", "*", "**", "?.xml", "[a-b]*", "[^a].xml", "*.{xml,txt}", ".*.xml", "* *", "(?).xml"],
  ...[
    "\\[a\\].*",
    "[[]*",
    "a|*",
    "$*^.xml",
    "a+.*",
    "*'*",
    '"*".xml',
    "{1..10}.xml",
    "[[:digit:]]*",
    "\\*.x?l",
  ],
  ...["+(a|b).xml", "!(a|b).xml", "?(a)b.*", "*([0-9]).xml", "{a,{b,1}}.xml", "a?b.xml", "?!*", "[!]]*.xml"],
];

function plant(root: string, seed: number): void {
  const paths = fc.tuple(fc.array(fc.constantFrom(...FOLDERS), { maxLength: 3 }), fc.constantFrom(...FILES));
  mkdirSync(join(root, "a/b"), { recursive: true });
  fc.sample(paths, { seed, numRuns: 250, unbiased: true }).forEach(([folders, file], i) => {
    const folder = join(root, ...folders);
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, file), "");
    const link = [
      [join(root, "a"), "ln"],
      ["nowhere", "gone.xml"],
      [file, "same.xml"],
    ][i % 12];
    if (link && !lstatSync(join(folder, link[1]), { throwIfNoEntry: false })) {
      symlinkSync(link[0], join(folder, link[1]));
    }
  });
}

/** The files and the broken links that bash finds. */
function askBash(glob: string, cwd: string): string[] {
  const lists = /[?*+@!]\([^)]*\)|\\.|[ ()|$'"]/g;
  const word = glob.replace(lists, (sign) => (sign.length > 1 ? sign : `\\${sign}`));
  const script = `for f in ${word}; do if [[ -f $f || -L $f && ! -e $f ]]; then printf '%s\\0' "$f"; fi; done`;
  const flags = ["-O", "globstar", "-O", "extglob", "-O", "nullglob", "-c", script];
  const env = { ...process.env, LC_ALL: "C.UTF-8" };
  return execFileSync("bash", flags, { cwd, env, encoding: "utf8", maxBuffer: 1e9 }).split("\0").slice(0, -1);
}

async function runGlobs(_: string, record: Recorder): Promise<void> {
  const scratch = mkdtempSync(join(tmpdir(), "globs-"));
  // Deep enough that no ".." leaves the scratch folder.
  const root = join(scratch, "up/up/tree");
  plant(root, 7);
  const cwd = join(root, "a/b");
  const globs = fc.tuple(
    fc.constantFrom("", "../", "../../", `${root}/`),
    fc.array(fc.constantFrom(...FOLDER_GLOBS), { maxLength: 2 }),
    fc.constantFrom(...FILE_GLOBS),
  );
  for (const [start, folders, file] of fc.sample(globs, { seed: 11, numRuns: 600, unbiased: true })) {
    const glob = start + [...folders, file].join("/");
    // An operand that is a file's own name is no glob.
    if (existsSync(resolve(cwd, glob))) continue;
    const { documents, links } = await findDocuments([glob], { cwd });
    const ours = new Set(documents.filter(({ failure }) => !failure).map(({ path }) => resolve(cwd, path)));
    const found = askBash(glob, cwd);
    const theirs = new Set(found.map((path) => resolve(cwd, path)));
    // bash's `**` takes one step through a link to a folder. Ours reports the link, as a folder operand does.
    const isBehindLink = (path: string) => links.some((link) => path.startsWith(`${link}/`));
    const missed = found.filter((path) => !ours.has(resolve(cwd, path)) && !isBehindLink(path));
    const extra = [...ours].filter((path) => !theirs.has(path));
    record(glob, missed.length + extra.length === 0 ? null : JSON.stringify({ missed, extra }).slice(0, 300));
  }
  rmSync(scratch, { recursive: true });
}

export const suites: Suite[] = [[/projects.cases\.jsonl$/, ", globs beside bash", runGlobs]];
