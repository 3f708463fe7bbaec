// The elements of XInclude 1.0 (section 3), which are kept from the handler.
import { didYouMean, type Phrase, phrase, quote, skipSpace } from "../../datatypes/internal";
import { FatalError, fault, type Location } from "../errors";
import { limitError } from "../limits";
import type { XmlName } from "../elements/names";
import type { AnyNode } from "../trees/nodes";
import type { Stage, XmlReader } from "../reader";
import type { Scope } from "../elements/scope";
import { fileUri } from "../sources/uri";
import { type Book, Inclusion, type Link } from "./inclusion";
import { readRequest } from "./request";
import { Shelf } from "./shelf";

export const XINCLUDE_NAMESPACE = "http://www.w3.org/2001/XInclude";

const DRAFT_NAMESPACES = new Set(["http://www.w3.org/2003/XInclude", "http://www.w3.org/1999/XML/xinclude"]);

/** An open element that the handler is not told of. */
interface Hidden {
  /** An include is "including" until what it brings in has been read, and only then are its children. */
  state: "including" | "include" | "fallback" | "ignored";
  /** The number of open elements that the handler knows. */
  readonly depth: number;
  readonly namespaceMark: number;
  readonly outerScope: Scope;
  readonly place: Location;
  inclusion?: Inclusion;
  hasFallback?: boolean;
}

const NOWHERE: XmlReader["sink"] = { text: () => undefined };
const ONE_ROOT = "An xi:include at the root must be replaced by exactly one element";

const givesAdvice = (words: Phrase): boolean =>
  typeof words === "object" && ("option" in words || (!("file" in words) && words.some(givesAdvice)));

/** Whether a resource may well be there, and was refused, not supported or asked for with a slip. */
function isOurChoice({ words, details }: FatalError): boolean {
  const { reason, cause = "missing-file" } = details;
  return cause !== "missing-file" || givesAdvice(words) || /^(unsupported|bad)-/.test(reason);
}

function createBook({ limits }: XmlReader): Book {
  const book: Book = {
    shelf: new Shelf(limits),
    createStage: (reader, link) => new Includer(reader, undefined, link, book),
  };
  return book;
}

export class Includer implements Stage {
  private readonly hidden: Hidden[] = [];
  /** The inclusions being read, each with the number of elements around it. */
  private readonly active: { inclusion: Inclusion; depth: number }[] = [];
  private readonly link: Link;
  private hasRoot = false;

  /** `content` is the document, if it is at hand. */
  constructor(
    private readonly reader: XmlReader,
    content?: string | Uint8Array | AnyNode,
    link?: Link,
    private readonly book: Book = createBook(reader),
  ) {
    const { baseUri } = reader.scope;
    const uri = baseUri && fileUri(baseUri, undefined);
    const isFile = typeof content === "string" || (content !== undefined && !("nodeType" in content));
    this.link = link ?? { uri, pointer: "", content: isFile ? { uri: uri ?? "", content } : content };
  }

  startElement({ namespaceUri, localName, written }: XmlName, count: number): boolean {
    const { reader } = this;
    const last = this.hidden.at(-1);
    const parent = last?.depth === reader.depth - 1 ? last : undefined;
    const isOurs = namespaceUri === XINCLUDE_NAMESPACE;
    if (parent?.state === "ignored" || (parent?.state === "include" && !isOurs)) {
      this.hide("ignored");
    } else if (isOurs && parent?.state === "include") {
      if (localName !== "fallback") {
        this.refuse(
          "bad-include-child",
          `An xi:include cannot hold ${quote(written)}, but only one xi:fallback`,
        );
      } else if (parent.hasFallback) {
        this.refuse("second-fallback", "An xi:include can have only one xi:fallback");
      }
      this.hide(parent.inclusion?.failure === undefined || parent.hasFallback ? "ignored" : "fallback");
      const failure = parent.hasFallback ? undefined : parent.inclusion?.failure;
      if (failure !== undefined && isOurChoice(failure)) {
        reader.warn(
          new FatalError("xinclude", phrase`The xi:fallback is used. ${failure.words}`, parent.place, {
            ...failure.details,
            reason: "fallback-used",
          }),
        );
      }
      parent.hasFallback = true;
    } else if (isOurs && localName === "include") {
      this.include(count);
    } else if (isOurs && (localName === "fallback" || parent?.state === "fallback")) {
      this.refuse(
        localName === "fallback" ? "stray-fallback" : "unknown-xinclude-element",
        localName === "fallback"
          ? "An xi:fallback must be a child of an xi:include"
          : `XInclude has no element ${quote(localName)}`,
      );
      this.hide("ignored");
    } else {
      if (reader.depth === 1 && this.hasRoot && last !== undefined) this.refuse("include-at-root", ONE_ROOT);
      if (isOurs || (localName === "include" && DRAFT_NAMESPACES.has(namespaceUri))) {
        const hint = isOurs
          ? didYouMean(localName, ["include"])
          : `; XInclude's namespace is ${XINCLUDE_NAMESPACE}`;
        reader.warn(
          fault("xinclude", `${quote(written)} includes nothing${hint}`, { reason: "not-an-include" }),
        );
      }
      this.hasRoot = true;
      reader.sink = reader.handler;
      return false;
    }
    return true;
  }

  get isInclusionRoot(): boolean {
    return this.active.at(-1)?.depth === this.reader.depth - 1;
  }

  amend(count: number): number {
    const { reader, active } = this;
    for (let i = active.length - 1; i >= 0 && active[i].depth === reader.depth - 1; i--) {
      for (const [name, value] of active[i].inclusion.request.overrides) {
        count = reader.setAttribute(name, value, count);
      }
    }
    return count;
  }

  endElement(): boolean {
    const { reader, hidden } = this;
    const last = hidden.at(-1);
    if (last?.depth !== reader.depth) {
      if (last?.depth === reader.depth - 1) this.route(last);
      return false;
    }
    const failure = last.hasFallback ? undefined : last.inclusion?.failure;
    if (failure !== undefined) reader.fault(failure.at(last.place));
    else if (hidden.length === 1 && !this.hasRoot) this.refuse("include-at-root", ONE_ROOT, last.place);
    hidden.pop();
    reader.namespaces.restore(last.namespaceMark);
    reader.scope = last.outerScope;
    this.route(hidden.at(-1)?.depth === reader.depth ? hidden.at(-1) : undefined);
    return true;
  }

  private include(count: number): void {
    const { reader } = this;
    const request = readRequest(reader, count);
    if (request instanceof FatalError) {
      reader.fault(request);
      this.hide("ignored");
      return;
    }
    const element = this.hide("including");
    element.inclusion = new Inclusion(
      request,
      this.active.at(-1)?.inclusion.link ?? this.link,
      reader,
      this.book,
    );
    this.active.push({ inclusion: element.inclusion, depth: element.depth });
    reader.enter(element.inclusion, undefined, () => {
      this.active.pop();
      element.state = "include";
      this.route(element);
    });
  }

  private hide(state: Hidden["state"]): Hidden {
    const { reader, hidden } = this;
    const { namespaceMark, outerScope } = reader.element;
    if (hidden.length + reader.depth > reader.limits.documentDepth) {
      throw limitError("Elements are nested too deeply", "documentDepth", reader.limits);
    }
    const element = { state, depth: reader.depth - 1, namespaceMark, outerScope, place: reader.locate() };
    hidden.push(element);
    this.route(element);
    return element;
  }

  /** Decides where the text goes that is directly inside a hidden element, or in none. */
  private route(element: Hidden | undefined): void {
    const { reader } = this;
    const { handler } = reader;
    if (element?.state === "include" || element?.state === "ignored") {
      reader.sink = NOWHERE;
    } else if (element?.depth !== 0) {
      reader.sink = handler;
    } else {
      reader.sink = {
        text: (source, start, end) => {
          if (skipSpace(source, start, end) < end) this.refuse("include-at-root", ONE_ROOT, element.place);
        },
        comment: handler.comment?.bind(handler),
        instruction: handler.instruction?.bind(handler),
      };
    }
  }

  private refuse(reason: string, message: string, place?: Location): void {
    this.reader.fault(new FatalError("xinclude", message, place, { reason }));
  }
}
