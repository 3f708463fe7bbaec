import type { Range } from "../editor/internal";
import { readXmlModels } from "../node/internal";
import type { Problem } from "./problems";
import type { Workspace } from "./workspace";

/** A schema or a set of rules that a document is to be checked by. */
export interface Association {
  readonly kind: "grammar" | "rules";
  readonly uri: string;
  readonly syntax?: "compact";
  readonly phase?: string;
  /** The instruction that names it. Without one, the user chose it in the settings. */
  readonly instruction?: Range;
}

export const isRulesFile = (uri: string): boolean => /\.(iso)?sch$/i.test(uri);

/** A document's own instructions outrank the settings, for grammars and for rules each. */
export function associationsOf(
  workspace: Workspace,
  uri: string,
  content: string | Uint8Array,
): { associations: Association[]; problems: Problem[] } {
  const named: Association[] = [];
  const problems: Problem[] = [];
  for (const model of readXmlModels([content] as string[] | Uint8Array[], uri).models) {
    const instruction = { from: model.start, to: model.end };
    if (model.kind === "broken") {
      problems.push({ ...instruction, severity: "error", code: "schema", message: model.reason });
    } else if (model.kind !== "other") named.push({ ...model, instruction });
  }
  const mapped = workspace
    .mappedTo(uri)
    .map((file): Association => ({ kind: isRulesFile(file) ? "rules" : "grammar", uri: file }))
    .filter(({ kind }) => !named.some((each) => each.kind === kind));
  return { associations: [...named, ...mapped], problems };
}
