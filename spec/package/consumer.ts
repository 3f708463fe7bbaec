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
import { readSimpleTypes, typedValue } from "relaxng-datatypes/dom";
import { loadSchema } from "relaxng-datatypes/node";
import { registerWithSalve } from "relaxng-datatypes/salve";
import { parseSchema } from "relaxng-datatypes/validator";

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
// @ts-expect-error An int is a number.
export const wrong: string = getXsdLibrary().evaluate("int", {}, "1");
// @ts-expect-error XSD 1.0 has no such type.
export const missing = xsd.dateTimeStamp;
