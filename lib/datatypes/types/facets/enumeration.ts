import { trustingContext } from "../../contracts/context";
import type { ValidationContext } from "../../contracts/context";
import { unmetered } from "../../text/effort";
import type { XsdValue } from "../../values/value";
import type { DefinedType } from "../definition";
import type { Enumeration } from "./facets";
import { requireValueOf } from "./settings";
import type { FacetSetting } from "./settings";

/** Entities belong to documents, so in a definition any will do. */
function definitionContext(
  context: ValidationContext | undefined,
  base: DefinedType,
): ValidationContext | undefined {
  if (!context && base.primitiveType?.name === "QName") return undefined;
  return {
    ...trustingContext((prefix) => context?.resolveNamespacePrefix(prefix)),
    isNotation: (name) => context?.isNotation(name) ?? true,
  };
}

/**
 * Gathers the enumeration of one restriction. Each literal is checked at once. Keys and values are made when first
 * asked for, since most of a schema's code lists never meet a literal; unless they need a context, which may not last.
 */
export class GrowingEnumeration implements Enumeration {
  readonly literals: string[] = [];
  readonly #made: XsdValue[] = [];
  readonly #index = { keys: new Set<string>(), longestKey: 0 };
  #indexed = 0;
  readonly #base: DefinedType;

  constructor(base: DefinedType) {
    this.#base = base;
  }

  get keys(): ReadonlySet<string> {
    return this.#filledIndex().keys;
  }

  get longestKey(): number {
    return this.#filledIndex().longestKey;
  }

  get values(): readonly XsdValue[] {
    const { literals } = this;
    const base = this.#base;
    const made = this.#made;
    unmetered(() => {
      while (made.length < literals.length) {
        made.push(base.checker.evaluate(literals[made.length], undefined));
      }
    });
    return made;
  }

  add(setting: FacetSetting): void {
    const base = this.#base;
    const context = base.isContextDependent() ? definitionContext(setting.context, base) : undefined;
    requireValueOf(base, setting, context);
    this.literals.push(setting.literal);
    if (!context) return;
    this.#addKey(setting.literal, context);
    this.#made.push(base.checker.evaluate(setting.literal, context));
  }

  #addKey(literal: string, context?: ValidationContext): void {
    const index = this.#index;
    const key = this.#base.checker.key(literal, context);
    index.keys.add(key);
    index.longestKey = Math.max(index.longestKey, key.length);
    this.#indexed++;
  }

  #filledIndex(): Pick<Enumeration, "keys" | "longestKey"> {
    if (this.#indexed < this.literals.length) {
      unmetered(() => {
        while (this.#indexed < this.literals.length) this.#addKey(this.literals[this.#indexed]);
      });
    }
    return this.#index;
  }
}
