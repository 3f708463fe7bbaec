import { completeLibrary } from "../contracts/complete-library";
import type { ValidationContext } from "../contracts/context";
import type { Datatype, DatatypeLibrary, DatatypeLibraryFactory } from "../contracts/datatype";
import { withDetails } from "../contracts/details";
import { issueOf, DatatypeDefinitionError, DatatypeError, DatatypeURIError } from "../contracts/errors";
import type { DatatypeIssue, DetailedIssue, IssueDetails } from "../contracts/errors";
import type { Params } from "../contracts/params";
import { listAlternatives, quote } from "../text/quote";
import { didYouMean } from "../text/suggest";

const quoteUri = (uri: string): string => quote(uri, 200);

/** Finds datatype libraries by URI. */
export class DatatypeLibraryCollection {
  private readonly libraries = new Map<string, DatatypeLibrary>();
  /** The libraries as they were given, before `completeLibrary`. */
  private readonly originals = new Map<string, DatatypeLibrary>();
  private readonly factories: DatatypeLibraryFactory[] = [];
  /** @internal Goes up with each registration, so that a schema knows when to look its types up again. */
  revision = 0;

  /** Adds a library, or a factory of libraries. A second library for one URI is an error unless `replace` is set. */
  register(
    source: DatatypeLibrary | DatatypeLibraryFactory,
    { replace = false }: { replace?: boolean } = {},
  ): this {
    const offered = this.offeredBy(source);
    for (const [uri, library] of offered) {
      if (this.find(uri) && this.originals.get(uri) !== library && !replace) {
        const message = `A library is already registered for ${quoteUri(uri)}; pass { replace: true } to replace it`;
        throw withDetails(new DatatypeURIError(message, uri), { reason: "library-taken" });
      }
    }
    for (const [uri, library] of offered) this.add(uri, library);
    if ("createDatatypeLibrary" in source) this.factories[replace ? "unshift" : "push"](source);
    this.revision++;
    return this;
  }

  hasUri(uri: string): boolean {
    return this.find(uri) !== undefined;
  }

  /** Throws `DatatypeURIError` when no library has the URI. */
  getLibrary(uri: string): DatatypeLibrary {
    const library = this.find(uri);
    if (library) return library;
    const known = this.listLibraries();
    const advice =
      didYouMean(uri, known) ||
      (known.length > 0
        ? `; register one, or use ${listAlternatives(known.map(quoteUri))}`
        : "; register one");
    throw new DatatypeURIError(`No datatype library is registered for ${quoteUri(uri)}${advice}`, uri);
  }

  /** The URIs of the libraries known so far. */
  listLibraries(): string[] {
    return [...this.libraries.keys()];
  }

  hasType(uri: string, type: string): boolean {
    return this.find(uri)?.hasType(type) ?? false;
  }

  isTypeLegal(uri: string, type: string, params?: Params): boolean {
    return this.find(uri)?.isTypeLegal(type, params) ?? false;
  }

  createDatatype(uri: string, type: string, params?: Params, context?: ValidationContext): Datatype {
    return this.getLibrary(uri).createDatatype(type, params, context);
  }

  /** Whether the literal is valid. False also for an unknown URI or type, or illegal parameters. */
  check(uri: string, type: string, params: Params, literal: string, context?: ValidationContext): boolean {
    try {
      return this.find(uri)?.createDatatype(type, params, context).isValid(literal, context) ?? false;
    } catch (error) {
      if (error instanceof DatatypeDefinitionError) return false;
      throw error;
    }
  }

  /** Why `check` says false, or null when it says true. */
  explain(
    uri: string,
    type: string,
    params: Params,
    literal: string,
    context?: ValidationContext,
  ): DetailedIssue | null;
  explain(
    uri: string,
    type: string,
    params: Params,
    literal: string,
    context?: ValidationContext,
  ): DatatypeIssue | null;
  explain(
    uri: string,
    type: string,
    params: Params,
    literal: string,
    context?: ValidationContext,
  ): DetailedIssue | null {
    try {
      const datatype = this.createDatatype(uri, type, params, context);
      return issueOf(datatype, literal, context);
    } catch (error) {
      const isUnknown = error instanceof DatatypeURIError;
      if (!isUnknown && !(error instanceof DatatypeDefinitionError)) throw error;
      const code = isUnknown ? "unknown-library" : "illegal-type";
      // The error of an older copy of the package has no details.
      const { message, facet, details } = error as Error & { facet?: string; details?: IssueDetails };
      const issue = { code, message, type, ...(facet !== undefined && { facet }) } as const;
      return withDetails(issue, details ?? { reason: code });
    }
  }

  /** The literal's typed value. Throws `DatatypeURIError`, `DatatypeDefinitionError` or `DatatypeValueError`. */
  evaluate(uri: string, type: string, params: Params, literal: string, context?: ValidationContext): unknown {
    return this.getLibrary(uri).evaluate(type, params, literal, context);
  }

  private find(uri: string): DatatypeLibrary | undefined {
    const known = this.libraries.get(uri);
    if (known) return known;
    for (const factory of this.factories) {
      const library = factory.createDatatypeLibrary(uri);
      if (library) return this.add(uri, library);
    }
    return undefined;
  }

  private add(uri: string, library: DatatypeLibrary): DatatypeLibrary {
    const completed = completeLibrary(library);
    this.originals.set(uri, library);
    this.libraries.set(uri, completed);
    return completed;
  }

  private offeredBy(source: DatatypeLibrary | DatatypeLibraryFactory): [string, DatatypeLibrary][] {
    const members = Object(source) as Partial<DatatypeLibrary & DatatypeLibraryFactory>;
    if (
      typeof (
        members.createDatatypeLibrary ??
        (typeof members.uri === "string" && members.createDatatype)
      ) !== "function"
    ) {
      throw new DatatypeError("Only a DatatypeLibrary or a DatatypeLibraryFactory can be registered", {
        reason: "bad-argument",
      });
    }
    if (!("createDatatypeLibrary" in source)) return [[source.uri, source]];
    return [...new Set([...this.libraries.keys(), ...(source.listUris?.() ?? [])])].flatMap((uri) => {
      const library = source.createDatatypeLibrary(uri);
      return library ? [[uri, library]] : [];
    });
  }
}
