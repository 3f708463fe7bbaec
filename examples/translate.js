// Words a form's errors in German, from the details of each issue. No message is read.
const { xsdTypes } = require("relaxng-datatypes");

const { date, decimal, token } = xsdTypes();
const form = {
  Rechnungsdatum: [date, "2026-02-30"],
  Lieferdatum: [date, "24.12.2026"],
  Betrag: [decimal.restrict({ minExclusive: 0, fractionDigits: 2 }), "19.999"],
  Rabatt: [decimal.restrict({ maxInclusive: "12.5" }), "15"],
  Währung: [token.restrict({ enumeration: ["EUR", "CHF"] }), "eur"],
};

const either = new Intl.ListFormat("de", { type: "disjunction" });
const number = new Intl.NumberFormat("de");

const GERMAN = {
  empty: () => "Bitte ausfüllen.",
  incomplete: () => "Die Angabe ist unvollständig.",
  "unexpected-character": () => "Die Schreibweise stimmt nicht.",
  "day-out-of-range": () => "Diesen Tag gibt es nicht.",
  "too-large": (most) => `Erlaubt ist höchstens ${number.format(most)}.`,
  "not-greater": (bound) => `Der Wert muss größer als ${number.format(bound)} sein.`,
  "too-many-fraction-digits": (most) => `Erlaubt sind höchstens ${most} Nachkommastellen.`,
  "not-enumerated": (values) => `Erlaubt ist ${either.format(values)}.`,
};

function inGerman({ reason, expected, suggestion }) {
  // Reasons may be added, so there is a sentence for all others.
  const sentence = GERMAN[reason]?.(expected) ?? "Die Angabe ist ungültig.";
  return suggestion === undefined ? sentence : `${sentence} Meinten Sie „${suggestion}“?`;
}

for (const [label, [type, literal]] of Object.entries(form)) {
  const issue = type.explain(literal);
  if (issue) console.log(`${label}: ${inGerman(issue.details)}`);
}
