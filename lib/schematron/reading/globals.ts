// The variables that have one value for a whole document.
import { quote } from "../../datatypes/internal";
import { atomize, Budget, Run, TreeBuilder, type TreeNode } from "../../xpath/internal";
import type { Let, Value } from "../xslt/run";
import { illegal, isYes, optional, required } from "./elements";
import type { ExpressionReader, Scope } from "./expressions";
import { define } from "./instructions";
import { declare, refuseCycles, Variables, watching } from "./variables";

export class Globals extends Variables {
  /** Those of included files of XSLT, which are declared when they are first asked for. */
  included: ReadonlyMap<string, TreeNode> = new Map();
  readonly scope: Scope = { variables: this, parameters: new Map() };
  private readonly settable = new Set<TreeNode>();
  private readonly uses = new Map<Let, Set<Let>>();

  constructor(
    private readonly reader: ExpressionReader,
    private readonly params: Readonly<Record<string, string>>,
  ) {
    super();
  }

  /** The names that `params` may have. */
  get parameters(): string[] {
    const ofFiles = [...this.included.values()].filter(({ name }) => name.local === "param");
    return [...this.settable, ...ofFiles].flatMap((element) => optional(element, "name") ?? []);
  }

  override get(name: string): Let | undefined {
    const element = this.own.has(name) ? undefined : this.included.get(name);
    if (element) this.addTopLevel(element);
    return super.get(name);
  }

  addTopLevel(element: TreeNode): void {
    if (element.name.local !== "variable") this.settable.add(element);
    this.add(this.declare(element, this.scope));
  }

  /** Its definition is read once all are declared. */
  declare(element: TreeNode, scope: Scope): Let {
    const { reader } = this;
    const variable = declare(element, true, reader);
    const used = new Set<Let>();
    this.uses.set(variable, used);
    reader.problems.postpone(() => {
      const given = this.settable.has(element) ? this.given(element, variable) : undefined;
      if (given) variable.value = given;
      else define(variable, element, { ...scope, variables: watching(scope.variables, used) }, reader);
    });
    return variable;
  }

  refuseCycles(): void {
    refuseCycles(this.uses, this.reader);
  }

  /** A caller's text is untyped, as a document's is, and so serves as a number or a date too. */
  private given(element: TreeNode, { origin }: Let): Value | undefined {
    const name = required(element, "name");
    const what = `The parameter ${quote(name)}`;
    if (!Object.hasOwn(this.params, name)) {
      if (isYes(optional(element, "required"))) {
        throw illegal("missing-param", `${what} must be given a value`, element);
      }
      return undefined;
    }
    const text = this.params[name];
    origin.inputs.push({ inputs: [], text });
    const run = new Run(new Budget(Infinity));
    const builder = new TreeBuilder(undefined, false);
    builder.text(text);
    const untyped = [atomize(builder.tree.root, run.budget)];
    const convert = this.reader.readType(element);
    const items = this.reader.attempt(
      element,
      `parameter ${quote(name)}, given as`,
      text,
      () => convert?.(untyped, run, what) ?? untyped,
    );
    return () => items;
  }
}
