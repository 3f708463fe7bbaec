// Fixes for faults in the XML itself. The reader keeps no data on them, so they go by its messages.
import { quote, skipSpace, skipSpaceBack } from "../datatypes/internal";
import type { Finding } from "../validator/internal";
import { insertion } from "./edits";
import type { Fix } from "./results";
import { escapeValue, USUAL_PREFIXES } from "./scope";
import { typedTagAt } from "./typed-tag";

const ESCAPED: Partial<Record<string, string>> = { "&amp;": "&", "&lt;": "<", "]]&gt;": "]]>" };

/** Where the reader's message says how to write a character, which stands at the fault or just before it. */
export function escapesFor(text: string, { error, focus }: Finding): Fix[] {
  const insert = error.code === "not-well-formed" ? /; write "([^"]+)"/.exec(error.message)?.[1] : undefined;
  const written = ESCAPED[insert ?? ""];
  const from = written === undefined ? -1 : text.lastIndexOf(written, focus.start);
  if (insert === undefined || written === undefined || from < 0) return [];
  return [{ title: `Write "${insert}"`, from, to: from + written.length, insert }];
}

/** The entities that authors most often bring along from HTML. */
const CODE_POINTS = new Map(
  Object.entries({
    nbsp: 0xa0,
    copy: 0xa9,
    laquo: 0xab,
    shy: 0xad,
    reg: 0xae,
    deg: 0xb0,
    raquo: 0xbb,
    times: 0xd7,
    ndash: 0x2013,
    mdash: 0x2014,
    lsquo: 0x2018,
    rsquo: 0x2019,
    ldquo: 0x201c,
    rdquo: 0x201d,
    hellip: 0x2026,
    euro: 0x20ac,
    trade: 0x2122,
  }),
);

function referenceFor(written: string, message: string): string | undefined {
  const name = /^&([^;]*);$/.exec(written)?.[1];
  if (name === undefined || !message.startsWith(`The entity "${written}" is not declared;`)) return undefined;
  const codePoint = CODE_POINTS.get(name);
  if (codePoint !== undefined) return `&#x${codePoint.toString(16).toUpperCase()};`;
  const meant = /did you mean "([^"]+)"/.exec(message)?.[1];
  return meant && `&${meant};`;
}

const BARE_VALUE = /[^\s<>"'=]+?(?=\s|[/?]?>)/y;

/** For a start tag that has lost a closing quote or its ">". The reader notices that only further on. */
function closingFor(text: string, fault: number): Fix[] {
  const tag = typedTagAt(text, text.lastIndexOf("<", fault - 1) + 1);
  if (tag === undefined || tag.isEndTag || tag.name.from === tag.name.to) return [];
  let end = tag.name.to;
  for (const { value } of tag.attributes) {
    if (!value?.quote) break;
    if (!value.isClosed) {
      return tag.ending ? [{ title: "Add the closing quote", ...insertion(value.to, value.quote) }] : [];
    }
    end = value.to + 1;
  }
  return tag.ending ? [] : [{ title: 'End the tag with ">"', ...insertion(end, ">") }];
}

export function faultFixesFor(text: string, { error: { code, message }, start, end }: Finding): Fix[] {
  if (code !== "not-well-formed") return [];
  const reference = referenceFor(text.slice(start, end), message);
  if (reference) return [{ title: `Write ${quote(reference)}`, from: start, to: end, insert: reference }];
  if (/^An attribute needs|in (an attribute value|the attribute name|the tag)/.test(message)) {
    return closingFor(text, start);
  }
  if (/^[<&]/.test(text.charAt(start))) return [];
  if (message.endsWith(" is given twice")) {
    return [{ title: "Remove this one", from: skipSpaceBack(text, 0, start), to: end, insert: "" }];
  }
  const from = (BARE_VALUE.lastIndex = skipSpace(text, start, text.length));
  const value = message.includes("must be in quotes") ? BARE_VALUE.exec(text)?.[0] : undefined;
  return value ? [{ title: "Put it in quotes", from, to: from + value.length, insert: `"${value}"` }] : [];
}

/** The reader passes over what it cannot read in a start tag, so the element only seems to lack it. */
export function withoutLostAttributes(all: readonly Finding[]): Finding[] {
  const faults = all.filter(({ error }) => error.message.startsWith("An attribute "));
  return all.filter(
    ({ error, start, end }) =>
      !error.code.startsWith("missing-") || !faults.some((fault) => start < fault.start && fault.start < end),
  );
}

const TAG_NAME = /<[^\s<>/]*/y;

/**
 * A name whose prefix is not declared is read as having no namespace, which the schema then refuses as well.
 * This leaves out that second error, and takes from its repair the namespace to declare.
 */
export function reviewPrefixes(text: string, all: readonly Finding[], fixes: Map<Finding, Fix[]>): Finding[] {
  const refusals = new Map(
    all.filter(({ error }) => /^unexpected-(el|at)/.test(error.code)).map((each) => [each.start, each]),
  );
  const followUps = new Set<Finding | undefined>();
  for (const finding of all) {
    const { error, start } = finding;
    const match = /^The prefix "([^"]+)" of "\1:([^"]+)" is not declared/.exec(error.message);
    if (match === null || text[start] === "&") continue;
    const [, prefix, localName] = match;
    const refusal = refusals.get(start);
    followUps.add(refusal);
    const meant = refusal?.repairs.flatMap((repair) => ("names" in repair ? repair.names : [])).at(0);
    const uri =
      meant?.localName === localName
        ? meant.namespaceUri
        : [...USUAL_PREFIXES].find(([, usual]) => usual === prefix)?.[0];
    if (!uri) continue;
    const declaration = `xmlns:${prefix}="${escapeValue(uri, '"')}"`;
    TAG_NAME.lastIndex = start;
    const edit = TAG_NAME.test(text)
      ? insertion(TAG_NAME.lastIndex, ` ${declaration}`)
      : insertion(start, `${declaration} `);
    fixes.set(finding, [{ title: `Declare ${declaration}`, ...edit }]);
  }
  return all.filter((each) => !followUps.has(each));
}
