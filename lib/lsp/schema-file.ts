import { SchemaError } from "../validator";
import { isRulesFile } from "./associations";
import type { Stamps } from "./files";
import { brokenElsewhere, nameOf, type OpenFile } from "./open-file";
import { mentionOf, type Problem, Words } from "./problems";
import type { Compiled, Schemas } from "./schemas";
import type { Workspace } from "./workspace";

/** Stands for an instruction, so that what the file includes is held to the folders. */
const UNTRUSTED = { from: 0, to: 0 };

export const isSchemaFile = (uri: string): boolean => /\.rn[gc]$/i.test(uri) || isRulesFile(uri);

/** An open schema. A module is judged as a part of a schema that includes it, since alone it is seldom legal. */
export class SchemaFile implements OpenFile {
  stamps: Stamps = new Map();
  private includers: string[] = [];

  constructor(
    private readonly workspace: Workspace,
    private readonly schemas: Schemas,
    private readonly uri: string,
  ) {}

  subject(): undefined {
    return undefined;
  }

  async check(text: string, thorough: boolean): Promise<Problem[]> {
    const { workspace, uri } = this;
    if (thorough) {
      this.includers = workspace
        .includersOf(uri)
        .map((each) => each.uri)
        .filter(isSchemaFile);
    }
    const { outcome, stamps } = await this.compileWhole();
    this.stamps = new Map([...stamps].filter(([each]) => each !== uri));
    if (!(outcome instanceof SchemaError)) return [];
    if (outcome.uri !== uri) return [brokenElsewhere(outcome, mentionOf(text, nameOf(outcome.uri ?? "")))];
    return [{ ...new Words(text).at(outcome), severity: "error", code: "schema", message: outcome.reason }];
  }

  private async compileWhole(): Promise<Compiled<unknown>> {
    for (const includer of this.includers) {
      const compiled = await this.compile(includer);
      if (compiled.stamps.has(this.uri)) return compiled;
    }
    return this.compile(this.uri);
  }

  private async compile(uri: string): Promise<Compiled<unknown>> {
    const association = { uri, instruction: this.workspace.isChosen(uri) ? undefined : UNTRUSTED };
    return isRulesFile(uri)
      ? this.schemas.rules({ ...association, kind: "rules" }, this.uri)
      : this.schemas.grammar({ ...association, kind: "grammar" }, this.uri);
  }
}
