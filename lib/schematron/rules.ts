import { isBytes } from "../datatypes/internal";
import {
  absolute,
  DEFAULT_LIMITS,
  DEFAULT_MAX_ERRORS,
  type Limits,
  SchemaError,
} from "../validator/internal";
import {
  checkCount,
  type DomNode,
  isDomNode,
  isStackOverflow,
  type Load,
  pastLimit,
  type ReadingOptions,
  resolveLimits,
} from "../xml/internal";
import { Budget } from "../xpath/internal";
import { DEFAULT_RULE_LIMITS, type RuleLimits } from "./limits";
import type { RuleSet } from "./model";
import { type AllLimits, TreeReader, UnreadableXml } from "./read-tree";
import { RuleFiles } from "./reading/files";
import { readRuleSet } from "./reading/rule-set";
import { findDeclarations } from "./reading/sources";
import { Dispatch } from "./running/dispatch";
import { Documents } from "./running/documents";
import { Findings, type RulesResult } from "./running/findings";
import { Judge } from "./running/judge";
import { RuleRun } from "./running/rule-run";

/** How to read rules, and how they are to validate. */
export interface RulesOptions {
  /** The URI of the rules: errors name it, and references to other files are resolved against it. */
  readonly baseUri?: string;
  /** Gives the files that the rules include. It also serves `document()`, unless `validate` is given a `load`. */
  readonly load?: Load;
  /** Whether to read the external DTDs and entities of Schematron files. `validate` has its own option for documents. */
  readonly externalEntities?: boolean;
  /** The phase to run, or "#ALL". By default, the schema's `defaultPhase`, or else all patterns. */
  readonly phase?: string;
  /** By default, "xml" if the source begins with "<", else "compact". */
  readonly syntax?: "xml" | "compact";
  /** How many errors are kept, and how many warnings. By default, 1,000 of each. */
  readonly maxErrors?: number;
  readonly limits?: Partial<Limits & RuleLimits>;
}

/** Schematron rules, for any number of documents. */
export interface Rules {
  /** Whether there is no rule to run, as in a RELAX NG schema that carries none. */
  readonly isEmpty: boolean;
  /** What the rules find, in document order. A document that is not well-formed has that one error. */
  validate(document: string | Uint8Array | DomNode, options?: ReadingOptions): RulesResult;
}

function read(source: string | Uint8Array, options: RulesOptions, limits: AllLimits): RuleSet {
  const { load, syntax, phase = "#DEFAULT" } = options;
  const baseUri = options.baseUri === undefined ? undefined : absolute(options.baseUri);
  const files = new RuleFiles(load, limits, options.externalEntities);
  try {
    return readRuleSet(findDeclarations(source, { baseUri, load, syntax, limits }, files), files, phase);
  } catch (error) {
    if (!isStackOverflow(error)) throw error;
    throw new SchemaError("The rules are nested beyond the limit of the call stack", {
      uri: baseUri,
      line: 1,
      column: 1,
    });
  }
}

/** Reads a Schematron schema, or the rules in a RELAX NG schema of either syntax. Throws `SchemaError`. */
export function parseRules(source: string | Uint8Array, options: RulesOptions = {}): Rules {
  if (typeof source !== "string" && !isBytes(source)) {
    throw new TypeError("Rules must be a string or a Uint8Array");
  }
  if (![undefined, "xml", "compact"].includes(options.syntax)) {
    throw new RangeError('syntax must be "xml" or "compact"');
  }
  const maxErrors = checkCount("maxErrors", options.maxErrors ?? DEFAULT_MAX_ERRORS);
  const limits = resolveLimits({ ...DEFAULT_LIMITS, ...DEFAULT_RULE_LIMITS }, options.limits);
  const { patterns, keys, files } = read(source, options, limits);
  const dispatch = new Dispatch(patterns.filter(({ documents }) => !documents));

  function validate(document: string | Uint8Array | DomNode, reading: ReadingOptions = {}): RulesResult {
    if (typeof document !== "string" && !isBytes(document) && !isDomNode(document)) {
      throw new TypeError("A document must be a string of XML, a Uint8Array, or a DOM document or element");
    }
    const reader = new TreeReader(limits);
    let tree;
    try {
      tree = reader.read(document, reading);
    } catch (error) {
      if (!(error instanceof UnreadableXml)) throw error;
      return { valid: false, errors: [error.fault], warnings: [] };
    }
    const budget = new Budget(
      limits.ruleSteps,
      pastLimit("The rules take too many steps", "ruleSteps", limits),
    );
    const documents = new Documents(
      tree,
      files,
      reader,
      { ...reading, load: reading.load ?? options.load },
      budget,
    );
    const findings = new Findings(tree, maxErrors);
    const judge = new Judge(new RuleRun(budget, keys, tree.root, documents), findings);
    judge.judge(tree, dispatch);
    for (const pattern of patterns) if (pattern.documents) judge.judgeSubordinates(pattern, tree.root);
    return findings.result;
  }

  return { isEmpty: patterns.every(({ rules }) => rules.length === 0), validate };
}
