import { normalizeSpace, quote, XSD_NAMESPACE } from "../../datatypes/internal";
import {
  Budget,
  type CompiledExpression,
  compileExpression,
  compileType,
  type Dialect,
  type Expression,
  nameKey,
  type PrefixResolver,
  Run,
  type Signature,
  type TreeNode,
  withKnownPrefixes,
  XPathError,
} from "../../xpath/internal";
import { findXsltFunction, Site } from "../xslt/functions";
import { type Flows, type Origin, trace } from "../xslt/origins";
import type { Let } from "../xslt/run";
import {
  illegal,
  inherited,
  kindOf,
  OLD_NAMESPACE,
  ofKind,
  optional,
  placeOf,
  required,
  XSLT_NAMESPACE,
} from "./elements";
import type { RuleFiles } from "./files";
import type { Problems } from "./problems";
import type { Declarations } from "./sources";

/** What an expression may refer to where it stands. */
export interface Scope {
  readonly variables: Pick<ReadonlyMap<string, Let>, "get" | "keys">;
  /** The texts that take the place of an abstract pattern's parameters. */
  readonly parameters: ReadonlyMap<string, string>;
  /** Where its value goes. */
  readonly output?: Origin;
  /** Set in the text of a finding, where markup stands for its content. */
  readonly isMessage?: boolean;
  readonly isInFunction?: boolean;
}

/** What is declared in XSLT. Both may throw `XPathError`. */
export interface Declared {
  findFunction(name: string, written: string, arity: number): [Signature, Flows] | undefined;
  /** Without a name, any key may be meant. */
  needKey(name: string | undefined): void;
}

const DIALECTS = new Map<string, Dialect>([
  ...["xslt", "xslt1", "exslt", "xpath"].map((binding) => [binding, "1.0"] as const),
  ...["xslt2", "xpath2", "xslt3", "xpath3", "xpath31"].map((binding) => [binding, "2.0"] as const),
]);

/** ISO's own implementation declares these, and published rules rely on that. */
const CUSTOMARY_PREFIXES = new Map([
  ["xsd", XSD_NAMESPACE],
  ["xsl", XSLT_NAMESPACE],
]);

const NO_SCOPE: Scope = { variables: new Map(), parameters: new Map() };

/** What an expression counts towards the limit `schemaSize`: two tokens take the memory of one pattern. */
function sizeOf(source: string): number {
  let tokens = 0;
  for (const token = /\w[-.:\w]*|\S/g; token.test(source);) tokens++;
  return tokens / 2 + source.length / 50;
}

function dialectOf(schema: TreeNode | undefined): Dialect {
  const binding = schema && optional(schema, "queryBinding");
  if (!schema || !binding) return "mixed";
  const dialect = DIALECTS.get(binding.toLowerCase());
  if (dialect) return dialect;
  const words = `The queryBinding ${quote(binding)} is not one of ${[...DIALECTS.keys()].join(", ")}`;
  throw illegal("unknown-query-binding", words, schema);
}

function literalOf(operand: Expression | undefined): string | undefined {
  const item = operand?.kind === "literal" ? operand.items.at(0) : undefined;
  return typeof item === "string" ? item : undefined;
}

/** Checks the expressions in the attributes of one set of rules. */
export class ExpressionReader {
  /** Of the expressions so far. */
  count = 0;
  /** Set once the declarations are known. */
  declared: Declared | undefined;
  private readonly dialect: Dialect;
  private readonly namespaces = new Map<string, TreeNode[]>();

  constructor(
    private readonly declarations: Declarations,
    readonly files: RuleFiles,
    readonly problems: Problems,
  ) {
    this.dialect = dialectOf(declarations.schema);
    for (const element of ofKind(declarations.elements, "ns")) {
      const [prefix, uri] = [required(element, "prefix"), required(element, "uri")];
      const known = this.namespaces.get(prefix) ?? [];
      const rival = known.find(({ tree }) => tree === element.tree);
      if (rival && required(rival, "uri") !== uri) {
        const words = `The prefix ${quote(prefix)} is declared for another namespace on line ${rival.line}`;
        throw illegal("defined-twice", words, element);
      }
      if (!rival) this.namespaces.set(prefix, [...known, element]);
    }
  }

  /** A stylesheet states its own version. XSLT 2.0 runs one of version 1.0 much as "mixed" does. */
  dialectAt(element: TreeNode): Dialect {
    const version = inherited(element, "version");
    if (version === undefined) return this.dialect;
    if (Number(version) >= 2) return "2.0";
    return this.dialect === "2.0" ? "mixed" : this.dialect;
  }

  /** Whether `value-of` follows XSLT 1.0. Rules in RELAX NG are mostly run under 2.0, and others under 1.0. */
  takesFirstNode(element: TreeNode, { isInFunction }: Scope): boolean {
    const dialect = this.dialectAt(element);
    if (dialect !== "mixed") return dialect === "1.0";
    if (inherited(element, "version") !== undefined) return true;
    return !isInFunction && (!this.declarations.isEmbedded || element.name.uri === OLD_NAMESPACE);
  }

  /** By `ns`, first that of the element's own file; failing that, as XML has it there. In XSLT, XML comes first. */
  resolverAt(element: TreeNode): PrefixResolver {
    const defaultUri = inherited(element, "xpath-default-namespace");
    return withKnownPrefixes((prefix) => {
      if (prefix === "") return defaultUri;
      const inXml = element.scope.namespaces.get(prefix);
      if (inXml !== undefined && element.name.uri === XSLT_NAMESPACE) return inXml;
      const known = this.namespaces.get(prefix);
      const declaration = known?.find(({ tree }) => tree === element.tree) ?? known?.[0];
      if (declaration) return required(declaration, "uri");
      return inXml ?? CUSTOMARY_PREFIXES.get(prefix);
    });
  }

  siteAt(element: TreeNode): Site {
    return new Site(placeOf(element).uri, element.scope.baseUri, this.resolverAt(element));
  }

  /** The name of a variable, a key or a function. */
  nameOf(element: TreeNode): string {
    const name = required(element, "name");
    return this.attempt(element, "name", name, () => nameKey(name, this.resolverAt(element)));
  }

  /** XSLT 2.0, 3.12: an element whose `use-when` is false counts as absent. */
  isUsed(element: TreeNode): boolean {
    const source = element.attribute(
      "use-when",
      kindOf(element).startsWith("xsl:") ? "" : XSLT_NAMESPACE,
    )?.value;
    if (source === undefined) return true;
    const condition = this.compile(source, element, "use-when", NO_SCOPE, false);
    return this.attempt(element, "use-when", source, () => condition.test(new Run(new Budget(100_000))));
  }

  read(element: TreeNode, attribute: string, scope: Scope): CompiledExpression {
    return this.compile(this.sourceOf(element, attribute, scope), element, attribute, scope);
  }

  readPattern(element: TreeNode, attribute: string, scope: Scope): CompiledExpression {
    const source = this.sourceOf(element, attribute, scope);
    const pattern = this.compile(source, element, attribute, scope);
    this.attempt(element, attribute, source, () => {
      pattern.checkPattern();
    });
    return pattern;
  }

  /** The conversion that the attribute `as` asks for. */
  readType(element: TreeNode): ReturnType<typeof compileType> | undefined {
    const source = optional(element, "as");
    if (source === undefined) return undefined;
    const options = { resolvePrefix: this.resolverAt(element), dialect: this.dialectAt(element) };
    return this.attempt(element, "type", source, () => compileType(source, options));
  }

  compile(
    source: string,
    element: TreeNode,
    attribute: string,
    scope: Scope,
    isInRun = true,
  ): CompiledExpression {
    this.count++;
    const resolvePrefix = this.resolverAt(element);
    const calls = new Map<object, Flows>();
    const functions: Parameters<typeof compileExpression>[1]["functions"] = ({
      uri,
      local,
      written,
      operands,
    }) => {
      const define = findXsltFunction(uri, local);
      if (!define) {
        const found = uri
          ? this.declared?.findFunction(`Q{${uri}}${local}`, written, operands.length)
          : undefined;
        if (found) calls.set(...found);
        return found?.[0];
      }
      const key = literalOf(operands.at(0));
      if (local === "key") this.declared?.needKey(key && nameKey(key.trim(), resolvePrefix));
      const site = this.siteAt(element);
      const signature = define(site);
      calls.set(signature, { parameters: [site.origin] });
      return signature;
    };
    const expression = this.attempt(element, attribute, source, () =>
      compileExpression(source, {
        dialect: this.dialectAt(element),
        resolvePrefix,
        variables: scope.variables,
        functions: isInRun ? functions : undefined,
        baseUri: element.scope.baseUri,
      }),
    );
    if (scope.output || calls.size > 0) {
      const origin = trace(
        expression.syntax,
        (subject) => calls.get(subject) ?? ("origin" in subject ? (subject as Let) : undefined),
      );
      scope.output?.inputs.push(origin);
    }
    return expression;
  }

  /** Gives an `XPathError` its place in the rules. */
  attempt<Result>(element: TreeNode, attribute: string, source: string, work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof XPathError)) throw error;
      const advice = error.code === "XPST0081" ? '; declare it by an "ns" element' : "";
      const words = `In the ${attribute} ${quote(normalizeSpace(source, "collapse"))}: ${error.message}${advice}`;
      throw illegal({ reason: error.details.reason, id: optional(element, "id") }, words, element);
    }
  }

  sourceOf(element: TreeNode, attribute: string, scope: Scope): string {
    return this.fillIn(required(element, attribute), element, scope);
  }

  /** ISO Schematron, 6.3: parameters are replaced as text. */
  fillIn(written: string, element: TreeNode, { parameters }: Scope): string {
    this.files.charge(sizeOf(written), element);
    if (parameters.size === 0) return written;
    return written.replace(/\$([-.\w\u00B7\u00C0-\uFFFF]+)/g, (reference, name: string) => {
      const text = parameters.get(name) ?? reference;
      this.files.charge(sizeOf(text), element);
      return text;
    });
  }
}
