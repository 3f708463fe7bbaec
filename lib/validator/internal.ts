// What the other parts may use.
export { type AnnotationElement, readCompactAnnotations } from "./annotations/compact";
export { describePattern } from "./annotations/documentation";
export { ANNOTATIONS_NAMESPACE } from "./annotations/outline";
export { readSources, type SourceOptions } from "./annotations/sources";
export {
  ErrorLog,
  type Extent,
  type Finding,
  LogIsFull,
  type Repair,
  type Span,
  type State,
  Validator,
} from "./engine";

export { ANY_TEXT, elementsOf, Lookahead } from "./engine/lookahead";
export { orderOf, rangeOf, setOrder } from "./engine/messages/finding";

export { describeNamespace } from "./engine/messages/wording";
export {
  errorOf,
  type Place,
  SchemaError,
  schemaError,
  type ValidationError,
  type ValidationErrorCode,
  type ValidationResult,
} from "./errors";
export { DEFAULT_LIMITS, DEFAULT_MAX_ERRORS, type Limits } from "./limits";
export { addTo } from "./multimap";
export { origins } from "./origin";
export type { ValueEntry } from "./patterns/datatypes";
export { containsName, type Name } from "./patterns/name-class";
export {
  Data,
  Has,
  HAS_STRING,
  idTypeOf,
  isComposite,
  leavesOf,
  type Named,
  NOT_ALLOWED,
  type Pattern,
} from "./patterns/pattern";
export { internalsOf, type Schema } from "./schema";
export type { AnnotationListener } from "./syntax/compact-annotations";
export { type CommentLine, isKeyword, type Token } from "./syntax/compact-tokens";
export { absolute, readSchemaFile, type SchemaSource, syntaxByExtension } from "./syntax/files";
export {
  type Namespace,
  type NodeKind,
  RELAX_NG_NAMESPACE,
  resolveHref,
  type SchemaFile,
  type SchemaNode,
  tooDeep,
} from "./syntax/tree";
