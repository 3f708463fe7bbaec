import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { DEFAULT_COMMAND_LIMITS } from "../lib/cli/validate/document-source";
import { DEFAULT_RULE_LIMITS } from "../lib/schematron/limits";
import { DEFAULT_LIMITS } from "../lib/validator/limits";
import { DEFAULT_XSD_LIMITS } from "../lib/datatypes/types/options";
import { commandIn } from "./cli/command";

const pages = [
  "README.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const read = (page: string) => readFileSync(page, "utf8");

function samplesIn(language: string) {
  const fence = new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, "gm");
  return pages.flatMap((page) =>
    [...read(page).matchAll(fence)].map(([, code], i) => ({ page, number: i + 1, code })),
  );
}

const env = { ...process.env, FORCE_COLOR: "0" };
const { run } = commandIn(".");

// A comment that starts with an arrow is what the line before it prints.
test.each(samplesIn("js"))("sample $number of $page runs", ({ code }) => {
  const { status, stdout, stderr } = spawnSync(process.execPath, ["-e", code], { encoding: "utf8", env });
  const expected = [...code.matchAll(/\/\/ → (.*)/g)].map(([, line]) => `${line}\n`).join("");
  expect({ status, stdout, stderr }).toEqual({ status: 0, stdout: expected, stderr: "" });
});

test.each(samplesIn("console"))("session $number of $page is what the command prints", ({ code }) => {
  for (const call of code.split(/^\$ relaxng-datatypes /m).slice(1)) {
    const [line, ...output] = call.split("\n");
    const words = line.match(/'[^']*'|\S+/g)!.map((word) => word.replaceAll("'", ""));
    const { stdout, stderr } = run(words, { env: { FORCE_COLOR: "0" } });
    expect(stdout + stderr).toBe(output.join("\n"));
  }
  expect.hasAssertions();
});

test("links lead to files that exist", () => {
  const targets = pages.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:|#)([^)#\s]+)/g)].map(([, link]) => join(dirname(page), link)),
  );
  expect(targets.length).toBeGreaterThan(10);
  expect(targets.filter((target) => !existsSync(target))).toEqual([]);
});

test("links lead to headings that exist", () => {
  const anchorsOf = (page: string) =>
    [...read(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const links = pages.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:)([^)#\s]*)#([^)]+)\)/g)].map(([, file, anchor]) => ({
      target: file ? join(dirname(page), file) : page,
      anchor,
    })),
  );
  expect(links.length).toBeGreaterThan(10);
  expect(links.filter(({ target, anchor }) => !anchorsOf(target).includes(anchor))).toEqual([]);
});

const limits = {
  ...DEFAULT_XSD_LIMITS,
  ...DEFAULT_LIMITS,
  ...DEFAULT_RULE_LIMITS,
  ...DEFAULT_COMMAND_LIMITS,
};

test.each(Object.entries(limits))("the table of limits has %s at %i", (name, value) => {
  const row = new RegExp(`\\| \`${name}\` +\\| +(\\S+) `).exec(read("docs/limits.md"));
  expect(row?.[1]).toBe(value.toLocaleString("en"));
});
