import {
  completeLibrary,
  type Datatype,
  DatatypeDefinitionError,
  DatatypeError,
  type DatatypeLibrary,
  ID_TYPE_ID,
  issueOf,
  phraseOf,
  type ValidationContext,
  withDetails,
} from "../datatypes/internal";

/** What is needed of the `registry` that salve-annos/lib/salve/datatypes exports. */
export interface SalveRegistry {
  find(uri: string): { readonly types: object } | undefined;
  add(library: never): void;
}

interface SalveContext {
  readonly resolver: { resolveName(qName: string): { ns: string } | undefined };
}

/** salve reads no DTD, so it cannot say which entities and notations exist: every name passes. */
function adaptContext(context: SalveContext | undefined): ValidationContext {
  return {
    resolveNamespacePrefix: (prefix) =>
      context?.resolver.resolveName(prefix === "" ? "x" : `${prefix}:x`)?.ns ?? null,
    getBaseUri: () => null,
    isUnparsedEntity: () => true,
    isNotation: () => true,
  };
}

const NO_NAMESPACES = adaptContext(undefined);

/** With `needsContext`, salve reads a `<value>` as a QName, which would spoil an entity's name. */
function needsNamespaces(datatype: Datatype): boolean {
  const { commonAtomicType } = datatype as {
    commonAtomicType?: { primitiveType: { name: string } | null } | null;
  };
  return datatype.isContextDependent() && commonAtomicType?.primitiveType?.name !== "string";
}

/** A type in the form that salve asks for. */
class SalveType {
  /** salve checks for duplicates on the type that has the name "ID". */
  readonly name: string;
  readonly needsContext: boolean;
  /** salve uses it only to list what may come next, and it must match every valid text. */
  readonly regexp = /^[^]*$/;
  private readonly plain: Datatype;

  constructor(
    private readonly library: DatatypeLibrary,
    private readonly type: string,
  ) {
    this.plain = library.createDatatype(type);
    const otherName = type === "ID" ? `{${library.uri}}ID` : type;
    this.name = this.plain.getIdType() === ID_TYPE_ID ? "ID" : otherName;
    this.needsContext = needsNamespaces(this.plain);
  }

  parseParams(location: string, params: readonly { name: string; value: string }[] = []): Datatype {
    return this.at(location, () => {
      const builder = this.library.createDatatypeBuilder(this.type);
      for (const { name, value } of params) builder.addParameter(name, value);
      return builder.createDatatype();
    });
  }

  parseValue(location: string, text: string, context?: SalveContext): { value: unknown } {
    return this.at(location, () => {
      this.plain.checkValid(text, this.adapt(context));
      return { value: this.plain.createValue(text, this.adapt(context)) };
    });
  }

  equal(text: string, parsed: { value: unknown }, context?: SalveContext): boolean {
    const value = this.plain.createValue(text, this.adapt(context));
    return value !== null && this.plain.sameValue(value, parsed.value);
  }

  disallows(text: string, datatype: Datatype = this.plain, context?: SalveContext): Error[] | false {
    if (datatype.isValid(text, this.adapt(context))) return false;
    const issue = issueOf(datatype, text, this.adapt(context));
    return [issue ? withDetails(new DatatypeError(issue.message), issue.details) : new DatatypeError()];
  }

  private adapt(context: SalveContext | undefined): ValidationContext {
    return context && this.needsContext ? adaptContext(context) : NO_NAMESPACES;
  }

  private at<Result>(location: string, work: () => Result): Result {
    try {
      return work();
    } catch (cause) {
      const { details } = Object(cause) as Partial<DatatypeError>;
      throw new DatatypeDefinitionError([`${location}: `, phraseOf(cause)], {
        cause,
        reason: details?.reason,
      });
    }
  }
}

/** Puts a library into salve-annos, in place of any types that it has for the URI. Call it before loading schemas. */
export function registerWithSalve(registry: SalveRegistry, library: DatatypeLibrary): void {
  const types = Object.create(null) as Record<string, SalveType>;
  const completed = completeLibrary(library);
  for (const type of completed.listDatatypes()) types[type] = new SalveType(completed, type);
  const present = registry.find(library.uri);
  if (present) Object.assign(present.types, types);
  else registry.add({ uri: library.uri, types } as never);
}
