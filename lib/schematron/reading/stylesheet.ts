// XSLT's declarations, in the rules and in the files that they include. Those of a file, and all functions, are
// read only once something needs them, so that a library may hold what cannot be run.
import { didYouMean, quote } from "../../datatypes/internal";
import { addTo, SchemaError } from "../../validator/internal";
import {
  defineFunction,
  type Sequence,
  type Signature,
  type TreeNode,
  XPathError,
} from "../../xpath/internal";
import type { Flows, Origin } from "../xslt/origins";
import {
  asRuleRun,
  bind,
  BROKEN_DECLARATION,
  type Focus,
  type Key,
  leftOut,
  type Let,
  type RuleRun,
  type Value,
  valueOf,
  within,
} from "../xslt/run";
import { describePlace, illegal, kindOf, misplaced, ofKind, placeOf, required } from "./elements";
import type { Declared, ExpressionReader, Scope } from "./expressions";
import { converted, readSequence } from "./instructions";
import { declare, Variables } from "./variables";

export const XSLT_DECLARATIONS = [
  "xsl:function",
  "xsl:key",
  "xsl:include",
  "xsl:import",
  "xsl:stylesheet",
  "xsl:transform",
];

interface Declaration {
  readonly element: TreeNode;
  /** The lowest goes first: what is imported yields to what imports it. */
  readonly rank: number;
}

/** Errors that have been told in which function they arose. */
const PLACED = new WeakSet<XPathError>();

class XsltFunction implements Flows {
  readonly origin: Origin = { inputs: [] };
  readonly parameters: readonly Origin[];
  private body: (run: RuleRun, values: readonly Sequence[]) => Sequence = leftOut;

  constructor(private readonly element: TreeNode) {
    this.parameters = ofKind(element.children, "xsl:param").map(() => ({ inputs: [] }));
  }

  get signature(): Signature {
    const heading = `xsl:function(${this.parameters.map(() => "item*").join(", ")})`;
    return defineFunction(heading, ({ frame }, ...values: Sequence[]) => {
      const run = asRuleRun(frame.run);
      return run.calls.call(this, (given) => this.body(run, given), values);
    });
  }

  read(globals: Scope, reader: ExpressionReader): void {
    const { element } = this;
    const name = quote(required(element, "name"));
    const variables = new Variables(globals.variables);
    const parameters = ofKind(element.children, "xsl:param").map((param, i) => {
      if (param.attribute("select")) {
        throw illegal("illegal-instruction", "A function's parameter cannot have a default", param);
      }
      reader.problems.checkAttributes(param);
      const variable: Let = { ...declare(param, false, reader), origin: this.parameters[i] };
      variables.add(variable);
      return {
        variable,
        convert: reader.readType(param),
        what: `The parameter ${quote(variable.name)} of ${name}`,
      };
    });
    const rest = element.children.filter((child) => kindOf(child) !== "xsl:param");
    const scope = { ...globals, variables, output: this.origin, isInFunction: true };
    const value = converted(readSequence(rest, scope, reader), element, "The result", reader);
    this.body = (run, values) => {
      let focus: Focus = { run, item: undefined, position: 1, size: 1, bindings: run.globals };
      for (const [i, { variable, convert, what }] of parameters.entries()) {
        const items = convert?.(values[i], run, what) ?? values[i];
        focus = bind(focus, variable, () => items);
      }
      try {
        return value(focus);
      } catch (error) {
        if (!(error instanceof XPathError) || PLACED.has(error) || error.code === BROKEN_DECLARATION) {
          throw error;
        }
        const placed = within(`the function ${name} ${describePlace(placeOf(element))}`, error);
        PLACED.add(placed);
        throw placed;
      }
    };
  }
}

export class Stylesheet implements Declared {
  /** Of included files, by name. */
  readonly variables = new Map<string, TreeNode>();
  /** A key that is illegal has no definitions. */
  readonly keys = new Map<string, Key[]>();
  private readonly functionElements = new Map<string, Declaration[]>();
  private readonly functions = new Map<TreeNode, XsltFunction>();
  private readonly keyElements = new Map<string, TreeNode[]>();
  private readonly seen = new Set<TreeNode>();
  private own = new Set<TreeNode>();
  private readonly imports: TreeNode[] = [];
  /** Of a file that may have held what is not found. */
  private failure: SchemaError | undefined;

  constructor(
    private readonly reader: ExpressionReader,
    private readonly scope: Scope,
  ) {}

  /** Takes the rules' own declarations. */
  declare(elements: readonly TreeNode[]): void {
    this.own = new Set(elements);
    this.collect(elements, 0);
    // XSLT 2.0, 3.10.3: of two imports, the later one goes first.
    for (let rank = 1, next; (next = this.imports.pop());) this.include(next, rank++);
    for (const element of ofKind(elements, "xsl:key", "key")) {
      this.reader.problems.attempt(() => {
        if (this.reader.isUsed(element)) this.needKey(this.reader.nameOf(element));
      });
    }
  }

  findFunction(name: string, written: string, arity: number): [Signature, Flows] | undefined {
    const named = this.functionElements.get(name) ?? [];
    const arityOf = ({ element }: Declaration): number => ofKind(element.children, "xsl:param").length;
    const fitting = named.filter((declaration) => arityOf(declaration) === arity);
    if (fitting.length === 0 && named.length > 0) {
      const counts = [...new Set(named.map(arityOf))].join(" or ");
      const message = `The function ${quote(written)} takes ${counts} argument${counts === "1" ? "" : "s"}, not ${arity}`;
      throw new XPathError("XPST0017", message, { reason: "wrong-arity" });
    }
    if (fitting.length === 0) {
      this.explainAbsence(name, written);
      return undefined;
    }
    const found = this.functions.get(fitting[0].element) ?? this.addFunction(fitting);
    return [found.signature, found];
  }

  needKey(name: string | undefined): void {
    if (name === undefined) {
      for (const known of this.keyElements.keys()) this.needKey(known);
      return;
    }
    const elements = this.keyElements.get(name);
    if (!elements) {
      throw new XPathError(
        "XTDE1260",
        `There is no key ${quote(name)}${didYouMean(name, this.keyElements.keys())}`,
      );
    }
    if (this.keys.has(name)) return;
    this.keys.set(name, []);
    this.reader.problems.postpone(() =>
      this.keys.set(
        name,
        elements.map((element) => this.readKey(element)),
      ),
    );
  }

  private collect(elements: readonly TreeNode[], rank: number): void {
    const { problems } = this.reader;
    for (const element of elements) {
      if (this.seen.has(element)) continue;
      this.seen.add(element);
      // What has no legal name cannot be needed, and is worth only a warning.
      problems.attempt(() => {
        if (this.reader.isUsed(element)) this.add(element, rank);
      }, problems.warnings);
    }
  }

  private add(element: TreeNode, rank: number): void {
    const { reader } = this;
    const isOwn = this.own.has(element);
    const passOver = (why: string): void => {
      reader.problems.warn(
        "unsupported",
        `The declaration ${quote(element.name.written)} has no effect${why}`,
        element,
      );
    };
    switch (kindOf(element)) {
      case "xsl:import":
        this.imports.push(element);
        break;
      case "xsl:include":
        this.include(element, rank);
        break;
      case "xsl:stylesheet":
      case "xsl:transform":
        this.collect(reader.files.childrenOf(element), rank);
        break;
      case "xsl:function":
        addTo(this.functionElements, reader.nameOf(element), { element, rank });
        break;
      case "xsl:key":
      case "key":
        addTo(this.keyElements, reader.nameOf(element), element);
        break;
      case "xsl:variable":
      case "xsl:param":
        if (isOwn || this.variables.has(reader.nameOf(element))) break;
        this.variables.set(reader.nameOf(element), element);
        break;
      case "xsl:template":
        if (isOwn && element.attribute("match") && !element.attribute("mode")) {
          passOver(": templates are not supported");
        }
        break;
      // These would change what rules find.
      case "xsl:strip-space":
      case "xsl:decimal-format":
        if (!element.attribute("name")) passOver("");
    }
  }

  private include(reference: TreeNode, rank: number): void {
    const { files, problems } = this.reader;
    problems.attempt(() => {
      try {
        const target = files.targetOf(reference);
        if (!kindOf(target).startsWith("xsl:")) throw misplaced(target, "as the root of a file of XSLT");
        this.collect([target], rank);
      } catch (error) {
        if (error instanceof SchemaError) this.failure ??= error;
        throw error;
      }
    }, problems.warnings);
  }

  /** Throws if more can be said than that the function is not known. */
  private explainAbsence(name: string, written: string): void {
    if (name.startsWith("Q{http://www.w3.org/")) return;
    if (this.failure) throw this.failure;
    const names = [...this.functionElements.values()].map(([{ element }]) => required(element, "name"));
    const advice = didYouMean(written, names);
    if (advice) throw new XPathError("XPST0017", `The function ${quote(written)} is not known${advice}`);
  }

  private addFunction([{ element, rank }, ...others]: readonly Declaration[]): XsltFunction {
    const added = new XsltFunction(element);
    this.functions.set(element, added);
    this.reader.problems.postpone(() => {
      const rival = others.find((other) => other.rank === rank)?.element;
      if (rival) {
        const words = `The function ${quote(required(element, "name"))} is already defined, ${describePlace(placeOf(element))}`;
        throw illegal("defined-twice", words, rival);
      }
      this.reader.problems.checkAttributes(element);
      added.read(this.scope, this.reader);
    });
    return added;
  }

  /** Schematron 1.5 has a `key` of its own, inside the rule whose nodes it finds. */
  private readKey(element: TreeNode): Key {
    const { reader, scope } = this;
    const isOld = kindOf(element) === "key";
    reader.problems.checkAttributes(element);
    const match =
      isOld && !element.attribute("match")
        ? reader.readPattern(element.parent ?? element, "context", scope)
        : reader.readPattern(element, "match", scope);
    const attribute = isOld ? "path" : "use";
    const use: Value =
      element.attribute(attribute) || !element.firstChild
        ? valueOf(reader.read(element, attribute, scope))
        : readSequence(element.children, scope, reader);
    return { match, use };
  }
}
