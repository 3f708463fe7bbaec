import { diagnoseIn, type Source } from "../editor/internal";
import { type Schema, SchemaError } from "../validator";
import { origins } from "../validator/internal";
import { type Association, associationsOf } from "./associations";
import { anySchema, type Book, findBook, isExcused, tryToLoad } from "./book";
import { Reading, type Stamps } from "./files";
import { brokenElsewhere, type OpenFile } from "./open-file";
import { afterEdit, firstWord, type Problem } from "./problems";
import { problemsByRules } from "./rules";
import type { Compiled, Schemas } from "./schemas";
import type { Workspace } from "./workspace";

/** What a document is to be checked by, and how it is to be read. */
interface Plan {
  readonly source: Source;
  readonly associations: readonly Association[];
  /** Whether the associations are the book's, whose instructions lie in another file. */
  readonly isInherited: boolean;
  readonly problems: readonly Problem[];
}

const grammarOf = (associations: readonly Association[]): string | undefined =>
  associations.find(({ kind }) => kind === "grammar")?.uri;

/** An open document. */
export class XmlFile implements OpenFile {
  private readonly reading: Reading;
  private book: Book | undefined;
  /** The rules' findings stay from one saving to the next. */
  private ruled = { text: "", problems: [] as readonly Problem[], stamps: new Map() as Stamps };

  constructor(
    private readonly workspace: Workspace,
    private readonly schemas: Schemas,
    private readonly uri: string,
  ) {
    this.reading = new Reading(workspace.files, workspace.guardedLoader(uri));
  }

  get stamps(): Stamps {
    return new Map([...this.reading.stamps, ...this.ruled.stamps].filter(([uri]) => uri !== this.uri));
  }

  subject(text: string): { schema: Schema; source: Source } | undefined {
    const { source, associations } = this.planFor(text);
    for (const association of associations.filter(({ kind }) => kind === "grammar")) {
      const { outcome } = this.schemas.grammar(association, this.uri);
      if (!(outcome instanceof SchemaError)) return { schema: outcome, source };
    }
    return undefined;
  }

  async check(text: string, thorough: boolean): Promise<Problem[]> {
    const { workspace, reading } = this;
    reading.stamps.clear();
    if (thorough) this.book = findBook(workspace, reading, this.uri, this.alone(text));
    const plan = this.planFor(text);
    const problems = [...plan.problems];
    const rules = plan.associations.filter(({ kind }) => kind === "rules");
    const grammars: Schema[] = [];
    for (const association of plan.associations.filter(({ kind }) => kind === "grammar")) {
      const schema = this.take(
        this.schemas.grammar(association, this.uri),
        association,
        plan,
        problems,
        reading.stamps,
      );
      if (schema === undefined) continue;
      grammars.push(schema);
      if (origins.get(schema)?.hasSchematron && !rules.some(({ uri }) => uri === association.uri)) {
        rules.push(association);
      }
    }
    problems.push(
      ...(grammars.length === 0 ? [anySchema()] : grammars).flatMap((schema) => this.judge(schema, plan)),
    );
    if (thorough || workspace.files.haveChanged(this.ruled.stamps)) await this.runRules(rules, plan);
    this.ruled = { ...this.ruled, text, problems: afterEdit(this.ruled.problems, this.ruled.text, text) };
    const all = [...problems, ...this.ruled.problems];
    return [...new Map(all.map((each) => [`${each.from} ${each.to} ${each.message}`, each])).values()];
  }

  private alone(text: string): Source {
    const { settings, xpath } = this.workspace;
    const { externalEntities, xinclude } = settings;
    return {
      text,
      options: { baseUri: this.uri, load: this.reading.load, externalEntities, xinclude, xpath },
    };
  }

  private planFor(text: string): Plan {
    const { workspace, book, uri } = this;
    const source = this.alone(text);
    const own = { ...associationsOf(workspace, uri, text), source, isInherited: false };
    const file = book && book.uri !== uri ? tryToLoad(this.reading, book.uri) : undefined;
    if (file === undefined) return own;
    const { associations } = associationsOf(workspace, file.uri, file.content);
    const [ownGrammar, bookGrammar] = [grammarOf(own.associations), grammarOf(associations)];
    const isOneKind = ownGrammar === undefined || bookGrammar === undefined || ownGrammar === bookGrammar;
    const plan = book?.isReadable && isOneKind ? { ...own, source: { ...source, book: file } } : own;
    return own.associations.length > 0 ? plan : { ...plan, associations, isInherited: true };
  }

  /** What was compiled; or nothing, with its error among the problems. */
  private take<Value>(
    compiled: Compiled<Value>,
    association: Association,
    plan: Plan,
    problems: Problem[],
    stamps: Stamps,
  ): Value | undefined {
    for (const [uri, stamp] of compiled.stamps) stamps.set(uri, stamp);
    if (!(compiled.outcome instanceof SchemaError)) return compiled.outcome;
    const instruction = plan.isInherited ? undefined : association.instruction;
    problems.push(brokenElsewhere(compiled.outcome, instruction ?? firstWord(plan.source.text)));
    return undefined;
  }

  private judge(schema: Schema, { source }: Plan): Problem[] {
    const { book, reading } = this;
    return diagnoseIn(schema, source).errors.flatMap((diagnostic): Problem[] => {
      if (book && !source.book && isExcused(book, reading, schema, source, diagnostic)) return [];
      if (schema === anySchema() && diagnostic.code === "external-entity") return [];
      // The document may still be a part of a book that the workspace does not show.
      const isUnsure = diagnostic.code === "dangling-idref" && book === undefined;
      return [{ ...diagnostic, severity: isUnsure ? "warning" : "error" }];
    });
  }

  private async runRules(associations: readonly Association[], plan: Plan): Promise<void> {
    const { text } = plan.source;
    const problems: Problem[] = [];
    const stamps: Stamps = new Map();
    for (const association of associations) {
      const rules = this.take(
        await this.schemas.rules(association, this.uri),
        association,
        plan,
        problems,
        stamps,
      );
      if (rules === undefined) continue;
      const loader = this.workspace.guardedLoader(this.uri, association.instruction ? "" : association.uri);
      problems.push(...problemsByRules(rules, plan.source, new Reading(this.workspace.files, loader).load));
    }
    stamps.delete(this.uri);
    this.ruled = { text, problems, stamps };
  }
}
