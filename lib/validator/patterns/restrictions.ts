// Section 7: what a simplified schema may not hold.
import { type Phrase, phrase, quote } from "../../datatypes/internal";
import { type Place, schemaError } from "../errors";
import type { Limits } from "../limits";
import { describePlace } from "./grammar";
import { isUnnamed } from "./name-class";
import { OverlapFinder } from "./overlaps";
import { type Composite, Has, HAS_CONTENT, HAS_STRING, leavesOf, type Named, type Pattern } from "./pattern";

const KIND_NAMES: readonly (readonly [bit: number, name: string])[] = [
  [Has.attribute, "an attribute"],
  [Has.element, "an element"],
  [Has.list, "a list"],
  [Has.text, "text"],
  [Has.data, "data"],
  [Has.value, "a value"],
  [Has.interleave, "an interleave"],
  [Has.group, "a group"],
  [Has.oneOrMore, "a repetition"],
  [Has.empty, "an empty or optional pattern"],
];

const STRUCTURE = Has.group | Has.interleave | Has.oneOrMore | Has.empty;
/** A choice of nothing but the other kinds breaks no rule by itself. */
const RESTRICTED = ~(Has.empty | Has.text | Has.value);

/** Checks all that can be reached from the start, and gives the elements among it. */
export function checkRestrictions(start: Pattern, root: Place, limits: Limits): Named[] {
  const checker = new Checker(root, limits);
  checker.forbid(
    start,
    ~Has.element,
    "The start of a schema can only be a choice of elements, so it",
    start.place,
  );
  return checker.run(start);
}

/** Patterns to be checked, each once, the nearest to the start first. */
class Queue {
  readonly patterns: Pattern[] = [];
  private readonly ids = new Set<number>();

  add(pattern: Pattern): void {
    if ((pattern.has & RESTRICTED) === 0 || this.ids.has(pattern.id)) return;
    this.ids.add(pattern.id);
    this.patterns.push(pattern);
  }
}

class Checker {
  private readonly outsideLists = new Queue();
  private readonly insideLists = new Queue();
  private readonly attributes: OverlapFinder;
  private readonly elements: OverlapFinder;

  constructor(
    private readonly root: Place,
    limits: Limits,
  ) {
    this.attributes = new OverlapFinder("attribute", limits);
    this.elements = new OverlapFinder("element", limits);
  }

  run(start: Pattern): Named[] {
    this.outsideLists.add(start);
    for (const queue of [this.outsideLists, this.insideLists]) {
      const { patterns } = queue;
      for (let i = 0; i < patterns.length; i++) this.check(patterns[i], queue);
    }
    return this.outsideLists.patterns.filter((pattern): pattern is Named => pattern.kind === "element");
  }

  /** Section 7.1. */
  forbid(content: Pattern, bits: number, subject: string, place: Place | undefined): void {
    if ((content.has & bits) === 0) return;
    const found = KIND_NAMES.find(([bit]) => content.has & bits & bit);
    this.fail("forbidden-pattern", `${subject} cannot hold ${found?.[1] ?? "this pattern"}`, place);
  }

  private check(pattern: Pattern, toCheck: Queue): void {
    const { place } = pattern;
    switch (pattern.kind) {
      case "element":
        if (pattern.content.has & Has.unrepeatedWildcard) {
          const [attribute] = leavesOf(pattern.content, Has.unrepeatedWildcard);
          this.fail(
            "unrepeated-wildcard",
            "An attribute with a wildcard for its name must be inside a repetition",
            attribute.place,
          );
        }
        toCheck.add(pattern.content);
        break;
      case "attribute":
        this.forbid(pattern.content, Has.attribute | Has.element, "An attribute", place);
        toCheck.add(pattern.content);
        break;
      case "list":
        this.forbid(
          pattern.content,
          Has.list | Has.element | Has.attribute | Has.text | Has.interleave,
          "A list",
          place,
        );
        this.insideLists.add(pattern.content);
        break;
      case "data":
        if (pattern.except === undefined) break;
        this.forbid(
          pattern.except,
          STRUCTURE | Has.attribute | Has.element | Has.text | Has.list,
          "The exception to data",
          place,
        );
        toCheck.add(pattern.except);
        break;
      case "choice":
      case "group":
      case "interleave":
      case "oneOrMore":
        if (pattern.kind !== "choice" && toCheck === this.outsideLists) this.checkNeighbours(pattern);
        for (let i = 0; i < pattern.members.length; i++) toCheck.add(pattern.members[i]);
        break;
      default:
    }
  }

  /** What is repeated stands beside itself. */
  private checkNeighbours({ kind, members, place }: Composite): void {
    const first = members[0];
    const second = members[members.length - 1];
    if (
      (first.has & HAS_STRING && second.has & HAS_CONTENT) ||
      (second.has & HAS_STRING && first.has & HAS_CONTENT)
    ) {
      const what = kind === "oneOrMore" ? "be repeated" : "stand beside elements, text or other data";
      this.fail(
        "data-beside-content",
        `Data or a value cannot ${what}; use a list for several tokens, or text for mixed content`,
        place,
      );
    }
    if (kind === "oneOrMore") {
      if (first.has & Has.groupedAttribute) {
        this.fail(
          "repeated-attribute-group",
          "A repeated group or interleave cannot hold an attribute",
          place,
        );
      }
      return;
    }
    this.checkDisjoint(first, second, this.attributes, "can occur twice on one element", place);
    if (kind !== "interleave") return;
    this.checkDisjoint(first, second, this.elements, "is in two parts of an interleave", place);
    if (first.has & second.has & Has.text) {
      this.fail("interleave-overlap", "Text is in two parts of an interleave", place);
    }
  }

  /** Sections 7.3 and 7.4. */
  private checkDisjoint(
    first: Pattern,
    second: Pattern,
    finder: OverlapFinder,
    fault: string,
    place: Place | undefined,
  ): void {
    const overlap = finder.find(first, second, place ?? this.root);
    if (overlap === undefined) return;
    const { kind } = finder;
    const [name, earlier, later] = overlap;
    const subject = isUnnamed(name)
      ? `An ${kind} that two wildcards match`
      : `The ${kind} ${quote(name.localName)}`;
    const at = (earlier === later ? place : later.place) ?? this.root;
    this.fail(
      kind === "attribute" ? "attribute-overlap" : "interleave-overlap",
      phrase`${subject} ${fault}; see also ${describePlace(earlier.place ?? at, at)}`,
      at,
    );
  }

  private fail(reason: string, words: Phrase, place: Place | undefined): never {
    throw schemaError(reason, words, place ?? this.root);
  }
}
