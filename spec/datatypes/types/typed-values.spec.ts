import { createContext, getXsdLibrary, listOf, unionOf, xsdTypes } from "../../../lib/datatypes";
import type { SimpleType } from "../../../lib/datatypes";
import { SEEDS } from "./samples";

const xsd = xsdTypes();

describe("operators", () => {
  const more = {
    decimal: ["9", "10", "-9", "-10", "-1.5", "-1.55", "0.1", "9007199254740992", "9007199254740993"],
    duration: ["P9D", "P10D", "-P9D", "-P10D", "-PT0.5S", "-PT0.55S", "P1M", "P32D", "-P1MT0.5S"],
    time: ["10:00:00+02:00", "09:00:00Z", "08:00:00Z", "08:00:00.05Z", "08:00:00.5Z"],
    dateTime: ["-0005-01-01T00:00:00.5Z", "-0005-01-01T00:00:00.55Z", "-0005-01-01T00:00:00Z"],
  };

  test.each(["decimal", "duration", "dateTime", "date", "time", "gYear", "gMonthDay"])(
    "agree with compare for %s",
    (name) => {
      for (const type of [xsd[name], xsdTypes({ version: "1.1" })[name]]) {
        const literals = [...SEEDS[name], ...(more[name] ?? [])].filter((literal) => type.isValid(literal));
        const values = literals.map((literal) => type.evaluate(literal));
        const wrong = values.flatMap((a) =>
          values
            .filter((b) => ![undefined, Number(a > b) - Number(a < b)].includes(a.compare(b)))
            .map((b) => `${a} ${b}`),
        );
        expect(wrong).toEqual([]);
      }
    },
  );

  test("leave a value its text and its number", () => {
    const [price, day] = [xsd.decimal.evaluate("-01.50"), xsd.date.evaluate("2026-12-21")] as any[];
    expect([price + "", `${day}`, day + "", [price].join()]).toEqual([
      "-1.5",
      "2026-12-21",
      "2026-12-21",
      "-1.5",
    ]);
    expect([Number(price), price * 2, price < -1, Number(day)]).toEqual([-1.5, -3, true, NaN]);
    expect(BigInt(xsd.decimal.evaluate("9007199254740993") as any)).toBe(9007199254740993n);
    expect(Number(xsd.gYear.evaluate("2026"))).toBe(2026);
  });
});

describe("a typed value serves as a facet", () => {
  const context = createContext({ namespaces: { p: "urn:p", n0: "urn:other" } });

  test.each<[SimpleType<any>, string, string, string]>([
    [xsd.decimal, "minInclusive", "1.5", "1.4"],
    [xsd.decimal.restrict({ pattern: "\\d\\.\\d\\d" }), "maxInclusive", "1.50", "1.51"],
    [xsd.int.restrict({ pattern: "\\d{3}" }), "enumeration", "005", "006"],
    [xsd.dateTime, "maxInclusive", "2027-01-01T00:30:00+01:00", "2027-01-01T00:00:00Z"],
    [xsd.duration, "maxInclusive", "P1D", "PT25H"],
    [xsd.hexBinary, "enumeration", "0f", "10"],
    [xsd.QName, "enumeration", "p:a", "n0:a"],
    [listOf(xsd.decimal), "enumeration", "1 2.5", "1"],
    [unionOf([xsd.boolean, xsd.date]), "enumeration", "true", "false"],
  ])("of %s as %s", (base, facet, taken, refused) => {
    const { value } = base.restrict({ [facet]: taken }, {}, context).getFacet(facet)!;
    const type = base.restrict({ [facet]: value }, {}, context);
    expect([type.isValid(taken, context), type.isValid(refused, context)]).toEqual([true, false]);
  });

  test("that repeats an exclusive bound, or is given to a library", () => {
    const positive = xsd.decimal.restrict({ minExclusive: "0.5" });
    const minExclusive = positive.getFacet("minExclusive")!.value;
    expect(positive.restrict({ minExclusive }).isValid("0.5")).toBe(false);
    expect(getXsdLibrary().createDatatype("decimal", { minExclusive }).explain("0.5")?.facet).toBe(
      "minExclusive",
    );
    expect(() => xsd.int.restrict({ minInclusive: xsd.date.evaluate("2026-12-21") })).toThrow("base type");
  });
});
