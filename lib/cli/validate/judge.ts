import type { ReadingOptions } from "../../xml/internal";
import type { DocumentSource } from "./document-source";
import { asFindings, type Checks, type Verdict } from "./verdict";

/** Throws `Failure` if the document cannot be read. */
export async function judge(
  source: DocumentSource,
  { grammars, rules }: Checks,
  options: ReadingOptions,
  maxErrors: number,
): Promise<Verdict> {
  const verdicts: Verdict[] = [];
  for (const grammar of grammars) {
    const { errors, truncated } = await grammar.validateStream(source.chunks(), options);
    verdicts.push({ findings: asFindings("error", errors), truncated });
  }
  if (verdicts.length === 1 && rules.length === 0) return verdicts[0];
  const { addRules } = await import("./merged-verdict.js");
  return addRules(verdicts, source, rules, options, maxErrors);
}
