import type { ErrorDetails } from "../datatypes/internal";
import type { ValidationErrorCode } from "../validator/internal";

/** A part of a text. Offsets count UTF-16 code units from 0, and `to` is past the last one. */
export interface Range {
  readonly from: number;
  readonly to: number;
}

/** One thing that the schema allows at a place. */
export interface Item {
  readonly kind: "element" | "attribute" | "value" | "end-tag";
  /** The name or value as it should be typed there, with the prefix in scope. */
  readonly label: string;
  /** Present for a name that is in a namespace. */
  readonly namespaceUri?: string;
  /** Present when the enclosing element cannot be completed without it. */
  readonly required?: boolean;
  /** Plain text from the schema. */
  readonly documentation?: string;
  /** What to insert in place of the label. `${1}`, `${2}` and so on are tab stops; all else is literal. */
  readonly snippet?: string;
}

/** What may be typed at a place. An item replaces the range. */
export interface Completion extends Range {
  readonly items: Item[];
}

/** What the schema says of the name or value in the range. */
export interface Description extends Range {
  /** Plain text from the schema. */
  readonly documentation?: string;
  /** The value's type with its facets, in the manner of the compact syntax. */
  readonly type?: string;
  /** Where the schema has the pattern. Line and column count from 1. */
  readonly definition: { readonly uri?: string; readonly line: number; readonly column: number };
}

/** An edit that removes an error: `insert` replaces the range. */
export interface Fix extends Range {
  readonly title: string;
  readonly insert: string;
}

/** An error in a document, with the range to underline. */
export interface Diagnostic extends Range {
  readonly code: ValidationErrorCode;
  readonly message: string;
  readonly fixes: Fix[];
  /** Not enumerable. */
  readonly details: ErrorDetails;
}
