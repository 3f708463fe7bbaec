// Compares the codecs with the WHATWG tables, and prints what differs as JSON. It runs outside jest,
// which cannot load the oracle, an ES module.
import { pathToFileURL } from "node:url";
import { findCodec } from "../../../lib/xml/encoding/codecs";

const range = (from, to) => Array.from({ length: to - from + 1 }, (_, i) => from + i);
const product = (...sets) => sets.reduce((all, set) => all.flatMap((a) => set.map((b) => [...a, b])), [[]]);
const escapes = product([0x1b], [0x24, 0x26, 0x28], range(0x40, 0x4a));

/** Every sequence of one character, or for GB18030's four bytes those of the BMP and of both ends of the rest. */
function sequencesOf(encoding) {
  const bytes = product(range(0, 255));
  const pairs = () => [...bytes, ...product(range(0x80, 255), range(0, 255))];
  const digits = range(0x30, 0x39);
  if (encoding === "gb18030") {
    return [...pairs(), ...product([0x81, 0x82, 0x83, 0x84, 0x90, 0xe3], digits, range(0x81, 0xfe), digits)];
  }
  if (encoding === "euc-jp") return [...pairs(), ...product([0x8f], range(0xa0, 255), range(0xa0, 255))];
  if (["gbk", "big5", "shift_jis", "euc-kr"].includes(encoding)) return pairs();
  if (encoding !== "iso-2022-jp") return bytes;
  return [
    ...[[], ...escapes].flatMap((escape) => bytes.map((byte) => [...escape, ...byte])),
    ...product([0x1b], [0x24], [0x42], range(0x20, 0x7f), range(0x20, 0x7f)),
  ];
}

function decodeInPieces(label, bytes, size) {
  const codec = findCodec(label)!;
  let text = "";
  for (let at = 0; at < bytes.length; at += size) text += codec(bytes.subarray(at, at + size), false).text;
  return text;
}

function compare(label, oracle, sequences) {
  const result = { right: 0, refused: 0, wrong: [] as string[] };
  const accepted: [number[], string][] = [];
  for (const sequence of sequences) {
    const bytes = Buffer.from(sequence);
    const expected = oracle.decode(bytes);
    const isValid = !expected.includes("\uFFFD") || bytes.toString("hex") === "8431a437";
    const { text, failed } = findCodec(label)?.(bytes, true) ?? { text: "", failed: true };
    if (failed) result.refused += Number(isValid);
    else if (isValid && text === expected) result.right = accepted.push([sequence, text]);
    else result.wrong.push(bytes.toString("hex"));
  }
  const some = accepted.filter(([sequence], i) => i % 7 === 0 && (sequence[0] !== 0x1b || sequence[4]));
  const joined = Uint8Array.from(some.flatMap(([sequence]) => sequence));
  for (const size of some.length > 0 ? [1, 3, 1000] : []) {
    const isSame = decodeInPieces(label, joined, size) === some.map(([, text]) => text).join("");
    if (!isSame) result.wrong.push(`in pieces of ${size}`);
  }
  return result;
}

async function main() {
  // Most sequences are refused, and the stacks of those errors would take much of the time.
  Error.stackTraceLimit = 0;
  const { TextDecoder: Oracle } = await import("@exodus/bytes/encoding.js");
  const labelsUrl = new URL("fallback/encoding.labels.js", pathToFileURL(require.resolve("@exodus/bytes")));
  const labels: Record<string, string[]> = (await import(labelsUrl.href)).default;
  const results = {};
  for (const [encoding, aliases] of Object.entries(labels)) {
    if (/^(utf|replacement)/.test(encoding)) continue;
    const sequences = sequencesOf(encoding);
    const sample = sequences.filter((_, i) => i < 256 || i % 101 === 0);
    for (const label of [encoding, ...aliases]) {
      results[label] = compare(label, new Oracle(label), label === encoding ? sequences : sample);
    }
  }
  console.log(JSON.stringify(results));
}

main();
