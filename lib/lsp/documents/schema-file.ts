import { looksLikeSchema } from "../../node/internal";
import { associationOf, haveChanged, type Problem, type Reading } from "../../project/internal";
import { Lines, type Mark, markOf, mentionOf } from "../marks";
import type { Setup } from "../workspace";
import type { OpenFile } from "./open-file";

/** A schema that no setting names may reach what it could if a document's instruction named it. */
const UNNAMED = { line: 1, column: 1, start: 0, end: 0 };

/** An open schema. A module is judged as a part of a schema that includes it, since alone it is seldom legal. */
export class SchemaFile implements OpenFile {
  private readonly reading: Reading;
  private includers: string[] = [];

  constructor(
    private readonly setup: Setup,
    private readonly uri: string,
  ) {
    this.reading = setup.project.createReading();
  }

  isStale(): boolean {
    return haveChanged(this.reading.stamps, this.setup.files);
  }

  async check(text: string, thorough: boolean): Promise<Mark[]> {
    const { setup, uri } = this;
    if (thorough) {
      const includers = setup.linksAround(uri).outermost();
      this.includers = includers.map((each) => each.uri).filter(looksLikeSchema);
    }
    const lines = new Lines(text);
    // Whether a phase fits, or a file has rules at all, is a matter for the documents that use it.
    const problems = (await this.loadWhole()).filter(
      ({ reason }) => !["no-phases", "no-rules"].includes(reason),
    );
    return problems.map((problem) => {
      const { uri: place = uri } = problem;
      return markOf(problem, uri, place === uri ? lines.wordAt(problem) : mentionOf(text, place));
    });
  }

  private async loadWhole(): Promise<readonly Problem[]> {
    for (const includer of this.includers) {
      const problems = await this.load(includer);
      if (this.reading.stamps.has(this.uri)) return problems;
    }
    return this.load(this.uri);
  }

  private async load(uri: string): Promise<readonly Problem[]> {
    const { project } = this.setup;
    this.reading.begin(this.uri);
    const isNamed = project.settings.schemas.some(({ files }) => files.includes(uri));
    const association = isNamed
      ? associationOf(uri, !project.isChosen(uri))
      : { ...associationOf(uri), instruction: UNNAMED };
    return (await project.checksFor([association], this.reading)).problems;
  }
}
