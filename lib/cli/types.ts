import { asOwnType, createContext, type Datatype, quote, type XsdType } from "../datatypes/internal";
import type { Field } from "../xsd/internal";
import type { Arguments } from "./call/arguments";
import { Failure } from "./call/failure";
import { findType, isPath, loadLibraries } from "./libraries";
import type { Libraries } from "./libraries";
import { printJson, printLine } from "./io/output";

function listTypes({ xsd, added }: Libraries, asJson: boolean): void {
  const libraries = [xsd, ...added].map((library) => ({ uri: library.uri, types: library.listDatatypes() }));
  if (asJson) {
    printJson({ libraries });
    return;
  }
  for (const { uri, types } of libraries) {
    printLine(uri || "(no namespace)");
    for (const type of types) printLine(`  ${type}`);
  }
}

type WrittenFacet = [name: string, facet: { value: string | readonly string[]; fixed: boolean }];

/** The facets in force, with their values as they were written. */
function facetsOf(type: XsdType): WrittenFacet[] {
  const { facets } = type.definition;
  return type.applicableFacets.flatMap((name): WrittenFacet[] => {
    const facet = type.getFacet(name);
    if (!facet) return [];
    if (name === "pattern" || name === "assertion") {
      return [[name, { ...facet, value: facet.value as string[] }]];
    }
    const setting = facets[name] ?? "";
    if (typeof setting !== "object") return [[name, { ...facet, value: String(setting) }]];
    return [[name, { ...facet, value: "literal" in setting ? setting.literal : setting.literals }]];
  });
}

function row(label: string, text: string): void {
  printLine(`  ${label.padEnd(18)}${text}`);
}

function describeField({ path, type, required, documentation, ...values }: Field): void {
  printLine(path);
  documentation?.split("\n").forEach((line, i) => {
    if (line !== "") row(i === 0 ? "documentation" : "", line);
  });
  row("required", required ? "yes" : "no");
  for (const [label, value] of Object.entries(values)) row(label, quote(value, 200));
  row("type", type.displayName);
}

function describe(type: XsdType, asJson: boolean, field?: Field): void {
  const ancestry: string[] = [];
  for (let link: XsdType | null = type; link; link = link.baseType) ancestry.push(link.displayName);
  const { name, namespaceUri, variety, ordered, applicableFacets, since } = type;
  const itemType = type.itemType?.displayName ?? null;
  const memberTypes = type.memberTypes.map((member) => member.displayName);
  const facets = facetsOf(type);
  if (asJson) {
    const summary = {
      name,
      namespaceUri,
      variety,
      ancestry,
      itemType,
      memberTypes,
      ordered,
      since,
      applicableFacets,
    };
    printJson({ ...field, type: undefined, ...summary, facets: Object.fromEntries(facets) });
    return;
  }
  const { shape } = type.definition;
  if (field) describeField(field);
  else printLine(type.displayName);
  row("ancestry", ancestry.join(" < "));
  row("variety", variety === "atomic" ? variety : `${variety} of ${itemType ?? memberTypes.join(", ")}`);
  if (shape.variety === "atomic") row("written as", shape.space.form);
  for (const [facet, { value, fixed }] of facets) {
    const text = typeof value === "string" ? value : value.map((each) => quote(each, 200)).join(", ");
    row(facet, fixed ? `${text} (fixed)` : text);
  }
  row(
    "takes the facets",
    applicableFacets.filter((facet) => type.facetApplicability(facet) !== "fixed").join(", ") || "none",
  );
}

function describeOwn(name: string, type: Datatype, asJson: boolean): void {
  if (asJson) printJson({ name, idType: type.getIdType(), isContextDependent: type.isContextDependent() });
  else printLine(`${name} is defined in code, so it has no ancestry or facets`);
}

export async function run(args: Arguments): Promise<void> {
  if (args.operands.length > 1) throw new Failure("types takes one type at most");
  const libraries = await loadLibraries(args);
  const name = args.operands.at(0);
  if (name === undefined) {
    listTypes(libraries, args.has("json"));
    return;
  }
  const context = createContext({ namespaces: new Map(args.pairs("ns")) });
  if (isPath(name)) {
    const { findField, listFields } = await import("./datatypes/fields.js");
    if (name === "/") listFields(libraries, args.has("json"));
    else {
      const { field, type } = findField(libraries, name, args.pairs("param"), context);
      describe(type, args.has("json"), field);
    }
    return;
  }
  const type = findType(libraries, name, args.pairs("param"), context);
  const own = asOwnType(type);
  if (own) describe(own, args.has("json"));
  else describeOwn(name, type, args.has("json"));
}
