// Standard JSON Schema 1 (standardschema.dev). Its interface is restated here, so that users need no package for it.
import { refuseDefinition } from "../../contracts/errors";
import { listAlternatives, quote } from "../../text/quote";
import type { XsdValue } from "../../values/value";
import { ownType } from "../derivation/adopt";
import type { SimpleType } from "../simple-type";
import { standardProps } from "../typed-values/standard-schema";
import type { StandardProps } from "../typed-values/standard-schema";
import { XsdType } from "../xsd-type";
import { Translator } from "./ecmascript";
import { SchemaWriter } from "./schemas";

interface JsonSchemaOptions {
  /** "draft-2020-12", "draft-07" or "openapi-3.0". For any other, the call throws. */
  readonly target: string;
  readonly libraryOptions?: Record<string, unknown> | undefined;
}

interface JsonSchemaProps<Value> extends StandardProps<Value> {
  readonly jsonSchema: {
    /** For the literal, which is a string. */
    readonly input: (options: JsonSchemaOptions) => Record<string, unknown>;
    /** For the value that `evaluate` gives. */
    readonly output: (options: JsonSchemaOptions) => Record<string, unknown>;
  };
}

/** A simple type that is a Standard JSON Schema too. */
interface TypeWithJsonSchema<Value> extends SimpleType<Value> {
  readonly "~standard": JsonSchemaProps<Value>;
}

const TARGETS = ["draft-2020-12", "draft-07", "openapi-3.0"];

function writerFor(options: JsonSchemaOptions): SchemaWriter {
  const { target } = Object(options) as Partial<JsonSchemaOptions>;
  if (target === undefined || !TARGETS.includes(target)) {
    const wanted = listAlternatives(TARGETS.map((each) => quote(each)));
    refuseDefinition("bad-option", `The option target must be ${wanted}, not ${quote(String(target))}`);
  }
  const isOpenApi = target === "openapi-3.0";
  return new SchemaWriter(new Translator(isOpenApi), isOpenApi);
}

class DescribedType extends XsdType {
  #standard: JsonSchemaProps<XsdValue> | undefined;

  override get "~standard"(): JsonSchemaProps<XsdValue> {
    const jsonSchema: JsonSchemaProps<XsdValue>["jsonSchema"] = {
      input: (options) => writerFor(options).input(this),
      output: (options) => writerFor(options).output(this),
    };
    return (this.#standard ??= Object.freeze({ ...standardProps(this), jsonSchema }));
  }
}

/** The same type as a Standard JSON Schema too, for OpenAPI documents and the descriptions of tools. */
export function withJsonSchema<Value>(type: SimpleType<Value>): TypeWithJsonSchema<Value> {
  return new DescribedType(
    ownType(type).definition,
  ) as TypeWithJsonSchema<XsdValue> as TypeWithJsonSchema<Value>;
}
