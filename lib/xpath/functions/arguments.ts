// XPath 2.0, section 3.1.5: how an argument is made to fit its parameter.
import { quote } from "../../datatypes/internal";
import type { Budget } from "../budget";
import { unsupported, XPathError } from "../errors";
import type { Frame } from "../run";
import { cast, numberOf } from "../values/cast";
import { PARSING_COST } from "../values/compare";
import {
  type Atomic,
  atomize,
  describe,
  type Dialect,
  isNode,
  isNumeric,
  isUntyped,
  type Item,
  type Sequence,
  stringOf,
  textOf,
  toDouble,
  typeError,
  typeOf,
} from "../values/items";
import { fits, hasType, type SequenceType } from "../values/types";
import type { Parameter } from "./signature";

export const CODEPOINT_COLLATION = "http://www.w3.org/2005/xpath-functions/collation/codepoint";

/** The collations that the specification or Saxon defines. */
const OTHER_COLLATION =
  /^http:\/\/(www\.w3\.org\/(2013\/collation\/UCA|2005\/xpath-functions\/collation\/html-ascii)|saxon\.sf\.net\/)/;

function checkCollation(uri: string): string {
  if (uri === CODEPOINT_COLLATION) return uri;
  if (OTHER_COLLATION.test(uri)) throw unsupported("collations", `The collation ${quote(uri, 200)} is`);
  throw new XPathError("FOCH0002", `There is no collation ${quote(uri, 200)}`);
}

function convertAtomic(value: Atomic, type: string, dialect: Dialect): Atomic | undefined {
  const isLenient = dialect !== "2.0";
  switch (type) {
    case "atomic":
      return value;
    case "text":
    case "string":
      return textOf(value) ?? (isLenient ? stringOf(value, dialect) : undefined);
    case "collation":
      return textOf(value) === undefined ? undefined : checkCollation(stringOf(value));
    case "double":
    case "numeric":
      if (isNumeric(value)) return type === "double" ? toDouble(value) : value;
      if (isLenient) return numberOf(value, dialect);
      return isUntyped(value) ? cast(value, "double") : undefined;
    default:
      // XPath 1.0's arithmetic gives doubles, also where an integer is meant.
      if (isUntyped(value) || (isLenient && type === "integer")) return cast(value, type);
      return hasType(value, type) ? value : undefined;
  }
}

function convertItem(item: Item, type: string, callee: string, { budget, settings }: Frame): Item {
  if (type === "item") return item;
  if (type === "node" || type === "element") {
    if (isNode(item) && (type === "node" || item.kind === type)) return item;
    throw typeError(`${callee} takes ${type === "node" ? "a node" : "an element"}, not ${describe(item)}`);
  }
  const converted = convertAtomic(atomize(item, budget), type, settings.dialect);
  if (typeof converted === "string") budget.spend(converted.length >> 3);
  if (converted !== undefined) return converted;
  throw typeError(`${callee} takes xs:${type === "text" ? "string" : type}, not ${describe(item)}`);
}

export function convertArgument(
  items: Sequence,
  { type, count }: Parameter,
  callee: string,
  frame: Frame,
): Item | Sequence | undefined {
  if (count === "*") {
    if (type === "item") return items;
    frame.budget.spend(2 * items.length);
    return items.map((item) => convertItem(item, type, callee, frame));
  }
  const { dialect } = frame.settings;
  if (items.length === 1 || (items.length > 1 && dialect !== "2.0")) {
    return convertItem(items[0], type, callee, frame);
  }
  if (items.length > 1) throw typeError(`${callee} takes one item, not a sequence of ${items.length}`);
  if (type === "text" || (type === "string" && count === "" && dialect !== "2.0")) return "";
  const becomesNaN = count === "" ? dialect !== "2.0" : dialect === "1.0";
  if (becomesNaN && (type === "double" || type === "numeric")) return NaN;
  if (count === "?") return undefined;
  throw typeError(`${callee} takes one item, not an empty sequence`);
}

/** An untyped value is cast, and a number or a URI is promoted (XPath 2.0, B.1). */
function promote(value: Atomic, type: string, budget: Budget): Atomic {
  if (hasType(value, type)) return value;
  if (isUntyped(value)) {
    budget.spend((type === "string" ? 0 : PARSING_COST) + (value.text.length >> 3));
    return cast(value, type);
  }
  const isPromoted = isNumeric(value)
    ? type === "double" || (type === "float" && typeof value !== "number")
    : type === "string" && typeOf(value) === "anyURI";
  return isPromoted ? cast(value, type) : value;
}

/** What XSLT's attribute `as` does. `what` begins the message, as in "The parameter $n". */
export function convertSequence(items: Sequence, type: SequenceType, what: string, budget: Budget): Sequence {
  const { atomic, node, min, max, written = "of its type" } = type;
  if (items.length < min || items.length > max) {
    const found = ["an empty sequence", "one item"].at(items.length) ?? `a sequence of ${items.length}`;
    throw typeError(`${what} must be ${written}, not ${found}`);
  }
  if (atomic === undefined && node === undefined) return items;
  budget.spend(4 * items.length);
  const values = atomic ? items.map((item) => promote(atomize(item, budget), atomic, budget)) : items;
  const odd = values.find((item) => !fits(item, type));
  if (odd !== undefined) throw typeError(`${what} must be ${written}, not ${describe(odd)}`);
  return values;
}
