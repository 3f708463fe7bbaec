// What the other parts may use, beside the public names.
export * from ".";
export { completeLibrary } from "./contracts/complete-library";
export { XML_NAMESPACE } from "./contracts/context";
export {
  type Advice,
  advice,
  type ErrorDetails,
  fileNamed,
  LIBRARY_VOICE,
  type Phrase,
  phrase,
  phraseOf,
  say,
  type Voice,
  withDetails,
} from "./contracts/details";
export { type Appraisal, appraisalOf, issueOf, messageOf } from "./contracts/errors";
export { numberToLiteral } from "./contracts/params";
export { factsOf, type TypeFacts } from "./contracts/type-facts";
export type { Assertion, AssertionFailure, AssertionScope, XPathEngine } from "./contracts/xpath";
export { ANY_CHARACTER, type CharSet } from "./patterns/char-set";
export { parsePattern, type PatternSyntax, PatternSyntaxError } from "./patterns/parser";
export { type Chunks, isBytes, readChunks } from "./text/chunks";
export { NAME_CHARACTERS } from "./text/name-characters";
export { type Position, positionAfter } from "./text/position";
export {
  escapeInvisible,
  escapeUnsafe,
  excerpt,
  EXCERPT_LENGTH,
  listAlternatives,
  quote,
} from "./text/quote";
export { detach, hashString, isHighSurrogate } from "./text/strings";
export { didYouMean, nearestName } from "./text/suggest";
export {
  findSpace,
  isBlank,
  isSpace,
  normalizeSpace,
  replaceSpace,
  skipSpace,
  skipSpaceBack,
  splitOnSpace,
  trimSpace,
} from "./text/whitespace";
export { BuiltIns } from "./types/built-ins";
export { adviseOnVersion, namesInSchemas } from "./types/built-ins/names";
export { OTHER_TYPES } from "./types/built-ins/table";
export { type DefinedType, XSD_NAMESPACE } from "./types/definition";
export { asOwnType, ownType } from "./types/derivation/adopt";
export { DERIVATION_METHODS } from "./types/derivation/rules";
export { isFacetName, isRepeated } from "./types/facets/names";
export { FacetError, type FacetSetting } from "./types/facets/narrow";
export { DEFAULT_XSD_LIMITS, type Dialect, resolveDialect } from "./types/options";
export { withChecker } from "./types/pipeline/asserting-checker";
export type { DerivationMethod } from "./types/simple-type";
export { XsdType } from "./types/xsd-type";
export { dayNumber, daysInMonth, floorDivide, SECONDS_PER_DAY } from "./values/calendar";
export { nearestFloat } from "./values/floating-point";
export { isLostValue } from "./types/narrowings/reports";
