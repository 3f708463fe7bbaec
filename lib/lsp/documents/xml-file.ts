import { phraseOf } from "../../datatypes/internal";
import { type Diagnosed, diagnoseIn, type Source } from "../../editor/internal";
import {
  type Association,
  type Associations,
  haveChanged,
  isProblem,
  type Problem,
  type Reading,
  type Severity,
} from "../../project/internal";
import type { Schema } from "../../validator";
import type { LoadedFile } from "../../xml/internal";
import { anySchema, type Book, findBook, ForeignIds, tryToLoad } from "../books/book";
import { elsewhere, firstWord, Lines, type Mark, markOf } from "../marks";
import type { Setup } from "../workspace";
import type { OpenFile } from "./open-file";
import { RuleFindings } from "./rules";

/** What a document is to be checked by, and how it is to be read. */
interface Plan extends Associations {
  readonly source: Source;
  /** Set if the associations are the book's, whose instructions lie in that file. */
  readonly inheritedFrom?: string;
}

const NONE: Associations = { associations: [], problems: [] };

const grammarOf = ({ associations }: Associations): Association | undefined =>
  associations.find(({ kind }) => kind === "grammar");

/** An open document. */
export class XmlFile implements OpenFile {
  private readonly reading: Reading;
  private readonly ids: ForeignIds;
  private readonly ruled: RuleFindings;
  /** What the command checks is checked as it does: alone, and with no excuses. */
  private readonly isListed: boolean;
  private book: Book | undefined;

  constructor(
    private readonly setup: Setup,
    private readonly uri: string,
  ) {
    this.reading = setup.project.createReading();
    this.reading.begin(uri);
    this.ids = new ForeignIds(setup, this.reading);
    this.ruled = new RuleFindings(setup.files, this.reading);
    this.isListed = setup.isListed(uri);
  }

  isStale(): boolean {
    const others = new Map([...this.reading.stamps].filter(([uri]) => uri !== this.uri));
    return haveChanged(others, this.setup.files) || this.ruled.isStale();
  }

  subject(text: string): { schema: Schema | undefined; source: Source } {
    const { source, associations } = this.planFor(text, true);
    for (const association of associations.filter(({ kind }) => kind === "grammar")) {
      const schema = this.setup.project.grammar(association, this.reading);
      if (!isProblem(schema)) return { schema, source };
    }
    return { schema: undefined, source };
  }

  async check(text: string, thorough: boolean): Promise<Mark[]> {
    const { setup, reading, uri } = this;
    reading.begin(uri, () => text);
    if (thorough && !this.isListed) this.book = findBook(setup, reading, text);
    const plan = this.planFor(text, !setup.project.excludes(uri));
    const { grammars, rules, problems } = await setup.project.checksFor(plan.associations, reading);
    const found = (grammars.length > 0 ? grammars : [anySchema()]).flatMap((schema) =>
      this.judge(schema, plan),
    );
    // A fault that comes before any instruction is among those found.
    const lack = this.isListed && plan.lack && plan.lack.line === undefined ? [plan.lack] : [];
    return [
      ...[...setup.problems, ...lack, ...plan.problems].map((problem) => this.place(problem, text)),
      ...problems.map((problem) => this.place(problem, text, plan.inheritedFrom)),
      ...found,
      ...this.ruled.update(rules, plan.source, thorough, found),
    ];
  }

  private planFor(text: string, takesOwnSchemas: boolean): Plan {
    const { book, reading, uri } = this;
    const associationsOf = ({ uri, content }: LoadedFile): Associations =>
      this.setup.project.associationsOf({ uri, chunks: () => [content] as string[] | Uint8Array[] });
    const alone = { text, options: reading.options };
    const own = takesOwnSchemas ? associationsOf({ uri, content: text }) : NONE;
    const file = book && book.uri !== uri ? tryToLoad(reading, book.uri) : undefined;
    if (file === undefined) return { ...own, source: alone };
    const ofBook = this.setup.project.excludes(file.uri) && !takesOwnSchemas ? NONE : associationsOf(file);
    const grammars = new Set([own, ofBook].flatMap((each) => grammarOf(each)?.uri ?? []));
    const source = book?.isReadable && grammars.size < 2 ? { ...alone, book: file } : alone;
    if (own.associations.length > 0) return { ...own, source };
    return { associations: ofBook.associations, problems: own.problems, source, inheritedFrom: file.uri };
  }

  private place(problem: Problem, text: string, inheritedFrom?: string): Mark {
    const { uri } = this;
    if (inheritedFrom) return markOf({ ...problem, uri: problem.uri ?? inheritedFrom }, uri, firstWord(text));
    const instruction = problem.association?.instruction;
    if (instruction) return markOf(problem, uri, { from: instruction.start, to: instruction.end });
    return markOf(problem, uri, problem.uri === uri ? new Lines(text).wordAt(problem) : firstWord(text));
  }

  private judge(schema: Schema, { source, associations }: Plan): Mark[] {
    const book = source.book ? undefined : this.book;
    const { errors, warnings } = diagnoseIn(schema, {
      ...source,
      isIdElsewhere: book && this.ids.testFor(book, schema),
      isExcused: ({ code, details: { reason } }) =>
        (code === "external-entity" && associations.length === 0) ||
        (book?.sharesDtd === true && reason === "undeclared-entity"),
    });
    // A root with a misspelt name or the wrong namespace is the chapter's own fault.
    const isChapterRoot = ({ details }: Diagnosed): boolean =>
      book !== undefined && book.uri !== this.uri && details.reason === "wrong-root" && !details.suggestion;
    // The document may still be a part of a book that the workspace does not show.
    const isUnsure = ({ code }: Diagnosed): boolean =>
      code === "dangling-idref" && !this.book && !this.isListed;
    return [
      ...errors
        .filter((each) => !isChapterRoot(each))
        .map((each) => toMark(each, isUnsure(each) ? "warning" : "error")),
      ...warnings.map((each) => toMark(each, "warning")),
    ];
  }
}

function toMark(diagnostic: Diagnosed, severity: Severity): Mark {
  const { from, to, code, fixes, details } = diagnostic;
  const mark = { from, to, severity, code, fixes, reason: details.reason, words: phraseOf(diagnostic) };
  return details.at ? elsewhere(mark, details.at.uri, details.at) : mark;
}
