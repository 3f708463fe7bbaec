import { DatatypeDefinitionError, DatatypeValueError, xsdTypes } from "../../lib/datatypes";
import { readSimpleTypes } from "../../lib/dom";
import { context, SEEDS } from "../datatypes/types/samples";
import { validatorTargets } from "./validator-targets";
import { xmlTargets } from "./xml-targets";

export interface Target {
  name: string;
  seeds: string[];
  /** Throws only what it should not: our own error classes are caught. */
  run(input: string): void;
}

function allowing(errorClass, work: (input: string) => void) {
  return (input: string) => {
    try {
      work(input);
    } catch (error) {
      if (!(error instanceof errorClass)) throw error;
    }
  };
}

const SCHEMA = `<!DOCTYPE schema [<!ENTITY d "\\d+">]><schema xmlns="http://www.w3.org/2001/XMLSchema" xmlns:t="urn:t" targetNamespace="urn:t">
<import namespace="urn:o" schemaLocation="o.xsd"/><notation name="n" public="p"/>
<simpleType name="a" final="union"><restriction base="decimal"><pattern value="&d;"/><maxInclusive value="9" fixed="true"/></restriction></simpleType>
<simpleType name="b"><annotation><documentation>b</documentation></annotation><list itemType="t:a"/></simpleType>
<simpleType name="c"><union memberTypes="t:b date"><simpleType><restriction base="NOTATION"><enumeration value="t:n"/></restriction></simpleType></union></simpleType>
</schema>`;

function datatypeTargets(version: "1.0" | "1.1"): Target[] {
  const types = xsdTypes({ version });
  const lexicalForms = Object.keys(SEEDS).filter((name) => name in types);
  return [
    {
      name: `patterns ${version}`,
      seeds: ["(a|b{2,3})*[^c-e\\d-[x]]?", "\\p{IsGreek}+\\P{Lu}\\i\\c{0,9}😀", "((a?){3}.|[-+\\]])+"],
      run: allowing(DatatypeDefinitionError, (pattern) =>
        types.string.restrict({ pattern }).explain("aabbπ😀"),
      ),
    },
    {
      name: `schema documents ${version}`,
      seeds: [SCHEMA],
      run: allowing(DatatypeDefinitionError, (text) => readSimpleTypes(text, { version })),
    },
    ...lexicalForms.map((name) => ({
      name: `${name} ${version}`,
      seeds: SEEDS[name],
      run: allowing(DatatypeValueError, (literal) => {
        const value = types[name].evaluate(literal, context);
        types[name].compare(value, value);
        types[name].canonicalize(literal, context);
      }),
    })),
  ];
}

export const targets: Target[] = [
  ...datatypeTargets("1.0"),
  ...datatypeTargets("1.1"),
  ...validatorTargets,
  ...xmlTargets,
];

const PIECES = [
  ..."<>&;#%\"'()[]{}\\|*+?,-.:=~/ \n\t\x00019aPTZ😀\u00a0\uffff",
  "\ud800",
  "99999999999999999999",
  "__proto__",
];

/** Runs a target on mutants of its seeds, and describes the first that lets a foreign error out. */
export function fuzz(target: Target, count: number, seed: number): string | null {
  const below = (bound: number) =>
    Math.floor(((seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32) * bound);
  const pick = (list: string[]) => list[below(list.length)];
  const stretchOf = (text: string) => text.slice(below(text.length)).slice(0, 1 + below(30));
  const insertions = [
    () => "",
    () => pick(PIECES),
    () => pick(PIECES),
    () => stretchOf(pick(target.seeds)),
    () => stretchOf(pick(target.seeds)).repeat(below(8) === 0 ? 300 : 2),
  ];
  for (let round = 0; round < count; round++) {
    let input = pick(target.seeds);
    for (let edits = 1 + below(3); edits > 0; edits--) {
      const at = below(input.length + 1);
      input =
        input.slice(0, at) +
        insertions[below(insertions.length)]() +
        input.slice(at + [0, 0, 1, below(12)][below(4)]);
    }
    try {
      target.run(input);
    } catch (error) {
      return `${JSON.stringify(input)} gave ${(error as Error).stack}`;
    }
  }
  return null;
}
