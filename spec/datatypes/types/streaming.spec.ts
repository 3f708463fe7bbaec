import { execFileSync } from "node:child_process";
import { Readable } from "node:stream";
import { checkStream, DatatypeError, listOf, unionOf, xsdTypes } from "../../../lib/datatypes";
import { context } from "./samples";

const xsd = xsdTypes();

function fed(type, ...pieces: string[]) {
  const stream = type.createStreamingValidator(context);
  for (const piece of pieces) stream.addCharacters(piece);
  return stream;
}

test.each<[any, string, string]>([
  [xsd.base64Binary, "QUJ", "!"],
  [xsd.anyURI, "a%2", "g"],
  [xsd.int, "-", "x"],
  [xsd.date, "2026-01", " "],
  [xsd.token.restrict({ maxLength: 3 }), "abc      ", "d"],
  [xsd.token.restrict({ enumeration: ["abc"] }), "ab", "cd"],
  [xsd.string.restrict({ pattern: "😀" }), "\ud83d", "\ude01"],
  [listOf(xsd.int), "1 2 -", "-"],
  [listOf(xsd.int).restrict({ maxLength: 1 }), "1 ", "2"],
  [unionOf([xsd.int, xsd.hexBinary]), "1a", "x"],
])("%s still has hope after %j, and none after %j", (type, start, more) => {
  expect([fed(type, start).hasFailed(), fed(type, start, more).hasFailed()]).toEqual([false, true]);
});

test.each(["decimal", "double", "gYear", "duration", "QName"])(
  "%s is limited alike at every entry point",
  (name) => {
    const literal = "1".repeat(1_000_001);
    expect(xsd[name].explain(literal, context)).toMatchObject({ code: "limit", index: 1_000_000 });
    expect(fed(xsd[name], literal.slice(0, 5), literal.slice(5)).explain()).toEqual(
      xsd[name].explain(literal, context),
    );
    expect(xsd[name].isValid(literal, context)).toBe(false);
  },
);

test("addCharacters may be the callback of forEach", () => {
  const stream = xsdTypes().int.restrict({ enumeration: "123" }).createStreamingValidator();
  ["1", "2", "3"].forEach(stream.addCharacters.bind(stream) as (text: string) => void);
  expect(stream.isValid()).toBe(true);
});

test("the limit can be changed, and whitespace around a literal does not count", () => {
  const { int } = xsdTypes({ limits: { literalLength: 3 } });
  expect(fed(int, " ".repeat(99), "12", "3", " ".repeat(99)).isValid()).toBe(true);
  expect(int.explain("1234")!.code).toBe("limit");
  expect(xsd.integer.isValid("1".repeat(1_000_000))).toBe(true);
});

test("validators hold neither the text nor the chunks that it came in", () => {
  const script = `
    const { xsdTypes, listOf, unionOf } = require("relaxng-datatypes");
    const xsd = xsdTypes();
    const letters = xsd.token.restrict({ pattern: "[a-z ]*" });
    const endless = [xsd.base64Binary, xsd.NMTOKENS, unionOf([xsd.int, listOf(letters)]).restrict({ pattern: ".*" })];
    const streams = endless.map((type) => type.createStreamingValidator());
    const short = [];
    for (let i = 0; i < 48; i++) {
      for (const stream of streams) stream.addCharacters(Buffer.alloc(500_000, "abcdefg h").latin1Slice(0, 499_995));
      for (const type of [xsd.decimal, listOf(xsd.integer), xsd.token.restrict({ enumeration: ["1".repeat(20)] })]) {
        short.push(type.createStreamingValidator());
        short.at(-1).addCharacters(Buffer.alloc(500_000, " ").fill("1", 499_980).latin1Slice());
      }
    }
    console.log([...streams, ...short].every((stream) => stream.isValid()));`;
  expect(
    execFileSync(process.execPath, ["--max-old-space-size=16", "-e", script], { encoding: "utf8" }),
  ).toBe("true\n");
});

describe("checkStream", () => {
  const twoCharacters = xsd.string.restrict({ length: 2 });
  const bytes = [...Buffer.from("\ufeffé😀")].map((byte) => Uint8Array.of(byte));

  test("takes Node streams and web streams, cut inside a character", async () => {
    expect(await checkStream(twoCharacters, Readable.from(bytes))).toEqual({ valid: true, issue: null });
    expect(
      (await checkStream(twoCharacters, Readable.toWeb(Readable.from([...bytes, "x"])) as any)).issue?.index,
    ).toBe(3);
  });

  test("stops reading at the first certain failure, and closes the source", async () => {
    const log: string[] = [];
    async function* source() {
      try {
        for (const chunk of ["00", "0g", "00"]) yield (log.push(chunk), chunk);
      } finally {
        log.push("closed");
      }
    }
    expect((await checkStream(xsd.hexBinary, source())).issue?.index).toBe(3);
    expect(log).toEqual(["00", "0g", "closed"]);
  });

  test("an abort ends the wait for a stalled source", async () => {
    const controller = new AbortController();
    const verdict = checkStream(xsd.string, new Readable({ read() {} }), { signal: controller.signal });
    controller.abort(new Error("enough"));
    await expect(verdict).rejects.toThrow("enough");
  });

  test.each([[[0xff]], [[0x61, 0xc3]]])("the bytes %j are not UTF-8", async (codes) => {
    await expect(checkStream(xsd.string, [Uint8Array.from(codes)])).rejects.toThrow(DatatypeError);
  });
});

test("a union does not guess a value that a member past its limit might have given", () => {
  const { integer, string } = xsdTypes({ limits: { literalLength: 3 } });
  const union = unionOf([integer, string]);
  expect([union.isValid("1234"), union.evaluate("a234")]).toEqual([true, "a234"]);
  expect(() => union.evaluate("1234")).toThrow("limit");
});

test("nor when that member lies inside a list or another union", () => {
  const { integer, date, string } = xsdTypes({ limits: { literalLength: 3 } });
  for (const member of [listOf(integer), unionOf([date, integer])]) {
    const union = unionOf([member, string]);
    expect(union.evaluate("a234")).toBe("a234");
    expect(() => union.evaluate("1234")).toThrow("limit");
  }
});
