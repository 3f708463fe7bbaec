// Shows how the time to read a schema and validate a document grows with ten times the work.
const { parseSchema } = require("../../dist/cjs/validator");

const times = (count, make, separator = "") =>
  Array.from({ length: count }, (_, i) => make(i)).join(separator);
const RNG = 'xmlns="http://relaxng.org/ns/structure/1.0"';

// Even the smaller sizes outgrow V8's young generation. Work that fits in it costs up to half as much an item.
const WORKLOADS = [
  {
    name: "rows",
    size: 20_000,
    schema: () => "element feed { element row { attribute n { xsd:int }, element on { xsd:date } }* }",
    document: (size) =>
      `<feed>${times(size, (i) => `<row n="${i}"><on>${2000 + (i % 99)}-02-28</on></row>\n`)}</feed>`,
  },
  {
    name: "IDs and references",
    size: 10_000,
    schema: () => "element a { element b { attribute id { xsd:ID }, attribute to { xsd:IDREF } }* }",
    document: (size) => `<a>${times(size, (i) => `<b id="i${i}" to="i${(i + 9) % size}"/>`)}</a>`,
  },
  {
    name: "characters in one text",
    size: 2_000_000,
    schema: () => "element a { xsd:hexBinary }",
    document: (size) => `<a>${"C0".repeat(size / 2)}</a>`,
  },
  {
    name: "values in a choice",
    size: 10_000,
    schema: (size) => `element a { element b { ${times(size, (i) => `"v${i}"`, "|")} }* }`,
    document: (size) => `<a>${times(size, (i) => `<b>v${i}</b>`)}</a>`,
  },
  {
    name: "elements in a sequence",
    size: 1_000,
    schema: (size) => `element a { ${times(size, (i) => `element e${i} { xsd:int }`, ",")} }`,
    document: (size) => `<a>${times(size, (i) => `<e${i}>1</e${i}>`)}</a>`,
  },
  {
    name: "optional attributes",
    size: 3_000,
    schema: (size) => `element a { ${times(size, (i) => `attribute n${i} { text }?`, ",")} }`,
    document: () => '<a n1=""/>',
  },
  {
    name: "definitions, compact",
    size: 3_000,
    schema: (size) =>
      `start = d0 ${times(size, (i) => `d${i} = element e${i} { attribute n { text }?, d${(i + 1) % size}? }\n`)}`,
    document: () => "<e0><e1/></e0>",
  },
  {
    name: "definitions, XML syntax",
    size: 3_000,
    schema: (size) =>
      `<grammar ${RNG}><start><ref name="d0"/></start>
       <define name="content"><zeroOrMore><choice>${times(size, (i) => `<ref name="d${i}"/>`)}</choice></zeroOrMore></define>
       ${times(size, (i) => `<define name="d${i}"><element name="e${i}"><attribute name="n"/><ref name="content"/></element></define>`)}</grammar>`,
    document: (size) => `<e0 n="">${times(size, (i) => `<e${i} n=""/>`)}</e0>`,
  },
];

/** Repeats a small run, so that both sizes do the same work in all and meet as many garbage collections. */
function milliseconds(workload, size, repeats) {
  const [schema, document] = [workload.schema(size), Buffer.from(workload.document(size))];
  const samples = Array.from({ length: 5 }, () => {
    const start = performance.now();
    for (let i = 0; i < repeats; i++) {
      if (!parseSchema(schema).isValid(document)) {
        throw new Error(`${workload.name}: the document was refused`);
      }
    }
    return (performance.now() - start) / repeats;
  });
  return Math.min(...samples);
}

for (const workload of WORKLOADS) {
  const { name, size } = workload;
  const [small, large] = [milliseconds(workload, size, 10), milliseconds(workload, size * 10, 1)];
  const cell = (count, time) => `${String(count).padStart(9)}: ${time.toFixed(1).padStart(6)} ms`;
  console.log(
    `${name.padEnd(24)}${cell(size, small)}${cell(size * 10, large)}   x ${(large / small).toFixed(1)}`,
  );
}
