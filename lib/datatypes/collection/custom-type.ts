import type { ValidationContext } from "../contracts/context";
import { ID_TYPE_NULL } from "../contracts/datatype";
import type { DatatypeStreamingValidator, IdType } from "../contracts/datatype";
import { messageOf, refuseDefinition, valueError } from "../contracts/errors";
import type { DatatypeValueError } from "../contracts/errors";
import type { ParamEntry } from "../contracts/params";
import { excerpt, quote } from "../text/quote";
import { pieceOf } from "../contracts/literals";
import { detach, hashString } from "../text/strings";
import { didYouMean } from "../text/suggest";
import { normalizeSpace } from "../text/whitespace";
import type { WhiteSpace } from "../text/whitespace";
import { CustomStream } from "./custom-stream";
import { sameStructure } from "./same-structure";
import type { TableType } from "./table-library";

type ParamRecord = Readonly<Partial<Record<string, string>>>;

/** A type of your own, for `defineLibrary`. Only `parse` is needed. */
export interface CustomType<Value = unknown> {
  /** The literal's value. To refuse it, return null or undefined, or throw an error that says why. */
  parse(
    literal: string,
    context: ValidationContext | undefined,
    params: ParamRecord,
  ): Value | null | undefined;
  /** What is done to a literal before `parse` sees it. By default, nothing. */
  readonly whiteSpace?: WhiteSpace;
  /** The names of the parameters that the type takes. */
  readonly params?: readonly string[];
  readonly idType?: IdType;
  /** Set this if `parse` uses the context. */
  readonly contextDependent?: boolean;
  /** By default, values are the same when their contents are. */
  sameValue?(a: Value, b: Value): boolean;
  valueHashCode?(value: Value): number;
  /** It is given the pieces after `whiteSpace`. By default, they are collected and given to `parse`. */
  createStreamingValidator?(
    context: ValidationContext | undefined,
    params: ParamRecord,
  ): DatatypeStreamingValidator;
}

export class CustomDatatype implements TableType {
  constructor(
    private readonly name: string,
    private readonly custom: CustomType,
    private readonly params: ParamRecord = {},
  ) {}

  isValid(literal: string, context?: ValidationContext): boolean {
    return this.createValue(literal, context) !== null;
  }

  checkValid(literal: string, context?: ValidationContext): void {
    this.evaluate(literal, context);
  }

  createValue(literal: string, context?: ValidationContext): unknown {
    try {
      return this.parse(literal, context);
    } catch {
      return null;
    }
  }

  evaluate(literal: string, context?: ValidationContext): unknown {
    let cause: unknown;
    try {
      const value = this.parse(literal, context);
      if (value !== null) return value;
    } catch (error) {
      cause = error;
    }
    throw this.refusal(literal, cause);
  }

  sameValue(a: unknown, b: unknown): boolean {
    return this.custom.sameValue ? this.custom.sameValue(a, b) : sameStructure(a, b);
  }

  valueHashCode(value: unknown): number {
    if (this.custom.valueHashCode) return this.custom.valueHashCode(value) | 0;
    // A constant is the only hash that suits an equality of which nothing is known.
    const isPlain = typeof value === "string" || typeof value === "number" || typeof value === "bigint";
    return isPlain && !this.custom.sameValue ? hashString(String(value)) : 0;
  }

  getIdType(): IdType {
    return this.custom.idType ?? ID_TYPE_NULL;
  }

  isContextDependent(): boolean {
    return this.custom.contextDependent ?? false;
  }

  createStreamingValidator(context?: ValidationContext): DatatypeStreamingValidator {
    const create = this.custom.createStreamingValidator?.bind(this.custom, context, this.params);
    if (create) {
      return new CustomStream(create, this.custom.whiteSpace ?? "preserve", this.refusal.bind(this));
    }
    let literal = "";
    return {
      addCharacters: (text, start?: number, length?: number) => {
        literal += detach(pieceOf(text, start, length));
      },
      isValid: () => this.isValid(literal, context),
      checkValid: () => {
        this.checkValid(literal, context);
      },
      hasFailed: () => false,
    };
  }

  withParams(params: readonly ParamEntry[]): CustomDatatype {
    const record = Object.create(null) as Record<string, string>;
    for (const param of params) {
      const [name, value] = param;
      this.checkParam(param);
      if (name in record) refuseDefinition("conflicting-facets", `${quote(name)} is given twice`, name);
      record[name] = value;
    }
    return new CustomDatatype(this.name, this.custom, Object.freeze(record));
  }

  private checkParam([name]: ParamEntry): void {
    const known = this.custom.params ?? [];
    if (known.includes(name)) return;
    const message = `${excerpt(this.name)} has no parameter ${quote(name)}${didYouMean(name, known)}`;
    refuseDefinition("unknown-facet", message, name);
  }

  private refusal(literal: string, cause: unknown): DatatypeValueError {
    const reason = cause === undefined ? "" : `: ${excerpt(messageOf(cause), 200)}`;
    const message = `Invalid ${excerpt(this.name)} ${quote(literal)}${reason}`;
    const { details } = Object(cause) as Partial<DatatypeValueError>;
    const given = typeof details?.reason === "string" && { ...details, phrase: undefined };
    return valueError({ code: "lexical", type: this.name }, message, given || { reason: "refused" });
  }

  private parse(literal: string, context: ValidationContext | undefined): unknown {
    const normalized = normalizeSpace(literal, this.custom.whiteSpace ?? "preserve");
    return this.custom.parse(normalized, context, this.params) ?? null;
  }
}
