// Section 7: what a simplified schema may not hold.
import { quote } from "../../text/quote";
import { type Place, SchemaError } from "../errors";
import { addTo } from "../multimap";
import { describePlace } from "./grammar";
import { containsName, isUnnamed, type Name, representatives } from "./name-class";
import { type Composite, Has, HAS_STRING, leavesOf, type Named, type Pattern } from "./pattern";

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
const CONTENT = HAS_STRING | Has.text | Has.element;

/** Checks all that can be reached from the start, and gives the elements among it. */
export function checkRestrictions(start: Pattern, root: Place): Named[] {
  const checker = new Checker(root);
  checker.forbid(
    start,
    ~Has.element,
    "The start of a schema can only be a choice of elements, so it",
    start.place,
  );
  return checker.run(start);
}

class Checker {
  private readonly outsideLists = new Set<Pattern>();
  private readonly insideLists = new Set<Pattern>();

  constructor(private readonly root: Place) {}

  run(start: Pattern): Named[] {
    const elements: Named[] = [];
    for (const pattern of this.outsideLists.add(start)) {
      this.check(pattern, this.outsideLists);
      if (pattern.kind === "element") elements.push(pattern);
    }
    for (const pattern of this.insideLists) this.check(pattern, this.insideLists);
    return elements;
  }

  /** Section 7.1. */
  forbid(content: Pattern, bits: number, subject: string, place: Place | undefined): void {
    if ((content.has & bits) === 0) return;
    const found = KIND_NAMES.find(([bit]) => content.has & bits & bit);
    this.fail(`${subject} cannot hold ${found?.[1] ?? "this pattern"}`, place);
  }

  private check(pattern: Pattern, toCheck: Set<Pattern>): void {
    const { place } = pattern;
    switch (pattern.kind) {
      case "element":
        if (pattern.content.has & Has.unrepeatedWildcard) {
          const [attribute] = leavesOf(pattern.content, Has.unrepeatedWildcard);
          this.fail("An attribute with a wildcard for its name must be inside a repetition", attribute.place);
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
        for (const member of pattern.members) toCheck.add(member);
        break;
      default:
    }
  }

  /** What is repeated stands beside itself. */
  private checkNeighbours({ kind, members, place }: Composite): void {
    const first = members[0];
    const second = members[members.length - 1];
    if (
      (first.has & HAS_STRING && second.has & CONTENT) ||
      (second.has & HAS_STRING && first.has & CONTENT)
    ) {
      const what = kind === "oneOrMore" ? "be repeated" : "stand beside elements, text or other data";
      this.fail(
        `Data or a value cannot ${what}; use a list for several tokens, or text for mixed content`,
        place,
      );
    }
    if (kind === "oneOrMore") {
      if (first.has & Has.groupedAttribute) {
        this.fail("A repeated group or interleave cannot hold an attribute", place);
      }
      return;
    }
    this.checkDisjoint(first, second, "attribute", "can occur twice on one element", place);
    if (kind !== "interleave") return;
    this.checkDisjoint(first, second, "element", "is in two parts of an interleave", place);
    if (first.has & second.has & Has.text) this.fail("Text is in two parts of an interleave", place);
  }

  /** Sections 7.3 and 7.4. */
  private checkDisjoint(
    first: Pattern,
    second: Pattern,
    kind: Named["kind"],
    fault: string,
    place: Place | undefined,
  ): void {
    if ((first.has & second.has & Has[kind]) === 0 || (first.nameBits & second.nameBits) === 0) return;
    const overlap = findOverlap(
      namedLeaves(first, kind, second.nameBits),
      namedLeaves(second, kind, first.nameBits),
    );
    if (overlap === undefined) return;
    const [name, earlier, later] = overlap;
    const subject = isUnnamed(name)
      ? `An ${kind} that two wildcards match`
      : `The ${kind} ${quote(name.localName)}`;
    const at = (earlier === later ? place : later.place) ?? this.root;
    this.fail(`${subject} ${fault}; see also ${describePlace(earlier.place ?? at, at)}`, at);
  }

  private fail(reason: string, place: Place | undefined): never {
    throw new SchemaError(reason, place ?? this.root);
  }
}

function namedLeaves(pattern: Pattern, kind: Named["kind"], nameBits: number): Named[] {
  return leavesOf(pattern, Has[kind], nameBits) as Named[];
}

type Overlap = [name: Name, first: Named, second: Named];

function findOverlap(firsts: readonly Named[], seconds: readonly Named[]): Overlap | undefined {
  const open: Named[] = [];
  const byLocalName = new Map<string, Named[]>();
  for (const first of firsts) {
    if (first.nameClass.wildcards.length > 0) open.push(first);
    for (const { localName } of first.nameClass.names) addTo(byLocalName, localName, first);
  }
  for (const second of seconds) {
    const { names, wildcards } = second.nameClass;
    const rivals =
      wildcards.length > 0
        ? firsts
        : open.concat(...names.map(({ localName }) => byLocalName.get(localName) ?? []));
    for (const first of rivals) {
      const classes = [first.nameClass, second.nameClass];
      const name = classes
        .flatMap(representatives)
        .find((each) => classes.every((one) => containsName(one, each)));
      if (name !== undefined) return [name, first, second];
    }
  }
  return undefined;
}
