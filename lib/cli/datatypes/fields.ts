// The fields of --types files, for check and types.
import { ownType, type ValidationContext, type XsdType } from "../../datatypes/internal";
import { type Field, fieldAmong, fieldsAmong } from "../../xsd/internal";
import { Failure } from "../call/failure";
import { printJson, printLine } from "../io/output";
import type { Libraries } from "../libraries";

function schemasOf({ schemas }: Libraries): NonNullable<Libraries["schemas"]> {
  if (schemas) return schemas;
  throw new Failure("A path names a field of a schema document; give that with --types FILE.xsd");
}

/** `type` has the facets of `params`, and `exactType` is also held to the field's fixed value. */
export function findField(
  libraries: Libraries,
  path: string,
  params: [string, string][],
  context: ValidationContext,
): { field: Field; type: XsdType; exactType: XsdType } {
  const { files, readings } = schemasOf(libraries);
  const found = files.placing(() => fieldAmong(readings, path));
  const narrow = (type: XsdType): XsdType => (params.length === 0 ? type : type.withParams(params, context));
  return {
    field: found.field,
    type: narrow(ownType(found.field.type)),
    exactType: narrow(found.exactType),
  };
}

export function listFields(libraries: Libraries, asJson: boolean): void {
  const { files, readings } = schemasOf(libraries);
  const { fields, faults } = fieldsAmong(readings);
  const rows = fields.map((field) => ({ ...field, type: field.type.displayName }));
  if (asJson) {
    printJson({ fields: rows, faults: files.describe(faults) });
    return;
  }
  files.warnOf(faults);
  if (rows.length === 0) throw new Failure("No element of the schema leads to a field");
  for (const { path, type } of rows) printLine(`${path}  ${type}`);
}
