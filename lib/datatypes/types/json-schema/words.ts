// What JSON Schema cannot say, for the description.
import type { Clause } from "../search/clauses";
import { spaceOf } from "../search/forms";

const MOST_LISTED = 100;

const BOUND_WORDS = {
  minInclusive: "at least",
  minExclusive: "greater than",
  maxInclusive: "at most",
  maxExclusive: "less than",
};

const DECLARED_WORDS = {
  prefix: "A prefix must be bound to a namespace.",
  notation: "It must name a declared notation.",
  entity: "It must name a declared unparsed entity.",
};

function amount(min: number, max: number, unit: string): string {
  const count = max < Infinity ? max : min;
  const side = max < Infinity ? "at most " : "at least ";
  return `${min === max ? "" : side}${count} ${unit}${count === 1 ? "" : "s"}`;
}

/** `ofType` describes an item or a member. */
export function sentenceFor(clause: Clause, ofType: (type: Clause["type"]) => string): string {
  const { type } = clause;
  const space = spaceOf(type);
  switch (clause.kind) {
    case "form":
      return `An XSD ${type.builtInAncestor.displayName}: ${space?.form ?? ""}.`;
    case "items": {
      const item = type.itemType && ofType(type.itemType);
      return `A list of items, parted by spaces.${item ? ` (Each item: ${item})` : ""}`;
    }
    case "members":
      return `One of these: ${type.memberTypes.map((member, i) => `(${i + 1}) ${ofType(member) || "Any text."}`).join(" ")}`;
    case "declared":
      return DECLARED_WORDS[clause.what];
    case "pattern":
      return `It matches the XSD pattern ${clause.pattern.source}.`;
    case "length": {
      const unit = space?.family === "text" && space.bitsPerDigit ? "byte" : "character";
      return `It has ${amount(clause.min, clause.max, space ? unit : "item")}.`;
    }
    case "totalDigits":
      return `The value has ${amount(-1, clause.most, "digit")}.`;
    case "fractionDigits":
      return `The value has ${amount(-1, clause.most, "digit")} after the point.`;
    case "bound":
      return `The value is ${BOUND_WORDS[clause.bound.name]} ${clause.bound.literal}.`;
    case "zone":
      return `It has ${clause.isRequired ? "a" : "no"} time zone.`;
    case "assertion":
      return `The value meets the XPath assertion ${clause.alone?.assertions?.[0].test ?? ""}.`;
    case "enumeration": {
      const { literals } = clause.enumeration;
      const shown = literals.slice(0, MOST_LISTED).map((literal) => JSON.stringify(literal));
      const more = literals.length > MOST_LISTED ? `, or ${literals.length - MOST_LISTED} more` : "";
      return `The value is one of ${shown.join(", ")}${more}.`;
    }
  }
}
