import * as core from "../../../lib/datatypes";
import {
  checkStream,
  createDefaultCollection,
  DatatypeDefinitionError,
  DatatypeError,
  DatatypeValueError,
  defineLibrary,
  findNarrowings,
  listOf,
  unionOf,
  xsdTypes,
} from "../../../lib/datatypes";
import { parseSchema } from "../../../lib/validator";
import { xpath } from "../../../lib/xpath";

const xsd = xsdTypes();
const schemaOf = (library, data: string) =>
  parseSchema(`datatypes p = "urn:p" element a { p:${data} }`, {
    datatypes: createDefaultCollection().register(library),
  });

describe("a second copy of the package", () => {
  let other!: typeof core;
  jest.isolateModules(() => (other = jest.requireActual("../../../lib")));
  const percentOf = (copy: typeof core, most: number) =>
    copy.xsdTypes().decimal.restrict({ maxInclusive: most, pattern: "\\d+" }, { name: "percent" });
  const percent = percentOf(other, 100);
  const library = other.defineLibrary("urn:p", { percent });

  test("its refusals are ordinary errors", async () => {
    expect(other.DatatypeError).not.toBe(DatatypeError);
    const datatypes = createDefaultCollection().register(library);
    expect(datatypes.explain("urn:p", "percent", {}, "101")?.facet).toBe("maxInclusive");
    expect(datatypes.explain("urn:p", "nope", {}, "1")?.code).toBe("illegal-type");
    expect(datatypes.check("urn:p", "percent", { length: 1 }, "1")).toBe(false);
    expect((await checkStream(percent, ["10", "1"])).issue?.facet).toBe("maxInclusive");
    expect(schemaOf(library, "percent").validate("<a>101</a>").errors).toMatchObject([
      { code: "invalid-value", line: 1 },
    ]);
    expect(() => schemaOf(library, "nope")).toThrow(expect.objectContaining({ name: "SchemaError" }));
  });

  test("instanceof tells its errors apart, and takes no others for them", () => {
    class Mine extends DatatypeDefinitionError {}
    const error = new other.DatatypeDefinitionError("x");
    expect(
      [DatatypeError, DatatypeDefinitionError, DatatypeValueError, Mine].map((kind) => error instanceof kind),
    ).toEqual([true, true, false, false]);
    expect(new Mine("x")).toBeInstanceOf(Mine);
    for (const value of [null, "x", new Error("x"), { name: "DatatypeValueError" }]) {
      expect(value).not.toBeInstanceOf(DatatypeError);
    }
  });

  test("its types can be derived from and compared", () => {
    const sizes = listOf(unionOf([percent, other.listOf(xsd.boolean).itemType!]));
    expect(sizes.evaluate("7 true")).toEqual([expect.any(core.Decimal), true]);
    expect([sizes.isValid("101"), sizes.isValid("+1")]).toEqual([false, false]);
    expect(findNarrowings(percent, percentOf(core, 200))).toEqual([]);
    expect(findNarrowings(percentOf(core, 200), percent)).toMatchObject([{ facet: "maxInclusive" }]);
    expect(xsd.int.isDerivedFrom(other.xsdTypes().decimal)).toBe(true);
    expect(sizes.itemType!.memberTypes[0].isDerivedFrom(percent)).toBe(true);
    expect(xsd.int.isDerivedFrom(percent)).toBe(false);
  });

  test("it can use this copy's engine", () => {
    const { decimal } = other.xsdTypes({ version: "1.1", xpath, limits: { literalWork: 1e5 } });
    const type = decimal.restrict({ assertion: "$value * 3 eq 0.3" });
    expect([type.isValid("0.1"), type.isValid("0.2")]).toEqual([true, false]);
    expect(decimal.restrict({ assertion: "sum(1 to 99999) gt $value" }).explain("0")?.code).toBe("limit");
    expect(() => decimal.restrict({ assertion: "1 +" })).toThrow("Bad assertion");
  });
});

describe("an own streaming validator", () => {
  function digits(text: string) {
    if (/\D/.test(text)) throw new Error("digits only");
    return text;
  }
  const typeOf = (custom) => defineLibrary("urn:p", { own: custom }).createDatatype("own");

  test.each([
    ["collapse", "a b c"],
    ["replace", "  a  b c  "],
    ["preserve", " \ta \nb c\r "],
  ])("sees the text after whiteSpace %s, wherever it is cut", (whiteSpace, expected) => {
    for (const size of [1, 2, 3, 20]) {
      let seen = "";
      const createStreamingValidator = () => ({
        addCharacters: (text) => (seen += text),
        isValid: () => true,
        checkValid() {},
      });
      const stream = typeOf({
        whiteSpace,
        parse: String,
        createStreamingValidator,
      }).createStreamingValidator();
      for (const piece of " \ta \nb c\r ".match(new RegExp(`[^]{1,${size}}`, "g"))!) {
        stream.addCharacters(piece);
      }
      expect(seen).toBe(expected);
    }
  });

  test.each(["addCharacters", "isValid", "checkValid"])(
    "may throw from %s, and length makes no difference",
    (thrower) => {
      const createStreamingValidator = () => {
        let text = "";
        const check = () => Boolean(digits(text));
        return {
          addCharacters: (piece) => (text += thrower === "addCharacters" ? digits(piece) : piece),
          isValid: thrower === "isValid" ? check : () => !/\D/.test(text),
          checkValid: check,
        };
      };
      const schema = schemaOf(
        defineLibrary("urn:p", { own: { whiteSpace: "collapse", parse: digits, createStreamingValidator } }),
        "own",
      );
      for (const length of [4, 40_000]) {
        expect(schema.isValid(`<a> ${"1".repeat(length)} </a>`)).toBe(true);
        expect(schema.validate(`<a> ${"1".repeat(length)}x </a>`).errors).toMatchObject([
          { code: "invalid-value", message: expect.stringContaining("digits only") },
        ]);
      }
    },
  );

  test.each([
    xsd.int,
    typeOf({ parse: digits }),
    typeOf({ parse: digits, createStreamingValidator: () => xsd.int.createStreamingValidator() }),
  ])("addCharacters takes a range (%#)", (type) => {
    const stream = type.createStreamingValidator();
    stream.addCharacters("x12y", 1, 2);
    stream.addCharacters("z", 1, 0);
    expect(stream.isValid()).toBe(true);
    expect(() => stream.addCharacters("12", 1, 2)).toThrow(RangeError);
  });
});

test("a library needs only createDatatype", () => {
  const library = {
    uri: "urn:p",
    createDatatype: (type, params) => core.getXsdLibrary().createDatatype(type, params),
  } as never;
  const schema = schemaOf(library, 'int { maxInclusive = "5" }');
  expect([schema.isValid("<a>5</a>"), schema.isValid("<a>6</a>")]).toEqual([true, false]);
  const datatypes = createDefaultCollection().register(library).register(library);
  expect([datatypes.hasType("urn:p", "int"), datatypes.isTypeLegal("urn:p", "int", { length: 1 })]).toEqual([
    true,
    false,
  ]);
  expect(() => datatypes.evaluate("urn:p", "int", {}, "1")).toThrow('"urn:p" has no method evaluate');
});
