import { type Narrowing, quote, type XsdType } from "../../datatypes/internal";
import { Sampler } from "./samples";
import type { Origins, Sample } from "./samples";

/** `example` was checked: the old type accepts it, and the new one refuses it. */
export type ShownNarrowing = Narrowing & { example?: string };

/** The search for one type ends after this many characters; each literal counts as 50 more. */
const EFFORT = 1_000_000;
/** The whole search ends after this time. Only the examples depend on it, never the verdict. */
const MILLISECONDS_IN_ALL = 1500;

const NO_FACET = "";

/** The facets that refuse a literal. A union names none, so its members are asked. */
function facetsAgainst(type: XsdType, sample: Sample): string[] {
  const facet = type.explain(sample.literal, sample.context)?.facet;
  if (facet !== undefined) return [facet];
  return [...new Set(type.memberTypes)].flatMap((member) => facetsAgainst(member, sample));
}

/** Looks for literals that prove narrowings. */
export class ExampleFinder {
  private readonly deadline = performance.now() + MILLISECONDS_IN_ALL;

  constructor(private readonly origins: Origins) {}

  /** A literal goes to the narrowing that quotes it, or else to that of the facet which refuses it. */
  illustrate(narrowings: readonly Narrowing[], before: XsdType, after: XsdType): ShownNarrowing[] {
    const shown: ShownNarrowing[] = narrowings.map((each) => ({ ...each }));
    const open = new Map<string, ShownNarrowing>();
    for (const each of [...shown].reverse()) {
      open.set(/(".*") is no longer valid$/.exec(each.message)?.[1] ?? each.facet ?? NO_FACET, each);
    }
    let spare: string | undefined;
    for (const { literal, context } of this.lostSamples(before, after)) {
      const quoted = [literal, before.normalize(literal, context)].map((each) => quote(each));
      const key =
        quoted.find((each) => open.has(each)) ??
        facetsAgainst(after, { literal, context }).find((each) => open.has(each)) ??
        NO_FACET;
      const narrowing = open.get(key);
      if (narrowing) narrowing.example = literal;
      else spare ??= literal;
      open.delete(key);
      if (open.size === 0) break;
    }
    if (spare !== undefined && shown.every(({ example }) => example === undefined)) shown[0].example = spare;
    return shown;
  }

  private *lostSamples(before: XsdType, after: XsdType): Generator<Sample> {
    // Each enumerated value is worth a try, however many there are.
    let effort = -100 * (before.definition.facets.enumeration?.keys.size ?? 0);
    if (performance.now() > this.deadline) return;
    for (const { literal, context } of new Sampler(after, this.origins).samplesOf(before)) {
      const isLost = before.isValid(literal, context) && !after.isValid(literal, context);
      if (isLost) yield { literal, context };
      effort += literal.length + 50;
      if (effort > EFFORT || performance.now() > this.deadline) return;
    }
  }
}
