// The characters of the legacy encodings, as in the WHATWG Encoding Standard. A browser's TextDecoder follows
// it. Node's uses ICU's tables, and gives control or private characters for bytes that these lack.

/** An encoding that has no state, and in which a byte below 0x80 that begins a character is ASCII. */
export interface CharacterTable {
  /** The number of bytes in a character that begins with a byte from 0x80 up. */
  readonly widthOf: (lead: number) => number;
  /** The text for a character's bytes, read as one big-endian number; "" if there is none. */
  readonly textOf: (code: number) => string;
}

const WINDOWS_1252_FROM_0X80 = "€ ‚ƒ„…†‡ˆ‰Š‹Œ Ž  ‘’“”•–—˜™š›œ žŸ";

const WIDTHS: Partial<Record<string, CharacterTable["widthOf"]>> = {
  big5: () => 2,
  "euc-kr": () => 2,
  "euc-jp": (lead) => (lead === 0x8f ? 3 : 2),
  shift_jis: (lead) => (lead === 0x80 || (lead >= 0xa0 && lead < 0xe0) ? 1 : 2),
};

const CORRECTIONS: Partial<Record<string, Partial<Record<number, string>>>> = {
  // Chromium spoils the four sequences that stand for two characters.
  big5: { 0xf9fe: "\uFFED", 0x8862: "Ê\u0304", 0x8864: "Ê\u030C", 0x88a3: "ê\u0304", 0x88a5: "ê\u030C" },
  "euc-kr": { 0xa2e6: "€", 0xa2e7: "®" },
  "euc-jp": { 0x8ee0: "", 0x8ee1: "", 0x8ee2: "" },
  "koi8-u": { 0xae: "ў", 0xbe: "Ў" },
  shift_jis: { 0x80: "\x80" },
  "windows-1253": { 0xaa: "" },
  "windows-1255": { 0xca: "\u05BA" },
};

function askPlatform(decoder: TextDecoder, code: number): string {
  const bytes = Uint8Array.of(code >> 16, code >> 8, code);
  const text = decoder.decode(bytes.subarray(bytes.findIndex(Boolean)));
  const hasPrivateUse = /^(shift|mac)/.test(decoder.encoding);
  const isMadeUp =
    (!hasPrivateUse && /[\uE000-\uF8FF]/.test(text)) ||
    (code > 0xff && /[\x80-\x9F]/.test(text)) ||
    // IBM's additions to EUC-JP.
    code >> 8 === 0x8ff3;
  return isMadeUp || text.includes("\uFFFD") ? "" : text;
}

let extraHangul: Partial<Record<number, string>> | undefined;

/** windows-949 puts the syllables that EUC-KR lacks, in Unicode's order, at the codes that it leaves free. */
function listExtraHangul(decoder: TextDecoder): Record<number, string> {
  const standard = new Set<string>();
  for (let code = 0xb0a1; code < 0xc8ff; code++) {
    if ((code & 0xff) > 0xa0) standard.add(askPlatform(decoder, code));
  }
  const isFree = (code: number): boolean =>
    (code > 0xa100 ? /[A-Za-z\x81-\xA0]/ : /[A-Za-z\x81-\xFE]/).test(String.fromCharCode(code & 0xff));
  const extra: Record<number, string> = {};
  for (let point = 0xac00, code = 0x8141; point <= 0xd7a3; point++) {
    const syllable = String.fromCharCode(point);
    if (standard.has(syllable)) continue;
    while (!isFree(code)) code++;
    extra[code++] = syllable;
  }
  return extra;
}

/**
 * The table for a label in lower case, which `decoder` was made from. The standard takes ASCII and three parts
 * of ISO 8859 for Windows code pages, which XML does not, and Node 20 takes windows-1252 for ISO-8859-1.
 */
export function characterTable(label: string, decoder: TextDecoder): CharacterTable {
  const { encoding } = decoder;
  const isIsoPart = /1252|1254|874/.test(encoding) && !/1252|1254|874/.test(label);
  function textOf(code: number): string {
    if (/ascii|^ansi_x3/.test(label)) return "";
    if (code < 0xa0 && isIsoPart) return String.fromCharCode(code);
    if (code < 0xa0 && encoding === "windows-1252") return WINDOWS_1252_FROM_0X80[code - 0x80].trim();
    const text = CORRECTIONS[encoding]?.[code] ?? askPlatform(decoder, code);
    return text || encoding !== "euc-kr" ? text : ((extraHangul ??= listExtraHangul(decoder))[code] ?? "");
  }
  return { widthOf: WIDTHS[encoding] ?? (() => 1), textOf };
}
