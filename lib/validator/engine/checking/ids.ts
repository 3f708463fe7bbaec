import {
  detach,
  findSpace,
  ID_TYPE_ID,
  ID_TYPE_NULL,
  type IdType,
  normalizeSpace,
  type Phrase,
  phrase,
  quote,
  skipSpace,
} from "../../../datatypes/internal";
import { type Attribute, limitError, quoteFile, type XmlReader } from "../../../xml/internal";
import { addTo } from "../../multimap";
import { idTypeOf } from "../../patterns/pattern";
import type { Step } from "../automaton/automaton";
import type { ErrorLog, Site } from "../messages/error-log";
import { type Repair, spanWithin } from "../messages/finding";
import { attributePath, attributeSite, valueSpan } from "../messages/sites";
import { matchesLeaf, type Surroundings } from "./literal";

interface Reference extends Site {
  readonly start: number;
  readonly end: number;
  readonly id: string;
  readonly path: string;
  readonly number: number;
}

/** In place of a line: the value may be an ID, so references to it pass, but it is nobody's duplicate. */
const POSSIBLE = -1;
/** A reference that waits for its ID keeps its place and path, and so takes the memory of several IDs. */
const PENDING_WEIGHT = 4;

/** Finds duplicate IDs and dangling references, going by the types that attributes matched. */
export class IdChecker {
  private readonly lineById = new Map<string, number>();
  /** Only for IDs outside the document's own file. */
  private readonly uriById = new Map<string, string>();
  private readonly pending = new Map<string, Reference[]>();
  private pendingCount = 0;
  private referenceCount = 0;

  constructor(
    private readonly reader: XmlReader,
    private readonly around: Surroundings,
    private readonly log: ErrorLog,
  ) {}

  /** For an attribute that has passed the step. */
  note(attribute: Attribute, step: Step): void {
    const isCertain = step.values.length === 1 && step.values[0].length === 1;
    const types = isCertain ? [idTypeOf(step.values[0][0])] : this.matchedTypes(attribute.value, step);
    if (types.length > 1) {
      if (types.includes(ID_TYPE_ID)) this.notePossible(attribute);
    } else if (types[0] === ID_TYPE_ID) {
      this.define(attribute);
    } else if (types.length === 1 && types[0] !== ID_TYPE_NULL) {
      this.referToAll(attribute);
    }
  }

  /** For an attribute that may have been meant as an ID. */
  notePossible({ value }: Attribute): void {
    const id = normalizeSpace(value, "collapse");
    if (!this.lineById.has(id)) this.remember(id, POSSIBLE);
  }

  finish(isElsewhere?: (id: string) => boolean): void {
    const dangling = [...this.pending.values()].flat().sort((a, b) => a.number - b.number);
    for (const reference of dangling) {
      if (isElsewhere?.(reference.id)) continue;
      this.log.reserve();
      const { id, path, start, end } = reference;
      const value = this.around.suggestions.nearest(id, this.lineById.keys(), this.lineById.size);
      const hint = value === undefined ? "" : `; did you mean ${quote(value)}?`;
      const repairs: Repair[] =
        value && end - start === id.length
          ? [{ kind: "replace-value", target: { start, end }, values: [value] }]
          : [];
      const details = { reason: "unknown-id", ...(value !== undefined && { suggestion: value }) };
      this.log.add(
        "dangling-idref",
        [`No element has the ID ${quote(id)}${hint}`, details],
        reference,
        path,
        repairs,
      );
    }
  }

  /** A pattern that names the attribute outranks a wildcard. */
  private matchedTypes(value: string, step: Step): IdType[] {
    const byRank = [new Set<IdType>(), new Set<IdType>()];
    step.leaves.forEach((leaf, i) => {
      const isOpen = leaf.kind === "attribute" && leaf.nameClass.wildcards.length > 0;
      for (const each of step.values[i]) {
        if (matchesLeaf(each, value, this.around)) byRank[isOpen ? 1 : 0].add(idTypeOf(each));
      }
    });
    return [...(byRank[0].size > 0 ? byRank[0] : byRank[1])];
  }

  private define(attribute: Attribute): void {
    const id = normalizeSpace(attribute.value, "collapse");
    const { reader } = this;
    const line = this.lineById.get(id) ?? POSSIBLE;
    if (line === POSSIBLE) {
      this.remember(id, attribute.line);
      if (reader.uri !== undefined) this.uriById.set(detach(id), reader.uri);
      return;
    }
    this.log.reserve();
    const uri = this.uriById.get(id);
    let where: Phrase = line > 0 ? ` at line ${line}` : "";
    if (uri !== reader.uri) {
      where = phrase`${where} ${line > 0 ? "of" : "in"} ${uri ? quoteFile(uri) : "the main document"}`;
    }
    const site = { ...attributeSite(reader, attribute), focus: valueSpan(attribute) };
    this.log.add(
      "duplicate-id",
      [phrase`The ID ${quote(id)} is already used${where}`, { reason: "duplicate-id" }],
      site,
      attributePath(reader, attribute),
    );
  }

  private remember(id: string, line: number): void {
    this.checkRoom();
    this.lineById.set(detach(id), line);
    this.pendingCount -= this.pending.get(id)?.length ?? 0;
    this.pending.delete(id);
  }

  private referToAll(attribute: Attribute): void {
    const { value, line, column } = attribute;
    const firstNumber = this.referenceCount;
    let path: string | undefined;
    for (let at = skipSpace(value, 0, value.length); at < value.length;) {
      const token = value.slice(at, findSpace(value, at, value.length));
      const from = at;
      at = skipSpace(value, at + token.length, value.length);
      if (this.lineById.has(token)) continue;
      const isRepeated = (this.pending.get(token)?.at(-1)?.number ?? -1) >= firstNumber;
      if (isRepeated) continue;
      this.checkRoom();
      const id = detach(token);
      path ??= attributePath(this.reader, attribute);
      const { start, end } = spanWithin(valueSpan(attribute), value, from, from + id.length);
      const { uri, elementCount: order } = this.reader;
      addTo(this.pending, id, {
        id,
        line,
        column,
        uri,
        start,
        end,
        path,
        order,
        number: this.referenceCount++,
      });
      this.pendingCount++;
    }
  }

  private checkRoom(): void {
    const { limits } = this.around;
    if (this.lineById.size + PENDING_WEIGHT * this.pendingCount < limits.idCount) return;
    throw limitError("Too many IDs and references to them", "idCount", limits);
  }
}
