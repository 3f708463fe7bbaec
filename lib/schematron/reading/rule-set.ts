import { addTo } from "../../validator/internal";
import type { TreeNode } from "../../xpath/internal";
import type { Key, Let, Pattern, RuleSet } from "../model";
import { readDefinition } from "./content";
import {
  checkKinds,
  IdTable,
  illegal,
  isAbstract,
  ISO_NAMESPACE,
  kindOf,
  ofKind,
  optional,
  placeOf,
  required,
  VARIABLE_KINDS,
} from "./elements";
import { ExpressionReader, type Scope } from "./expressions";
import type { RuleFiles } from "./files";
import { choosePhase } from "./phases";
import { RuleReader } from "./rules";
import type { Declarations } from "./sources";
import { declare, define, refuseCycles, Variables } from "./variables";

const DECLARATIONS = ["ns", "let", "phase", "pattern", "rules", "diagnostics", "properties"];

/** A pattern, with the content of the abstract pattern if it is an instance of one. */
interface Instance {
  readonly element: TreeNode;
  readonly content: readonly TreeNode[];
  readonly scope: Scope & { readonly variables: Variables };
}

class RuleSetReader {
  private readonly reader: ExpressionReader;
  private readonly globals = new Variables();
  private readonly scope: Scope = { variables: this.globals, parameters: new Map() };
  private readonly lets: { variable: Let; element: TreeNode; scope: Scope }[] = [];
  private readonly abstractPatterns: IdTable;
  private readonly diagnostics: IdTable;
  /** In RELAX NG the rules of many authors come together, and nothing ever checked them as one schema. */
  private readonly isStrict: boolean;

  constructor(
    private readonly declarations: Declarations,
    private readonly files: RuleFiles,
  ) {
    const { elements, isEmbedded, schema } = declarations;
    this.checkDeclarations();
    this.isStrict = !isEmbedded && schema?.name.uri === ISO_NAMESPACE;
    this.reader = new ExpressionReader(declarations, files);
    this.abstractPatterns = new IdTable("abstract pattern", ofKind(elements, "pattern").filter(isAbstract));
    this.diagnostics = new IdTable("diagnostic", this.inside("diagnostics", "diagnostic"));
  }

  read(phaseName: string): RuleSet {
    const { elements } = this.declarations;
    const patterns = ofKind(elements, "pattern", "rule").filter((element) => !isAbstract(element));
    const phase = choosePhase(this.declarations, patterns, phaseName, this.files);
    for (const element of [...ofKind(elements, ...VARIABLE_KINDS), ...phase.lets]) {
      this.globals.add(this.declare(element, this.scope));
    }
    for (const lets of phase.otherLets) {
      const variables = new Variables();
      for (const element of lets) variables.add(declare(element, true, this.reader));
    }
    const instances = phase.patterns.map((pattern) => this.instantiate(pattern));
    this.shareVariables(instances);
    const keys = this.readKeys(instances);
    for (const { variable, element, scope } of this.lets) define(variable, element, scope, this.reader);
    refuseCycles(this.lets.map(({ variable }) => variable));
    const shared = this.isStrict
      ? this.inside("rules", "rule")
      : [...ofKind(elements, "rule"), ...this.inside("pattern")];
    const sharedRules = new IdTable("abstract rule", shared.filter(isAbstract));
    const read = instances.map((instance) => this.readPattern(instance, sharedRules));
    return { patterns: read, keys, files: this.files.trees };
  }

  /** XSLT's declarations do nothing by themselves: what calls one that we cannot run is refused there. */
  private checkDeclarations(): void {
    const { elements, isEmbedded } = this.declarations;
    const loose = ofKind(elements, "assert", "report").at(0);
    if (loose) {
      throw illegal('An assertion must lie in a "rule", whose context says what it applies to', loose);
    }
    const own = elements.filter((element) => !kindOf(element).startsWith("xsl:"));
    checkKinds(own, isEmbedded ? [...DECLARATIONS, "rule", "diagnostic"] : DECLARATIONS, "outside a pattern");
  }

  /** The children of the declarations of a kind, and those of the children's kind that stand alone. */
  private inside(container: string, kind = "rule"): TreeNode[] {
    const { elements } = this.declarations;
    const children = ofKind(elements, container).flatMap((element) => this.files.childrenOf(element));
    return ofKind([...children, ...elements], kind);
  }

  private declare(element: TreeNode, scope: Scope): Let {
    const variable = declare(element, true, this.reader);
    this.lets.push({ variable, element, scope });
    return variable;
  }

  private instantiate(element: TreeNode): Instance {
    let content = kindOf(element) === "rule" ? [element] : this.files.childrenOf(element);
    const parameters = new Map<string, string>();
    const base = optional(element, "is-a");
    if (base !== undefined) {
      checkKinds(content, ["param"], "in an instance of an abstract pattern");
      for (const param of ofKind(content, "param")) {
        parameters.set(required(param, "name"), required(param, "value"));
      }
      content = this.files.childrenOf(this.abstractPatterns.get(base, element));
    }
    checkKinds(content, ["rule", ...VARIABLE_KINDS], "in a pattern");
    const scope = { variables: new Variables(this.globals), parameters };
    for (const definition of ofKind(content, ...VARIABLE_KINDS)) {
      scope.variables.add(this.declare(definition, scope));
    }
    return { element, content, scope };
  }

  /** A pattern's variables are global too. Where a second definition is let pass, each pattern sees its own. */
  private shareVariables(instances: readonly Instance[]): void {
    const lenient = instances.filter(({ element }) => !this.isStrict || element.attribute("is-a"));
    const isLenient = new Set(lenient);
    for (const instance of [...instances.filter((other) => !isLenient.has(other)), ...lenient]) {
      for (const variable of instance.scope.variables.own.values()) {
        if (!isLenient.has(instance) || !this.globals.own.has(variable.name)) this.globals.add(variable);
      }
    }
  }

  /** Schematron 1.5 has a `key` of its own, inside the rule whose nodes it finds. */
  private readKeys(instances: readonly Instance[]): Map<string, Key[]> {
    const { reader, scope } = this;
    const rules = instances.flatMap(({ content }) => ofKind(content, "rule"));
    const elements = [
      ...ofKind(this.declarations.elements, "xsl:key"),
      ...rules.flatMap((rule) => ofKind(rule.children, "key")),
    ];
    for (const element of elements) reader.keyNames.add(reader.nameOf(element));
    const keys = new Map<string, Key[]>();
    for (const element of elements) {
      const context =
        element.attribute("match") || kindOf(element) === "xsl:key"
          ? reader.readContext(element, "match", scope)
          : reader.readContext(element.parent ?? element, "context", scope);
      const use = readDefinition(element, kindOf(element) === "key" ? "path" : "use", scope, reader);
      addTo(keys, reader.nameOf(element), { ...context, use });
    }
    return keys;
  }

  private readPattern({ element, content, scope }: Instance, sharedRules: IdTable): Pattern {
    const rules = ofKind(content, "rule");
    const ownRules = new IdTable("abstract rule in this pattern", rules.filter(isAbstract));
    const findAbstractRule = (id: string, referrer: TreeNode): TreeNode =>
      ownRules.find(id) ?? sharedRules.find(id) ?? ownRules.get(id, referrer);
    const ruleReader = new RuleReader(this.reader, scope, findAbstractRule, this.diagnostics);
    const holder = [element, this.abstractPatterns.find(optional(element, "is-a") ?? "")].find((pattern) =>
      pattern?.attribute("documents"),
    );
    return {
      rules: rules.filter((rule) => !isAbstract(rule)).map((rule) => ruleReader.read(rule)),
      documents: holder && this.reader.read(holder, "documents", scope),
      at: placeOf(element),
    };
  }
}

/** Throws `SchemaError`. */
export function readRuleSet(declarations: Declarations, files: RuleFiles, phase: string): RuleSet {
  return new RuleSetReader(declarations, files).read(phase);
}
