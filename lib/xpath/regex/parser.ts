// XPath's regular expressions (Functions and Operators 3.1, 5.6.1): XSD's, with anchors, reluctant
// quantifiers, captures and back-references. Character classes are left to the parser of XSD's patterns.
import {
  ANY_CHARACTER,
  type CharSet,
  parsePattern,
  type PatternSyntax,
  PatternSyntaxError,
  quote,
} from "../../datatypes/internal";
import { limitError, XPathError } from "../errors";
import { caseVariants } from "./cases";
import { choiceOf, type Quantifier, type RegexTree } from "./tree";

const MAX_DEPTH = 200;
const CLASS_SYNTAX: PatternSyntax = {
  version: "1.1",
  nameRules: "fifth",
  lenientEscapes: true,
  limits: { patternDepth: MAX_DEPTH },
};
const QUANTIFIER = /(?:([?*+])|\{(\d+)(,?)(\d*)\})(\??)/y;
const PROPERTY = /\\[pP]\{([^}]*)\}|\\[^]/g;
/** Of a class that is known to be legal: its "^", its members, and the class that it subtracts. */
const CLASS = /^\[(\^?)((?:\\[^]|[^\\[])*?)(?:-(\[[^]*))?\]$/;
const ATOM = /\\[pP]\{[^}]*\}?|\\?[^]/uy;

/** The place after the class that opens at `start`, or the end of the source. */
function endOfClass(source: string, start: number): number {
  let index = start;
  for (let depth = 0; index < source.length;) {
    const character = source[index];
    index += character === "\\" ? 2 : 1;
    if (character === "[") depth++;
    if (character === "]" && --depth === 0) break;
  }
  return index;
}

/** The flag x: whitespace counts only inside a class. */
function withoutSpaces(source: string): string {
  let kept = "";
  let isEscaped = false;
  for (let index = 0; index < source.length; index++) {
    const character = source[index];
    if (" \t\r\n".includes(character)) continue;
    const end = character === "[" && !isEscaped ? endOfClass(source, index) : index + 1;
    kept += source.slice(index, end);
    index = end - 1;
    isEscaped = character === "\\" && !isEscaped;
  }
  return kept;
}

class Parser {
  groupCount = 0;
  /** For each group, the one that it lies in. */
  readonly parents = [0];
  private openGroup = 0;
  private index = 0;
  private readonly classes = new Map<string, CharSet>();
  private readonly closedGroups = new Set<number>();

  constructor(
    private readonly source: string,
    private readonly flags: string,
  ) {}

  parse(): RegexTree {
    const tree = this.choice(0);
    if (this.index < this.source.length) this.fail('")" closes no group');
    return tree;
  }

  private fail(reason: string): never {
    throw new XPathError("FORX0002", `The regular expression ${quote(this.source)} is illegal: ${reason}`);
  }

  private accept(text: string): boolean {
    const isThere = this.source.startsWith(text, this.index);
    if (isThere) this.index += text.length;
    return isThere;
  }

  private take(token: RegExp): RegExpExecArray | null {
    token.lastIndex = this.index;
    const found = token.exec(this.source);
    if (found) this.index = token.lastIndex;
    return found;
  }

  private choice(depth: number): RegexTree {
    if (depth > MAX_DEPTH) {
      throw limitError(
        "nesting",
        `The groups of a regular expression are nested past the limit of ${MAX_DEPTH}`,
      );
    }
    const parts = [this.branch(depth)];
    while (this.accept("|")) parts.push(this.branch(depth));
    return choiceOf(parts);
  }

  private branch(depth: number): RegexTree[] {
    const parts: RegexTree[] = [];
    while (!["", "|", ")"].includes(this.source.charAt(this.index))) {
      const body = this.atom(depth);
      const quantifier = this.quantifier();
      parts.push(quantifier ? { kind: "repeat", body, ...quantifier } : body);
    }
    return parts;
  }

  private quantifier(): Quantifier | undefined {
    const found = this.take(QUANTIFIER);
    if (!found) return undefined;
    const [text, sign, least, comma, most, reluctance] = found;
    const isGreedy = reluctance === "";
    if (sign) return { min: sign === "+" ? 1 : 0, max: sign === "?" ? 1 : Infinity, isGreedy };
    const min = Number(least);
    const max = comma === "" ? min : Number(most || Infinity);
    if (min > max) this.fail(`the count ${quote(text)} is in the wrong order`);
    return { min, max, isGreedy };
  }

  private atom(depth: number): RegexTree {
    const byLine = this.flags.includes("m");
    if (this.accept("^")) return { kind: "anchor", anchor: byLine ? "line-start" : "start" };
    if (this.accept("$")) return { kind: "anchor", anchor: byLine ? "line-end" : "end" };
    if (this.accept("(")) return this.group(depth);
    const reference = this.take(/\\([1-9])/y);
    if (reference) return this.backReference(Number(reference[1]));
    const start = this.index;
    if (this.source[start] === "[") this.index = endOfClass(this.source, start);
    else this.take(ATOM);
    const atom = this.source.slice(start, this.index);
    const ignoresCase = this.flags.includes("i");
    const character = /^[\w -]$/.exec(
      ignoresCase ? atom.replace(/[A-Z]/, (letter) => letter.toLowerCase()) : atom,
    )?.[0];
    return {
      kind: "set",
      set: this.setOf(atom),
      cost: (1 + (atom.length >> 4)) * (ignoresCase ? 4 : 1),
      character,
    };
  }

  private group(depth: number): RegexTree {
    const group = this.accept("?:") ? 0 : ++this.groupCount;
    const outer = this.openGroup;
    if (group > 0) this.parents[(this.openGroup = group)] = outer;
    const body = this.choice(depth + 1);
    this.openGroup = outer;
    if (!this.accept(")")) this.fail('a "(" is never closed');
    this.closedGroups.add(group);
    return group === 0 ? body : { kind: "capture", group, body };
  }

  /** Further digits belong to the number for as long as there is such a group. */
  private backReference(firstDigit: number): RegexTree {
    let group = firstDigit;
    while (group * 10 + parseInt(this.source.charAt(this.index)) <= this.groupCount) {
      group = group * 10 + Number(this.source[this.index++]);
    }
    if (!this.closedGroups.has(group)) this.fail(`\\${group} refers to no group that is closed before it`);
    return { kind: "backReference", group };
  }

  private setOf(atom: string): CharSet {
    if (atom === "." && this.flags.includes("s")) return ANY_CHARACTER;
    const set = this.parseClass(atom);
    for (const [, name = ""] of atom.matchAll(PROPERTY)) {
      // What XSD 1.1 takes for every character is an error in XPath.
      const isUnknown = name.startsWith("Is") && this.parseClass(`\\p{${name}}`) === ANY_CHARACTER;
      if (isUnknown) this.fail(`there is no block ${quote(name)}`);
    }
    return this.flags.includes("i") && !atom.startsWith("\\") ? this.inAnyCase(atom) : set;
  }

  /** The flag i widens characters and ranges, before any negation or subtraction, but not categories. */
  private inAnyCase(atom: string): CharSet {
    const [, negation, members, subtracted] = CLASS.exec(atom) ?? [];

    const listed = members ? `[${members.replace(/^\^/, "\\^")}]` : atom;
    const exact = this.parseClass(listed);
    const cased = this.parseClass(listed.replace(PROPERTY, (escape, name) => (name ? "\\s" : escape)));
    const removed = subtracted ? this.inAnyCase(subtracted) : undefined;
    return (codePoint) =>
      (exact(codePoint) || caseVariants(codePoint).some(cased)) !== Boolean(negation) &&
      !removed?.(codePoint);
  }

  private parseClass(atom: string): CharSet {
    let set = this.classes.get(atom);
    if (!set) this.classes.set(atom, (set = this.readClass(atom)));
    return set;
  }

  private readClass(atom: string): CharSet {
    try {
      const tree = parsePattern(atom, CLASS_SYNTAX);
      return tree.kind === "set" ? tree.set : this.fail(`${quote(atom)} is not a character class`);
    } catch (error) {
      if (error instanceof PatternSyntaxError) this.fail(error.message);
      throw error;
    }
  }
}

export function parseRegex(pattern: string, flags: string): { tree: RegexTree; parents: number[] } {
  if (/[^smixq]/.test(flags)) {
    throw new XPathError("FORX0001", `The flags ${quote(flags)} are not among s, m, i, x and q`);
  }
  let source = pattern;
  if (flags.includes("q")) source = pattern.replace(/[\\|.?*+(){}[\]^$]/g, "\\$&");
  else if (flags.includes("x")) source = withoutSpaces(pattern);
  const parser = new Parser(source, flags);
  return { tree: parser.parse(), parents: parser.parents };
}
