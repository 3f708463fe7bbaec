// From the validator's repairs, which speak of names and spans, to edits of the text.
import type { Finding, Repair, Schema } from "../../validator/internal";
import { combine } from "../writing/edits";
import { type FixPlaces, placesAt } from "./fix-places";
import { idsIn } from "../reading/ids";
import { smallestMatch } from "../writing/needs";
import type { Place } from "../reading/place";
import { anchorOf, RepairWriter, type Written } from "./repair-writer";
import type { Fix } from "../results";
import { isListLike, offersFor, valuesOfAttribute } from "../writing/values";
import type { Source } from "../reading/walk";

const MOST_ALTERNATIVES = 5;
const MOST_VALUES = 8;
/** A fix that renames an element holds all of it, and such elements can be nested. */
const MOST_CHARACTERS = 20_000_000;

function fixOf(text: string, parts: readonly (Written | undefined)[]): Fix[] {
  const written = parts.flatMap((part) => part ?? []);
  const edits = written.flatMap((part) => part.edits);
  const edit = written.length === parts.length ? combine(text, edits) : undefined;
  if (edit === undefined) return [];
  const titles = written.map(({ title }, i) => (i === 0 ? title : title[0].toLowerCase() + title.slice(1)));
  return [{ title: titles.join(", and "), ...edit }];
}

/** The likeliest repairs, and then the same with each other name or value for the first that takes several. */
function alternativesOf(repairs: readonly Repair[]): (readonly Repair[])[] {
  const first = repairs.at(0);
  if (first?.kind === "replace-value") return first.values.map((value) => [{ ...first, values: [value] }]);
  const open = repairs.find((repair) => "names" in repair && repair.names.length > 1);
  if (open === undefined || !("names" in open)) return repairs.length === 0 ? [] : [repairs];
  return open.names
    .slice(0, MOST_ALTERNATIVES)
    .map((name) => repairs.map((repair) => (repair === open ? { ...open, names: [name] } : repair)));
}

const lacksValue = ({ error, repairs }: Finding): boolean =>
  error.code === "invalid-value" && repairs.length === 0;

/** Where the schema lists only a few values, any of them may be meant. */
function listedValues(
  text: string,
  { error, start, focus, state }: Finding,
  places: FixPlaces | undefined,
): Repair[] {
  const place = places?.tag ?? places?.content;
  if (place === undefined || state === undefined || /^[<&]/.test(text[start])) return [];
  const attribute = /\/@([^/]*)$/.exec(error.path)?.[1];
  const leaves =
    attribute === undefined
      ? place.ahead.nextTexts(state.pattern)
      : valuesOfAttribute({ ...place, pattern: state.pattern }, attribute);
  const offers = leaves.some(isListLike) ? [] : offersFor(place, leaves, "", () => []);
  const values = [...new Set(offers.map(({ value }) => value))];
  return values.length > MOST_VALUES ? [] : [{ kind: "replace-value", target: focus, values }];
}

/** A message names what is missing first. An element that lacks more gets the least that completes it. */
function withTheRest(
  { error, state }: Finding,
  repairs: readonly Repair[],
  place: Place | undefined,
): readonly Repair[] {
  if (error.code !== "missing-element" || state === undefined || place === undefined) return repairs;
  const { ahead } = place;
  let { pattern } = state;
  let at = 0;
  for (const repair of repairs) {
    if (repair.kind !== "insert-element") return repairs;
    const name = repair.names.at(0);
    if (name === undefined) return repairs;
    pattern = ahead.afterNamed(pattern, "element", name);
    ({ at } = repair);
  }
  const rest = smallestMatch(pattern, false).flatMap((part): Repair[] =>
    part.kind === "element" ? [{ kind: "insert-element", at, names: part.nameClass.names }] : [],
  );
  return [...repairs, ...rest];
}

/** For each finding, its fixes, the likeliest first. */
export function fixesFor(schema: Schema, source: Source, findings: readonly Finding[]): Fix[][] {
  const { text } = source;
  const anchors = findings.flatMap((finding) =>
    lacksValue(finding)
      ? finding.start
      : finding.repairs.flatMap((repair) => anchorOf(text, finding, repair) ?? []),
  );
  const places = placesAt(schema, source, anchors);
  let known: Set<string> | undefined;
  const ids = (): Set<string> => (known ??= idsIn(schema, source));
  let charactersLeft = MOST_CHARACTERS;

  function write(finding: Finding, repairs: readonly Repair[]): Fix[] {
    if (charactersLeft < 0) return [];
    const writer = new RepairWriter(text, finding, places, ids);
    const place = places.get(anchorOf(text, finding, repairs[0]) ?? -1)?.content;
    const parts = withTheRest(finding, repairs, place).map((repair) => writer.write(repair));
    const fixes = fixOf(text, parts);
    charactersLeft -= fixes.at(0)?.insert.length ?? 0;
    return fixes;
  }

  return findings.map((finding) => {
    const repairs = lacksValue(finding)
      ? listedValues(text, finding, places.get(finding.start))
      : finding.repairs;
    return alternativesOf(repairs).flatMap((each) => write(finding, each));
  });
}
