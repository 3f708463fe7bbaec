/** Made by relaxng-datatypes generate --fields from transfer.xsd. Do not edit. */

import { defineLibrary, xsdTypes } from "relaxng-datatypes";
import type { DateTimeValue, Decimal, SimpleType, SimpleTypeLibrary } from "relaxng-datatypes";

const xsd = /* @__PURE__ */ xsdTypes();
const namespaceUri = "urn:payment";

/** Stands in for a value that is built when a member is first asked for. */
function onFirstUse<Value extends object>(build: () => Value): Value {
  let built: Value | undefined;
  const real = (): Value => (built ??= build());
  const known = Object.create(null);
  return new globalThis.Proxy({} as Value, {
    get(_, key) {
      if (key in known) return known[key];
      const member: unknown = globalThis.Reflect.get(real(), key);
      return (known[key] = typeof member === "function" && key !== "constructor" ? member.bind(real()) : member);
    },
    ownKeys: () => Object.keys(real()),
    getOwnPropertyDescriptor(_, key) {
      const own = Object.getOwnPropertyDescriptor(real(), key);
      return own && { ...own, configurable: true };
    },
    has: (_, key) => key in real(),
    getPrototypeOf: () => Object.getPrototypeOf(real()),
  });
}

/** An object whose members are looked up when they are read, since they may lead back to it. */
function withGetters<Shape>(getters: { [Key in keyof Shape]: () => Shape[Key] }): Shape {
  const shape = Object.create(null);
  for (const key in getters) Object.defineProperty(shape, key, { get: getters[key], enumerable: true });
  return shape;
}

/** An international bank account number, without spaces. */
export type Account = string;
/** An international bank account number, without spaces. */
export const Account = /* @__PURE__ */ onFirstUse(() => xsd.token.restrict(
  { pattern: "[A-Z]{2}[0-9]{2}[A-Z0-9]{11,30}" },
  { name: "Account", namespaceUri },
)) as SimpleType<Account>;

export type Amount = Decimal;
export const Amount = /* @__PURE__ */ onFirstUse(() => xsd.decimal.restrict(
  { minExclusive: "0", fractionDigits: 2 },
  { name: "Amount", namespaceUri },
)) as SimpleType<Amount>;

export type Currency = "CHF" | "EUR" | "GBP";
export const Currency = /* @__PURE__ */ onFirstUse(() => xsd.token.restrict(
  { enumeration: ["CHF", "EUR", "GBP"] },
  { name: "Currency", namespaceUri },
)) as SimpleType<Currency>;

export type dueDate = DateTimeValue;
export const dueDate = /* @__PURE__ */ onFirstUse(() => xsd.date.restrict(
  { minInclusive: "2020-01-01" },
  { name: "due-date", namespaceUri },
)) as SimpleType<dueDate>;

export type Reference = string;
export const Reference = /* @__PURE__ */ onFirstUse(() => xsd.string.restrict(
  { maxLength: 35 },
  { name: "Reference", namespaceUri },
)) as SimpleType<Reference>;

type NoteValue = string;
const NoteValue = /* @__PURE__ */ onFirstUse(() => xsd.string.restrict({ maxLength: 20 })) as SimpleType<NoteValue>;

interface SumFields {
  readonly "#text": SimpleType<Amount>;
  readonly "@currency": SimpleType<Currency>;
}
const SumFields: SumFields = /* @__PURE__ */ withGetters<SumFields>({
  "#text": () => Amount,
  "@currency": () => Currency,
});

interface TransferFields {
  /** An international bank account number, without spaces. */
  readonly To: SimpleType<Account>;
  readonly Sum: SumFields;
  readonly Due: SimpleType<dueDate>;
  /** What the payee reads on the statement. */
  readonly Note: SimpleType<NoteValue>;
}
const TransferFields: TransferFields = /* @__PURE__ */ withGetters<TransferFields>({
  To: () => Account,
  Sum: () => SumFields,
  Due: () => dueDate,
  Note: () => NoteValue,
});

export interface fields {
  readonly Transfer: TransferFields;
}
/** The global elements, down to their fields. */
export const fields: fields = /* @__PURE__ */ withGetters<fields>({ Transfer: () => TransferFields });

/** All the types, under their XML names. */
export default /* @__PURE__ */ onFirstUse(() => defineLibrary("urn:payment", {
  Account,
  Amount,
  Currency,
  "due-date": dueDate,
  Reference,
})) as SimpleTypeLibrary;
