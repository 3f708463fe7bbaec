// The XPointer Framework, with the schemes element(), xmlns() and xpointer().
import { advice, phrase, quote, XML_NAMESPACE, type XPathEngine } from "../../datatypes/internal";
import { FatalError, fault } from "../errors";
import { Scanner } from "../syntax/scanner";
import { type Recording, WHOLE_DOCUMENT } from "./recording";

/** An ID or "", and then numbers of children, from 1. */
export interface ElementPart {
  readonly id: string;
  readonly steps: readonly number[];
}

interface ExpressionPart {
  readonly expression: string;
  /** Of the xmlns() parts, so many come before it. */
  readonly bindings: readonly [prefix: string, uri: string][];
  readonly bindingCount: number;
}

function isNcName(text: string): boolean {
  return !text.includes(":") && text !== "" && new Scanner(text, true, false).readName() === text;
}

/** Each part's scheme and its data without escapes, or else what is wrong with the syntax. */
function readParts(pointer: string): [scheme: string, data: string][] | string {
  if (isNcName(pointer)) return [["element", pointer]];
  const scanner = new Scanner(pointer, true, false);
  const parts: [string, string][] = [];
  do {
    if (scanner.sees(")")) return `has a ")" too many, at character ${scanner.at + 1}`;
    const scheme = scanner.readName();
    if (scheme === "" || !scanner.accept("(")) {
      return 'is neither an ID nor of a form such as "element(/1/2)"';
    }
    const start = scanner.at;
    for (let depth = 1; depth > 0;) {
      const character = pointer.charAt(scanner.at++);
      if (character === "") return `lacks a ")" to close its "${scheme}("`;
      if (character === "(") depth++;
      if (character === ")") depth--;
      if (character === "^" && !/[()^]/.test(pointer.charAt(scanner.at++))) {
        return 'has a "^" that escapes no parenthesis; write "^^" for the character';
      }
    }
    parts.push([scheme, pointer.slice(start, scanner.at - 1).replace(/\^(.)/g, "$1")]);
    scanner.skipSpace();
  } while (scanner.at < pointer.length);
  return parts;
}

export class Pointer {
  /** Those that can select something. */
  private readonly parts: (ElementPart | ExpressionPart)[] = [];
  private readonly subject: string;
  /** Why it selects nothing, if it should not. */
  private excuse: readonly [reason: string, words: string] = ["nothing-selected", "selects nothing"];

  constructor(text: string) {
    this.subject = `The xpointer ${quote(text, 200)}`;
    const parts = readParts(text);
    if (typeof parts === "string") this.excuse = ["bad-pointer", parts];
    else this.addParts(parts);
    if (isNcName(text)) {
      this.blame("nothing-selected", "no element has that xml:id, or an ID that the DTD declares");
    }
  }

  /** The parts, if they can all be followed while the file goes by. */
  get elementParts(): readonly ElementPart[] | undefined {
    return this.parts.every((part) => "id" in part) ? this.parts : undefined;
  }

  get failure(): FatalError {
    const [reason, words] = this.excuse;
    return fault("xinclude", `${this.subject} ${words}`, { reason });
  }

  /** The nodes that the first part selects which selects any. */
  select(recording: Recording, xpath: XPathEngine | undefined): readonly number[] {
    for (const part of this.parts) {
      const nodes = "id" in part ? selectElement(part, recording) : this.evaluate(part, recording, xpath);
      if (nodes.length > 0) return nodes;
    }
    return [];
  }

  private addParts(parts: readonly [string, string][]): void {
    const bindings: [string, string][] = [["xml", XML_NAMESPACE]];
    for (const [scheme, data] of parts) {
      if (scheme === "element") {
        const [id, ...steps] = data.split("/");
        const isLegal =
          (id === "" ? steps.length > 0 : isNcName(id)) && steps.every((step) => /^[1-9]\d*$/.test(step));
        if (isLegal) this.parts.push({ id, steps: steps.map(Number) });
        else this.blame("bad-pointer", 'element() takes an ID, numbers of children as in "/1/2", or both');
      } else if (scheme === "xmlns") {
        const [, prefix = "", uri = ""] = /^([^\s=]+)\s*=\s*(.*)$/s.exec(data) ?? [];
        if (prefix === "") this.blame("bad-pointer", 'xmlns() takes a prefix, "=" and a namespace');
        else if (prefix !== "xml") bindings.push([prefix, uri]);
      } else if (scheme === "xpointer" || scheme === "xpath1") {
        this.parts.push({ expression: data, bindings, bindingCount: bindings.length });
      } else {
        this.blame("unsupported-pointer", `the scheme ${quote(scheme)} is not supported`);
      }
    }
  }

  private evaluate(
    { expression, bindings, bindingCount }: ExpressionPart,
    recording: Recording,
    xpath: XPathEngine | undefined,
  ): readonly number[] {
    if (xpath === undefined) {
      // Going on to another part, or to a fallback, would include something else than the author meant.
      const words = phrase`${this.subject} needs an XPath engine; ${advice("xpath")}`;
      throw fault("xinclude", words, { reason: "no-xpath-engine" });
    }
    try {
      recording.meter.spend(10 * bindingCount);
      const nodes = xpath.selectNodes(expression, recording, new Map(bindings.slice(0, bindingCount)));
      if (!nodes.some((node) => recording.isAttribute(node))) return nodes;
    } catch (error) {
      // A limit says nothing of what the part selects.
      if (!(error instanceof FatalError) || error.code === "limit") throw error;
      this.blame(error.details.reason, error.message);
      return [];
    }
    throw fault("xinclude", "An attribute cannot be included", { reason: "attribute-selected" });
  }

  private blame(reason: string, words: string): void {
    this.excuse = [reason, `selects nothing: ${words}`];
  }
}

function selectElement({ id, steps }: ElementPart, recording: Recording): number[] {
  let node = id === "" ? WHOLE_DOCUMENT : recording.ids.get(id);
  for (const step of steps) {
    node = node === undefined ? undefined : recording.childElements(node).at(step - 1);
  }
  return node === undefined ? [] : [node];
}
