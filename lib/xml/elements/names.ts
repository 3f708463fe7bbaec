import { detach, quote } from "../../datatypes/internal";
import { notWellFormed } from "../errors";
import { isNameStart } from "../syntax/characters";

/** A name with its prefix resolved. One object serves all uses of a name, so that work on it is done once. */
export class XmlName {
  /** Free for the handler: its own number for this name. */
  symbol = -1;

  constructor(
    readonly written: string,
    readonly namespaceUri: string,
    readonly localName: string,
  ) {}
}

/** A name as it stands in a tag. */
export class WrittenName {
  readonly prefix: string;
  readonly localName: string;
  /** For `xmlns` and `xmlns:p`, the prefix that is declared. */
  readonly declares: string | undefined;
  /** The number of the last tag that had an attribute of this name. */
  lastTag = -1;
  /** The names in the start tags that last came next after its start tag, and after its end tag. */
  child: WrittenName | undefined = undefined;
  sibling: WrittenName | undefined = undefined;
  private resolved: XmlName | undefined;

  constructor(readonly text: string) {
    const colon = text.indexOf(":");
    this.prefix = text.slice(0, Math.max(colon, 0));
    this.localName = text.slice(colon + 1);
    const start = this.localName.codePointAt(0) ?? 0;
    if (colon === 0 || this.localName.includes(":") || (colon > 0 && !isNameStart(start))) {
      throw notWellFormed(
        "bad-qualified-name",
        `The name ${quote(text)} is not a prefix and a local name with one colon between`,
      );
    }
    if (text === "xmlns") this.declares = "";
    else this.declares = this.prefix === "xmlns" ? this.localName : undefined;
  }

  inNamespace(uri: string): XmlName {
    if (this.resolved?.namespaceUri !== uri) this.resolved = new XmlName(this.text, uri, this.localName);
    return this.resolved;
  }
}

const SLOTS = 256;
const ENTRY_COST = 50;
const CAPACITY = 500_000;

/** The names met in one document, forgotten when they take too much room. */
export class NameTable {
  /** Once set, two objects may stand for one name. */
  hasForgotten = false;
  private readonly byText = new Map<string, WrittenName>();
  private readonly byHash = new Array<WrittenName | undefined>(SLOTS).fill(undefined);
  private cost = 0;

  get(text: string): WrittenName {
    let name = this.byText.get(text);
    if (name === undefined) {
      name = new WrittenName(detach(text));
      this.byText.set(name.text, name);
      this.cost += text.length + ENTRY_COST;
    }
    return name;
  }

  /** `get` for a part of a string, which is mostly not even copied. */
  find(source: string, start: number, end: number, hash: number): WrittenName {
    const slot = hash & (SLOTS - 1);
    const name = this.byHash[slot];
    if (name?.text.length === end - start && standsAt(name.text, source, start)) return name;
    return (this.byHash[slot] = this.get(source.slice(start, end)));
  }

  /** To be called between tags only, since attributes of one tag are compared by identity. */
  trim(): void {
    if (this.cost < CAPACITY) return;
    this.byText.clear();
    this.byHash.fill(undefined);
    this.cost = 0;
    this.hasForgotten = true;
  }
}

/** `source.startsWith(text, start)`, which V8 runs several times slower for short names. */
export function standsAt(text: string, source: string, start: number): boolean {
  for (let i = 0; i < text.length; i++) if (text.charCodeAt(i) !== source.charCodeAt(start + i)) return false;
  return true;
}
