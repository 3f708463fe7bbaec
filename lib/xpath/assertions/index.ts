// XSD 1.1's assertion facet (Part 2, 4.3.13): a test in XPath 2.0 of $value, with no context item.
import {
  type Assertion,
  type AssertionFailure,
  type AssertionScope,
  DatatypeDefinitionError,
  type DefinedType,
  excerpt,
} from "../../datatypes/internal";
import { Budget } from "../budget";
import { type CompiledExpression, compileExpression } from "../compile";
import { XPathError } from "../errors";

import { Run } from "../run";
import { withKnownPrefixes } from "../syntax/names";
import type { Sequence } from "../values/items";
import { typedValue, typingOf } from "./typed-value";

/** One of the evaluator's steps, in the units of the limit literalWork. */
const STEP_COST = 20;
const ROUTINE_STEP_COST = 4;
/** The steps of a test that are routine: so many for any value, and more for each of its characters. */
const ROUTINE_STEPS = 1000;
const ROUTINE_PER_CHARACTER = 12;
const VARIABLES = new Map([["value", { isFixed: true }]]);
const LONGEST_REASON = 120;

/** Draws on the allowance of the literal, which all its items and assertions share. */
class LiteralBudget extends Budget {
  constructor(
    private readonly charge: AssertionScope["spend"],
    /** The routine steps that are left. */
    private routine: number,
  ) {
    super(Infinity);
  }

  override spend(steps: number): void {
    // Steps beyond the routine ones cost more, since they stand for the memory that they may fill.
    if ((this.routine -= steps) >= 0) this.charge(steps * ROUTINE_STEP_COST, Infinity);
    else this.charge(steps * STEP_COST, 0);
  }
}

const asClause = ({ message }: XPathError): string => message.charAt(0).toLowerCase() + message.slice(1);

/** The context may have moved on by the time of a check, so `namespaces` is filled with all that the test needs. */
function compile(
  test: string,
  context: AssertionScope["context"],
  namespaces: Map<string, string>,
): CompiledExpression {
  let scope = context;
  const resolvePrefix = (prefix: string): string | undefined => {
    const uri = scope?.resolveNamespacePrefix(prefix);
    if (uri) namespaces.set(prefix, uri);
    return namespaces.get(prefix);
  };
  // A QName that is cast from text gets its namespace only then.
  if (test.includes("QName")) for (const word of ["", ...test.split(/[\s'":]+/)]) resolvePrefix(word);
  try {
    return compileExpression(test, {
      dialect: "2.0",
      isExact: true,

      variables: VARIABLES,
      resolvePrefix,
    });
  } catch (cause) {
    throw cause instanceof XPathError ? new DatatypeDefinitionError(asClause(cause), { cause }) : cause;
  } finally {
    scope = undefined;
  }
}

function failureOf(error: unknown): AssertionFailure {
  if (!(error instanceof XPathError)) throw error;
  return {
    code: error.code === "limit" ? "limit" : "facet",
    reason: excerpt(asClause(error), LONGEST_REASON),
  };
}

export function compileAssertion(test: string, { base, context, spend }: AssertionScope): Assertion {
  const type = base as DefinedType;
  const namespaces = new Map<string, string>();
  const expression = compile(test, context, namespaces);
  const unusual = [...namespaces].filter(([prefix, uri]) => uri !== withKnownPrefixes(undefined)(prefix));
  const readingBudget = new LiteralBudget(spend, Infinity);
  return {
    test,
    namespaces,
    key: JSON.stringify([test, unusual, typingOf(type, /\b(instance|treat)\b/.test(test))]),
    judge(literal, where) {
      let value: Sequence | undefined;
      const budget = new LiteralBudget(spend, ROUTINE_STEPS + ROUTINE_PER_CHARACTER * literal.length);
      try {
        const valueOf = (): Sequence => (value ??= typedValue(type, literal, where, readingBudget));
        return expression.test(new Run(budget), undefined, valueOf) ? null : { code: "facet" };
      } catch (error) {
        return failureOf(error);
      }
    },
  };
}
