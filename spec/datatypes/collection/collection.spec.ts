import {
  createDefaultCollection,
  DatatypeDefinitionError,
  DatatypeLibraryCollection,
  DatatypeURIError,
  DatatypeValueError,
  defineLibrary,
  DTD_COMPATIBILITY_URI,
  getXsdLibrary,
  XSD_DATATYPES_URI as XSD,
  XsdDatatypeLibraryFactory,
  xsdTypes,
} from "../../../lib/datatypes";

describe("a collection", () => {
  const datatypes = createDefaultCollection();

  test("starts with RELAX NG's, XSD's and the DTD-compatibility library", () => {
    expect(datatypes.listLibraries()).toEqual(["", XSD, DTD_COMPATIBILITY_URI]);
    expect(datatypes.getLibrary("").listDatatypes()).toEqual(["string", "token"]);
    expect(datatypes.createDatatype(DTD_COMPATIBILITY_URI, "IDREFS").getIdType()).toBe(3);
    expect([datatypes.isTypeLegal("", "token"), datatypes.isTypeLegal("", "token", { length: 1 })]).toEqual([
      true,
      false,
    ]);
    expect([
      datatypes.hasType(XSD, "int"),
      datatypes.hasType(XSD, "__proto__"),
      datatypes.hasType("urn:no", "int"),
    ]).toEqual([true, false, false]);
    expect(createDefaultCollection({ version: "1.1" }).evaluate(XSD, "double", {}, "+INF")).toBe(Infinity);
  });

  test.each([
    [XSD, "int", {}, "x", "lexical", DatatypeValueError],
    [XSD, "itn", {}, "1", "illegal-type", DatatypeDefinitionError],
    [XSD, "int", { length: 1 }, "1", "illegal-type", DatatypeDefinitionError],
    ["urn:no", "int", {}, "1", "unknown-library", DatatypeURIError],
  ])("check, explain and evaluate agree on %s %s %j %j", (uri, type, params, literal, code, error) => {
    expect(datatypes.check(uri, type, params, literal)).toBe(false);
    expect(datatypes.explain(uri, type, params, literal)).toMatchObject({ code, type });
    expect(() => datatypes.evaluate(uri, type, params, literal)).toThrow(error);
  });

  test("refuses a second library for a URI unless it is to replace the first", () => {
    const collection = createDefaultCollection();
    const factory = new XsdDatatypeLibraryFactory({ version: "1.1" });
    expect(() => collection.register(factory)).toThrow(DatatypeURIError);
    expect(() => collection.register(defineLibrary(XSD, {}))).toThrow("replace");
    expect(collection.register(factory, { replace: true }).hasType(XSD, "dateTimeStamp")).toBe(true);
    expect(() => collection.register({} as any)).toThrow("Only a DatatypeLibrary");
  });

  test("asks a factory for the URIs that it has not met", () => {
    const collection = new DatatypeLibraryCollection().register({
      createDatatypeLibrary: (uri) =>
        uri.startsWith("urn:") ? defineLibrary(uri, { n: xsdTypes().int }) : null,
    });
    expect([collection.check("urn:a", "n", {}, "1"), collection.hasUri("http:a")]).toEqual([true, false]);
    expect(() => collection.register(defineLibrary("urn:b", {}))).toThrow(DatatypeURIError);
  });
});

test("the XSD factory serves its two URIs", () => {
  const factory = new XsdDatatypeLibraryFactory();
  expect(factory.createDatatypeLibrary(XSD)).toBe(getXsdLibrary());
  expect(factory.createDatatypeLibrary("http://www.w3.org/2001/XMLSchema")!.hasType("int")).toBe(true);
  expect(factory.createDatatypeLibrary("")).toBeNull();
});

describe("defineLibrary", () => {
  const streaming = { addCharacters: jest.fn(), isValid: () => true, checkValid() {} };
  const library = defineLibrary("urn:own", {
    percent: xsdTypes().int.restrict({ maxInclusive: 100 }),
    flag: { parse: (literal) => ({ on: true, off: false })[literal] },
    point: { whiteSpace: "collapse", parse: (literal) => ({ at: literal.split(" ").map(Number) }) },
    multiple: {
      params: ["of"],
      parse(literal, _, { of = "1" }) {
        if (Number(literal) % Number(of) !== 0) throw new Error(`it is no multiple of ${of}`);
        return Number(literal);
      },
    },
    word: {
      parse: (literal) => literal,
      sameValue: (a: any, b: any) => a.toLowerCase() === b.toLowerCase(),
      createStreamingValidator: () => streaming,
    },
  });

  test("XSD types go on taking facets, and own types take the parameters that they name", () => {
    expect(library.createDatatype("percent", { minInclusive: 5 }).isValid("4")).toBe(false);
    expect(() => library.evaluate("multiple", { of: 3 }, "4")).toThrow(
      'Invalid multiple "4": it is no multiple of 3',
    );
    expect(() => library.createDatatype("multiple", { off: 3 })).toThrow('did you mean "of"');
    expect([library.evaluate("flag", {}, "off"), library.createDatatype("flag").isValid("maybe")]).toEqual([
      false,
      false,
    ]);
    expect(() => defineLibrary("urn:bad", { a: 1 as any })).toThrow(DatatypeDefinitionError);
  });

  test.each([
    ["point", "1 2", " 1.0  2", "1 3"],
    ["word", "a", "A", "b"],
  ])("%s has equality and a hash that suits it", (name, ...literals) => {
    const type = library.createDatatype(name);
    const [a, same, other] = literals.map((literal) => type.createValue(literal));
    expect([type.sameValue(a, same), type.sameValue(a, other)]).toEqual([true, false]);
    expect(type.valueHashCode(a)).toBe(type.valueHashCode(same));
  });

  test("streaming buffers, unless the type brings its own", () => {
    const stream = library.createDatatype("flag").createStreamingValidator();
    const verdicts = ["o", "n", "e"].map((piece) => (stream.addCharacters(piece), stream.isValid()));
    expect(verdicts).toEqual([false, true, false]);
    library.createDatatype("word").createStreamingValidator().addCharacters("one");
    expect(streaming.addCharacters).toHaveBeenCalledWith("one", 0, 3);
  });
});
