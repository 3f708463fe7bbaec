// A plugin may bring its own copy of the package. Its types are made again here, so that their values, limits
// and built-in ancestors are this copy's.
import { BuiltIns } from "../built-ins";
import { adopted, expectSimpleType, isSimpleType } from "../definition";
import type { DefinedType, Definition } from "../definition";
import type { Facets } from "../facets/facets";
import { readBound, readPattern } from "../facets/narrow";
import { resolveDialect } from "../options";
import { XsdType } from "../xsd-type";

function remake(foreign: DefinedType): XsdType {
  const { definition } = foreign;
  const builtIns = BuiltIns.of(resolveDialect(definition.dialect));
  const builtIn = builtIns.get(foreign.builtInAncestor.name as string);
  if (foreign.isBuiltIn) return builtIn;
  const base = ownType(foreign.baseType);
  let outline: Definition<XsdType> = base.definition;
  if (definition.method === "list") outline = builtIns.list(ownType(foreign.itemType));
  if (definition.method === "union") outline = builtIns.union(foreign.memberTypes.map(ownType));
  const { dialect, shape } = outline;
  const facets = Object.entries(definition.facets).map(([key, setting]) => {
    const bound = setting as Facets["lower"];
    return [key, bound?.literal === undefined ? setting : readBound(builtIn, bound.name, bound)] as const;
  });
  const patterns = definition.facets.patterns.map(({ source }) =>
    readPattern([{ name: "pattern", literal: source }], dialect),
  );
  return new XsdType({
    ...definition,
    dialect,
    shape,
    base,
    facets: { ...(Object.fromEntries(facets) as Facets), patterns },
  });
}

/** For arguments that claim to be simple types. */
export function ownType(given: unknown): XsdType {
  if (given instanceof XsdType) return given;
  const foreign = expectSimpleType(given);
  const known = adopted.get(foreign);
  const own = known instanceof XsdType ? known : remake(foreign);
  adopted.set(foreign, own);
  return own;
}

/** A simple type as one of this copy of the package, or undefined for anything else. */
export function asOwnType(type: unknown): XsdType | undefined {
  return isSimpleType(type) ? ownType(type) : undefined;
}
