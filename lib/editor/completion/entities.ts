import { excerpt } from "../../datatypes/internal";
import type { Place } from "../reading/place";
import type { Completion, Item, Range } from "../results";

const PREDEFINED = Object.entries({ amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" });
const LONGEST_NAME = 100;

/** The reference to an entity that is being typed, with its rest if it has one. */
export function referenceAt(text: string, offset: number): Range | undefined {
  const typed = /&[^\s&#;<>"']*$/.exec(text.slice(Math.max(0, offset - LONGEST_NAME), offset))?.[0];
  if (typed === undefined) return undefined;
  const rest = /^[^\s&#;<>"']*;/.exec(text.slice(offset, offset + LONGEST_NAME))?.[0] ?? "";
  return { from: offset - typed.length, to: offset + rest.length };
}

/** The declared entities, then XML's own. XML 1.0, section 3.1, keeps markup and files out of an attribute. */
export function completeReference({ entities }: Place, range: Range, isInAttribute: boolean): Completion {
  const declared = [...entities].flatMap(([name, { text, systemId = "", isUnparsed }]) => {
    const isUnfit = isInAttribute && (text === undefined || text.includes("<"));
    return isUnfit || isUnparsed || name.startsWith("%") ? [] : [[name, excerpt(text ?? systemId)] as const];
  });
  const meanings = new Map([...declared.sort(([a], [b]) => Number(a > b) - Number(a < b)), ...PREDEFINED]);
  const items = [...meanings].map(([name, documentation]): Item => ({
    kind: "value",
    label: `&${name};`,
    ...(documentation && { documentation }),
  }));
  return { ...range, items };
}
