import { quote, skipSpace, skipSpaceBack } from "../../datatypes/internal";
import {
  containsName,
  describeNamespace,
  type Extent,
  type Finding,
  Has,
  leavesOf,
  type Name,
  type Named,
  type Repair,
  type Span,
} from "../../validator/internal";
import { childInsertion, type Edit, insertion, removal } from "../writing/edits";
import type { FixPlaces } from "./fix-places";
import { type Filling, MarkupWriter } from "../writing/markup";
import { cheapest } from "../writing/needs";
import type { Place } from "../reading/place";
import { placeholdersAt } from "../writing/placeholders";
import { escapeValue, type Scope } from "../reading/scope";
import { typedTagAt } from "../reading/typed-tag";

export interface Written {
  readonly title: string;
  readonly edits: readonly Edit[];
}

/** Whether content is to go into the finding's own `<a/>`. */
function isIntoEmptyTag(text: string, { error, start, end }: Finding, at: number): boolean {
  return (
    at === end && error.code !== "unexpected-element" && text[start] === "<" && text.startsWith("/>", end - 2)
  );
}

/** The offset whose places a repair needs. */
export function anchorOf(text: string, finding: Finding, repair: Repair): number | undefined {
  if (repair.kind === "insert-element") {
    return isIntoEmptyTag(text, finding, repair.at) ? finding.start : repair.at;
  }
  return "names" in repair ? repair.target.start : undefined;
}

/** Writes the repairs of one fix. What lies in an entity or comes from the DTD cannot be edited, and gives undefined. */
export class RepairWriter {
  private filling: Filling | undefined;
  /** The tag's scope with the declarations that earlier attributes of this fix have added. */
  private tagScope: Scope | undefined;
  /** Set once an `<a/>` has been given an end tag. */
  private hasOpened = false;

  constructor(
    private readonly text: string,
    private readonly finding: Finding,
    private readonly places: ReadonlyMap<number, FixPlaces>,
    private readonly ids: () => ReadonlySet<string>,
  ) {}

  write(repair: Repair): Written | undefined {
    switch (repair.kind) {
      case "remove":
        return this.remove(repair.target);
      case "unwrap":
        return this.unwrap(repair.target);
      case "move":
        return this.move(repair.target, repair.to);
      case "replace-value":
        return this.replaceValue(repair.target, repair.values[0]);
      default:
        return this.writeNamed(repair, repair.names.at(0));
    }
  }

  private writeNamed(
    repair: Extract<Repair, { names: unknown }>,
    name: Name | undefined,
  ): Written | undefined {
    const places = this.places.get(anchorOf(this.text, this.finding, repair) ?? -1);
    if (places === undefined || name === undefined) return undefined;
    if (repair.kind === "insert-element") return this.insertElement(repair.at, name, places);
    if (repair.kind === "wrap") return this.wrap(repair.target, name, places.content);
    if (places.tag === undefined || this.text[repair.target.start] === "&") return undefined;
    if (repair.kind === "rename-element") return this.renameElement(repair.target, name, places.tag.scope);
    if (repair.kind === "insert-attribute") return this.insertAttribute(repair.target, name, places.tag);
    return this.renameAttribute(repair.target, name, places.tag.scope);
  }

  private remove(target: Span): Written | undefined {
    const { text } = this;
    if (this.finding.error.code === "unexpected-attribute") {
      const name = this.nameAt(target.start);
      const edit = { from: skipSpaceBack(text, 0, target.start), to: target.end, insert: "" };
      return /^[<&]/.test(text[target.start])
        ? undefined
        : { title: `Remove the attribute ${quote(name)}`, edits: [edit] };
    }
    const isElement = /^<[^!?]/.test(text.slice(target.start, target.start + 2));
    if (!isElement && this.finding.error.code !== "unexpected-text") return undefined;
    const what = isElement ? `the element ${quote(this.nameAt(target.start + 1))}` : "the text";
    return { title: `Remove ${what}`, edits: [removal(text, target)] };
  }

  private unwrap({ start, contentStart, contentEnd, end }: Extent): Written | undefined {
    const { text } = this;
    const insert = text.slice(contentStart, contentEnd);
    // Elements in the content may need a prefix that the tag declares.
    const isNeeded = insert.includes("<") && /\sxmlns:/.test(text.slice(start, contentStart));
    if (text[start] !== "<" || isNeeded) return undefined;
    const edit = { from: start, to: end, insert };
    return { title: `Remove the tags of ${quote(this.nameAt(start + 1))}`, edits: [edit] };
  }

  private move(target: Span, to: number): Written | undefined {
    const { text } = this;
    if (text[target.start] !== "<") return undefined;
    return {
      title: `Move ${quote(this.nameAt(target.start + 1))} ${to <= target.start ? "up" : "down"}`,
      edits: [removal(text, target), childInsertion(text, to, text.slice(target.start, target.end))],
    };
  }

  private replaceValue({ start, end }: Span, value: string): Written | undefined {
    const { text, finding } = this;
    const title = `Write ${quote(value)}`;
    const isAttribute = /\/@[^/]*$/.test(finding.error.path);
    if (isAttribute && /^[<&]/.test(text[finding.start])) return undefined;
    if (isAttribute) {
      const delimiter = /["']/.exec(text.slice(finding.start, finding.end))?.[0] ?? '"';
      return { title, edits: [{ from: start, to: end, insert: escapeValue(value, delimiter) }] };
    }
    if (isIntoEmptyTag(text, finding, end)) return { title, edits: this.intoEmptyTag(escapeValue(value)) };
    return { title, edits: [{ from: start, to: end, insert: escapeValue(value) }] };
  }

  private wrap({ start, end }: Span, name: Name, place: Place): Written | undefined {
    const { text } = this;
    const { written } = place.scope.around(name);
    const markup = this.markup(name, place, text.slice(start, end));
    if (markup === undefined) return undefined;
    // Only the start tag may have been lost.
    const endTag = `</${written}>`;
    const hasEndTag =
      place.element?.written !== written && text.startsWith(endTag, skipSpace(text, end, text.length));
    const insert = hasEndTag ? markup.slice(0, -endTag.length) : markup;
    return { title: `Wrap in ${quote(written)}`, edits: [{ from: start, to: end, insert }] };
  }

  private insertElement(at: number, name: Name, places: FixPlaces): Written | undefined {
    const { text } = this;
    const isInside = isIntoEmptyTag(text, this.finding, at);
    const place = isInside ? places.inside : places.content;
    const markup = place && this.markup(name, place);
    if (place === undefined || markup === undefined || text[this.finding.start] === "&") return undefined;
    const title = `Insert ${quote(place.scope.element(name).written)}`;
    return { title, edits: isInside ? this.intoEmptyTag(markup) : [childInsertion(text, at, markup)] };
  }

  private intoEmptyTag(content: string): Edit[] {
    const { start, end } = this.finding;
    const edits = [insertion(end - 1, content)];
    if (this.hasOpened) return edits;
    this.hasOpened = true;
    const endTag = `</${this.nameAt(start + 1)}>`;
    return [
      ...edits,
      { from: skipSpaceBack(this.text, 0, end - 2), to: end - 1, insert: ">" },
      { from: end - 1, to: end, insert: endTag },
    ];
  }

  private insertAttribute({ start, end }: Span, name: Name, place: Place): Written | undefined {
    const patterns = place.ahead.nextNamed(place.pattern, "attribute", name);
    const scope = this.tagScope ?? place.scope;
    const spelling = scope.attribute(name);
    this.tagScope = spelling.scope;
    const ending = /\/?>$/.exec(this.text.slice(Math.max(start, end - 2), end))?.[0];
    if (ending === undefined) return undefined;
    const at = skipSpaceBack(this.text, 0, end - ending.length);
    const attribute = this.writer(place).attribute(patterns, name, scope);
    return { title: `Add the attribute ${quote(spelling.written)}`, edits: [insertion(at, ` ${attribute}`)] };
  }

  private renameAttribute({ start }: Span, name: Name, scope: Scope): Written | undefined {
    if (this.text[start] === "<") return undefined;
    const { written, declaration } = scope.attribute(name);
    const edit = {
      from: start,
      to: start + this.nameAt(start).length,
      insert: `${declaration} ${written}`.trimStart(),
    };
    return { title: `Change to ${quote(written)}`, edits: [edit] };
  }

  private renameElement({ start, contentEnd }: Extent, name: Name, scope: Scope): Written {
    const { text } = this;
    const old = this.nameAt(start + 1);
    const prefix = old.includes(":") ? old.slice(0, old.indexOf(":")) : "";
    const isOnlyMisplaced = old.slice(prefix === "" ? 0 : prefix.length + 1) === name.localName;
    const { written, declaration } = scope.element(name);
    const title = isOnlyMisplaced
      ? `Put it in ${describeNamespace(name.namespaceUri, 200)}`
      : `Change to ${quote(written)}`;
    // The tag may declare the wrong namespace itself.
    const ownName =
      isOnlyMisplaced && prefix !== "" && name.namespaceUri !== "" ? `xmlns:${prefix}` : "xmlns";
    const own = typedTagAt(text, start + 1)?.attributes.find(
      (each) => text.slice(each.name.from, each.name.to) === ownName,
    )?.value;
    const redeclares = own !== undefined && (declaration !== "" || (isOnlyMisplaced && ownName !== "xmlns"));
    const edits: Edit[] = redeclares ? [{ ...own, insert: escapeValue(name.namespaceUri, own.quote) }] : [];
    if (redeclares && ownName !== "xmlns") return { title, edits };
    edits.push({
      from: start + 1,
      to: start + 1 + old.length,
      insert: written + (redeclares ? "" : declaration),
    });
    const hasEndTag =
      text.startsWith("</", contentEnd) && this.nameAt(contentEnd + 2) === old && !this.isEmptyTag(start);
    if (hasEndTag && written !== old) {
      edits.push({ from: contentEnd + 2, to: contentEnd + 2 + old.length, insert: written });
    }
    return { title, edits };
  }

  private isEmptyTag(start: number): boolean {
    return typedTagAt(this.text, start + 1)?.ending === "/>";
  }

  private markup(name: Name, place: Place, content?: string): string | undefined {
    const next = place.ahead.nextNamed(place.pattern, "element", name);
    const later = (): Named[] =>
      (leavesOf(place.pattern, Has.element) as Named[]).filter(({ nameClass }) =>
        containsName(nameClass, name),
      );
    const patterns = next.length > 0 ? next : [...later(), ...place.ahead.elementsNamed(name)].slice(0, 1);
    return patterns.length === 0
      ? undefined
      : this.writer(place).element(cheapest(patterns), name, place.scope, content);
  }

  private writer(place: Place): MarkupWriter {
    return new MarkupWriter((this.filling ??= placeholdersAt(place, this.ids)));
  }

  private nameAt(offset: number): string {
    NAME.lastIndex = offset;
    return NAME.exec(this.text)?.[0] ?? "";
  }
}

const NAME = /[^\s<>/=]*/y;
