import type { TableType } from "../collection/table-library";
import type { ValidationContext } from "../contracts/context";
import { write } from "./writing/writer";
import { ID_TYPE_NULL } from "../contracts/datatype";
import type { IdType } from "../contracts/datatype";
import { DatatypeValueError } from "../contracts/errors";
import type { DetailedIssue } from "../contracts/errors";
import type { ParamEntry } from "../contracts/params";
import { DEAD } from "../patterns/automaton";
import { excerpt } from "../text/quote";
import { expectString } from "../contracts/literals";
import { hashString } from "../text/strings";
import { isTrimmed } from "../text/whitespace";
import type { WhiteSpace } from "../text/whitespace";
import type { Order } from "../values/order";
import type { XsdValue } from "../values/value";
import { expectSimpleType } from "./definition";
import type { DefinedType, Definition, Traits } from "./definition";
import { traitsOf } from "./definition/traits";
import { checkDerivation, readDerivationOptions } from "./derivation/rules";
import type { FacetName } from "./facets/names";
import { narrowFacets } from "./facets/narrow";
import { toLiteral } from "./writing/to-literal";
import { standardProps } from "./typed-values/standard-schema";
import type { StandardProps } from "./typed-values/standard-schema";
import { createChecker } from "./definition/create-checker";
import { settingsOf } from "./facets/settings";
import type { FacetSetting } from "./facets/settings";
import { applicableFacets, commonAtomicType, describeFacet, isDerivedFrom } from "./definition/introspection";
import { NO_KEY } from "./pipeline/checker";
import type { Checker, LiteralChecker, Shortcut } from "./pipeline/checker";
import { Excerpt } from "./pipeline/excerpt";
import { issueFor } from "./pipeline/issue";
import { MeteredChecker } from "./pipeline/metered-checker";
import { StreamingValidator } from "./pipeline/streaming-validator";
import type {
  DerivationMethod,
  Facet,
  FacetParams,
  RestrictionOptions,
  SimpleType,
  SimpleTypeStreamingValidator,
  Writable,
  WritingOptions,
} from "./simple-type";
import type { PrefixFor } from "./spaces/space";
import { compareValues, keyOfValue, ValueKey } from "./typed-values/equality";
import { canonicalDrafts, canonicalize, normalize } from "./writing/canonical";

/** The one implementation of `SimpleType`, whose members are described there. */
export class XsdType implements DefinedType, TableType {
  readonly name: string | null;
  readonly namespaceUri: string | null;
  readonly displayName: string;
  readonly eqName: string | null;
  readonly isAnonymous: boolean;
  readonly isBuiltIn: boolean;
  readonly variety: "atomic" | "list" | "union";
  readonly derivationMethod: DerivationMethod;
  readonly whiteSpace: WhiteSpace;
  readonly ordered: false | "partial" | "total";
  readonly isNumeric: boolean;
  readonly isAlwaysValid: boolean;
  readonly since: "1.0" | "1.1";
  readonly #definition: Definition<XsdType>;
  readonly #traits: Traits;
  #checker: Checker | null = null;
  #outermost: LiteralChecker | null = null;
  /** The checker's shortcut, at hand for `isValid`. */
  #shortcut: Shortcut | null = null;
  #standard: StandardProps<XsdValue> | null = null;

  constructor(definition: Definition<XsdType>) {
    const { name = null, namespaceUri = "", method } = definition;
    const traits = traitsOf(definition);
    this.#definition = definition;
    this.#traits = traits;
    this.name = name;
    this.namespaceUri = name === null ? null : namespaceUri;
    this.displayName = name ?? (method === "restriction" ? `restriction of ${traits.label}` : traits.label);
    this.eqName = name === null ? null : `Q{${namespaceUri}}${name}`;
    this.isAnonymous = name === null;
    this.isBuiltIn = definition.builtIn !== undefined;
    this.variety = definition.shape.variety;
    this.derivationMethod = method;
    this.whiteSpace = definition.facets.whiteSpace;
    this.ordered = traits.ordered;
    this.isNumeric = traits.isNumeric;
    this.isAlwaysValid = traits.isAlwaysValid;
    this.since = traits.since;
    Object.freeze(this);
  }

  get definition(): Definition<XsdType> {
    return this.#definition;
  }

  get traits(): Traits {
    return this.#traits;
  }

  get checker(): Checker {
    return (this.#checker ??= createChecker(this.#definition, this.#traits));
  }

  get printedLabel(): string {
    return excerpt(this.#traits.label, this.variety === "union" ? 60 : 100);
  }

  get "~standard"(): StandardProps<XsdValue> {
    return (this.#standard ??= Object.freeze(standardProps(this)));
  }

  get baseType(): XsdType | null {
    return this.#definition.base;
  }

  get builtInAncestor(): XsdType {
    return (this.#traits.builtInAncestor as XsdType | null) ?? this;
  }

  get primitiveType(): XsdType | null {
    if (!this.isBuiltIn) return this.builtInAncestor.primitiveType;
    return this.#definition.builtIn === "primitive" ? this : (this.baseType?.primitiveType ?? null);
  }

  get commonAtomicType(): SimpleType | null {
    return commonAtomicType(this);
  }

  get itemType(): XsdType | null {
    const { shape } = this.#definition;
    return shape.variety === "list" ? shape.item : null;
  }

  get memberTypes(): readonly XsdType[] {
    const { shape } = this.#definition;
    return shape.variety === "union" ? shape.members : [];
  }

  get applicableFacets(): readonly FacetName[] {
    return [...applicableFacets(this.#definition)];
  }

  isValid(literal: string, context?: ValidationContext): boolean {
    expectString(literal);
    const shortcut = this.#shortcut;
    if (shortcut !== null && literal.length <= shortcut.longest) {
      const { form, words } = shortcut;
      if (words?.includes(literal)) return true;
      const state = form.recall(literal);
      if (state > 0 && form.accepts(state)) return true;
      if (state === DEAD && isTrimmed(literal)) return false;
    }
    return (this.#outermost ?? this.#entry()).check(literal, 0, literal.length, context) === null;
  }

  explain(literal: string, context?: ValidationContext): DetailedIssue | null {
    expectString(literal);
    const fault = this.#entry().check(literal, 0, literal.length, context);
    return (
      fault && issueFor(this, fault, this.#startExcerpt().add(literal, 0, literal.length).toString(), context)
    );
  }

  checkValid(literal: string, context?: ValidationContext): void {
    const issue = this.explain(literal, context);
    if (issue) throw new DatatypeValueError(issue);
  }

  evaluate(literal: string, context?: ValidationContext): XsdValue {
    this.checkValid(literal, context);
    return this.checker.evaluate(literal, context);
  }

  createValue(literal: string, context?: ValidationContext): ValueKey | null {
    return this.isValid(literal, context)
      ? new ValueKey(this.checker.keyTag, this.checker.key(literal, context))
      : null;
  }

  sameValue(a: unknown, b: unknown): boolean {
    return this.#keyOf(a).equals(this.#keyOf(b));
  }

  valueHashCode(value: unknown): number {
    return hashString(this.#keyOf(value).key);
  }

  getIdType(): IdType {
    return this.#definition.idType ?? ID_TYPE_NULL;
  }

  isContextDependent(): boolean {
    return this.#traits.needsContext;
  }

  createStreamingValidator(context?: ValidationContext): SimpleTypeStreamingValidator {
    const run = this.#entry().open(context, NO_KEY);
    return new StreamingValidator(run, this.#startExcerpt(), (fault, text) =>
      issueFor(this, fault, text, context),
    );
  }

  normalize(literal: string, context?: ValidationContext): string {
    expectString(literal);
    return normalize(this, literal, context);
  }

  compare(a: XsdValue, b: XsdValue): Order {
    return compareValues(this, a, b);
  }

  format(value: XsdValue, { prefixFor }: { prefixFor?: PrefixFor } = {}): string {
    return write(this, value, { prefixFor, drafts: canonicalDrafts });
  }

  toLiteral(value: Writable, options: WritingOptions = {}): string {
    return toLiteral(this, value, options);
  }

  canonicalize(literal: string, context?: ValidationContext): string {
    this.checkValid(literal, context);
    return canonicalize(this, literal, context);
  }

  getFacet(name: string): Facet | null {
    return describeFacet(this.#definition, name);
  }

  facetApplicability(name: string): "applicable" | "fixed" | "not-allowed" {
    if (!this.applicableFacets.includes(name as FacetName)) return "not-allowed";
    return this.#definition.facets.fixed.includes(name as FacetName) ? "fixed" : "applicable";
  }

  isFinal(method: DerivationMethod): boolean {
    return this.#definition.final?.includes(method) ?? false;
  }

  isDerivedFrom(base: SimpleType<unknown>, restrictionAllowed = true): boolean {
    return restrictionAllowed ? isDerivedFrom(this, expectSimpleType(base)) : this === base;
  }

  restrict(facets: FacetParams, options: RestrictionOptions = {}, context?: ValidationContext): XsdType {
    const { fixed = [], ...naming } = readDerivationOptions(options, this.#definition.dialect, "restriction");
    return this.restrictBy(settingsOf(this, facets, fixed, context), naming);
  }

  /** `patterns` says how several patterns combine: all must match in RELAX NG, and any one in a schema document. */
  restrictBy(
    settings: Iterable<FacetSetting>,
    naming: Pick<Definition, "name" | "namespaceUri" | "final">,
    patterns: "all" | "any" = "all",
  ): XsdType {
    checkDerivation(this, "restriction");
    const { dialect, shape, idType } = this.#definition;
    const facets = narrowFacets(this, settings, patterns);
    return new XsdType({ dialect, shape, idType, facets, base: this, method: "restriction", ...naming });
  }

  withParams(params: readonly ParamEntry[], context?: ValidationContext): XsdType {
    return this.restrict(params, {}, context);
  }

  toString(): string {
    return this.displayName;
  }

  /** The checker of a whole literal, as against an item's or a member's: it keeps the count of work. */
  #entry(): LiteralChecker {
    if (this.#outermost) return this.#outermost;
    const { checker } = this;
    const { literalWork } = this.#definition.dialect.limits;
    this.#shortcut = checker.shortcut ?? null;
    const { costlyParts } = this.#traits;
    return (this.#outermost =
      costlyParts > 0 ? new MeteredChecker(checker, literalWork, costlyParts) : checker);
  }

  #startExcerpt(): Excerpt {
    return new Excerpt(this.#traits.ignoresOuterSpace);
  }

  /** A value from `evaluate` is taken too, since the two are easily mixed up. */
  #keyOf(value: unknown): ValueKey {
    return value instanceof ValueKey ? value : keyOfValue(this, value);
  }
}
