import { createContext, parsePattern, type ValidationContext, type XsdType } from "../../datatypes/internal";
import type { Origin } from "../reader/type-builder";
import { atomicSamples, edgeLengths, spellingsOf } from "./atomic-samples";
import { LONGEST_SAMPLE, PatternSampler } from "./pattern-samples";

/** A literal, with the context in which it is meant. */
export interface Sample {
  readonly literal: string;
  readonly context: ValidationContext;
}

export type Origins = ReadonlyMap<XsdType, Origin>;

/** A document might declare any entity or notation. */
const ANYWHERE: ValidationContext = {
  ...createContext(),
  isUnparsedEntity: () => true,
  isNotation: () => true,
};

const SPELLED_SAMPLES = 20;

/** The type, and the members and items that it is made of. */
function layersOf(type: XsdType): XsdType[] {
  const layers = new Set([type]);
  for (const { itemType, memberTypes } of layers) {
    for (const part of itemType ? [itemType] : memberTypes) layers.add(part);
  }
  return [...layers];
}

function* enumerated(type: XsdType, origins: Origins): Generator<Sample> {
  for (let link: XsdType | null = type; link; link = link.baseType) {
    const settings = origins.get(link)?.facets.filter(({ name }) => name === "enumeration") ?? [];
    for (const { literal, context } of settings) {
      yield { literal, context: { ...ANYWHERE, ...context, isUnparsedEntity: () => true } };
    }
    if (settings.length > 0) return;
  }
}

/** Takes from each in turn, so that a source of many does not keep the others waiting. */
function* interleave<Item>(sources: readonly Iterable<Item>[]): Generator<Item> {
  const open = new Set(sources.map((source) => source[Symbol.iterator]()));
  while (open.size > 0) {
    for (const iterator of open) {
      const next = iterator.next();
      if (next.done) open.delete(iterator);
      else yield next.value;
    }
  }
}

/** Literals that one type may accept, picked to find the edges of another. */
export class Sampler {
  private readonly afters;

  constructor(
    after: XsdType,
    private readonly origins: Origins,
  ) {
    this.afters = layersOf(after)
      .slice(0, 20)
      .map(({ definition }) => definition.facets);
  }

  /** Some are not valid. The plain ones come first, and odd spellings last. */
  *samplesOf(type: XsdType): Generator<Sample> {
    const valid: Sample[] = [];
    const hasEnumeration = type.definition.facets.enumeration !== undefined;
    for (const sample of hasEnumeration ? enumerated(type, this.origins) : this.plainSamples(type)) {
      yield sample;
      if (valid.length < SPELLED_SAMPLES && type.isValid(sample.literal, sample.context)) valid.push(sample);
    }
    for (const { literal, context } of valid) {
      for (const spelling of spellingsOf(literal)) yield { literal: spelling, context };
    }
  }

  private *plainSamples(type: XsdType): Generator<Sample> {
    const { itemType, memberTypes } = type;
    const patterns = this.patternSamples(type);
    if (type.variety === "union") {
      yield* interleave([...Array.from(new Set(memberTypes), (member) => this.samplesOf(member)), patterns]);
    } else if (itemType) {
      yield* interleave([this.listSamples(type, itemType), patterns]);
    } else {
      for (const literal of atomicSamples(type, this.afters)) yield { literal, context: ANYWHERE };
      yield* patterns;
    }
  }

  private *listSamples(list: XsdType, item: XsdType): Generator<Sample> {
    const counts = new Set([1, ...edgeLengths(list.definition.facets, this.afters), 2, 0]);
    for (const { literal, context } of this.samplesOf(item)) {
      for (const count of counts) {
        const fits = count * literal.length <= 4 * LONGEST_SAMPLE;
        if (fits) yield { literal: `${literal} `.repeat(count).trimEnd(), context };
      }
    }
  }

  private *patternSamples({ definition: { facets, dialect } }: XsdType): Generator<Sample> {
    if (facets.patterns.length === 0) return;
    const sources = [facets, ...this.afters].flatMap(({ patterns }) => patterns.map(({ source }) => source));
    const sampler = new PatternSampler(sources);
    const lengths = edgeLengths(facets, this.afters);
    const ofEach = facets.patterns
      .slice(-5)
      .map(({ source }) => sampler.samples(parsePattern(source, dialect), lengths));
    for (const literal of interleave(ofEach)) yield { literal, context: ANYWHERE };
  }
}
