// A form's inputs, checked by the fields of transfer.xsd. Neither that file nor an XML reader is shipped.
//
//   npx relaxng-datatypes generate --fields examples/form/transfer.xsd > examples/form/transfer.ts
//   npx esbuild examples/form/main.ts --bundle | node
import { type Currency, fields } from "./transfer";

const { To, Sum, Due, Note } = fields.Transfer;
const INPUTS = { account: To, amount: Sum["#text"], currency: Sum["@currency"], due: Due, note: Note };

// The compiler sees to it that no currency of the schema is left out.
const SIGNS: Record<Currency, string> = { CHF: "Fr.", EUR: "€", GBP: "£" };

/** Takes what `new FormData(form)` gives in a page, or a posted body on a server. */
function submit(form: FormData | URLSearchParams): string {
  const textOf = (name: string) => String(form.get(name) ?? "");
  const faults = Object.entries(INPUTS).flatMap(([name, type]) => {
    const issue = type.explain(textOf(name));
    return issue ? [`${name}: ${issue.message}`] : [];
  });
  if (faults.length > 0) return faults.join("\n");
  const sign = SIGNS[INPUTS.currency.evaluate(textOf("currency"))];
  return `Paying ${sign} ${INPUTS.amount.evaluate(textOf("amount"))} on ${Due.evaluate(textOf("due"))}`;
}

const account = "NL00BANK0123456789";
console.log(submit(new URLSearchParams({ account, amount: "19.99", currency: "EUR", due: "2027-03-01" })));
console.log(submit(new URLSearchParams({ account, amount: "4,50", currency: "eur", due: "2027-02-30" })));
