import type { ValidationContext } from "./context";
import type { DatatypeLibrary } from "./datatype";
import { DatatypeDefinitionError, DatatypeError } from "./errors";
import type { ParamEntry, Params } from "./params";

/** Whether `createDatatype` succeeds. */
export function canCreate(library: DatatypeLibrary, type: string, params?: Params): boolean {
  try {
    library.createDatatype(type, params);
    return true;
  } catch (error) {
    if (error instanceof DatatypeDefinitionError) return false;
    throw error;
  }
}

/** A library written by hand may have only `createDatatype`. What follows from that is filled in. */
export function completeLibrary(library: DatatypeLibrary): DatatypeLibrary {
  const lacks = (member: string) => (): never => {
    throw new DatatypeError(`The library ${JSON.stringify(library.uri)} has no method ${member}`, {
      reason: "missing-method",
    });
  };
  const completed: Omit<DatatypeLibrary, "uri"> = {
    createDatatype: lacks("createDatatype"),
    listDatatypes: lacks("listDatatypes"),
    evaluate: lacks("evaluate"),
    hasType: (type) => canCreate(library, type),
    isTypeLegal: (type, params) => canCreate(library, type, params),
    createDatatypeBuilder(type) {
      const params: ParamEntry[] = [];
      let lastContext: ValidationContext | undefined;
      return {
        addParameter(name, value, context) {
          params.push([name, value]);
          lastContext = context;
        },
        createDatatype: () => library.createDatatype(type, params, lastContext),
      };
    },
  };
  const members = Object.keys(completed) as (keyof typeof completed)[];
  const present = members.filter((member) => typeof library[member] === "function");
  if (present.length === members.length) return library;
  const own = present.map((member) => [member, library[member].bind(library)] as const);
  return { uri: library.uri, ...completed, ...Object.fromEntries(own) };
}
