import { isBlank } from "../../datatypes/internal";
import type { Schema } from "../../validator/internal";
import { type Attribute, DOCUMENT, type DomNode, isDomNode, readDom, type XmlName } from "../../xml/internal";
import { IdWalk } from "../reading/ids";
import { attributeItems, elementItems, endTagItems, mayEnd, valueItems } from "./items";
import { type Place, PlaceWalk } from "../reading/place";
import type { Item } from "../results";
import { sourceOf } from "../reading/walk";

interface TreeNode extends DomNode {
  readonly parentNode: TreeNode | null;
  readonly firstChild: TreeNode | null;
  readonly nextSibling: TreeNode | null;
  readonly documentElement?: TreeNode | null;
}

const NO_TEXT = sourceOf("");

class DomPlaceWalk extends PlaceWalk {
  hasText = false;
  private lastAttributes: readonly Attribute[] = [];

  /** The place in `parent` before its child `next`, or that in its start tag. */
  find(top: TreeNode, parent: TreeNode, next: TreeNode | null, inStartTag: boolean): Place | undefined {
    let place: Place | undefined;
    this.attempt(() => {
      readDom(top, this.reader, (reached, child) => {
        if (reached !== parent || child !== next) return;
        place = inStartTag ? this.placeInStartTag(this.lastAttributes) : this.placeInContent();
        this.stop();
      });
    });
    return place;
  }

  start(): Place {
    return this.placeInContent();
  }

  override startElement(name: XmlName, attributes: readonly Attribute[], count: number): void {
    super.startElement(name, attributes, count);
    this.lastAttributes = attributes.slice(0, count);
    this.hasText = false;
  }

  override text(source: string, start: number, end: number): void {
    super.text(source, start, end);
    this.hasText ||= !isBlank(source.slice(start, end));
  }
}

function childrenOf(parent: TreeNode): TreeNode[] {
  const children: TreeNode[] = [];
  for (let child = parent.firstChild; child; child = child.nextSibling) children.push(child);
  return children;
}

export function allowedIn(schema: Schema, node: DomNode, index: number | "attributes"): Item[] {
  if (!isDomNode(node)) throw new TypeError("The parent must be a DOM document or element");
  const parent = node as TreeNode;
  const children = childrenOf(parent);
  const inStartTag = index === "attributes";
  const at = inStartTag ? 0 : index;
  if (!Number.isInteger(at) || at < 0 || at > children.length) {
    throw new RangeError(`The index must be "attributes" or a whole number from 0 to ${children.length}`);
  }
  const walk = new DomPlaceWalk(schema, NO_TEXT);
  if (parent.nodeType === DOCUMENT) {
    return inStartTag || children.slice(0, at).some(isDomNode) ? [] : elementItems(walk.start(), "nothing");
  }
  let top = parent;
  while (isDomNode(top.parentNode)) top = top.parentNode;
  const place = walk.find(top, parent, children.at(at) ?? null, inStartTag);
  if (place === undefined) return [];
  if (inStartTag) return attributeItems(place, "nothing");
  const leaves = place.content && !walk.hasText ? place.ahead.nextTexts(place.content.pattern) : [];
  const ids = (): Set<string> => new IdWalk(schema, NO_TEXT).collect(top);
  return [
    ...elementItems(place, "nothing"),
    ...valueItems(place, leaves, { quote: "", before: "", ids }),
    ...(mayEnd(place, walk.hasText) ? endTagItems(place, "</", ">") : []),
  ];
}
