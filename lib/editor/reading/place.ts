import { nearestName, type ValidationContext } from "../../datatypes/internal";
import {
  elementsOf,
  Has,
  leavesOf,
  type Lookahead,
  type Named,
  NOT_ALLOWED,
  type Pattern,
  type Schema,
} from "../../validator/internal";
import { type Attribute, type Dtd, Namespaces, type XmlName } from "../../xml/internal";
import { Scope } from "./scope";
import { Walk } from "./walk";

/** What holds at one place of a document, in a start tag or in content. It outlasts the reading. */
export interface Place {
  readonly schema: Schema;
  readonly ahead: Lookahead;
  readonly scope: Scope;
  /** What may follow. */
  readonly pattern: Pattern;
  /** The name of the innermost open element, if it began in the same file. */
  readonly element: XmlName | undefined;
  /** Set in an element that has no child element so far: what its content may be, and where that begins. */
  readonly content?: { readonly pattern: Pattern; readonly start: number };
  /** By their names. That of a parameter entity begins with "%". */
  readonly entities: Dtd["entities"];
}

interface Open {
  readonly name: XmlName;
  readonly uri: string | undefined;
  /** What it may have and hold, before its attributes. */
  readonly pattern: Pattern;
  readonly scope: Scope;
  /** An included document has namespaces of its own. */
  readonly namespaces: Namespaces;
}

const OUTERMOST = Scope.of(new Namespaces());

/** A walk that can say at any event what is allowed there. */
export class PlaceWalk extends Walk {
  private readonly open: Open[] = [];
  private content: Place["content"];

  override startElement(name: XmlName, attributes: readonly Attribute[], count: number): void {
    super.startElement(name, attributes, count);
    const { reader } = this;
    const { namespaces, uri } = reader;
    const opened = this.opened?.pattern ?? NOT_ALLOWED;
    this.open.push({ name, uri, pattern: opened, scope: this.scopeOfTag(), namespaces });
    this.content = { pattern: this.rest, start: this.reader.end };
  }

  override endElement(): void {
    super.endElement();
    this.open.pop();
    this.content = undefined;
  }

  protected placeInContent(): Place {
    let pattern = this.rest;
    if (pattern === NOT_ALLOWED) {
      pattern = this.ahead.atMostOneOf(childrenOf(this.likeliestElements()));
    }
    return { ...this.placeWith(pattern), content: this.content };
  }

  /** In the last start tag, after these of its attributes. */
  protected placeInStartTag(attributes: readonly Attribute[]): Place {
    let pattern = this.open.at(-1)?.pattern ?? NOT_ALLOWED;
    if (pattern === NOT_ALLOWED) pattern = this.ahead.inside(this.likeliestElements());
    return this.placeWith(this.ahead.afterAttributes(pattern, attributes));
  }

  private scopeOfTag(): Scope {
    const { namespaces, element } = this.reader;
    const parent = this.open.at(-1);
    if (parent?.namespaces !== namespaces) return Scope.of(namespaces);
    if (namespaces.mark === element.namespaceMark) return parent.scope;
    const prefixes = namespaces.declaredSince(element.namespaceMark);
    return new Scope(new Map(prefixes.map((prefix) => [prefix, namespaces.resolve(prefix)])), parent.scope);
  }

  /** What an element that the schema does not know may be: one with a near name, or else like its parent. */
  private likeliestElements(): Named[] {
    const { open } = this;
    let depth = open.length;
    while (depth > 0 && open[depth - 1].pattern === NOT_ALLOWED) depth--;
    const { roots } = this.ahead;
    let elements = depth === 0 ? [] : elementsOf(open[depth - 1].pattern);
    for (const { name } of open.slice(depth, depth + MOST_GUESSES)) {
      const children = elements.length === 0 ? roots : childrenOf(elements);
      const names = children.flatMap(({ nameClass }) => nameClass.names.map(({ localName }) => localName));
      const meant = names.includes(name.localName) ? name.localName : nearestName(name.localName, names);
      const guessed = children.filter(({ nameClass }) =>
        nameClass.names.some((each) => each.localName === meant),
      );
      if (guessed.length > 0) elements = guessed;
      else if (elements.length === 0) elements = roots;
    }
    return elements;
  }

  private placeWith(pattern: Pattern): Place {
    const { reader, schema } = this;
    const { dtd } = reader;
    const open = this.open.at(-1);
    const scope = open?.namespaces === reader.namespaces ? open.scope : OUTERMOST;
    const context: ValidationContext = {
      resolveNamespacePrefix: (prefix) => scope.resolve(prefix) || null,
      getBaseUri: () => this.source.options.baseUri ?? null,
      isUnparsedEntity: (name) => dtd.entities.get(name)?.isUnparsed ?? false,
      isNotation: (name) => dtd.notations.has(name),
    };
    return {
      schema,
      ahead: this.ahead.within(context),
      scope,
      pattern,
      element: open?.uri === reader.uri ? open?.name : undefined,
      entities: dtd.entities,
    };
  }
}

/** Unknown elements within unknown elements. */
const MOST_GUESSES = 20;

function childrenOf(elements: readonly Named[]): Named[] {
  return [...new Set(elements.flatMap(({ content }) => leavesOf(content, Has.element) as Named[]))];
}
