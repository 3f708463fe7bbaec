import { normalizeSpace } from "../../datatypes/internal";
import { isNode, type TreeNode } from "../../xpath/internal";
import type { Pattern, RuleSet } from "../model";
import { openDocuments } from "../xslt/functions";
import { type Value, valueOf } from "../xslt/run";
import {
  IdTable,
  illegal,
  isAbstract,
  ISO_NAMESPACE,
  kindOf,
  labelsOf,
  ofKind,
  optional,
  placeOf,
  required,
  VARIABLE_KINDS,
} from "./elements";
import { ExpressionReader, type Scope } from "./expressions";
import type { RuleFiles } from "./files";
import { Globals } from "./globals";
import { choosePhase } from "./phases";
import type { Problems } from "./problems";
import { type Referents, RuleReader } from "./rules";
import type { Declarations } from "./sources";
import { Stylesheet, XSLT_DECLARATIONS } from "./stylesheet";
import { declare, Variables } from "./variables";

const PATTERNS = ["pattern", "group"];
const DECLARATIONS = ["ns", "let", "param", "phase", ...PATTERNS, "rules", "diagnostics", "properties"];

export interface Choices {
  readonly phase: string;
  readonly params: Readonly<Record<string, string>>;
  /** Whether what only a report shows is wanted. */
  readonly reports: boolean;
}

/** A pattern, with the content of the abstract pattern if it is an instance of one. */
interface Instance {
  readonly element: TreeNode;
  readonly base: TreeNode | undefined;
  readonly content: readonly TreeNode[];
  readonly scope: Scope & { readonly variables: Variables };
}

function titleIn(children: readonly TreeNode[]): string | undefined {
  const title = ofKind(children, "title").at(0);
  return title && normalizeSpace(title.text, "collapse");
}

class RuleSetReader {
  private readonly reader: ExpressionReader;
  private readonly globals: Globals;
  private readonly abstractPatterns: IdTable;
  private abstractRules: IdTable | undefined;

  constructor(
    private readonly declarations: Declarations,
    private readonly files: RuleFiles,
    private readonly problems: Problems,
    private readonly choices: Choices,
  ) {
    this.checkDeclarations();
    this.reader = new ExpressionReader(declarations, files, problems);
    this.globals = new Globals(this.reader, choices.params);
    const patterns = ofKind(declarations.elements, ...PATTERNS);
    this.abstractPatterns = new IdTable("abstract pattern", patterns.filter(isAbstract));
  }

  read(): RuleSet {
    const { reader, problems, globals, choices } = this;
    const { elements, schema } = this.declarations;
    const all = ofKind(elements, ...PATTERNS, "rule").filter((element) => !isAbstract(element));
    const phase = choosePhase(this.declarations, all, choices.phase, reader);
    problems.attemptEach([...ofKind(elements, ...VARIABLE_KINDS, "param"), ...phase.lets], (element) => {
      if (reader.isUsed(element)) globals.addTopLevel(element);
    });
    for (const lets of phase.otherLets) {
      const variables = new Variables();
      problems.attemptEach(lets, (element) => {
        variables.add(declare(element, true, reader));
      });
    }
    const instances = problems.attemptEach(phase.patterns, (pattern) => this.instantiate(pattern));
    this.shareVariables(instances);
    const { keys } = this.readStylesheet(instances);
    problems.finish();
    const referents = {
      diagnostics: new IdTable("diagnostic", this.inside(["diagnostics"], "diagnostic")),
      properties: choices.reports
        ? new IdTable("property", this.inside(["properties"], "property"))
        : undefined,
    };
    const patterns = instances.flatMap(
      (instance) => problems.attempt(() => this.readPattern(instance, referents)) ?? [],
    );
    problems.finish();
    globals.refuseCycles();
    const labels = {
      title: titleIn(elements),
      phase: phase.element && optional(phase.element, "id"),
      schemaVersion: schema && optional(schema, "schemaVersion"),
    };
    const namespaces = ofKind(elements, "ns").map((element) => labelsOf(element, "prefix", "uri"));
    return { patterns, keys, files: this.files.trees, parameters: globals.parameters, labels, namespaces };
  }

  private checkDeclarations(): void {
    const { problems } = this;
    const { elements, isEmbedded, schema } = this.declarations;
    if (schema) problems.checkAttributes(schema);
    const loose = new Set(ofKind(elements, "assert", "report"));
    problems.attemptEach([...loose], (element) => {
      throw illegal(
        "misplaced-element",
        'An assertion must lie in a "rule", whose context says what it applies to',
        element,
      );
    });
    const own = elements.filter(
      (element) => !loose.has(element) && !/^xsl:(?!variable|param)/.test(kindOf(element)),
    );
    const allowed = [...DECLARATIONS, ...VARIABLE_KINDS, ...(isEmbedded ? ["rule", "diagnostic"] : [])];
    problems.checkChildren(own, allowed, "outside a pattern");
  }

  /** The children of the declarations of some kinds, and those of the children's kind that stand alone. */
  private inside(containers: readonly string[], kind: string): TreeNode[] {
    const { elements } = this.declarations;
    const children = this.problems.attemptEach(ofKind(elements, ...containers), (each) =>
      this.files.childrenOf(each),
    );
    return ofKind([...children.flat(), ...elements], kind);
  }

  private instantiate(element: TreeNode): Instance {
    const { problems, globals } = this;
    const own = kindOf(element) === "rule" ? [element] : this.files.childrenOf(element);
    const id = optional(element, "is-a");
    const base = id === undefined ? undefined : this.abstractPatterns.get(id, element);
    const content = base ? this.files.childrenOf(base) : own;
    const parameters = new Map<string, string>();
    if (base) {
      problems.checkChildren(own, ["param"], "in an instance of an abstract pattern");
      // Since 2025 an abstract pattern may give its parameters defaults.
      const defaults = ofKind(content, "param").filter((param) => param.attribute("value"));
      for (const param of [...defaults, ...ofKind(own, "param")]) {
        parameters.set(required(param, "name"), required(param, "value"));
      }
    }
    problems.checkChildren(
      content,
      ["rule", ...VARIABLE_KINDS, ...XSLT_DECLARATIONS, ...(base ? ["param"] : [])],
      "in a pattern",
    );
    const scope = { variables: new Variables(globals), parameters };
    problems.attemptEach(ofKind(content, ...VARIABLE_KINDS), (definition) => {
      scope.variables.add(globals.declare(definition, scope));
    });
    return { element, base, content, scope };
  }

  /** A pattern's variables are global too. Where a second definition is let pass, each pattern sees its own. */
  private shareVariables(instances: readonly Instance[]): void {
    const { globals } = this;
    const { isEmbedded, schema } = this.declarations;
    // In RELAX NG the rules of many authors come together, and nothing ever checked them as one schema.
    const isStrict =
      !isEmbedded && schema?.name.uri === ISO_NAMESPACE && !schema.attribute("schematronEdition");
    const isLenient = ({ base }: Instance): boolean => !isStrict || base !== undefined;
    for (const instance of [
      ...instances.filter((other) => !isLenient(other)),
      ...instances.filter(isLenient),
    ]) {
      for (const variable of instance.scope.variables.own.values()) {
        if (!isLenient(instance) || !globals.own.has(variable.name)) {
          this.problems.attempt(() => {
            globals.add(variable);
          });
        }
      }
    }
  }

  private readStylesheet(instances: readonly Instance[]): Stylesheet {
    const { reader, globals } = this;
    const inPatterns = instances.flatMap(({ content }) => content);
    const stylesheet = new Stylesheet(reader, globals.scope);
    stylesheet.declare([
      ...this.declarations.elements.filter((element) => kindOf(element).startsWith("xsl:")),
      ...ofKind(inPatterns, ...XSLT_DECLARATIONS),
      ...ofKind(inPatterns, "rule").flatMap((rule) => ofKind(rule.children, "key")),
    ]);
    reader.declared = stylesheet;
    globals.included = stylesheet.variables;
    return stylesheet;
  }

  private readPattern(
    { element, base, content, scope }: Instance,
    shared: Omit<Referents, "findAbstractRule">,
  ): Pattern {
    const rules = ofKind(content, "rule");
    const ownRules = new IdTable("abstract rule", rules.filter(isAbstract));
    // As in ISO's own implementation, which large rule sets rely on, any pattern's abstract rule will do.
    const findAbstractRule = (id: string, referrer: TreeNode): TreeNode =>
      ownRules.find(id) ??
      (this.abstractRules ??= new IdTable(
        "abstract rule",
        this.inside(["rules", ...PATTERNS], "rule").filter(isAbstract),
      )).get(id, referrer);
    const ruleReader = new RuleReader(this.reader, scope, { ...shared, findAbstractRule });
    const holder = [element, base].find((pattern) => pattern?.attribute("documents"));
    const name = titleIn(element.children) ?? optional(element, "name");
    return {
      rules: this.problems.attemptEach(
        rules.filter((rule) => !isAbstract(rule)),
        (rule) => ruleReader.read(rule),
      ),
      isGroup: kindOf(element) === "group",
      documents: holder && this.readDocuments(holder, scope),
      labels: kindOf(element) === "rule" ? {} : { ...labelsOf(element, "id", "role"), name },
      at: placeOf(element),
    };
  }

  /** A reference that is no node's text is relative to the document being validated. */
  private readDocuments(pattern: TreeNode, scope: Scope): Value {
    const site = this.reader.siteAt(pattern);
    const references = valueOf(this.reader.read(pattern, "documents", { ...scope, output: site.origin }));
    return (focus) =>
      openDocuments({ run: focus.run, site }, references(focus), undefined, [focus.item].find(isNode));
  }
}

/** Throws `SchemaError` if nothing can run. */
export function readRuleSet(
  declarations: Declarations,
  files: RuleFiles,
  problems: Problems,
  choices: Choices,
): RuleSet {
  return new RuleSetReader(declarations, files, problems, choices).read();
}
