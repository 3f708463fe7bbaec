import { XsdType } from "../../datatypes/internal";
import type { Expressions } from "./expressions";
import { FIELDS_EXPORT, type Scope } from "./scope";
import type { Entry, Shape } from "./shapes";
import { bracketed, docComment, indent, property, PURE } from "./syntax";
import type { ValueTypes } from "./value-types";

/** Writes an interface and an object for each shape. The first becomes the export. */
export function writeShapes(
  shapes: readonly Shape[],
  scope: Scope,
  expressions: Expressions,
  valueTypes: ValueTypes,
): string[] {
  const nameFor = ({ name }: Shape, i: number): string =>
    i === 0 ? FIELDS_EXPORT : scope.takeNear(`${name}-fields`);
  const names = new Map(shapes.map((shape, i) => [shape, nameFor(shape, i)]));
  const typeOf = ({ value }: Entry): string =>
    value instanceof XsdType
      ? `${scope.import("type", "SimpleType")}<${valueTypes.inline(value)}>`
      : (names.get(value) ?? "");
  const makerOf = ({ key, value }: Entry): string =>
    property(key, `() => ${value instanceof XsdType ? expressions.refer(value) : (names.get(value) ?? "")}`);
  return Array.from(names, ([{ entries }, name]) => {
    const members = entries.map(
      (entry) =>
        `${indent(`${docComment(entry.documentation)}readonly ${property(entry.key, typeOf(entry))};`)}\n`,
    );
    const start =
      name === FIELDS_EXPORT ? `${docComment(["The global elements, down to their fields."])}export ` : "";
    const makers = bracketed("{", entries.map(makerOf), "}", 40 + 3 * name.length);
    return (
      `${name === FIELDS_EXPORT ? "export " : ""}interface ${name} {${members.length > 0 ? "\n" : ""}${members.join("")}}\n` +
      `${start}const ${name}: ${name} = ${PURE}${scope.helper("withGetters")}<${name}>(${makers});\n`
    );
  }).reverse();
}
