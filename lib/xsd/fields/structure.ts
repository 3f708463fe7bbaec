import { phrase, quote, XsdType } from "../../datatypes/internal";
import { attributeOf } from "../../dom/internal";
import { type Component, isAlike, keyOf, type NamedComponent, nameOf } from "../reader/components";
import { attempt, placeNamed } from "../reader/errors";
import type { Reading } from "../reader/read-schemas";
import { Contents } from "./contents";
import { isSet, partsOf, type TypeSource, typeSourceOf } from "./declarations";
import { globalMember } from "./groups";
import { type Content, type Fault, type Member, NO_MEMBERS, orThrow, type Target } from "./model";
import { Substitutions } from "./substitutions";

const known = new WeakMap<Reading, Structure>();

/** Follows the elements of a reading to their types, each when it is first asked for. */
export class Structure {
  /** What a document may hold: the global elements. */
  readonly top: Content;
  private readonly substitutions: Substitutions;
  private readonly contents: Contents;
  private readonly targets = new Map<Member, Target | Fault>();

  private constructor(readonly reading: Reading) {
    const { schemas } = reading;
    this.substitutions = new Substitutions(schemas);
    this.contents = new Contents(reading, this.substitutions);
    const table = schemas.table("element");
    const children = table.all().map((each): [string, Member] => {
      const declaration = attempt(() => table.get(nameOf(each)) ?? each);
      return [keyOf(nameOf(each)), { ...globalMember(each, each, true), declaration }];
    });
    this.top = { children: new Map(children), attributes: NO_MEMBERS, isMixed: false, gaps: [] };
  }

  static of(reading: Reading): Structure {
    const structure = known.get(reading) ?? new Structure(reading);
    known.set(reading, structure);
    return structure;
  }

  /** The main document's elements; or, if it holds only imports, those of the namespaces that it imports. */
  roots(): Member[] {
    const { ownNamespaces, schemas } = this.reading;
    const all = [...this.top.children.values()].filter(({ isAbstract }) => !isAbstract);
    const own = all.filter(({ name }) => ownNamespaces.has(name.namespaceUri));
    const isOnlyImports = partsOf({ element: schemas.main.root, document: schemas.main }).every(
      ({ localName }) => localName === "import",
    );
    return isOnlyImports ? all.filter(({ name }) => schemas.main.imports.has(name.namespaceUri)) : own;
  }

  follow(member: Member): Target | Fault {
    const target = this.targets.get(member) ?? attempt(() => this.targetOf(member));
    this.targets.set(member, target);
    return target;
  }

  /** The complex types that `xsi:type` may give the element. */
  subtypesOf({ declaration, definition }: Target): NamedComponent[] {
    return definition ? this.substitutions.subtypesOf(declaration, definition) : [];
  }

  retype(target: Target, definition: Component): Target {
    return { ...target, definition, ...this.contents.of(definition) };
  }

  private targetOf(member: Member): Target {
    const { schemas } = this.reading;
    const declaration = orThrow(member.declaration);
    const source = typeSourceOf(schemas, declaration);
    const twins = Array.from(member.twins ?? [], (twin) => orThrow(twin));
    const rival = twins.find((twin) => !isSameType(source, typeSourceOf(schemas, twin)));
    if (rival) {
      const other = placeNamed(declaration.document.placeOf(declaration.element));
      const words = phrase`${quote(member.name.localName)} has two types in one parent: here, and ${other}`;
      throw rival.document.error(rival.element, "inconsistent-declarations", words);
    }
    // The use of an attribute may have a value of its own, which sets aside that of the declaration.
    const hasOwn = ["default", "fixed"].some((name) => attributeOf(member.site.element, name) !== undefined);
    const { element } = member.isAttribute && hasOwn ? member.site : declaration;
    const valueOf = (name: string): string | undefined => {
      const value = attributeOf(element, name);
      const dissents = (twin: Component): boolean =>
        twin !== declaration && attributeOf(twin.element, name) !== value;
      return twins.some(dissents) ? undefined : value;
    };
    return {
      member,
      declaration,
      definition: source instanceof XsdType ? undefined : source,
      ...this.contents.of(source),
      default: valueOf("default"),
      fixed: valueOf("fixed"),
      isNillable: [declaration, ...twins].some((each) => isSet(each, "nillable")),
    };
  }
}

/** The spec wants one named type (Part 1, 3.8.6). Two anonymous ones that say the same do no harm. */
function isSameType(a: TypeSource, b: TypeSource): boolean {
  if (a === b) return true;
  return (
    a !== undefined && b !== undefined && !(a instanceof XsdType) && !(b instanceof XsdType) && isAlike(a, b)
  );
}
