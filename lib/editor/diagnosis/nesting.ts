// Elements without an end tag, and end tags without an element. What went wrong shows only further on.
import { quote, skipSpaceBack } from "../../datatypes/internal";
import {
  containsName,
  elementsOf,
  type Finding,
  Has,
  leavesOf,
  type Name,
  type Named,
  type Span,
  type State,
} from "../../validator/internal";
import type { XmlName } from "../../xml/internal";
import { combine, type Edit, insertion, marginAt, removal } from "../writing/edits";
import type { Fix } from "../results";
import { detailsOf } from "./fault-fixes";

interface Element {
  readonly name: XmlName;
  readonly start: number;
  readonly depth: number;
  readonly isWritten: boolean;
  readonly state: State | undefined;
  readonly parent: Element | undefined;
  /** Each with the start of its tag. */
  readonly children: [number, XmlName][];
  /** Where the reader closed it, if it has no end tag. */
  cutAt?: number;
}

/** How an unclosed element is to be closed. */
interface Closing {
  readonly element: Element;
  readonly edit: Edit;
  readonly lacksSlash?: boolean;
}

const FAULTS_OF_NESTING = new Set(["mismatched-end-tag", "unmatched-end-tag", "unclosed-element"]);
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
    const depth = (this.open?.depth ?? 0) + 1;
    this.open = { name, start, depth, isWritten, state, parent: this.open, children: [] };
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

  /** Leaves out what only follows from a fault of nesting, and gives the fixes for those faults. */
  review(all: readonly Finding[]): { findings: Finding[]; fixes: Map<Finding, Fix[]> } {
    const byStart = (code: string): Map<number, Finding> =>
      new Map(all.filter(({ error }) => error.code === code).map((each) => [each.start, each]));
    const [strays, lacks] = [byStart("unexpected-element"), byStart("missing-element")];
    const texts = [...byStart("unexpected-text").values()];
    const followUps = new Set<Finding | undefined>();
    const closings = new Map<number | undefined, Closing[]>();
    for (const element of this.unclosed) {
      const { name, start, parent, children, cutAt = 0 } = element;
      const group = closings.get(cutAt) ?? [];
      closings.set(cutAt, group);
      // The parent's end tag, mistyped, has closed it already.
      if (group.at(-1)?.lacksSlash && group.at(-1)?.element.parent === element) {
        group.push({ element, edit: insertion(start, "") });
        continue;
      }
      const lacksSlash = this.lacksSlash(element);
      const holder = lacksSlash ? parent?.parent : parent;
      const swallowed = [
        ...children.flatMap(([at, child]) =>
          strays.has(at) && mayHold(holder, child) ? (strays.get(at) ?? []) : [],
        ),
        ...(mayHoldText(holder) ? texts.filter((each) => isTextOf(element, each)) : []),
      ].sort((a, b) => a.start - b.start);
      for (const finding of swallowed) followUps.add(finding);
      if (swallowed.length > 0) followUps.add(lacks.get(cutAt));
      if (lacksSlash) followUps.add(strays.get(start)).add(lacks.get(cutAt));
      const next = swallowed.at(0)?.start ?? cutAt;
      const at = Math.max(skipSpaceBack(this.text, 0, next), group.at(-1)?.edit.from ?? 0);
      const edit = lacksSlash ? insertion(start + 1, "/") : insertion(at, `</${name.written}>`);
      group.push({ element, edit, lacksSlash });
    }
    const fixes = new Map<Finding, Fix[]>();
    const renamed = new Set<Element>();
    for (const finding of all) {
      const { start } = finding;
      if (!FAULTS_OF_NESTING.has(detailsOf(finding).reason)) continue;
      const group = closings.get(start) ?? [];
      if (group.length === 1 && renamed.has(group[0].element)) followUps.add(finding);
      const closesAncestor =
        group.length > 0 && group.at(-1)?.element.parent?.name.written === this.endTagAt(start);
      if (start === this.text.length || closesAncestor) {
        fixes.set(finding, this.closingFixes(group));
        continue;
      }
      const open = this.unclosed.find((each) => each.start < start && start <= (each.cutAt ?? 0));
      const refusal = open && strays.get(open.start);
      const localName = this.endTagAt(start)?.replace(/.*:/, "") ?? "";
      const isMisspelt = refusal && mayHold(open.parent, { namespaceUri: open.name.namespaceUri, localName });
      if (isMisspelt) {
        followUps.add(refusal);
        renamed.add(open);
      }
      fixes.set(finding, this.endTagFixes(finding, open, isMisspelt));
    }
    return { findings: all.filter((each) => !followUps.has(each)), fixes };
  }

  /** Whether it looks like the second tag in `<a>text<a>`, rather than the start of another element. */
  private lacksSlash({ name, start, parent, cutAt }: Element): boolean {
    const tag = `<${name.written}>`;
    return (
      parent?.name.written === name.written &&
      parent.cutAt === cutAt &&
      this.text.startsWith(tag, start) &&
      marginAt(this.text, start) === "" &&
      !/[\p{L}\p{N}]/u.test(this.text.charAt(start + tag.length))
    );
  }

  private closingFixes(closings: readonly Closing[]): Fix[] {
    const edits = closings.map(({ edit }) => edit).filter(({ insert }) => insert !== "");
    const edit = edits.length === 0 ? undefined : combine(this.text, edits);
    const tags = edits.map(({ insert }) => insert).join("");
    const title =
      tags === "/"
        ? `Make the second ${quote(`<${closings[0].element.name.written}>`)} an end tag`
        : `Insert ${quote(tags)}`;
    return edit ? [{ title, ...edit }] : [];
  }

  /** For an end tag that closes nothing. With `isMisspelt`, it is the start tag of `open` that is wrong. */
  private endTagFixes(finding: Finding, open: Element | undefined, isMisspelt = false): Fix[] {
    const { start, end } = finding;
    const name = this.endTagAt(start);
    if (name === undefined) return [];
    if (open === undefined) return [{ title: "Remove the end tag", ...removal(this.text, finding) }];
    const { written } = open.name;
    if (isMisspelt) {
      const from = open.start + 1;
      return [
        { title: `Change the start tag to ${quote(name)}`, from, to: from + written.length, insert: name },
      ];
    }
    const insert = `</${written}>`;
    return detailsOf(finding).expected === written
      ? [{ title: `Change to ${quote(insert)}`, from: start, to: end, insert }]
      : [];
  }

  private endTagAt(offset: number): string | undefined {
    END_TAG.lastIndex = offset;
    return END_TAG.exec(this.text)?.[1];
  }
}

function mayHold(parent: Element | undefined, name: Name): boolean {
  const patterns = parent?.state ? elementsOf(parent.state.pattern) : [];
  return patterns.some(({ content }) =>
    (leavesOf(content, Has.element) as Named[]).some(({ nameClass }) => containsName(nameClass, name)),
  );
}

function mayHoldText(parent: Element | undefined): boolean {
  return parent?.state !== undefined && (parent.state.pattern.has & Has.text) !== 0;
}

/** Whether a text that was refused is the element's own, and not a descendant's. */
function isTextOf({ start, depth, cutAt = 0 }: Element, text: Finding): boolean {
  return start < text.start && text.start < cutAt && text.error.path.split("/").length === depth + 1;
}
