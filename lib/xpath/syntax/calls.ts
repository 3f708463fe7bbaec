import { didYouMean, quote } from "../../datatypes/internal";
import { unsupported, XPathError } from "../errors";
import { standardLibrary } from "../functions";
import { FUNCTION_NAMESPACES, type Signature } from "../functions/signature";
import { checkRegex } from "../regex";
import type { PrefixResolver } from "../values/cast";
import type { Dialect } from "../values/items";
import { XSD_NAMESPACE } from "../values/types";
import { castType, expandName } from "./names";
import { type Expression, literalText, make } from "./tree";

export interface HostCall {
  /** Undefined where the name has no prefix. */
  readonly uri: string | undefined;
  readonly local: string;
  readonly written: string;
  readonly operands: readonly Expression[];
}

export interface CallContext {
  readonly dialect: Dialect;
  readonly resolvePrefix: PrefixResolver;

  /** Is asked at each call before the library, and may throw `XPathError`. */
  readonly functions?: (call: HostCall) => Signature | undefined;
}

/** Where the flags stand among the arguments. The pattern is the second. */
const REGEX_FLAGS = new Map([
  ["matches", 2],
  ["tokenize", 2],
  ["replace", 3],
  ["analyze-string", 2],
]);

/** The standard functions that are refused unless the host has them, by what they need. */
const REFUSED = {
  "function items":
    "apply filter fold-left fold-right for-each for-each-pair function-arity function-lookup function-name",
  maps: "json-doc json-to-xml load-xquery-module parse-json random-number-generator transform xml-to-json",
  "": `available-environment-variables collation-key collection doc doc-available environment-variable
    parse-ietf-date parse-xml parse-xml-fragment serialize unparsed-text unparsed-text-available
    unparsed-text-lines uri-collection`,
};

function unknownFunction(written: string, prefix: string | undefined, local: string): XPathError {
  const need =
    prefix === "map" || prefix === "array"
      ? `${prefix}s`
      : Object.entries(REFUSED).find(
          ([, names]) => prefix === "fn" && names.split(/\s+/).includes(local),
        )?.[0];
  if (need) return unsupported(need, `The function ${quote(written)} needs XPath 3's ${need}, which are`);
  if (need === "") return unsupported(local, `The function ${quote(written)} is`);
  const advice = prefix ? didYouMean(written, standardLibrary().keys()) : "";
  return new XPathError("XPST0017", `The function ${quote(written)} is not known${advice}`, {
    subject: written,
  });
}

function findSignature({ uri, local, written }: HostCall): Signature {
  const prefix = uri === undefined ? "fn" : FUNCTION_NAMESPACES.find(([, known]) => known === uri)?.[0];
  const signature = prefix && standardLibrary().get(prefix === "fn" ? local : `${prefix}:${local}`);
  if (signature) return signature;
  throw unknownFunction(written, prefix, local);
}

function checkArity(written: string, count: number, min: number, max: number): void {
  // format-date and its kin take their last three arguments together.
  const hasGap = min === 2 && max === 5;
  if (hasGap ? count === min || count === max : count >= min && count <= max) return;
  const range = max === Infinity ? `${min} or more` : [...new Set([min, max])].join(hasGap ? " or " : " to ");
  const noun = range === "1" ? "argument" : "arguments";
  const message = `The function ${quote(written)} takes ${range} ${noun}, not ${count}`;
  throw new XPathError("XPST0017", message, { reason: "wrong-arity" });
}

function checkRegexLiterals(name: string, operands: readonly Expression[]): void {
  const literals = operands.map(literalText);
  const flagsAt = REGEX_FLAGS.get(name);
  const flags = flagsAt === undefined || flagsAt < literals.length ? literals[flagsAt ?? -1] : "";
  if (flags !== undefined && literals[1] !== undefined) checkRegex(literals[1], flags);
}

export function makeCall(written: string, given: readonly Expression[], context: CallContext): Expression {
  const [uri, local] = expandName(written, context.resolvePrefix);
  const type = uri === XSD_NAMESPACE ? castType(local, 0) : undefined;
  if (type) {
    checkArity(written, given.length, 1, 1);
    return make({ kind: "cast", type }, given);
  }
  const call = { uri, local, written, operands: given };
  const signature = context.functions?.(call) ?? findSignature(call);
  const { name, parameters, minArity, maxArity } = signature;
  checkArity(written, given.length, minArity, maxArity);
  if (signature.isStandard) checkRegexLiterals(name, given);
  const implied = parameters.at(given.length)?.implied;
  if (!implied) return make({ kind: "call", signature }, given);
  const focus = make(implied === "/" ? { kind: "root", isImplied: true } : { kind: "context" });
  const operand = implied === "string(.)" ? makeCall("string", [focus], context) : focus;
  return make({ kind: "call", signature }, [...given, operand]);
}
