// The one file that imports fontoxpath. Its table of functions is global, so ours live in a namespace of
// their own, and only the evaluations that start here see them in place of the standard ones.
import {
  createTypedValueFactory,
  evaluateXPath,
  type FunctionNameResolver,
  type IDomFacade,
  registerCustomXPathFunction,
} from "fontoxpath";
import type { Budget } from "./budget";
import { XPathError } from "./errors";
import { matches, replace, tokenize } from "./regex";

export type { IDomFacade as DomFacade };

export const FUNCTIONS_NAMESPACE = "http://www.w3.org/2005/xpath-functions";
export const OWN_NAMESPACE = "urn:relaxng-datatypes";

/** What one evaluation shares with the functions that it calls. */
export interface Session {
  readonly budget: Budget;
}

export interface Evaluation<Shared extends Session = Session> {
  readonly session: Shared;
  readonly contextItem?: unknown;
  readonly variables?: Readonly<Record<string, unknown>>;
  /** The URI of a prefix, or null. "" is the prefix of an element's name that has none. */
  readonly resolvePrefix?: (prefix: string) => string | null;
  readonly facade?: IDomFacade;
}

interface Call {
  readonly session: Session;
  /** What a function threw: fontoxpath passes on only its text. */
  failure?: { readonly error: unknown };
}

const corrected = new Set<string>();

/** Defines `Q{OWN_NAMESPACE}name`. Types are written as in XPath; an empty optional argument comes as null. */
export function defineFunction(
  name: string,
  parameters: readonly string[],
  result: string,
  run: (session: never, ...values: never[]) => unknown,
): void {
  const qualified = { namespaceURI: OWN_NAMESPACE, localName: name };
  registerCustomXPathFunction(qualified, [...parameters], result, (context, ...values) => {
    const call = context.currentContext as Call;
    try {
      return run(call.session as never, ...(values as never[]));
    } catch (error) {
      call.failure = { error };
      throw error;
    }
  });
}

function defineRegexFunctions(): void {
  const table = [
    ["matches", 1, "xs:boolean", matches],
    ["tokenize", 1, "xs:string*", tokenize],
    ["replace", 2, "xs:string", replace],
  ] as const;
  for (const [name, required, result, run] of table) {
    for (const count of [required, required + 1]) {
      const parameters = ["xs:string?", ...new Array<string>(count).fill("xs:string")];
      defineFunction(
        name,
        parameters,
        result,
        ({ budget }: Session, input: string | null, ...rest: string[]) =>
          run(budget, input ?? "", rest[0], rest[1], rest[2]),
      );
      corrected.add(`${name}#${count + 1}`);
    }
  }
}

function functionResolver(resolvePrefix: (prefix: string) => string | null): FunctionNameResolver {
  return ({ prefix, localName }, arity) => {
    const uri = prefix
      ? (resolvePrefix(prefix) ?? (prefix === "fn" ? FUNCTIONS_NAMESPACE : null))
      : FUNCTIONS_NAMESPACE;
    // Null leaves the name to fontoxpath, though its declarations do not say so.
    if (uri !== FUNCTIONS_NAMESPACE) return null as never;
    return { namespaceURI: corrected.has(`${localName}#${arity}`) ? OWN_NAMESPACE : uri, localName };
  };
}

function toXPathError(error: unknown): XPathError {
  const message = error instanceof Error ? error.message : String(error);
  if (/^(Maximum call stack|too much recursion|Invalid (string|array) length)/.test(message)) {
    return new XPathError("limit", "The expression is past the limit of the call stack or of memory");
  }
  const found = /\b([A-Z]{4}\d{4})[:,]? *(.*)/.exec(message);
  return new XPathError(found?.[1] ?? "FOER0000", found?.[2] || message.split("\n")[0]);
}

const SILENT = { trace: (): void => undefined };
const noPrefixes = (): null => null;

/** The items of an expression's value: nodes as they are, atomic values as JavaScript's. Throws `XPathError`. */
export function evaluate<Shared extends Session>(source: string, evaluation: Evaluation<Shared>): unknown[] {
  if (corrected.size === 0) defineRegexFunctions();
  const { session, contextItem, variables, facade, resolvePrefix = noPrefixes } = evaluation;
  const call: Call = { session };
  try {
    return evaluateXPath(source, contextItem, facade, variables, evaluateXPath.ALL_RESULTS_TYPE, {
      currentContext: call,
      namespaceResolver: resolvePrefix,
      functionNameResolver: functionResolver(resolvePrefix),
      logger: SILENT,
    });
  } catch (error) {
    if (call.failure) throw call.failure.error;
    throw error instanceof XPathError ? error : toXPathError(error);
  }
}

/** A value of a stated type, such as "xs:integer*", for a variable or for what a function gives. */
export function typedValue(type: string, value: string | number | boolean | object | null): unknown {
  return createTypedValueFactory(type)(value, null as never);
}
