import { type CharacterTable, characterTable } from "./legacy";

/** What a block decoded to. If `failed`, the text stops where the bytes no longer fit. */
export interface Decoded {
  readonly text: string;
  readonly failed: boolean;
}

/** Decodes the blocks of one file in order. It keeps no reference to a block, which the caller may reuse. */
export type Codec = (block: Uint8Array, isLast: boolean) => Decoded;

export function concatBytes(first: Uint8Array, second: Uint8Array): Uint8Array {
  if (first.length === 0) return second;
  const joined = new Uint8Array(first.length + second.length);
  joined.set(first);
  joined.set(second, first.length);
  return joined;
}

function strictDecoder(label: string): TextDecoder {
  return new TextDecoder(label, { fatal: true, ignoreBOM: true });
}

/** TextDecoder does not say where it failed, so the block is replayed a byte at a time. */
function decodeUpToFault(decoder: TextDecoder, block: Uint8Array): Decoded {
  let text = "";
  try {
    for (let i = 0; i < block.length; i++) text += decoder.decode(block.subarray(i, i + 1), { stream: true });
  } catch {
    // The text so far is the answer.
  }
  return { text, failed: true };
}

/** The length of the bytes without a last character that is cut short. */
function wholeUtf8Length(bytes: Uint8Array): number {
  for (let back = 1; back <= 3 && back <= bytes.length; back++) {
    const byte = bytes[bytes.length - back];
    if (byte < 0x80) break;
    if (byte < 0xc0) continue;
    // A first byte has as many leading ones as its character has bytes.
    const needed = Math.clz32(~byte << 24);
    return needed > back ? bytes.length - back : bytes.length;
  }
  return bytes.length;
}

/** Carries cut characters itself, since Node's TextDecoder is several times slower with `stream` set. */
function utf8Codec(): Codec {
  const decoder = strictDecoder("utf-8");
  let carried = new Uint8Array(0);
  return (block, isLast) => {
    const bytes = concatBytes(carried, block);
    const length = isLast ? bytes.length : wholeUtf8Length(bytes);
    carried = new Uint8Array(bytes.subarray(length));
    try {
      return { text: decoder.decode(bytes.subarray(0, length)), failed: false };
    } catch {
      return decodeUpToFault(strictDecoder("utf-8"), bytes);
    }
  };
}

function platformCodec(label: string): Codec {
  const decoder = strictDecoder(label);
  // Stays one block behind, so that a failed block can be replayed from the right state.
  const follower = strictDecoder(label);
  return (block, isLast) => {
    try {
      const text = decoder.decode(block, { stream: !isLast });
      follower.decode(block, { stream: true });
      return { text, failed: false };
    } catch {
      return decodeUpToFault(follower, block);
    }
  };
}

/** Node lets a line end stand among double-byte characters, and knows more escapes than the standard. */
function iso2022JpCodec(): Codec {
  const codec = platformCodec("iso-2022-jp");
  let escape = "(B";
  function isFault(byte: number): boolean {
    if (byte === 0x1b) escape = "";
    else if (escape.length < 2) escape += String.fromCharCode(byte);
    else return byte < 0x21 && !/\([BJ]/.test(escape);
    return escape.length === 2 && !/\([BIJ]|\$[@B]/.test(escape);
  }
  return (block, isLast) => {
    const fault = block.findIndex(isFault);
    return fault < 0 ? codec(block, isLast) : { ...codec(block.subarray(0, fault), false), failed: true };
  };
}

function tableCodec({ widthOf, textOf }: CharacterTable): Codec {
  const known = new Map<number, string>();
  const decoder = strictDecoder("utf-16le");
  let code = 0;
  let missing = 0;
  return (block, isLast) => {
    const units = new DataView(new ArrayBuffer(block.length * 2 + 2));
    let length = 0;
    let failed = false;
    for (let i = 0; i < block.length && !failed; i++) {
      const byte = block[i];
      if (missing === 0 && byte < 0x80) {
        units.setUint16(2 * length++, byte, true);
        continue;
      }
      code = missing === 0 ? byte : (code << 8) | byte;
      missing = (missing || widthOf(byte)) - 1;
      if (missing > 0) continue;
      let text = known.get(code);
      if (text === undefined) known.set(code, (text = textOf(code)));
      for (let at = 0; at < text.length; at++) units.setUint16(2 * length++, text.charCodeAt(at), true);
      failed = text === "";
    }
    const text = decoder.decode(new DataView(units.buffer, 0, 2 * length));
    return { text, failed: failed || (isLast && missing > 0) };
  };
}

/** The codec for a name in any letter case, or undefined. */
export function findCodec(name: string): Codec | undefined {
  const label = name
    .trim()
    .toLowerCase()
    .replace(/^latin-/, "latin")
    .replace(/^(cp|ms)932$/, "sjis")
    .replace(/^(cp|ms)949$/, "euc-kr");
  if (label === "utf-8") return utf8Codec();
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(label);
  } catch {
    return undefined;
  }
  const { encoding } = decoder;
  if (encoding === "utf-8") return utf8Codec();
  if (encoding === "iso-2022-jp") return iso2022JpCodec();
  // The standard reads GBK as GB18030, and Node's own GBK gives private characters for a hundred of them.
  if (encoding.startsWith("gb")) return platformCodec("gb18030");
  if (encoding.startsWith("utf")) return platformCodec(encoding);
  return encoding === "x-user-defined" ? undefined : tableCodec(characterTable(label, decoder));
}
