// XSLT 2.0, section 13.
import { quote } from "../../../datatypes/internal";
import {
  type Atomic,
  atomize,
  compareForSort,
  type Sequence,
  stringOf,
  XPathError,
} from "../../../xpath/internal";
import { type Focus, valueOf } from "../../xslt/run";
import { hasContent } from "../elements";
import type { Instruction } from "./instruction";

const BY_CODE_POINT = "http://www.w3.org/2005/xpath-functions/collation/codepoint";

type Order = (a: number, b: number) => number;
type Comparison = (a: Atomic, b: Atomic) => number;

function checkCollation(uri: string): void {
  if (uri === BY_CODE_POINT) return;
  throw new XPathError("FOCH0002", `The collation ${quote(uri, 200)} is not supported; "lang" is`);
}

function collatorFor(language: string, caseOrder: string): Intl.Collator {
  try {
    const caseFirst = caseOrder === "upper-first" ? "upper" : "lower";
    return new Intl.Collator([language || "en", "en"], { caseFirst });
  } catch {
    throw new XPathError("XTDE0030", `${quote(language)} is not a language`, {
      reason: "illegal-instruction",
    });
  }
}

/** Texts go by code point, unless a language or an order of cases is given. */
function readComparison(sort: Instruction): (focus: Focus) => Comparison {
  const [language, collation] = [sort.template("lang"), sort.template("collation")];
  const caseOrder = sort.choice("case-order", "", "upper-first", "lower-first");
  const isText = valueOf(
    sort.reader.compile(
      ". instance of xs:string or . instance of xs:untypedAtomic",
      sort.element,
      "sort",
      sort.scope,
    ),
  );
  sort.checkEarly(["collation"], checkCollation);
  return (focus) => {
    const { run } = focus;
    const plainly: Comparison = (a, b) => compareForSort(a, b, run);
    if (collation) checkCollation(collation(focus));
    const [tag, cases] = [language?.(focus).trim() ?? "", caseOrder(focus)];
    if (collation || tag + cases === "") return plainly;
    run.budget.spend(1_000);
    const collator = collatorFor(tag, cases);
    return (a, b) =>
      isText({ ...focus, item: a })[0] && isText({ ...focus, item: b })[0]
        ? collator.compare(stringOf(a), stringOf(b))
        : plainly(a, b);
  };
}

/** Gives an order of the places in a sequence. */
function readKey(sort: Instruction): (items: Sequence, focus: Focus) => Order {
  const { element, reader, scope, dialect } = sort;
  const compile = (source: string) => valueOf(reader.compile(source, element, "sort", scope));
  reader.problems.checkAttributes(element);
  const select = element.attribute("select") || hasContent(element) ? sort.selection() : compile(".");
  const conversions = { "": undefined, text: compile("string(.)"), number: compile("number(.)") };
  const direction = sort.choice("order", "ascending", "descending");
  const dataType = sort.choice("data-type", "", "text", "number");
  const comparisonAt = readComparison(sort);
  return (items, focus) => {
    const convert = conversions[dataType(focus) || (dialect === "1.0" ? "text" : "")];
    const keys = items.map((item, i) => {
      const values = select({ ...focus, item, position: i + 1, size: items.length });
      if (values.length > 1 && dialect === "2.0") {
        throw new XPathError("XPTY0004", `A sort key must be one item, not a sequence of ${values.length}`);
      }
      const value = convert ? convert({ ...focus, item: values.at(0) ?? "" })[0] : values.at(0);
      return value === undefined ? undefined : atomize(value, focus.run.budget);
    });
    const [compare, sign] = [comparisonAt(focus), direction(focus) === "descending" ? -1 : 1];
    return (i, j) => {
      const [a, b] = [keys[i], keys[j]];
      focus.run.budget.spend(3);
      return (
        sign *
        (a === undefined || b === undefined
          ? Number(a !== undefined) - Number(b !== undefined)
          : compare(a, b))
      );
    };
  };
}

/** The sort is stable. */
export function readSorting(sorts: readonly Instruction[]): (items: Sequence, focus: Focus) => Sequence {
  const keys = sorts.map(readKey);
  return (items, focus) => {
    if (keys.length === 0 || items.length < 2) return items;
    const orders = keys.map((key) => key(items, focus));
    const places = items.map((_, i) => i);
    places.sort((a, b) => orders.reduce((found, order) => found || order(a, b), 0));
    return places.map((i) => items[i]);
  };
}
