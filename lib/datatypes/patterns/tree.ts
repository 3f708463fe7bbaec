import type { CharSet } from "./char-set";

/** A parsed pattern. Equal sets are one object, and `max` may be Infinity. */
export type PatternTree =
  | { readonly kind: "set"; readonly set: CharSet; readonly source: string }
  | { readonly kind: "sequence" | "choice"; readonly parts: readonly PatternTree[] }
  | { readonly kind: "repeat"; readonly body: PatternTree; readonly min: number; readonly max: number };
