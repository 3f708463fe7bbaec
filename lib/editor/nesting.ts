// Elements without an end tag, and end tags without an element. What went wrong shows only further on.
import { quote } from "../text/quote";
import { skipSpaceBack } from "../text/whitespace";
import type { Finding, Span, State } from "../validator/engine";
import { containsName } from "../validator/patterns/name-class";
import { Has, leavesOf, type Named } from "../validator/patterns/pattern";
import type { XmlName } from "../xml/names";
import { combine, type Edit, insertion, removal } from "./edits";
import type { Fix } from "./results";
import { elementsOf } from "./steps";

interface Element {
  readonly name: XmlName;
  readonly start: number;
  readonly isWritten: boolean;
  readonly state: State | undefined;
  readonly parent: Element | undefined;
  /** Each with the start of its tag. */
  readonly children: [number, XmlName][];
  /** Where the reader closed it, if it has no end tag. */
  cutAt?: number;
}

const END_TAG = /<\/([^\s<>]*)/y;

export class Nesting {
  private open: Element | undefined;
  /** Innermost first. */
  private readonly unclosed: Element[] = [];
  /** The end tag that last closed an element of its own name. */
  private lastMatched = -1;

  constructor(private readonly text: string) {}

  start(name: XmlName, { start }: Span, isWritten: boolean, state: State | undefined): void {
    if (isWritten) this.open?.children.push([start, name]);
    this.open = { name, start, isWritten, state, parent: this.open, children: [] };
  }

  end({ start, end }: Span): void {
    const element = this.open;
    this.open = element?.parent;
    if (!element?.isWritten || start === element.start) return;
    const { written } = element.name;
    const isMatched =
      end - start === written.length + 3
        ? this.text.startsWith(written, start + 2)
        : this.endTagAt(start) === written;
    if (isMatched && start > this.lastMatched) {
      this.lastMatched = start;
    } else {
      element.cutAt = start;
      this.unclosed.push(element);
    }
  }

  /** Leaves out what only follows from a missing end tag, and gives the fixes for the faults of nesting. */
  review(all: readonly Finding[]): { findings: Finding[]; fixes: Map<Finding, Fix[]> } {
    const strays = new Map(
      all.filter(({ error }) => error.code === "unexpected-element").map((each) => [each.start, each]),
    );
    const followUps = new Set<Finding | undefined>();
    const closings = new Map<number | undefined, [Element, Edit][]>();
    for (const element of this.unclosed) {
      const swallowed = element.children.filter(
        ([start, name]) => strays.has(start) && mayHold(element.parent, name),
      );
      for (const [start] of swallowed) followUps.add(strays.get(start));
      const group = closings.get(element.cutAt) ?? [];
      const at = Math.max(
        skipSpaceBack(this.text, 0, swallowed.at(0)?.[0] ?? element.cutAt ?? 0),
        group.at(-1)?.[1].from ?? 0,
      );
      group.push([element, insertion(at, `</${element.name.written}>`)]);
      closings.set(element.cutAt, group);
    }
    const fixes = new Map<Finding, Fix[]>();
    for (const finding of all) {
      if (
        finding.error.code === "not-well-formed" &&
        /^The (end tag |\w+( entity)? ends before the end tag)/.test(finding.error.message)
      ) {
        fixes.set(finding, this.fixesAt(finding, closings.get(finding.start) ?? []));
      }
    }
    return { findings: all.filter((each) => !followUps.has(each)), fixes };
  }

  private fixesAt(finding: Finding, closings: readonly [Element, Edit][]): Fix[] {
    const { text } = this;
    const { start, end } = finding;
    const closesAncestor = closings.at(-1)?.[0].parent?.name.written === this.endTagAt(start);
    if (start === text.length || (closings.length > 0 && closesAncestor)) {
      const edit =
        closings.length === 0
          ? undefined
          : combine(
              text,
              closings.map(([, each]) => each),
            );
      const tags = closings.map(([, { insert }]) => insert).join("");
      return edit ? [{ title: `Insert ${quote(tags)}`, ...edit }] : [];
    }
    if (this.endTagAt(start) === undefined) return [];
    const meant = this.unclosed.find((each) => each.start < start && start <= (each.cutAt ?? 0));
    if (meant === undefined) return [{ title: "Remove the end tag", ...removal(text, finding) }];
    const insert = `</${meant.name.written}>`;
    return finding.error.message.includes(`"<${meant.name.written}>"`)
      ? [{ title: `Change to ${quote(insert)}`, from: start, to: end, insert }]
      : [];
  }

  private endTagAt(offset: number): string | undefined {
    END_TAG.lastIndex = offset;
    return END_TAG.exec(this.text)?.[1];
  }
}

function mayHold(parent: Element | undefined, name: XmlName): boolean {
  const patterns = parent?.state ? elementsOf(parent.state.pattern) : [];
  return patterns.some(({ content }) =>
    (leavesOf(content, Has.element) as Named[]).some(({ nameClass }) => containsName(nameClass, name)),
  );
}
