import {
  createDefaultCollection,
  type DatatypeDefinitionError,
  type DatatypeLibraryCollection,
} from "../datatypes/internal";
import { type Field, findField, listFields } from "./fields/field";
import { Structure } from "./fields/structure";
import { faultsBelow, rootsOf } from "./fields/walk";
import { locatedError } from "./reader/errors";
import type { XsdSource } from "./reader/parse-xsd";
import type { Reading } from "./reader/read-schemas";
import { type ReadOptions, readOne } from "./reader/read-simple-types";
import { registerReadings } from "./reader/register";

/** What `readXsd` gives. */
export interface XsdSchema {
  /** A collection with the named simple types of every namespace that was read. */
  readonly datatypes: DatatypeLibraryCollection;
  /** The field at a path such as `/Invoice/ID/@schemeID`. Throws `DatatypeDefinitionError` if there is none. */
  fieldAt(path: string): Field;
  /** The fields under the main document's elements: each declaration once, under its shortest path. */
  fields(): Field[];
  /** Where `fields` could not go on, and why. Empty if its list is complete. */
  faults(): { path: string; error: DatatypeDefinitionError }[];
}

const readings = new WeakMap<XsdSchema, Reading>();

export function readingOf(schema: XsdSchema): Reading {
  const reading = readings.get(schema);
  if (!reading) throw locatedError("bad-argument", "Expected a result of readXsd", {});
  return reading;
}

/**
 * Reads a schema document for its fields and named simple types. Throws `DatatypeDefinitionError` for an illegal
 * simple type. A complex type is followed only when a path leads into it.
 */
export function readXsd(source: XsdSource, options: ReadOptions = {}): XsdSchema {
  const { reading, uri } = readOne(source, options);
  const structure = Structure.of(reading);
  const datatypes = createDefaultCollection(reading.schemas.builtIns.dialect);
  registerReadings(datatypes, [reading], (each) => (each === reading.targetNamespace ? uri : each));
  const schema: XsdSchema = {
    datatypes,
    fieldAt(path) {
      if (typeof path !== "string") throw locatedError("bad-argument", "A path must be a string", {});
      return findField(structure, path).field;
    },
    fields: () => listFields(structure),
    faults: () => faultsBelow(structure, rootsOf(structure)),
  };
  readings.set(schema, reading);
  return schema;
}
