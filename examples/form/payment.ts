/** Made by relaxng-datatypes generate from payment.xsd. Do not edit. */

import { defineLibrary, xsdTypes } from "relaxng-datatypes";
import type { DateTimeValue, Decimal, SimpleType, SimpleTypeLibrary } from "relaxng-datatypes";

const xsd = /* @__PURE__ */ xsdTypes();
const namespaceUri = "urn:payment";

/** An international bank account number, without spaces. */
export type Account = string;
/** An international bank account number, without spaces. */
export const Account = /* @__PURE__ */ xsd.token.restrict(
  { pattern: "[A-Z]{2}[0-9]{2}[A-Z0-9]{11,30}" },
  { name: "Account", namespaceUri },
) as SimpleType<Account>;

export type Amount = Decimal;
export const Amount = /* @__PURE__ */ xsd.decimal.restrict(
  { minExclusive: "0", fractionDigits: 2 },
  { name: "Amount", namespaceUri },
) as SimpleType<Amount>;

export type Currency = "CHF" | "EUR" | "GBP";
export const Currency = /* @__PURE__ */ xsd.token.restrict(
  { enumeration: ["CHF", "EUR", "GBP"] },
  { name: "Currency", namespaceUri },
) as SimpleType<Currency>;

export type dueDate = DateTimeValue;
export const dueDate = /* @__PURE__ */ xsd.date.restrict(
  { minInclusive: "2020-01-01" },
  { name: "due-date", namespaceUri },
) as SimpleType<dueDate>;

export type Reference = string;
export const Reference = /* @__PURE__ */ xsd.string.restrict(
  { maxLength: 35 },
  { name: "Reference", namespaceUri },
) as SimpleType<Reference>;

/** All the types, under their XML names. */
export default /* @__PURE__ */ defineLibrary("urn:payment", {
  Account,
  Amount,
  Currency,
  "due-date": dueDate,
  Reference,
}) as SimpleTypeLibrary;
