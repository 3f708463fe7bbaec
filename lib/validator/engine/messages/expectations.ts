import { quote } from "../../../datatypes/internal";
import type { XmlName } from "../../../xml/internal";
import type { Name } from "../../patterns/name-class";
import type { Named } from "../../patterns/pattern";
import type { State } from "../automaton/automaton";
import type { Surroundings } from "../checking/literal";
import type { Candidates } from "../recovery/candidates";
import { MOST_NAMES, type Needs } from "../recovery/needs";
import type { Substitutes } from "./attribute-effects";
import { describeLeaves } from "./values";
import { describeNamespace, type Labels, namesOf } from "./wording";

/** The parts that several messages share, for one place in a document. */
export class Expectations {
  constructor(
    private readonly around: Surroundings,
    private readonly candidates: Candidates,
    readonly labels: Labels,
  ) {}

  /** `; expected ...`, or "" if nothing at all would do. */
  next(state: State, kind: Named["kind"]): string {
    const before = kind === "element" ? describeLeaves(this.around.automaton.textStep(state).leaves) : [];
    const leaves = this.candidates.next(state, kind);
    const omitted = this.candidates.allowed(state, kind).leaves.length - leaves.length;
    const all = this.labels.all(
      leaves,
      kind === "element" && state.nullable ? ["the end tag", ...before] : before,
      "or",
      omitted,
    );
    return all && `; expected ${all}`;
  }

  /**
   * `the required element "a"`, or `a required element` and after a colon those that would do. Last, for each
   * thing that is to be added, its possible names. What an attribute could stand for is not called required.
   */
  missing(
    { required, first }: Needs,
    kind: Named["kind"],
    substitutes?: Substitutes,
  ): [what: string, choice: string, additions: Name[][]] {
    const omitted = (required.length || first.length) === MOST_NAMES ? Infinity : 0;
    if (required.length > 0) {
      const what = `${substitutes ? "" : "the required "}${this.labels.all(required, [], "and", omitted)}`;
      return [what, this.instead(substitutes, required), required.map((leaf) => namesOf([leaf]))];
    }
    const leaves = this.candidates.rank(first);
    const choice = this.labels.all(leaves, [], "or", omitted).replace(`${kind} "`, '"');
    return [
      substitutes ? `an ${kind}` : `a required ${kind}`,
      `: ${choice}${this.instead(substitutes, first)}`,
      [namesOf(leaves)],
    ];
  }

  private instead(substitutes: Substitutes | undefined, missing: readonly Named[]): string {
    if (substitutes === undefined) return "";
    const { attributes, elements } = substitutes;
    const scope =
      elements.length === missing.length ? "too" : `in place of ${this.labels.all(elements, [], "and")}`;
    return `; the ${this.labels.all(attributes)} would do ${scope}`;
  }

  /** The end of a message for a name that is misspelt or in the wrong namespace. */
  meant(actual: XmlName, meant: Name, kind: Named["kind"], asks = true): string {
    const offer = (name: string): string => (asks ? `; did you mean ${name}?` : `; expected ${name}`);
    const label = this.labels.name(meant, kind);
    const lacksOnlyPrefix = label.endsWith(`:${meant.localName}"`);
    if (actual.localName !== meant.localName || lacksOnlyPrefix) return offer(label);
    const [found, wanted] = [actual, meant].map(({ namespaceUri }) => describeNamespace(namespaceUri));
    return `: it is in ${found}${offer(`${quote(meant.localName)} in ${wanted}`)}`;
  }
}
