import { drawMarks, type Mark } from "../../lib/cli/validate/formats/source-lines";
import { stdout } from "../../lib/cli/io/streams";

jest.spyOn(stdout, "paint").mockImplementation((_, text) => text);

function draw(text: string, mark: Partial<Mark>, encoding: BufferEncoding = "utf8") {
  const bytes = Buffer.from(text, encoding);
  const [whole, ...cut] = [bytes.length, 1000, 7, 1].map((size) => {
    const count = Math.ceil(bytes.length / size);
    const chunks = Array.from({ length: count }, (_, i) => bytes.subarray(i * size, (i + 1) * size));
    return drawMarks(chunks, [{ line: 1, column: 1, severity: "error", ...mark }])[0];
  });
  expect(cut).toEqual([whole, whole, whole]);
  return whole.split("\n").slice(0, 2);
}

test("underlines a range, whatever the line ends and the encoding", () => {
  const text = '<a>\r\n\r<b c="wrong"/>\n</a>';
  const range = { start: text.indexOf("wrong"), end: text.indexOf('"/>') };
  const lines = ['    3 | <b c="wrong"/>', "      |       ^^^^^"];
  expect(draw(text, { range })).toEqual(lines);
  expect(draw(`\ufeff${text}`, { range }, "utf16le")).toEqual(lines);
});

test("without a range, underlines the name at the place, and counts cells", () => {
  expect(draw("<a>\r\n\t語\x9b<語b/></a>", { line: 2, column: 4 })).toEqual([
    "    2 |  語\\u009B<語b/></a>",
    `      | ${" ".repeat(10)}^^^`,
  ]);
});

test("shows a part of a long line", () => {
  expect(draw(`${"x".repeat(3000)}<cc/>${"y".repeat(3000)}`, { column: 3001 })).toEqual([
    `    1 | …${"x".repeat(36)}<cc/>${"y".repeat(34)}…`,
    `      | ${" ".repeat(38)}^^`,
  ]);
});

test("a range over several lines is underlined on its first", () => {
  expect(draw("<a>one\ntwo</a>", { range: { start: 3, end: 10 } })).toEqual([
    "    1 | <a>one",
    "      |    ^^^",
  ]);
});
