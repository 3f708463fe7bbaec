import { didYouMean, normalizeSpace, quote } from "../../datatypes/internal";
import {
  type CompiledExpression,
  compileExpression,
  type Dialect,
  nameKey,
  type PrefixResolver,
  type StaticContext,
  type TreeNode,
  withKnownPrefixes,
  XPathError,
} from "../../xpath/internal";
import type { Context } from "../model";
import { xsltLibrary } from "../running/xslt-functions";
import { illegal, OLD_NAMESPACE, ofKind, optional, required } from "./elements";
import type { RuleFiles } from "./files";
import type { Declarations } from "./sources";

/** What an expression may refer to where it stands. */
export interface Scope {
  readonly variables: NonNullable<StaticContext["variables"]>;
  /** The texts that take the place of an abstract pattern's parameters. */
  readonly parameters: ReadonlyMap<string, string>;
}

const DIALECTS = new Map<string, Dialect>([
  ...["xslt", "xslt1", "exslt", "xpath"].map((binding) => [binding, "1.0"] as const),
  ...["xslt2", "xpath2", "xslt3", "xpath3", "xpath31"].map((binding) => [binding, "2.0"] as const),
]);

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
  throw illegal(
    `The queryBinding ${quote(binding)} is not one of ${[...DIALECTS.keys()].join(", ")}`,
    schema,
  );
}

/** Checks the expressions in the attributes of one set of rules. */
export class ExpressionReader {
  readonly keyNames = new Set<string>();
  private readonly dialect: Dialect;
  private readonly namespaces = new Map<string, TreeNode[]>();

  constructor(
    private readonly declarations: Declarations,
    readonly files: RuleFiles,
  ) {
    this.dialect = dialectOf(declarations.schema);
    for (const element of ofKind(declarations.elements, "ns")) {
      const [prefix, uri] = [required(element, "prefix"), required(element, "uri")];
      const known = this.namespaces.get(prefix) ?? [];
      const rival = known.find(({ tree }) => tree === element.tree);
      if (rival && required(rival, "uri") !== uri) {
        throw illegal(
          `The prefix ${quote(prefix)} is declared for another namespace on line ${rival.line}`,
          element,
        );
      }
      if (!rival) this.namespaces.set(prefix, [...known, element]);
    }
  }

  /** Whether `value-of` follows XSLT 1.0. Rules in RELAX NG are mostly run under 2.0, and others under 1.0. */
  takesFirstNode(element: TreeNode): boolean {
    if (this.dialect !== "mixed") return this.dialect === "1.0";
    return !this.declarations.isEmbedded || element.name.uri === OLD_NAMESPACE;
  }

  /** By `ns`, first that of the element's own file; failing that, as XML has it there. */
  resolverAt(element: TreeNode): PrefixResolver {
    return withKnownPrefixes((prefix) => {
      if (prefix === "") return undefined;
      const known = this.namespaces.get(prefix);
      const declaration = known?.find(({ tree }) => tree === element.tree) ?? known?.[0];
      return declaration ? required(declaration, "uri") : element.scope.namespaces.get(prefix);
    });
  }

  /** The name of a variable or a key. */
  nameOf(element: TreeNode): string {
    const name = required(element, "name");
    return this.attempt(element, "name", name, () => nameKey(name, this.resolverAt(element)));
  }

  read(element: TreeNode, attribute: string, scope: Scope): CompiledExpression {
    return this.compile(this.sourceOf(element, attribute, scope), element, attribute, scope);
  }

  readContext(element: TreeNode, attribute: string, scope: Scope): Context {
    const source = this.sourceOf(element, attribute, scope);
    const pattern = this.compile(source, element, attribute, scope);
    return { pattern, outlines: this.attempt(element, attribute, source, () => pattern.outlines()) };
  }

  compile(source: string, element: TreeNode, attribute: string, { variables }: Scope): CompiledExpression {
    const resolvePrefix = this.resolverAt(element);
    const checkCall: StaticContext["checkCall"] = (name, [key]) => {
      if (name !== "key" || key === undefined || this.keyNames.has(nameKey(key, resolvePrefix))) return;
      throw new XPathError("XTDE1260", `There is no key ${quote(key)}${didYouMean(key, this.keyNames)}`);
    };
    const { dialect } = this;
    const options = {
      dialect,
      resolvePrefix,
      variables,
      checkCall,
      library: xsltLibrary(),
      baseUri: element.scope.baseUri,
    };
    return this.attempt(element, attribute, source, () => compileExpression(source, options));
  }

  /** Gives an `XPathError` its place in the rules. */
  attempt<Result>(element: TreeNode, attribute: string, source: string, work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof XPathError)) throw error;
      const advice = error.code === "XPST0081" ? '; declare it by an "ns" element' : "";
      throw illegal(
        `In the ${attribute} ${quote(normalizeSpace(source, "collapse"))}: ${error.message}${advice}`,
        element,
      );
    }
  }

  /** ISO Schematron, 6.3: parameters are replaced as text. */
  sourceOf(element: TreeNode, attribute: string, { parameters }: Scope): string {
    const written = required(element, attribute);
    this.files.charge(sizeOf(written), element);
    if (parameters.size === 0) return written;
    return written.replace(/\$([-.\w\u00B7\u00C0-\uFFFF]+)/g, (reference, name: string) => {
      const text = parameters.get(name) ?? reference;
      this.files.charge(sizeOf(text), element);
      return text;
    });
  }
}
