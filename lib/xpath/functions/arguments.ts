// XPath 2.0, section 3.1.5: how an argument is made to fit its parameter.
import { quote } from "../../datatypes/internal";
import { XPathError } from "../errors";
import type { Frame } from "../run";
import { cast, numberOf } from "../values/cast";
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
} from "../values/items";
import { hasType } from "../values/types";
import type { Parameter } from "./signature";

export const CODEPOINT_COLLATION = "http://www.w3.org/2005/xpath-functions/collation/codepoint";

function convertAtomic(value: Atomic, type: string, dialect: Dialect): Atomic | undefined {
  const isLenient = dialect !== "2.0";
  switch (type) {
    case "atomic":
      return value;
    case "text":
    case "string":
      return textOf(value) ?? (isLenient ? stringOf(value, dialect) : undefined);
    case "collation":
      if (textOf(value) === CODEPOINT_COLLATION) return value;
      throw new XPathError("FOCH0002", `The collation ${quote(stringOf(value), 200)} is not supported`);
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
  if (type === "item" || (type === "node" && isNode(item))) return item;
  const converted =
    type === "node" ? undefined : convertAtomic(atomize(item, budget), type, settings.dialect);
  if (typeof converted === "string") budget.spend(converted.length >> 3);
  if (converted !== undefined) return converted;
  const expected = type === "node" ? "a node" : `xs:${type === "text" ? "string" : type}`;
  throw typeError(`${callee} takes ${expected}, not ${describe(item)}`);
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
