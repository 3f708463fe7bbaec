// Fixes for faults in the XML itself.
import { quote, skipSpace, skipSpaceBack } from "../../datatypes/internal";
import type { Finding } from "../../validator/internal";
import type { FaultDetails } from "../../xml/internal";
import { insertion } from "../writing/edits";
import type { Fix } from "../results";
import { escapeValue, USUAL_PREFIXES } from "../reading/scope";
import { typedTagAt } from "../reading/typed-tag";

export const detailsOf = ({ error }: Finding): FaultDetails => error.details;

const ESCAPES: Partial<Record<string, readonly [written: string, escaped: string]>> = {
  "bare-ampersand": ["&", "&amp;"],
  "bad-tag-name": ["<", "&lt;"],
  "less-than-in-value": ["<", "&lt;"],
  "cdata-end-in-text": ["]]>", "]]&gt;"],
};

/** For a character that must be escaped, which stands at the fault or just before it. */
export function escapesFor(text: string, finding: Finding): Fix[] {
  const escape = ESCAPES[detailsOf(finding).reason];
  if (escape === undefined) return [];
  const [written, insert] = escape;
  const from = text.lastIndexOf(written, finding.focus.start);
  return from < 0 ? [] : [{ title: `Write "${insert}"`, from, to: from + written.length, insert }];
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

function referenceFor(written: string, { name = "", suggestion }: FaultDetails): string | undefined {
  // The undeclared entity may be one that the written entity refers to.
  if (written !== `&${name};`) return undefined;
  const codePoint = CODE_POINTS.get(name);
  return codePoint === undefined ? suggestion : `&#x${codePoint.toString(16).toUpperCase()};`;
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

const SIGNS_OF_AN_OPEN_TAG = new Set([
  "attribute-without-value",
  "less-than-in-value",
  "bad-attribute-name",
  "bad-character-in-tag",
  "bad-tag-name",
]);

export function faultFixesFor(text: string, finding: Finding): Fix[] {
  const { start, end } = finding;
  const details = detailsOf(finding);
  const { reason } = details;
  if (reason === "undeclared-entity") {
    const insert = referenceFor(text.slice(start, end), details);
    return insert ? [{ title: `Write ${quote(insert)}`, from: start, to: end, insert }] : [];
  }
  if (SIGNS_OF_AN_OPEN_TAG.has(reason)) return closingFor(text, start);
  if (/^[<&]/.test(text.charAt(start))) return [];
  if (reason === "duplicate-attribute") {
    return [{ title: "Remove this one", from: skipSpaceBack(text, 0, start), to: end, insert: "" }];
  }
  const from = (BARE_VALUE.lastIndex = skipSpace(text, start, text.length));
  const value = reason === "unquoted-value" ? BARE_VALUE.exec(text)?.[0] : undefined;
  return value ? [{ title: "Put it in quotes", from, to: from + value.length, insert: `"${value}"` }] : [];
}

/** The reader passes over what it cannot read in a start tag, so the element only seems to lack it. */
export function withoutLostAttributes(all: readonly Finding[]): Finding[] {
  const faults = all.filter((each) =>
    ["attribute-without-value", "unquoted-value"].includes(detailsOf(each).reason),
  );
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
    const { start } = finding;
    const { reason, name = "" } = detailsOf(finding);
    if (reason !== "undeclared-prefix" || text[start] === "&") continue;
    const [prefix, localName] = name.split(":");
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
