import { didYouMean, isBytes, phrase, phraseOf, quote } from "../datatypes/internal";
import {
  absolute,
  DEFAULT_LIMITS,
  DEFAULT_MAX_ERRORS,
  errorOf,
  type Limits,
  type SchemaError,
  schemaError,
  type ValidationError,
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
import { DEFAULT_RULE_LIMITS, type RuleLimits, shareOfNode } from "./limits";
import type { RuleSet } from "./model";
import { type AllLimits, type KeptFiles, TreeReader, UnreadableXml } from "./read-tree";
import { describePlace } from "./reading/elements";
import { RuleFiles } from "./reading/files";
import { Problems } from "./reading/problems";
import { readRuleSet } from "./reading/rule-set";
import { findDeclarations } from "./reading/sources";
import { Findings, type RulesResult } from "./running/findings";
import { indexRules, Judge } from "./running/judge";
import { Reporter } from "./running/reporter";
import { Documents } from "./xslt/documents";
import { RuleRun } from "./xslt/run";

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
  /** Values for the rules' top-level `let` and `xsl:param`, by name. Each is a text, not an expression. */
  readonly params?: Readonly<Record<string, string>>;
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

/** Rules that run as far as they are legal. */
export interface ReadRules extends Rules {
  /** Each part that is illegal, once. It is left out, and so is whatever needs it. */
  readonly faults: readonly SchemaError[];
  /** What the rules ask for to no effect, such as a misspelt attribute. */
  readonly warnings: readonly SchemaError[];
  /** The names that `params` may have. Others are passed over. */
  readonly parameters: readonly string[];
}

interface OwnOptions extends RulesOptions {
  /** Whether each result has a `report`. */
  readonly reports?: boolean;
}

function checkArguments(source: unknown, { syntax, params = {} }: RulesOptions): void {
  if (typeof source !== "string" && !isBytes(source)) {
    throw new TypeError("Rules must be a string or a Uint8Array");
  }
  if (![undefined, "xml", "compact"].includes(syntax)) {
    throw new RangeError('syntax must be "xml" or "compact"');
  }
  const isRecord = Object.prototype.toString.call(params) === "[object Object]";
  if (!isRecord || Object.values<unknown>(params).some((value) => typeof value !== "string")) {
    throw new TypeError("params must be an object whose values are strings");
  }
}

function read(
  source: string | Uint8Array,
  options: OwnOptions,
  limits: AllLimits,
  problems: Problems,
): RuleSet {
  const { load, syntax, phase = "#DEFAULT", params = {}, reports = false } = options;
  const baseUri = options.baseUri === undefined ? undefined : absolute(options.baseUri);
  const files = new RuleFiles(load, limits, options.externalEntities);
  try {
    const declarations = findDeclarations(source, { baseUri, load, syntax, limits }, files);
    const rules = readRuleSet(declarations, files, problems, { phase, params, reports });
    for (const warning of files.warnings) {
      const place = { ...warning, uri: warning.uri ?? baseUri };
      problems.warnings.set(warning.message, schemaError(warning.details, phraseOf(warning), place));
    }
    return rules;
  } catch (error) {
    if (!isStackOverflow(error)) throw error;
    const place = { uri: baseUri, line: 1, column: 1 };
    throw schemaError("call-stack-limit", "The rules are nested beyond the limit of the call stack", place);
  }
}

/** Throws `SchemaError` only if nothing can run. */
export function readRules(source: string | Uint8Array, options: OwnOptions = {}): ReadRules {
  checkArguments(source, options);
  const maxErrors = checkCount("maxErrors", options.maxErrors ?? DEFAULT_MAX_ERRORS);
  const limits = resolveLimits({ ...DEFAULT_LIMITS, ...DEFAULT_RULE_LIMITS }, options.limits);
  const problems = new Problems();
  const rules = read(source, options, limits, problems);
  const { patterns, keys, files, parameters } = rules;
  const share = shareOfNode(
    patterns.flatMap((pattern) => pattern.rules).flatMap(({ checks }) => checks).length,
  );
  const kept: KeptFiles = new Map();
  const index = indexRules(patterns.filter(({ documents }) => !documents));

  function validate(document: string | Uint8Array | DomNode, reading: ReadingOptions = {}): RulesResult {
    if (typeof document !== "string" && !isBytes(document) && !isDomNode(document)) {
      throw new TypeError("A document must be a string of XML, a Uint8Array, or a DOM document or element");
    }
    const refusal = pastLimit(
      "The rules take too many steps for a document of this size",
      "ruleSteps",
      limits,
    );
    const budget = new Budget(limits.ruleSteps, refusal);
    const grant = (nodes: number): void => {
      budget.grant(limits.ruleSteps * share * (1 + nodes));
    };
    const reader = new TreeReader(limits, grant, kept);
    let tree;
    try {
      tree = reader.read(document, reading);
    } catch (error) {
      if (!(error instanceof UnreadableXml)) throw error;
      return { valid: false, errors: [error.fault], warnings: [] };
    }
    const documents = new Documents(
      tree,
      files,
      reader,
      { ...reading, load: reading.load ?? options.load },
      budget,
    );
    const findings = new Findings(tree, maxErrors);
    const reporter = options.reports ? new Reporter(rules) : undefined;
    const judge = new Judge(
      new RuleRun(budget, keys, tree.root, documents, limits, findings.note),
      findings,
      reporter,
    );
    judge.judge(tree, index);
    for (const pattern of patterns) if (pattern.documents) judge.judgeSubordinates(pattern, tree.root);
    return findings.result(reader.warnings, reporter?.report);
  }

  const [faults, warnings] = [[...problems.faults.values()], [...problems.warnings.values()]];
  return {
    isEmpty: patterns.every((pattern) => pattern.rules.length === 0),
    validate,
    faults,
    warnings,
    parameters,
  };
}

/** A warning about the rules, for the verdict on a document. */
function asWarning(warning: SchemaError): ValidationError {
  const { uri, line = 1, details } = warning;
  const words = phrase`In the rules ${describePlace({ uri, line, column: 1 })}: ${details.phrase ?? warning.reason}`;
  return errorOf({ code: "rule", words, details }, { line: 1, column: 1 }, "/");
}

/** Reads a Schematron schema, or the rules in a RELAX NG schema of either syntax. Throws `SchemaError`. */
export function parseRules(source: string | Uint8Array, options: RulesOptions = {}): Rules {
  const rules = readRules(source, options);
  const { isEmpty, faults, parameters } = rules;
  if (faults.length > 0) throw faults[0];
  const unknown = Object.keys(options.params ?? {}).find((name) => !parameters.includes(name));
  if (unknown !== undefined) {
    const words = `The rules have no parameter ${quote(unknown)}${didYouMean(unknown, parameters)}`;
    throw schemaError("unknown-param", words, { uri: options.baseUri });
  }

  function validate(document: string | Uint8Array | DomNode, reading?: ReadingOptions): RulesResult {
    const result = rules.validate(document, reading);
    result.warnings.unshift(...rules.warnings.slice(0, DEFAULT_MAX_ERRORS).map(asWarning));
    return result;
  }

  return { isEmpty, validate };
}
