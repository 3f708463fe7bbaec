// Completion at seeded places in real documents, against the documents themselves and against salve-annos.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import * as salve from "salve-annos";
import { SaxesParser } from "saxes";
import { complete, diagnose, type Item } from "../../lib/editor";
import { loadSchema } from "../../lib/node";
import type { Schema } from "../../lib/validator";
import { readCases, type Recorder } from "./cases";

/** salve-annos cannot load xml2rfc's schema, and reads no compact syntax. */
const SCHEMAS = ["docbook/docbook.rng", "tei/tei_all.rng"];
const PLACES = 6;
const TRIED_ITEMS = 3;
const XMLNS = "http://www.w3.org/2000/xmlns/";

/** What salve-annos allows before one start tag, and in it before its attributes. */
interface Place {
  readonly start: number;
  readonly written: string;
  readonly name: string;
  readonly elements: Set<string>;
  readonly mayEnd: boolean;
  /** Whether only a wildcard takes the element, which has no name to offer. */
  readonly isWild: boolean;
  readonly attributes: Set<string>;
  readonly declarations: string;
}

function seeded(seed: number) {
  let state = seed;
  return (bound: number) => ((state = Math.imul(state, 1664525) + 1013904223) >>> 8) % bound;
}

const expanded = (uri: string | undefined, name: string) => `{${uri ?? ""}}${name.replace(/.*:/, "")}`;
const namesOf = (items: Item[], kind: Item["kind"]) =>
  new Set(items.filter((item) => item.kind === kind).map((item) => expanded(item.namespaceUri, item.label)));

function listedNames(pattern: any): string[] {
  if (pattern.kind === "NameChoice") return [...listedNames(pattern.a), ...listedNames(pattern.b)];
  return pattern.kind === "Name" ? [expanded(pattern.ns, pattern.name)] : [];
}

function possibleNames(events: any[], kind: string) {
  return new Set(events.filter(({ name }) => name === kind).flatMap(({ param }) => listedNames(param)));
}

/** After DocBook's `(blocks+, sections?) | sections`, possible() has names that the walker itself then refuses. */
function possibleIn(walker: any): any[] {
  return [...walker.possible()].filter(({ name, param }) => {
    if (name !== "enterStartTag" || param.kind !== "Name") return true;
    return !walker.clone().fireEvent(name, [param.ns, param.name]);
  });
}

/** Gives undefined for a document that saxes cannot read, as one with entities of its own. */
function walkWithSalve(grammar: any, text: string, wanted: Set<number>): Place[] | undefined {
  const resolver = new salve.DefaultNameResolver();
  const walker = grammar.newWalker(resolver);
  const parser = new SaxesParser({ xmlns: true });
  const places: Place[] = [];
  let [pending, count, isReadable] = ["", 0, true];
  const flush = () => {
    if (pending !== "") walker.fireEvent("text", [pending]);
    pending = "";
  };
  parser.on("error", () => (isReadable = false));
  parser.on("text", (piece) => (pending += piece));
  parser.on("cdata", (piece) => (pending += piece));
  parser.on("opentag", (tag) => {
    flush();
    const before = wanted.has(count++) ? possibleIn(walker) : undefined;
    resolver.enterContextWithMapping(tag.ns);
    walker.fireEvent("enterStartTag", [tag.uri, tag.local]);
    const attributes = Object.values(tag.attributes);
    if (before) {
      const name = expanded(tag.uri, tag.local);
      const elements = possibleNames(before, "enterStartTag");
      const declared = attributes.filter(({ uri }) => uri === XMLNS);
      places.push({
        start: text.lastIndexOf("<", parser.position - 1),
        written: tag.name,
        name,
        elements,
        mayEnd: before.some((event) => event.name === "endTag"),
        isWild:
          !elements.has(name) &&
          before.some((event) => event.name === "enterStartTag" && event.param.match(tag.uri, tag.local)),
        attributes: possibleNames([...walker.possible()], "attributeName"),
        declarations: declared.map((each) => ` ${each.name}="${each.value}"`).join(""),
      });
    }
    for (const { uri, local, value } of attributes.filter(({ uri }) => uri !== XMLNS)) {
      walker.fireEvent("attributeName", [uri, local]);
      walker.fireEvent("attributeValue", [value]);
    }
    walker.fireEvent("leaveStartTag", []);
  });
  parser.on("closetag", (tag) => {
    flush();
    walker.fireEvent("endTag", [tag.uri, tag.local]);
    resolver.leaveContext();
  });
  parser.write(text).close();
  return isReadable ? places : undefined;
}

function difference(kind: string, ours: Set<string>, theirs: Set<string>): string | null {
  const extra = [...ours].filter((name) => !theirs.has(name));
  const lacking = [...theirs].filter((name) => !ours.has(name));
  return extra.length + lacking.length === 0
    ? null
    : `${kind}: only we offer [${extra}], only salve-annos [${lacking}]`;
}

function judge(schema: Schema, text: string, place: Place, random: (bound: number) => number): string | null {
  const { start } = place;
  const { items } = complete(schema, text, start);
  const elements = namesOf(items, "element");
  if (!place.isWild && !elements.has(place.name)) return `${place.name} comes next, and is not offered`;
  const typed = complete(schema, `${text.slice(0, start)}<`, start + 1).items;
  const tag = `${text.slice(0, start)}<${place.written}${place.declarations} `;
  const disagreement =
    difference("elements", elements, place.elements) ??
    difference('elements after "<"', namesOf(typed, "element"), place.elements) ??
    difference("attributes", namesOf(complete(schema, tag, tag.length).items, "attribute"), place.attributes);
  if (disagreement) return disagreement;
  if (items.some(({ kind }) => kind === "end-tag") !== place.mayEnd) {
    return "salve-annos differs on the end tag";
  }
  const offered = items.filter(({ kind }) => kind === "element");
  for (let i = 0; i < TRIED_ITEMS && offered.length > 0; i++) {
    const { label, snippet } = offered.splice(random(offered.length), 1)[0];
    const markup = snippet!.replace(/\$\{\d+\}/g, "");
    const refusal = diagnose(schema, text.slice(0, start) + markup).find(
      ({ code, from, to }) => from >= start && from < to && /^(unexpected|not-well)/.test(code),
    );
    if (refusal) return `${label} is offered, and then refused: ${refusal.message}`;
  }
  return null;
}

/** Takes the valid documents of expected.jsonl in the folder, and records for each place why it failed, or null. */
export async function runEditorPlaces(folder: string, record: Recorder): Promise<void> {
  const rows = readCases(join(folder, "expected.jsonl")).filter(
    (row) => row.valid && !row.replace && SCHEMAS.includes(row.schema),
  );
  const loaded = new Map<string, [Schema, unknown]>();
  for (const [index, row] of rows.entries()) {
    if (!loaded.has(row.schema)) {
      const file = join(folder, row.schema);
      loaded.set(row.schema, [
        loadSchema(file, { checkIds: false }),
        (await salve.convertRNGToPattern(pathToFileURL(file))).pattern,
      ]);
    }
    const [schema, grammar] = loaded.get(row.schema)!;
    const text = readFileSync(join(folder, row.document), "utf8");
    const random = seeded(index + 1);
    const tags = text.match(/<[^/!?]/g)!.length;
    const wanted = new Set(Array.from({ length: PLACES }, () => random(tags)));
    for (const place of walkWithSalve(grammar, text, wanted) ?? []) {
      let failure: string | null;
      try {
        failure = judge(schema, text, place, random);
      } catch (error) {
        failure = `threw ${error}`;
      }
      record(`${row.document} at ${place.start}`, failure);
    }
  }
}
