import type { Schema } from "../validator/internal";
import type { DomNode, ReadingOptions } from "../xml/internal";
import { allowedIn } from "./completion/allowed-at";
import { completeIn } from "./completion/complete";
import { describeIn } from "./description/describe";
import { diagnoseIn } from "./diagnosis/diagnose";
import type { Completion, Description, Diagnostic, Item } from "./results";
import { clampOffset, sourceOf } from "./reading/walk";

export type { Completion, Description, Diagnostic, Fix, Item } from "./results";

/**
 * The elements, attributes, values and end tag that the schema allows at an offset, required ones first.
 * The text may be unfinished or ill-formed anywhere. Items are not filtered by what has been typed so far.
 */
export function complete(schema: Schema, text: string, offset: number, options?: ReadingOptions): Completion {
  const source = sourceOf(text, options);
  return completeIn(schema, source, clampOffset(source, offset));
}

/** What the schema says of the name or the value at an offset; null if there is none, or no pattern for it. */
export function describe(
  schema: Schema,
  text: string,
  offset: number,
  options?: ReadingOptions,
): Description | null {
  const source = sourceOf(text, options);
  return describeIn(schema, source, clampOffset(source, offset));
}

/** The errors of a text, with their ranges and fixes. Unlike `validate`, it goes on where the text is ill-formed. */
export function diagnose(schema: Schema, text: string, options?: ReadingOptions): Diagnostic[] {
  return diagnoseIn(schema, sourceOf(text, options)).errors;
}

/**
 * `complete` for a DOM: what may stand before `parent.childNodes[index]`, given all that precedes it. With
 * "attributes" for the index, the attributes that the element may still be given.
 */
export function allowedAt(schema: Schema, parent: DomNode, index: number | "attributes"): Item[] {
  return allowedIn(schema, parent, index);
}
