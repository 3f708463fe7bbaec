import { quote } from "../datatypes/internal";
import {
  type Change,
  findChanges,
  findMoves,
  type NamedType,
  type Reading,
  type ShownNarrowing,
} from "../xsd/internal";
import type { Arguments } from "./arguments";
import { EXIT_INVALID, Failure, raiseStatus } from "./failure";
import type { Place } from "./failure";
import { schemaLoaderFor } from "./catalogs";
import { optionsOf, readLibrarySettings } from "./libraries";
import { count, printError, printJson, printLine, printRemark } from "./output";
import { readTypeFiles, schemaNameOf } from "./type-files";

const LONGEST_SHOWN = 300;

/** One of the two schemas. */
interface Version extends Reading {
  readonly path: string;
}

async function readVersion(path: string, args: Arguments): Promise<Version> {
  const [reading] = readTypeFiles(
    [path, ...args.values("types")],
    await schemaLoaderFor(args),
    optionsOf(readLibrarySettings(args)),
  );
  return { ...reading, path };
}

/** Where the facet stands that is in force on the type, or else the type itself. */
function placeOf(type: NamedType, { origins, path }: Version, facet?: string): Place {
  let origin = origins.get(type);
  let element = origin?.element;
  for (let link = origin; link && facet !== undefined; link = origins.get(link.parts[0])) {
    const setting = link.facets.find(({ name }) => name === facet);
    if (setting) [origin, element] = [link, setting.element];
    if (setting || link.derivation.localName !== "restriction") break;
  }
  return {
    file: schemaNameOf(origin?.uri, [path]),
    line: element?.lineNumber,
    column: element?.columnNumber,
  };
}

function describe({ message, facet, example }: ShownNarrowing): string {
  const reason = facet === undefined || message.includes(facet) ? message : `${message} (${facet})`;
  if (example === undefined || message.endsWith(`${quote(example)} is no longer valid`)) return reason;
  const length = example.length > LONGEST_SHOWN ? ` (${count(Array.from(example).length, "character")})` : "";
  return `${reason}; ${quote(example, LONGEST_SHOWN)}${length} was valid and no longer is`;
}

function printChange({ before, after, narrowings }: Change, old: Version, current: Version): void {
  const isImported = before.namespaceUri !== old.targetNamespace;
  const name = isImported ? `{${before.namespaceUri}}${before.name}` : before.name;
  if (!after) {
    printError(placeOf(before, old), `${name} was removed`);
    return;
  }
  for (const narrowing of narrowings) {
    const verb = narrowing.example === undefined ? "may refuse more" : "refuses more";
    printError(placeOf(after, current, narrowing.facet), `${name} ${verb}: ${describe(narrowing)}`);
  }
}

function toJson({ before, after, narrowings }: Change, old: Version, current: Version): object {
  const { name, namespaceUri } = before;
  const place = after ? placeOf(after, current) : placeOf(before, old);
  return { name, namespaceUri, change: after ? "narrowed" : "removed", ...place, narrowings };
}

export async function run(args: Arguments): Promise<void> {
  if (args.operands.length !== 2) {
    throw new Failure("diff needs two schema documents, as in: diff old.xsd new.xsd");
  }
  const old = await readVersion(args.operands[0], args);
  const current = await readVersion(args.operands[1], args);
  const moves = findMoves(old, current);
  const changes = findChanges(old, current, moves);
  const [valid, compared] = [changes.length === 0, old.types.length];
  if (!valid) raiseStatus(EXIT_INVALID);
  if (args.has("json")) {
    const namespaces = Array.from(moves, ([from, to]) => ({ from, to }));
    printJson({ valid, compared, namespaces, types: changes.map((each) => toJson(each, old, current)) });
    return;
  }
  for (const [from, to] of moves) {
    printRemark(`The types of ${quote(from, 200)} are compared with those of ${quote(to, 200)}`);
  }
  for (const change of changes) printChange(change, old, current);
  if (valid) printLine(`Every value stays valid: ${count(compared, "named simple type")} compared`);
}
