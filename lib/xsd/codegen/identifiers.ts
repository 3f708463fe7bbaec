/** What cannot name both a constant and a type in a module, however it is compiled, or is a global that we use. */
const RESERVED = `
  abstract accessor any arguments as asserts async await bigint boolean break case catch class const continue
  debugger declare default delete do else enum eval export exports extends false finally for function globalThis
  if implements import in infer instanceof interface intrinsic keyof let module never new null number object
  package private protected public readonly require return static string super switch symbol this throw true try
  typeof undefined unique unknown var void while with yield Object Uint8Array __dirname __esModule __filename
  __proto__`
  .trim()
  .split(/\s+/);

const WORD = /(?:(?![\p{Cf}\p{Po}])\p{ID_Continue})+/gu;

const capitalize = (word: string): string => word.replace(/^./u, (first) => first.toUpperCase());

/** `dress-size` and `dress.size` become `dressSize`, and `v1.2` becomes `v1_2`. */
function camelCase(name: string): string {
  const [first = "", ...rest] = name.match(WORD) ?? [];
  const join = (left: string, word: string): string =>
    left + (/\d$/.test(left) && /^\d/.test(word) ? `_${word}` : capitalize(word));
  return rest.reduce(join, first);
}

function asIdentifier(name: string): string {
  const word = camelCase(name);
  return /^[\p{ID_Start}_]/u.test(word) ? word : `type${word}`;
}

/** The last part of a namespace that has a letter, such as `Common` for `urn:example:common:2`. */
function labelOf(namespaceUri: string): string {
  const parts = namespaceUri.split(/[:/#]/).filter((part) => /\p{L}/u.test(part));
  return capitalize(camelCase(parts.at(-1)?.replace(/\.xsd$/, "") ?? ""));
}

/** The names of one module. */
export class Identifiers {
  private readonly taken = new Set(RESERVED);
  private readonly lastNumbers = new Map<string, number>();

  /** Takes an XML name just as it is, if it is a free identifier. */
  takeExact(name: string): string | undefined {
    return asIdentifier(name) === name ? this.takeFirst([name]) : undefined;
  }

  /** For the rest. Where the name is in use, the namespace tells the types apart if it can, or else a number. */
  takeNear(name: string, namespaceUri = ""): string {
    const plain = asIdentifier(name);
    const stem = RESERVED.includes(plain) ? `${plain}Type` : plain;
    const label = labelOf(namespaceUri);
    return this.take(label === "" ? [stem] : [stem, `${stem}_${label}`]);
  }

  /** The first of the identifiers that is free, or else the last with a number. */
  take(choices: readonly string[]): string {
    const stem = choices[choices.length - 1].replace(/\d$/, "$&_");
    let name = this.takeFirst(choices);
    while (name === undefined) {
      const number = (this.lastNumbers.get(stem) ?? 1) + 1;
      this.lastNumbers.set(stem, number);
      name = this.takeFirst([`${stem}${number}`]);
    }
    return name;
  }

  private takeFirst(choices: readonly string[]): string | undefined {
    const name = choices.find((each) => !this.taken.has(each));
    if (name !== undefined) this.taken.add(name);
    return name;
  }
}
