// A comparison as data for programs, and as lines for people.
import { isLostValue, type Narrowing, phraseOf, quote, say, type Voice } from "../../datatypes/internal";
import type { SchemaPlace } from "../reader/errors";
import type { NamedType, Reading } from "../reader/read-schemas";
import type { Site } from "../reader/schema-document";
import type { Comparison, TypeLoss } from "./compare";
import type { FieldLoss } from "./fields";

const LONGEST_SHOWN = 300;

/** Where something stands: in the new version, unless it was removed. */
export interface ChangePlace {
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
}

export interface Change extends ChangePlace {
  readonly change: "narrowed" | "removed";
  readonly narrowings: readonly Narrowing[];
}

/** What `compareXsd` gives, and `diff --json` prints. */
export interface XsdComparison {
  /** Whether it is proved that every value stays valid. False also if there was nothing to compare. */
  readonly valid: boolean;
  /** The number of named simple types in the old version. */
  readonly compared: number;
  /** The number of fields in the old version. */
  readonly comparedFields: number;
  /** The number of its named complex types to which no path leads. They are not compared. */
  readonly unreachedTypes: number;
  /** Each namespace that was matched with another. */
  readonly namespaces: readonly { readonly from: string; readonly to: string }[];
  readonly types: readonly (Change & { readonly name: string; readonly namespaceUri: string })[];
  readonly fields: readonly (Change & { readonly path: string })[];
  /** What is gone without the loss of a field's value. Each has a type's `name`, or a `path`. */
  readonly warnings: readonly (ChangePlace & {
    readonly name?: string;
    readonly namespaceUri?: string;
    readonly path?: string;
    readonly message: string;
  })[];
  /** Where a version cannot be followed, so that nothing is proved from there on. */
  readonly faults: readonly (ChangePlace & { readonly path: string; readonly message: string })[];
}

export interface Line extends ChangePlace {
  readonly severity: "error" | "warning";
  readonly message: string;
}

const placeOfSite = ({ element, document }: Site): SchemaPlace => document.placeOf(element);

/** Where the facet stands that is in force on the type, or else the type itself. */
function placeOfType(type: NamedType, { builder: { origins } }: Reading, facet?: string): SchemaPlace {
  let origin = origins.get(type);
  let element = origin?.element;
  for (let link = origin; link && facet !== undefined; link = origins.get(link.parts[0])) {
    const setting = link.facets.find(({ name }) => name === facet);
    if (setting) [origin, element] = [link, setting.element];
    if (setting || link.derivation.localName !== "restriction") break;
  }
  return { uri: origin?.uri, line: element?.lineNumber, column: element?.columnNumber };
}

function withExample(reason: string, example: string | undefined, verdict: string): string {
  if (example === undefined) return reason;
  const length =
    example.length > LONGEST_SHOWN ? ` (${Array.from(example).length.toLocaleString("en")} characters)` : "";
  return `${reason}; ${quote(example, LONGEST_SHOWN)}${length} ${verdict}`;
}

function describe(subject: string, narrowing: Narrowing): string {
  const { message, facet, example, undecided } = narrowing;
  if (undecided) return `${subject} may refuse more: ${message}`;
  if (isLostValue(narrowing)) return `${subject} refuses more: ${message} (${String(facet)})`;
  return `${subject} refuses more: ${withExample(message, example, "was valid and no longer is")}`;
}

export class Report {
  constructor(
    private readonly comparison: Comparison,
    private readonly voice: Voice,
  ) {}

  toData(): XsdComparison {
    const { old, moves, types, fields, unreached } = this.comparison;
    const changeOf = ({ after }: TypeLoss | FieldLoss): Change["change"] => (after ? "narrowed" : "removed");
    const isClean = types.length + fields.losses.length + fields.faults.length === 0;
    return {
      valid: isClean && old.types.length + fields.count > 0,
      compared: old.types.length,
      comparedFields: fields.count,
      unreachedTypes: unreached,
      namespaces: Array.from(moves, ([from, to]) => ({ from, to })),
      types: types.map((loss) => {
        const { name, namespaceUri } = loss.before;
        return {
          name,
          namespaceUri,
          change: changeOf(loss),
          ...this.placeOfType(loss),
          narrowings: loss.narrowings,
        };
      }),
      fields: fields.losses.map((loss) => {
        return {
          path: loss.path,
          change: changeOf(loss),
          ...this.placeOfField(loss),
          narrowings: loss.narrowings,
        };
      }),
      warnings: this.warnings(),
      faults: this.faults(),
    };
  }

  toLines(): Line[] {
    const { types, fields } = this.comparison;
    const told = new Set<unknown>(types.map(({ after }) => after ?? null));
    const errors = [
      ...types.flatMap((loss) => this.linesOfType(loss)),
      ...fields.losses.flatMap((loss) => this.linesOfField(loss, told.has(loss.after?.text))),
      ...this.faults(),
    ];
    return [
      ...errors.map((line): Line => ({ ...line, severity: "error" })),
      ...this.warnings().map((line): Line => ({ ...line, severity: "warning" })),
    ];
  }

  private named({ uri, line, column }: SchemaPlace): ChangePlace {
    return { ...(uri !== undefined && { file: this.voice.file(uri) }), ...(line ? { line, column } : {}) };
  }

  private labelOf({ name, namespaceUri }: NamedType): string {
    return namespaceUri === this.comparison.old.targetNamespace ? name : `{${namespaceUri}}${name}`;
  }

  private placeOfType({ before, after }: TypeLoss, facet?: string): ChangePlace {
    const { old, current } = this.comparison;
    return this.named(after ? placeOfType(after, current, facet) : placeOfType(before, old));
  }

  private placeOfField({ before, after }: FieldLoss): ChangePlace {
    return this.named(placeOfSite(after ? after.declaration : before.member.site));
  }

  private linesOfType(loss: TypeLoss): Omit<Line, "severity">[] {
    const label = this.labelOf(loss.before);
    if (!loss.after) return [{ ...this.placeOfType(loss), message: `${label} was removed` }];
    return loss.narrowings.map((each) => ({
      ...this.placeOfType(loss, each.facet),
      message: describe(label, each),
    }));
  }

  /** A field gets one line if its type has been given all the reasons. */
  private linesOfField(loss: FieldLoss, isTypeTold: boolean): Omit<Line, "severity">[] {
    const { path, after, narrowings } = loss;
    const place = this.placeOfField(loss);
    if (!after) {
      return narrowings.map(({ message, example }) => ({
        ...place,
        message: withExample(`${path} ${message}`, example, "was valid there"),
      }));
    }
    const more = isTypeTold && narrowings.length > 1 ? ` (and ${narrowings.length - 1} more)` : "";
    return narrowings
      .slice(0, more ? 1 : undefined)
      .map((each) => ({ ...place, message: describe(path, each) + more }));
  }

  private warnings(): XsdComparison["warnings"] {
    const { old, retired, fields } = this.comparison;
    return [
      ...retired.map((type) => ({
        name: type.name,
        namespaceUri: type.namespaceUri,
        ...this.named(placeOfType(type, old)),
        message: `${this.labelOf(type)} was removed, but the fields that used it keep their values`,
      })),
      ...fields.absences.map(({ path, site, message }) => ({
        path,
        ...this.named(placeOfSite(site)),
        message: `${path} ${message}`,
      })),
    ];
  }

  private faults(): XsdComparison["faults"] {
    return this.comparison.fields.faults.map(({ path, error }) => ({
      path,
      ...this.named(error),
      message: `${path} cannot be compared: ${say(phraseOf(error), this.voice)}`,
    }));
  }
}
