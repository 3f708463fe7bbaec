import { convertSchema } from "../../lib/convert/schema";
import { parseSchema, type Schema } from "../../lib/validator";
import { describePattern } from "../../lib/validator/annotations/documentation";
import { DEFAULT_LIMITS } from "../../lib/validator/limits";
import { internalsOf } from "../../lib/validator/schema";

/** By name; the main file comes first. */
export type Files = Record<string, string>;

const FOLDER = "file:///schemas/";

function open(files: Files) {
  const [[name, content]] = Object.entries(files);
  const syntax = /^[\s\uFEFF]*</.test(content) ? ("xml" as const) : ("compact" as const);
  function load(uri: string) {
    const path = decodeURIComponent(uri.slice(FOLDER.length));
    if (!Object.hasOwn(files, path)) throw new Error("there is no such file");
    return { uri, content: files[path] };
  }
  return { uri: FOLDER + name, content, syntax, load };
}

/** To the other syntax. */
export function convert(files: Files, warnings: string[] = []): Files {
  const main = open(files);
  const syntax = main.syntax === "xml" ? "compact" : "xml";
  const converted = convertSchema(main, {
    target: { uri: `${FOLDER}main.${syntax === "xml" ? "rng" : "rnc"}`, syntax },
    load: main.load,
    limits: DEFAULT_LIMITS,
    warn: (message, { line }) => warnings.push(`${line}: ${message}`),
  });
  return Object.fromEntries(converted.map(({ name, text }) => [name, text]));
}

export function parse(files: Files): Schema {
  const { uri, content, syntax, load } = open(files);
  return parseSchema(content, { baseUri: uri, syntax, load, checkIds: false });
}

/** A line for each element of the simplified schema, with all that it allows and its documentation. */
export function meaningOf(schema: Schema): string[] {
  const elements = new Set<any>();
  const said = (subject: any, name?: string) =>
    describePattern(schema, subject, name)?.documentation?.replace(/\s+/g, " ") ?? "";
  const namesOf = (names: any, owner?: any): unknown =>
    names && [
      [...new Set(names.names)].map((each: any) => [
        each.namespaceUri,
        each.localName,
        owner && said(owner, each.localName),
      ]),
      [...new Set(names.wildcards.map((each: any) => `${each.namespaceUri}-${namesOf(each.except)}`))],
    ];
  const typeOf = ({ name, params }: any) => [name, params?.map((param: any) => [param.name, param.text])];

  function operandsOf(pattern: any, kind: string): string[] {
    if (pattern.kind === kind) return pattern.members.flatMap((member: any) => operandsOf(member, kind));
    if (pattern.kind !== "value") return [show(pattern)];
    const { slot, entries } = pattern.set;
    const values = entries.map((entry: any) => {
      const value = JSON.stringify(entry.value, (_, each) => (typeof each === "bigint" ? `${each}` : each));
      return JSON.stringify([typeOf(slot), value.replace(/,?"prefix":"[^"]*"/, ""), said(entry)]);
    });
    return kind === "choice" || values.length === 1 ? values : [`choice(${values.sort()})`];
  }

  function show(pattern: any): string {
    const { kind } = pattern;
    if (kind === "element") elements.add(pattern);
    if (kind === "element" || kind === "attribute") {
      const head = `${kind} ${JSON.stringify([namesOf(pattern.nameClass, pattern), said(pattern)])}`;
      return kind === "element" ? head : `${head}{${show(pattern.content)}}`;
    }
    if (kind === "data") {
      return `${JSON.stringify([typeOf(pattern.slot), said(pattern)])}-(${pattern.except && show(pattern.except)})`;
    }
    if (kind === "list") return `list ${said(pattern)}{${show(pattern.content)}}`;
    if (kind === "oneOrMore") return `(${show(pattern.members[0])})+`;
    if (kind === "group") return `group(${operandsOf(pattern, kind)})`;
    if (kind === "interleave") return `interleave(${operandsOf(pattern, kind).sort()})`;
    if (kind !== "choice" && kind !== "value") return kind;
    const alternatives = [...new Set(operandsOf(pattern, "choice"))].sort();
    return alternatives.length === 1 ? alternatives[0] : `choice(${alternatives})`;
  }

  const lines = new Set([show(internalsOf(schema).automaton.start)]);
  for (const element of elements) lines.add(`${show(element)}{${show(element.content)}}`);
  return [...lines].sort();
}

/** The words of a file's comments, found without the converter's readers. */
export function wordsInComments(text: string): string[] {
  const pieces = /^[\s\uFEFF]*</.test(text)
    ? text.matchAll(/<!\[CDATA\[[^]*?\]\]>|<!--([^]*?)-->/g)
    : text.matchAll(/"""[^]*?"""|'''[^]*?'''|"[^"\n]*"|'[^'\n]*'|##.*|#(.*)/g);
  return [...pieces].flatMap(([, comment]) => comment?.match(/[\p{L}\d]+/gu) ?? []);
}

/** The words that the first files' comments have more often than the second's. */
export function lostWords(before: readonly string[], after: readonly string[]): string[] {
  const counts = new Map<string, number>();
  for (const word of after.flatMap(wordsInComments)) counts.set(word, (counts.get(word) ?? 0) + 1);
  return before
    .flatMap(wordsInComments)
    .filter((word) => counts.set(word, (counts.get(word) ?? 0) - 1).get(word)! < 0);
}
