// Standard Schema 1 (standardschema.dev). Its interface is restated here, so that users need no package for it.
import type { ValidationContext } from "../../contracts/context";
import { withDetails } from "../../contracts/details";
import { DatatypeValueError, messageOf } from "../../contracts/errors";

/** How Standard Schema sees a simple type: from a literal to the value that `evaluate` gives. */
export interface StandardProps<Value> {
  readonly version: 1;
  readonly vendor: string;
  /** Never throws. A type that needs a context takes it as `libraryOptions.context`. */
  readonly validate: (
    literal: unknown,
    options?: { readonly libraryOptions?: Record<string, unknown> | undefined },
  ) =>
    | { readonly value: Value; readonly issues?: undefined }
    | { readonly issues: readonly { readonly message: string }[] };
  /** For inference only. */
  readonly types?: { readonly input: string; readonly output: Value };
}

export function standardProps<Value>(type: {
  evaluate(literal: string, context?: ValidationContext): Value;
}): StandardProps<Value> {
  return {
    version: 1,
    vendor: "relaxng-datatypes",
    validate(literal, options) {
      try {
        const context = options?.libraryOptions?.context as ValidationContext | undefined;
        return { value: type.evaluate(literal as string, context) };
      } catch (error) {
        if (error instanceof DatatypeValueError) return { issues: [error.issue] };
        const reason = typeof literal === "string" ? "refused" : "not-a-string";
        return { issues: [withDetails({ message: messageOf(error) }, { reason })] };
      }
    },
  };
}
