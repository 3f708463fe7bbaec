// Compiled, not run, in a project that has installed the package.
import {
  createDefaultCollection,
  getXsdLibrary,
  listOf,
  unionOf,
  XSD_DATATYPES_URI,
  xsdTypes,
} from "relaxng-datatypes";
import type {
  DatatypeLibrary,
  DatatypeLibraryCollection,
  DateTimeValue,
  Decimal,
  SimpleType,
} from "relaxng-datatypes";
import { parseDocument, readSimpleTypes, typedValue, XmlError } from "relaxng-datatypes/dom";
import { allowedAt, complete, diagnose } from "relaxng-datatypes/editor";
import { createLoader, loadSchema } from "relaxng-datatypes/node";
import { registerWithSalve } from "relaxng-datatypes/salve";
import { parseRules } from "relaxng-datatypes/schematron";
import { parseSchema } from "relaxng-datatypes/validator";
import { xpath } from "relaxng-datatypes/xpath";

const xsd = xsdTypes();
export const library: DatatypeLibrary = getXsdLibrary();
export const datatypes: DatatypeLibraryCollection = createDefaultCollection().register(readSimpleTypes(""));
export const big: bigint = getXsdLibrary().evaluate("long", {}, "1");
export const exact: Decimal = createDefaultCollection().evaluate(XSD_DATATYPES_URI, "decimal", {}, "1");
export const items: (number | boolean)[] = listOf(unionOf([xsd.int, xsd.boolean])).evaluate("1");
export const stamp: DateTimeValue = xsdTypes({ version: "1.1" }).dateTimeStamp.evaluate("");
export const general: SimpleType = xsd.int;
export const fromBrowser: number = typedValue(document.documentElement, xsd.int);
export const valid: boolean =
  parseSchema("", { datatypes }).isValid(document) && loadSchema("").validate("").valid;
export const register: (registry: never, library: DatatypeLibrary) => void = registerWithSalve;
const reading = { load: createLoader({ folders: ["."] }), externalEntities: true, xinclude: true, xpath };
const parsed = parseDocument("", reading);
export const file: string | undefined = parseSchema("", reading).validate(parsed, reading).errors[0].uri;
export const warning: string = parseRules("", reading).validate(parsed, reading).warnings[0].message;
export const even: number = xsdTypes({ version: "1.1", xpath })
  .int.restrict({ assertion: "true()" })
  .evaluate("");
export const labels: string[] = [
  ...complete(loadSchema(""), "", 0).items,
  ...allowedAt(loadSchema(""), parsed, 0),
].map(({ label }) => label);
export const fix: string = diagnose(loadSchema(""), "", reading)[0].fixes[0].insert;
export const lineOf = (error: unknown): number => (error instanceof XmlError ? error.line : 0);
// @ts-expect-error An int is a number.
export const wrong: string = getXsdLibrary().evaluate("int", {}, "1");
// @ts-expect-error XSD 1.0 has no such type.
export const missing = xsd.dateTimeStamp;
