import { advice, phrase } from "../../datatypes/internal";
import type { Source } from "../../editor/internal";
import { applyRules, type Finding, haveChanged, type Reading, type Stamps } from "../../project/internal";
import type { Rules } from "../../schematron";
import { type Files, stampOnDisk } from "../files";
import { afterEdit, elsewhere, firstWord, isXml11, Lines, type Mark, markOf, mentionOf } from "../marks";

const READING_CODES = new Set(["encoding", "not-well-formed", "external-entity", "xinclude"]);

const isReadingFault = ({ severity, code }: Finding | Mark): boolean =>
  severity === "error" && READING_CODES.has(code);

/** Rules are too slow for each key, so their findings stay from one saving to the next, and follow the edits. */
export class RuleFindings {
  private rules: readonly Rules[] = [];
  private text = "";
  /** Whether the rules last ran on a text that could not be read, and so must run once it is mended. */
  private isWaiting = false;
  private marks: Mark[] = [];
  /** What kept the rules from reading the document. */
  private faults: Mark[] = [];
  /** The files that the rules read themselves. */
  private stamps: Stamps = new Map();
  /** The document's other files, as they were saved. Typing in them does not run the rules either. */
  private saved: Stamps = new Map();

  constructor(
    private readonly files: Files,
    private readonly reading: Reading,
  ) {}

  isStale(): boolean {
    return (
      haveChanged(this.stamps, this.files) ||
      [...this.saved].some(([uri, stamp]) => stampOnDisk(uri) !== stamp)
    );
  }

  /** `others` are what the grammars found. */
  update(rules: readonly Rules[], source: Source, thorough: boolean, others: readonly Mark[]): Mark[] {
    const areSame = rules.length === this.rules.length && rules.every((each, i) => each === this.rules[i]);
    const isReadable = !others.some(isReadingFault);
    if (thorough || !areSame || this.isStale() || (isReadable && this.isWaiting)) {
      this.run(rules, source);
      this.isWaiting = !isReadable;
    } else {
      this.marks = afterEdit(this.marks, this.text, source.text);
      this.faults = afterEdit(this.faults, this.text, source.text);
    }
    [this.rules, this.text] = [rules, source.text];
    return isReadable ? [...this.marks, ...this.faults] : this.marks;
  }

  private run(rules: readonly Rules[], { text, options, book }: Source): void {
    const { reading } = this;
    const { uri: own, stamps: ofDocument } = reading;
    const baseUri = book?.uri ?? own;
    reading.stamps = new Map();
    const { findings, problems, truncated } = applyRules(rules, book?.content ?? text, {
      ...options,
      baseUri,
    });
    const read = [...reading.stamps].filter(([uri]) => uri !== own);
    reading.stamps = ofDocument;
    this.stamps = new Map(read.filter(([uri]) => !ofDocument.has(uri)));
    this.saved = new Map(read.map(([uri]) => [uri, stampOnDisk(uri)]));
    if (book && rules.length > 0) this.saved.set(book.uri, stampOnDisk(book.uri));

    const lines =
      findings.length > 0 ? new Lines(text, isXml11(book ? this.files.textOf(book.uri) : text)) : undefined;
    function place(finding: Finding): Mark {
      const { severity, code, reason, words, assertion, uri = baseUri } = finding;
      const mark = { severity, code, reason, words, id: assertion?.id, see: assertion?.see };
      if (uri === own && lines) return { ...mark, ...lines.wordAt(finding) };
      return elsewhere({ ...mark, ...mentionOf(text, uri) }, uri, finding);
    }
    const isShown = (finding: Finding): boolean =>
      // The grammars give the reader's warnings too, and a book's other files show their own findings.
      !READING_CODES.has(finding.code) &&
      (book === undefined || finding.code !== "rule" || finding.uri === own);
    const start = firstWord(text);
    this.marks = [
      ...findings.filter(isShown).map(place),
      ...problems.map((each) => markOf(each, own, start)),
    ];
    if (truncated) {
      const words = "The rules have more findings than maxErrors allows, so the rest are not shown";
      this.marks.push({ ...start, severity: "error", code: "limit", reason: "max-errors-limit", words });
    }
    this.faults = findings.filter(isReadingFault).map((fault) => notRun(place(fault)));
  }
}

/** For a fault that the document is not blamed for, since it lies in its book or its book answers for it. */
function notRun(fault: Mark): Mark {
  const why =
    fault.reason === "undeclared-entity" && fault.cause === undefined
      ? phrase`the entities of the book are not read unless you ${advice("externalEntities")}`
      : fault.words;
  return {
    ...fault,
    severity: "warning",
    reason: "rules-not-run",
    words: phrase`The rules were not run: ${why}`,
  };
}
