// A form's fields, checked by the types of payment.xsd. Neither that file nor an XML reader is shipped.
//
//   npx relaxng-datatypes generate examples/form/payment.xsd > examples/form/payment.ts
//   npx esbuild examples/form/main.ts --bundle | node
import { Account, Amount, Currency, dueDate } from "./payment";

const FIELDS = { account: Account, amount: Amount, currency: Currency, due: dueDate };

// The compiler sees to it that no currency of the schema is left out.
const SIGNS: Record<Currency, string> = { CHF: "Fr.", EUR: "€", GBP: "£" };

/** Takes what `new FormData(form)` gives in a page, or a posted body on a server. */
function submit(form: FormData | URLSearchParams): string {
  const textOf = (name: string) => String(form.get(name) ?? "");
  const faults = Object.entries(FIELDS).flatMap(([name, type]) => {
    const issue = type.explain(textOf(name));
    return issue ? [`${name}: ${issue.message}`] : [];
  });
  if (faults.length > 0) return faults.join("\n");
  const sign = SIGNS[Currency.evaluate(textOf("currency"))];
  return `Paying ${sign} ${Amount.evaluate(textOf("amount"))} on ${dueDate.evaluate(textOf("due"))}`;
}

const account = "NL00BANK0123456789";
console.log(submit(new URLSearchParams({ account, amount: "19.99", currency: "EUR", due: "2027-03-01" })));
console.log(submit(new URLSearchParams({ account, amount: "4,50", currency: "eur", due: "2027-02-30" })));
