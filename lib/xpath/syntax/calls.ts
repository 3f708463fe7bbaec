import { didYouMean, quote } from "../../datatypes/internal";
import { XPathError } from "../errors";
import { FUNCTION_NAMESPACES, type Library, type Signature } from "../functions/signature";
import { checkRegex } from "../regex";
import type { PrefixResolver } from "../values/cast";
import type { Dialect } from "../values/items";
import { XSD_NAMESPACE } from "../values/types";
import { expandName, isCastTarget } from "./names";
import { type Expression, make } from "./tree";

export interface CallContext {
  readonly dialect: Dialect;
  readonly resolvePrefix: PrefixResolver;
  readonly library: Library;
  /** Sees each call, with the arguments that are literal strings, and may throw `XPathError`. */
  readonly checkCall?: (name: string, literals: readonly (string | undefined)[]) => void;
}

/** Where the flags stand among the arguments. The pattern is the second. */
const REGEX_FLAGS = new Map([
  ["matches", 2],
  ["tokenize", 2],
  ["replace", 3],
]);

function findSignature(written: string, uri: string | undefined, local: string, library: Library): Signature {
  const prefix = uri === undefined ? "fn" : FUNCTION_NAMESPACES.find(([, known]) => known === uri)?.[0];
  const signature = prefix && library.get(prefix === "fn" ? local : `${prefix}:${local}`);
  if (signature) return signature;
  const advice = prefix
    ? didYouMean(written, library.keys())
    : "; functions written in XSLT or in a host language cannot be run";
  throw new XPathError("XPST0017", `The function ${quote(written)} is not known${advice}`);
}

function checkArity(written: string, count: number, min: number, max: number): void {
  if (count >= min && count <= max) return;
  const range = max === Infinity ? `${min} or more` : [...new Set([min, max])].join(" to ");
  const noun = range === "1" ? "argument" : "arguments";
  throw new XPathError("XPST0017", `The function ${quote(written)} takes ${range} ${noun}, not ${count}`);
}

function checkLiterals(name: string, operands: readonly Expression[], context: CallContext): void {
  const literals = operands.map((operand) =>
    operand.kind === "literal" && typeof operand.items[0] === "string" ? operand.items[0] : undefined,
  );
  const flagsAt = REGEX_FLAGS.get(name);
  const flags = flagsAt === undefined || flagsAt < literals.length ? literals[flagsAt ?? -1] : "";
  if (flags !== undefined && literals[1] !== undefined) checkRegex(literals[1], flags);
  context.checkCall?.(name, literals);
}

export function makeCall(written: string, given: readonly Expression[], context: CallContext): Expression {
  const [uri, local] = expandName(written, context.resolvePrefix);
  if (uri === XSD_NAMESPACE && isCastTarget(local)) {
    checkArity(written, given.length, 1, 1);
    return make({ kind: "cast", type: { atomic: local, min: 0, max: 1 } }, given);
  }
  const signature = findSignature(written, uri, local, context.library);
  const { name, parameters, minArity, maxArity } = signature;
  checkArity(written, given.length, minArity, maxArity);
  checkLiterals(name, given, context);
  const implied = parameters.at(given.length)?.implied;
  if (!implied) return make({ kind: "call", signature }, given);
  const focus = make({ kind: implied === "/" ? "root" : "context" });
  const operand = implied === "string(.)" ? makeCall("string", [focus], context) : focus;
  return make({ kind: "call", signature }, [...given, operand]);
}
