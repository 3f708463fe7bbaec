/** An option of the library that would help. A command has a flag for it, and an editor a setting. */
export interface Advice {
  readonly option: string;
  /** What to set it to, where true will not do. */
  readonly value?: string;
}

/** A message as plain data, so that each front end can word its advice and name its files. */
export type Phrase = string | Advice | { readonly file: string } | readonly Phrase[];

/** How a front end words the parts of a phrase. */
export interface Voice {
  /** An order, such as "set the option xinclude". */
  advice(advice: Advice): string;
  /** The name of the file with this URI, without quotes. */
  file(uri: string): string;
}

/** What a program may decide by. The wording of a message may change, but this does not. */
export interface ErrorDetails<Reason extends string = string> {
  /** A word for the cause, finer than `code`, such as "day-out-of-range". */
  readonly reason: Reason;
  /** The value of the facet that was broken, as `getFacet` gives it. */
  readonly expected?: unknown;
  /** The whole literal that was probably meant. */
  readonly suggestion?: string;
  /** Of a rule's assertion. */
  readonly id?: string;
  readonly flag?: string;
  readonly role?: string;
  readonly severity?: string;
  readonly see?: string;
  readonly test?: string;
  /** @internal The message without its place, where it gives advice or names a file. */
  readonly phrase?: Phrase;
}

/** Not enumerable, so that a program which compares or prints a whole error does not see it. */
export function withDetails<Target extends object, Details extends ErrorDetails>(
  target: Target,
  details: Details,
): Target & { readonly details: Details } {
  const property = { value: details, configurable: true, enumerable: false };
  return Object.defineProperty(target, "details", property) as Target & { details: Details };
}

export const advice = (option: string, value?: string): Advice => ({ option, value });

export const fileNamed = (uri: string): Phrase => ({ file: uri });

/** A tag for templates: phrase`It is not read unless you ${advice("xinclude")}`. */
export function phrase(texts: TemplateStringsArray, ...parts: (Phrase | number)[]): Phrase {
  return texts.flatMap((text, i) => {
    const part = parts.at(i) ?? "";
    return [text, typeof part === "number" ? String(part) : part];
  });
}

export const LIBRARY_VOICE: Voice = {
  advice: ({ option, value }) => `set the option ${option}${value === undefined ? "" : ` to ${value}`}`,
  file: (uri) => uri,
};

export function say(words: Phrase, voice: Voice = LIBRARY_VOICE): string {
  if (typeof words === "string") return words;
  if ("option" in words) return voice.advice(words);
  return "file" in words ? voice.file(words.file) : words.map((part) => say(part, voice)).join("");
}

/** The words of any error or issue, ours or not. */
export function phraseOf(error: unknown): Phrase {
  const { details, message } = Object(error) as { details?: Partial<ErrorDetails>; message?: unknown };
  return details?.phrase ?? (typeof message === "string" ? message : String(error));
}
