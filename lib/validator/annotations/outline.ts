import type { Position } from "../../datatypes/internal";

/** A part of a schema's file in either syntax, with nothing but its documentation. */
export interface Outline {
  /** The name of its element in the XML syntax. */
  readonly kind: string;
  readonly at: Position;
  readonly documentation: string[];
  /** Of an element or attribute. */
  readonly names: { readonly localName: string; readonly documentation: string[] }[];
  readonly children: Outline[];
}

export function isDocumentation(name: { namespaceUri: string; localName: string }): boolean {
  return name.localName === "documentation" && name.namespaceUri === ANNOTATIONS_NAMESPACE;
}

/** From RELAX NG DTD Compatibility. */
export const ANNOTATIONS_NAMESPACE = "http://relaxng.org/ns/compatibility/annotations/1.0";
