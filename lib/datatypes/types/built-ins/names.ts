// Which names of XSD's a schema can use, and what to say of the others.
import type { Phrase } from "../../contracts/details";
import { NEW_VERSION } from "../options";
import type { Dialect } from "../options";
import { OTHER_TYPES, ROWS } from "./table";

export function adviseOnVersion(name: string): Phrase | undefined {
  return Object.hasOwn(ROWS, name) && ROWS[name].since ? ["; it needs XSD 1.1, so ", NEW_VERSION] : undefined;
}

/** Why `<data>` cannot use a name of XSD's, if it is one. */
export function adviseOnName(name: string): Phrase | undefined {
  return Object.hasOwn(OTHER_TYPES, name)
    ? "; RELAX NG cannot name it, but xsdTypes() has it"
    : adviseOnVersion(name);
}

/** The names that a schema document can use. */
export function namesInSchemas({
  nameable,
  dialect,
}: {
  nameable: readonly string[];
  dialect: Dialect;
}): string[] {
  return [...nameable, "anySimpleType", ...(dialect.version === "1.1" ? ["anyAtomicType"] : [])];
}
