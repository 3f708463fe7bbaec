import { WrittenName } from "./names";
import { Scope } from "./scope";

/** Siblings are counted by name, for up to this many names under one parent. */
const COUNTED_NAMES = 64;

const NO_SCOPE = new Scope();

/** An element whose end tag is still to come. The object is used again for the next one at its depth. */
export class OpenElement {
  name = new WrittenName("");
  line = 0;
  namespaceMark = 0;
  /** The base URI and language around the element. */
  outerScope = NO_SCOPE;
  /** The element's own `xml:base`. */
  base: string | undefined;
  private child: OpenElement | undefined;
  private knownPath: string | undefined;
  /** The element's number among all its siblings, and among those of its name (0 if not known). */
  ordinal = 0;
  ordinalByName = 0;
  private childCount = 0;
  private childNameCount = 0;
  private readonly childNames: WrittenName[] = [];
  private readonly countsByName: number[] = [];

  /** Without a parent, it stands for the document. */
  constructor(readonly parent?: OpenElement) {}

  openChild(name: WrittenName, countByName: boolean): OpenElement {
    const child = (this.child ??= new OpenElement(this));
    child.name = name;
    child.base = child.knownPath = undefined;
    child.childCount = child.childNameCount = 0;
    child.ordinal = ++this.childCount;
    child.ordinalByName = countByName ? this.count(name) : 0;
    return child;
  }

  /** Undoes the last `openChild`, for an element that turns out to be no part of the document. */
  forgetChild({ name, ordinalByName }: OpenElement): void {
    this.childCount--;
    if (ordinalByName > 0) this.countsByName[this.childNames.indexOf(name)]--;
  }

  /** An XPath to the element; "" for the document. */
  get path(): string {
    if (this.parent === undefined) return "";
    const unknown: OpenElement[] = [this];
    let known = this.parent;
    for (; known.knownPath === undefined && known.parent !== undefined; known = known.parent) {
      unknown.push(known);
    }
    let path = known.knownPath ?? "";
    for (const element of unknown.reverse()) {
      path = element.knownPath = `${path}/${element.step(path === "")}`;
    }
    return path;
  }

  private step(isRoot: boolean): string {
    if (isRoot) return this.name.text;
    return this.ordinalByName === 0 ? `*[${this.ordinal}]` : `${this.name.text}[${this.ordinalByName}]`;
  }

  private count(name: WrittenName): number {
    const { childNames, childNameCount } = this;
    for (let i = 0; i < childNameCount; i++) if (childNames[i] === name) return ++this.countsByName[i];
    if (childNameCount === COUNTED_NAMES) return 0;
    childNames[childNameCount] = name;
    this.childNameCount++;
    return (this.countsByName[childNameCount] = 1);
  }
}
