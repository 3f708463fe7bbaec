import { factsOf, ID_TYPE_ID } from "../../datatypes/internal";
import { ANY_TEXT, idTypeOf, leavesOf, type Pattern } from "../../validator/internal";
import type { Filling } from "./markup";
import type { Place } from "../reading/place";
import { offersFor } from "./values";

/** Between them, these suit every built-in type. */
const PLAIN_VALUES = [
  ...["0", "1", "-1", "x", "00", "AA==", "P0D", "P0M", "00:00:00"],
  ...[
    "2000-01-01",
    "2000-01-01T00:00:00",
    "2000-01-01T00:00:00Z",
    "2000-01",
    "2000",
    "--01-01",
    "--01",
    "---01",
  ],
];

function boundsOf(leaf: Pattern): string[] {
  if (leaf.kind === "list") return leavesOf(leaf.content, ANY_TEXT).flatMap(boundsOf);
  const facets = leaf.kind === "data" ? (factsOf(leaf.slot.datatype)?.facets ?? []) : [];
  const lowerFirst = [...facets].sort(
    ([a], [b]) => Number(a.startsWith("max")) - Number(b.startsWith("max")),
  );
  return lowerFirst.flatMap(([name, value]) => {
    if (name === "minInclusive" || name === "maxInclusive") return value;
    if (name === "minExclusive") return String(Number(value) + 1);
    return name === "length" || name === "minLength" ? "x".repeat(Math.min(Number(value), 100)) : [];
  });
}

/** Fills a fix's values so that it brings no new error: with nothing if that will do, else with the plainest. */
export function placeholdersAt(place: Place, ids: () => ReadonlySet<string>): Filling {
  let idCount = 0;
  function freshId(): string {
    while (ids().has(`id${++idCount}`));
    return `id${idCount}`;
  }
  return {
    leavesOpen: false,
    gap: () => "",
    literal: (text) => text,
    value(leaves) {
      const fits = (value: string): boolean => place.ahead.matches(leaves, value);
      if (leaves.length === 0 || fits("")) return "";
      if (leaves.some((leaf) => idTypeOf(leaf) === ID_TYPE_ID)) return freshId();
      const listed = offersFor(place, leaves, "", ids).map(({ value }) => value);
      return [...listed, ...PLAIN_VALUES, ...leaves.flatMap(boundsOf)].find(fits);
    },
  };
}
