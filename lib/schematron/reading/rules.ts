import { type ErrorDetails, quote, splitOnSpace } from "../../datatypes/internal";
import type { TreeNode } from "../../xpath/internal";
import type { Check, Remark, Rule } from "../model";
import { type Value, valueOf } from "../xslt/run";
import {
  hasContent,
  type IdTable,
  illegal,
  kindOf,
  labelsOf,
  optional,
  placeOf,
  required,
  VARIABLE_KINDS,
} from "./elements";
import type { ExpressionReader, Scope } from "./expressions";
import { define, readMessage } from "./instructions";
import { declare, Variables } from "./variables";

const RULE_CONTENT = ["assert", "report", "extends", "key", ...VARIABLE_KINDS];
const WARNING = /^(warn|warning|info|information|informational|non-?fatal|caution|hint|note|notice|tip)$/i;
const ERROR = /^(error|fatal|critical)$/i;
const GRADES = ["severity", "role", "flag"];

/** Something in a rule, and then the rules around it, from the abstract one that holds it outwards. */
type Lineage = readonly TreeNode[];

function nearest(lineage: Lineage, attribute: string): string | undefined {
  return lineage.map((element) => optional(element, attribute)).find((value) => value !== undefined);
}

/** The nearest word that says how grave a finding is decides. An assertion's own role hides its rule's. */
function isWarning(lineage: Lineage): boolean {
  const words = lineage.flatMap((element, i) =>
    GRADES.filter(
      (name) => element.attribute(name) && nearest(lineage.slice(0, i), name) === undefined,
    ).flatMap((name) => splitOnSpace(required(element, name))),
  );
  return WARNING.test(words.find((word) => WARNING.test(word) || ERROR.test(word)) ?? "");
}

/** What the rules of a schema refer to by id. */
export interface Referents {
  findAbstractRule(id: string, referrer: TreeNode): TreeNode;
  readonly diagnostics: IdTable;
  /** Only a report has a use for them. */
  readonly properties: IdTable | undefined;
}

/** Reads the rules of one pattern. */
export class RuleReader {
  constructor(
    private readonly reader: ExpressionReader,
    private readonly scope: Scope,
    private readonly referents: Referents,
  ) {}

  read(element: TreeNode): Rule {
    const { reader } = this;
    const context = reader.readPattern(element, "context", this.scope);
    const visits = element.attribute("visit-each") && valueOf(reader.read(element, "visit-each", this.scope));
    const checks = this.readVariables(this.contentOf([element])).flatMap(
      ([lineage, scope]) => reader.problems.attempt(() => this.readCheck(lineage, scope)) ?? [],
    );
    const labels = {
      ...labelsOf(element, "id", "role", "flag"),
      context: reader.sourceOf(element, "context", this.scope),
    };
    return { context, visits, checks, labels, at: placeOf(element) };
  }

  /** Gives each assertion with what it can see. A variable may hide one of XSLT's, or one of another rule. */
  private readVariables(content: readonly Lineage[]): [Lineage, Scope][] {
    const { reader } = this;
    const checks: [Lineage, Scope][] = [];
    const holders = new Map<string, TreeNode | undefined>();
    // An abstract rule that is reached in two ways defines its variables once.
    const seen = new Set<TreeNode>();
    let scope = { ...this.scope, variables: new Variables(this.scope.variables) };
    for (const lineage of content) {
      const [element, rule] = lineage;
      const kind = kindOf(element);
      if (kind === "assert" || kind === "report") checks.push([lineage, scope]);
      if (!VARIABLE_KINDS.includes(kind) || seen.has(element)) continue;
      seen.add(element);
      reader.problems.attempt(() => {
        const variable = declare(element, false, reader);
        const { name } = variable;
        reader.problems.attempt(() => {
          define(variable, element, scope, reader);
        });
        const hides = holders.has(name) && (kind !== "let" || holders.get(name) !== rule);
        if (hides) scope = { ...scope, variables: new Variables(scope.variables) };
        holders.set(name, kind === "let" ? rule : undefined);
        scope.variables.add(variable);
      });
    }
    return checks;
  }

  /** With the content of the abstract rules that it extends. */
  private contentOf(lineage: Lineage): Lineage[] {
    const { files, problems } = this.reader;
    const children = files.childrenOf(lineage[0]);
    problems.checkChildren(children, RULE_CONTENT, "in a rule");
    return children.flatMap((child) => {
      if (kindOf(child) === "extends") return problems.attempt(() => this.extend(child, lineage)) ?? [];
      return child.kind === "element" ? [[child, ...lineage]] : [];
    });
  }

  private extend(reference: TreeNode, lineage: Lineage): Lineage[] {
    const id = required(reference, "rule");
    const base = this.referents.findAbstractRule(id, reference);
    if (!lineage.includes(base)) return this.contentOf([base, ...lineage]);
    throw illegal("cycle", `The abstract rule ${quote(id)} extends itself in a cycle`, reference);
  }

  private readCheck(lineage: Lineage, scope: Scope): Check {
    const { reader, referents } = this;
    const [element] = lineage;
    const findsOn = kindOf(element) === "report";
    const source = reader.sourceOf(element, "test", scope);
    const details: ErrorDetails & Record<string, string> = {
      reason: findsOn ? "successful-report" : "failed-assert",
    };
    for (const name of ["id", "flag", "role", "severity", "see"]) {
      const value = name === "id" ? optional(element, name) : nearest(lineage, name);
      if (value) details[name] = value;
      if (value?.startsWith("$") && GRADES.includes(name)) {
        const words = `The ${name} ${quote(value)} is taken as a word: a variable or a parameter there is not supported`;
        reader.problems.warn("unsupported", words, element);
      }
    }
    const isMute = !hasContent(element) && !element.attribute("diagnostics");
    return {
      test: reader.compile(source, element, "test", scope),
      findsOn,
      isWarning: isWarning(lineage),
      details: Object.freeze({ ...details, test: source }),
      message: isMute
        ? () => (findsOn ? `The report's test is true: ${source}` : `The assertion is false: ${source}`)
        : readMessage(element, scope, reader),
      diagnostics: this.readRemarks(element, "diagnostics", referents.diagnostics, scope),
      properties: referents.properties
        ? this.readRemarks(element, "properties", referents.properties, scope)
        : [],
      subject: this.readSubject(lineage, scope),
      at: placeOf(element),
    };
  }

  private readRemarks(check: TreeNode, attribute: string, table: IdTable, scope: Scope): Remark[] {
    return splitOnSpace(optional(check, attribute) ?? "").map((id) => {
      const element = table.get(id, check);
      this.reader.problems.checkAttributes(element);
      return {
        labels: labelsOf(element, "id", "role", "scheme"),
        text: readMessage(element, scope, this.reader),
      };
    });
  }

  /** It only moves a finding, so one that is illegal leaves its assertion in force. */
  private readSubject(lineage: Lineage, scope: Scope): Value | undefined {
    const { reader } = this;
    const holder = lineage.find((element) => element.attribute("subject"));
    return (
      holder &&
      reader.problems.attempt(() => valueOf(reader.read(holder, "subject", scope)), reader.problems.warnings)
    );
  }
}
