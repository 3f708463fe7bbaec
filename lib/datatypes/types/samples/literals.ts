import { all, ALWAYS, isExact, matching } from "../../patterns/languages/conditions";
import type { Condition } from "../../patterns/languages/conditions";
import type { Allowance } from "../../patterns/languages/work";
import { WHITE_SPACE_MODES } from "../../text/whitespace";
import type { DefinedType } from "../definition";
import { lengthRange } from "../facets/facets";
import { alternativesOf } from "../search/clauses";
import type { Alternative } from "../search/clauses";
import { Describer } from "../search/describer";
import { landmarksOf, listWith, nearBounds, nearValues, withSpellings } from "../search/edges";
import { isDateKind, spaceOf, treeOf, written } from "../search/forms";
import { BARE_CONTEXT, contextsFor } from "../search/judging";
import { collapsed, seek } from "../search/seek";
import { Random } from "./random";
import { spell, Texts } from "./texts";

/** After so many draws in a row that bring nothing new, a source is taken to be dry. */
const PATIENCE = 60;
const FIRST_LANDMARKS = 6;
/** The share of the allowance that one graph may take, since there are other ways to a sample. */
const SHARE = 0.1;
const ITEMS_KEPT = 30;
const MOST_ITEMS = 10_000;

/** All that XML can hold, once whitespace is normalized in each way. */
const NORMAL_TEXTS = [
  "[\\t\\n\\r -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]*",
  "[ -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]*",
];

function normalFor(leaf: DefinedType): Condition {
  const strength = WHITE_SPACE_MODES.indexOf(leaf.whiteSpace);
  return all(
    matching(treeOf(NORMAL_TEXTS[Math.min(strength, 1)]), "preserve"),
    strength === 2 ? collapsed() : ALWAYS,
  );
}

/** How people write the literals of a primitive, if that is narrower than its form. */
function usualForm(primitive = ""): string | undefined {
  if (isDateKind(primitive)) {
    const start = primitive === "time" || /^g[MD]/.test(primitive) ? "" : "(19|20)[0-9][0-9]";
    return start && `${start}([^0-9][^.]*(\\.[0-9]{1,6}([^0-9].*)?)?)?`;
  }
  const number = "-?(0|[1-9][0-9]{0,8})(\\.[0-9]{0,3}[1-9])?";
  if (primitive === "float" || primitive === "double") return `${number}(E-?[1-9][0-9]?)?`;
  if (primitive === "duration") return "-?PT?([1-9][0-9]?(\\.[0-9])?[A-Z]T?)*";
  if (primitive === "anyURI") return "(urn:|https://)example[./:][a-z0-9/.]+(#[a-z]+)?";
  return { decimal: number, QName: "(xml:)?[^:]*", NOTATION: "[^:]*", base64Binary: "[^ ]*" }[primitive];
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

/** The literals of one alternative of a type. */
class Source {
  private readonly leaf: DefinedType;
  private readonly found: string[] = [];
  private readonly texts = new Map<string, Texts | undefined>();
  private condition: Condition | undefined;
  private isSpent = false;
  private items: string[] | undefined;

  /** `take` says whether a literal is valid and new. */
  constructor(
    private readonly alternative: Alternative,
    private readonly take: (literal: string) => boolean,
    private readonly random: Random,
    private readonly allowance: Allowance,
  ) {
    this.leaf = alternative.leaf;
  }

  *edges(): Generator<string> {
    const { leaf } = this;
    const enumeration = this.alternative.clauses
      .filter((clause) => clause.kind === "enumeration")
      .at(-1)?.enumeration;
    if (enumeration) {
      const { literals } = enumeration;
      const ordered = [literals[0], ...literals.slice(-1), ...literals];
      yield* this.sift(ordered.map((literal) => (leaf.isValid(literal) ? leaf.normalize(literal) : literal)));
    }
    // Other spellings of the same few values would be no variety.
    this.isSpent = this.found.length > 0 || (enumeration !== undefined && leaf.isContextDependent());
    if (this.isSpent) return;
    for (const nearest of nearBounds(leaf)) yield* this.sift(withSpellings(leaf, nearest), 1);
    yield* this.sift(landmarksOf(leaf), FIRST_LANDMARKS);
    const items = leaf.itemType ? this.itemsOf(leaf.itemType).slice(0, 2) : [];
    const isShort = spaceOf(leaf)?.family === "scanned" && !leaf.isContextDependent();
    yield* this.sift(items.map((item) => listWith(leaf, item)));
    if (!isShort || this.found.length === 0) {
      yield* this.sift(this.attempt(() => this.textsOf("any")?.extremes()) ?? []);
    }
    for (let tries = 0; tries < PATIENCE && this.found.length === 0; tries++) {
      yield* this.sift([this.attempt(() => this.spell()) ?? []].flat());
    }
    if (this.found.length === 0) yield* this.lastResort();
  }

  *others(): Generator<string> {
    const draws = [
      () => this.drawText("usual"),
      () => this.drawText("any"),
      () => this.vary(),
      () => this.spell(),
      () => this.join(),
      () => this.random.pick([undefined, ...landmarksOf(this.leaf)]),
    ];
    const hasUsual = usualForm(spaceOf(this.leaf)?.primitive) !== undefined;
    const first = this.leaf.itemType ? draws[4] : draws[hasUsual ? 0 : 1];
    // The first way is kept while it brings something.
    for (let misses = 0; misses < PATIENCE && !this.isSpent; misses++) {
      const literal = this.attempt(misses < 3 && this.random.next() < 0.85 ? first : this.random.pick(draws));
      for (const taken of this.sift(literal === undefined ? [] : [literal])) {
        yield taken;
        misses = -1;
      }
    }
  }

  private *sift(literals: Iterable<string>, most = Infinity): Generator<string> {
    for (const literal of literals) {
      if (!this.take(literal)) continue;
      this.found.push(literal);
      yield literal;
      if (--most === 0) return;
    }
  }

  private attempt<Result>(work: () => Result): Result | undefined {
    return this.allowance.attempt(work, SHARE);
  }

  private conditionOf(): Condition {
    return (this.condition ??= new Describer().ofClauses(this.alternative.clauses));
  }

  /** A graph that has passed the limit is not tried again. */
  private textsOf(style: "usual" | "any"): Texts | undefined {
    if (!this.texts.has(style)) {
      this.texts.set(style, undefined);
      const usual = style === "usual" && usualForm(spaceOf(this.leaf)?.primitive);
      const condition = all(normalFor(this.leaf), usual ? written(usual) : ALWAYS, this.conditionOf());
      this.texts.set(style, new Texts(condition.possibly));
    }
    return this.texts.get(style);
  }

  private drawText(style: "usual" | "any"): string | undefined {
    return this.textsOf(style)?.draw(this.random);
  }

  /** Changes a digit of a valid literal, which keeps it near where the bounds are narrow. */
  private vary(): string | undefined {
    const { random, found } = this;
    if (found.length === 0 || (this.condition && isExact(this.condition))) return undefined;
    const literal = random.pick(found);
    const places = [...literal.slice(0, 100).matchAll(/\d/g)];
    const at = places.length > 0 ? random.pick(places).index : literal.length;
    return literal.slice(0, at) + String(random.below(10)) + literal.slice(at + 1);
  }

  private spell(): string | undefined {
    const patterns = this.alternative.clauses.filter((clause) => clause.kind === "pattern");
    if (patterns.length === 0 || this.texts.get("any")?.isEmpty === false) return undefined;
    const { min } = lengthRange(this.leaf.definition.facets);
    return spell(
      this.random.pick(patterns).pattern.automaton().tree,
      this.random,
      this.random.pick([0, 4, 2 * min + 8]),
    );
  }

  private itemsOf(item: DefinedType): string[] {
    const { random, allowance } = this;
    return (this.items ??= validLiterals(item, ITEMS_KEPT, random.next(), allowance).filter((each) =>
      /^\S{1,1000}$/.test(each),
    ));
  }

  private join(): string | undefined {
    const { leaf, random } = this;
    const items = leaf.itemType ? this.itemsOf(leaf.itemType) : [];
    const { min, max } = lengthRange(leaf.definition.facets);
    if (items.length === 0 || min > MOST_ITEMS) return undefined;
    return Array.from({ length: min + random.below(Math.min(max - min, 5) + 1) }, () =>
      random.pick(items),
    ).join(" ");
  }

  /** Any spelling will do, with any characters. */
  private *lastResort(): Generator<string> {
    const { leaf, allowance } = this;
    const outcome = seek(
      {
        condition: () => all(leaf.traits.ignoresOuterSpace ? collapsed() : ALWAYS, this.conditionOf()),
        confirms: this.take,
        hints: () => nearValues(leaf),
        isConclusive: false,
      },
      allowance,
    );
    if (outcome.kind === "found" && outcome.literal !== undefined) yield* this.sift([outcome.literal]);
  }
}

/** Up to `count` different valid literals, the edges first. */
export function validLiterals(
  type: DefinedType,
  count: number,
  seed: number,
  allowance: Allowance,
): string[] {
  const literals = new Set<string>();
  const random = new Random(seed);
  // What is valid anywhere is preferred to what needs a declaration.
  for (const contexts of type.isContextDependent() ? [[BARE_CONTEXT], contextsFor(type)] : [[BARE_CONTEXT]]) {
    const take = (literal: string): boolean =>
      !literals.has(literal) && contexts.some((context) => type.isValid(literal, context));
    const sources = alternativesOf(type).map(
      (alternative) => new Source(alternative, take, random, allowance),
    );
    for (const stage of ["edges", "others"] as const) {
      if (literals.size >= count) break;
      for (const literal of interleave(sources.map((source) => source[stage]()))) {
        if (literals.add(literal).size >= count) break;
      }
    }
    if (literals.size > 0) break;
  }
  return [...literals];
}
