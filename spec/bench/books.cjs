// books.cjs [PROJECTS_FOLDER] [--runs N]
// Whole processes: a book of 1,000 included chapters beside one of 100; and, given the folder that holds suse/,
// SUSE's style guide beside xmllint followed by Jing.
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { spawnSync } = require("node:child_process");
const { parseArgs } = require("node:util");
const { measure } = require("./documents/measure.cjs");

const MAIN = path.join(__dirname, "../../dist/cjs/cli/main.js");
const XI = 'xmlns:xi="http://www.w3.org/2001/XInclude"';
const PARAGRAPHS = 400;

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: "string", default: "5" } },
});

const ours = (...words) => [
  process.execPath,
  MAIN,
  "validate",
  ...words,
  "--xinclude",
  "--external-entities",
];

function writeBooks(folder, sizes) {
  const write = (name, text) => fs.writeFileSync(path.join(folder, name), text);
  write(
    "book.rnc",
    `element book { element chapter { attribute id { xsd:ID }, element title { text },
      element para { mixed { element em { text }*, element link { attribute to { xsd:IDREF } }? } }+ }* }`,
  );
  write("names.ent", '<!ENTITY product "Gardener\'s Almanac">');
  const sentence = "The &product; says to sow <em>early</em> and to water in the evening, but never at noon.";
  const includes = [];
  for (let i = 0; i < Math.max(...sizes); i++) {
    write(
      `${i}.xml`,
      `<!DOCTYPE chapter SYSTEM "names.ent">\n<chapter id="c${i}"><title>Chapter ${i}</title>\n` +
        `<para>${sentence} <link to="c${i >> 1}"/></para>\n`.repeat(PARAGRAPHS) +
        "</chapter>",
    );
    includes.push(`<xi:include href="${i}.xml"/>\n`);
  }
  for (const size of sizes) {
    write(`book-${size}.xml`, `<book ${XI}>\n${includes.slice(0, size).join("")}</book>`);
  }
}

function compare(title, commands) {
  console.log(`\n${title}`);
  const results = measure(Object.values(commands), Number(options.runs));
  Object.keys(commands).forEach((name, i) => {
    const { failure, seconds, megabytes } = results[i];
    console.log(`  ${name.padEnd(20)}${failure ?? `${seconds.toFixed(2)} s  ${megabytes.toFixed(0)} MB`}`);
    if (failure) process.exitCode = 1;
  });
  return results;
}

function compareSizes(folder) {
  const sizes = [0, 100, 1000];
  writeBooks(folder, sizes);
  const kilobytes = Math.round(fs.statSync(path.join(folder, "0.xml")).size / 1000);
  const commandFor = (size) => ours(path.join(folder, "book.rnc"), path.join(folder, `book-${size}.xml`));
  const [none, small, large] = compare(
    `A book of included chapters, ${kilobytes} kB each`,
    Object.fromEntries(sizes.map((size) => [`${size} chapters`, commandFor(size)])),
  );
  const ratio = (a, b) => (a / b).toFixed(1);
  console.log(
    `  1000 against 100: ${ratio(large.seconds, small.seconds)} times the time ` +
      `(${ratio(large.seconds - none.seconds, small.seconds - none.seconds)} without the start), ` +
      `${ratio(large.megabytes, small.megabytes)} times the memory`,
  );
}

/** The guide has errors, so each side must end with status 1. */
const expectingErrors = (script, ...words) => ["sh", "-c", `${script}; test $? = 1`, "sh", ...words];

function compareWithPipeline(projects, folder) {
  if (["xmllint", "jing"].some((program) => spawnSync(program, { stdio: "ignore" }).error)) {
    console.log("\nxmllint or Jing is not installed: SUSE's style guide is skipped");
    return;
  }
  const schema = path.join(projects, "suse/schema/geekodoc-v2.rnc");
  const book = path.join(projects, "suse/xml/MAIN.styleguide.xml");
  const pipeline = 'xmllint --nonet --xinclude --noent --dropdtd "$2" > "$3" || exit 2; jing -i -c "$1" "$3"';
  const [own, peers] = compare("SUSE's style guide against GeekoDoc, without ID checks", {
    "relaxng-datatypes": expectingErrors('"$@"', ...ours("-i", schema, book)),
    "xmllint, then Jing": expectingErrors(pipeline, schema, book, path.join(folder, "whole.xml")),
  });
  console.log(`  ${(own.seconds / peers.seconds).toFixed(2)} of their time`);
}

if (!fs.existsSync(MAIN)) {
  console.error("This needs a build: npm run build");
  process.exit(2);
}
console.log(
  `Node ${process.version}, ${os.cpus().length} x ${os.cpus()[0]?.model}, median of ${options.runs} runs`,
);
const folder = fs.mkdtempSync(path.join(os.tmpdir(), "bench-books-"));
try {
  compareSizes(folder);
  if (positionals.length > 0) compareWithPipeline(path.resolve(positionals[0]), folder);
} finally {
  fs.rmSync(folder, { recursive: true });
}
