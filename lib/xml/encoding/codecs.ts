/** What a block decoded to. If `failed`, the text stops where the bytes no longer fit. */
export interface Decoded {
  readonly text: string;
  readonly failed: boolean;
}

/** Decodes the blocks of one file in order. It keeps no reference to a block, which the caller may reuse. */
export type Codec = (block: Uint8Array, isLast: boolean) => Decoded;

const UNMAPPED = "\uFFFD";
const WINDOWS_1252_FROM_0X80 = "€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";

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
    const needed = byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : 2;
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

function singleByteCodec(characterOf: (byte: number) => string): Codec {
  const table = Uint16Array.from({ length: 256 }, (_, byte) => characterOf(byte).charCodeAt(0));
  const decoder = new TextDecoder("utf-16le");
  return (block) => {
    const units = new DataView(new ArrayBuffer(block.length * 2));
    for (let i = 0; i < block.length; i++) units.setUint16(i * 2, table[block[i]], true);
    const text = decoder.decode(units);
    const fault = text.indexOf(UNMAPPED);
    return fault < 0 ? { text, failed: false } : { text: text.slice(0, fault), failed: true };
  };
}

/**
 * The codec for a name in any letter case, or undefined. TextDecoder takes ASCII and some ISO-8859 parts
 * for Windows code pages, and Node 20 takes windows-1252 for ISO-8859-1, so those have tables here.
 */
export function findCodec(name: string): Codec | undefined {
  const label = name
    .trim()
    .toLowerCase()
    .replace(/^latin-/, "latin");
  if (label === "utf-8") return utf8Codec();
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(/^(cp|ms)932$/.test(label) ? "shift_jis" : label);
  } catch {
    return undefined;
  }
  const { encoding } = decoder;
  const same = (byte: number): string => String.fromCharCode(byte);
  if (encoding === "utf-8") return utf8Codec();
  if (/ascii|^ansi_x3/.test(label)) return singleByteCodec((byte) => (byte < 0x80 ? same(byte) : UNMAPPED));
  if (label.endsWith("1252")) {
    return singleByteCodec((byte) => (byte >> 5 === 4 ? WINDOWS_1252_FROM_0X80[byte - 0x80] : same(byte)));
  }
  if (encoding === "windows-1252") return singleByteCodec(same);
  if (/^windows-(1254|874)$/.test(encoding) && !/1254|874/.test(label)) {
    return singleByteCodec((byte) => (byte < 0xa0 ? same(byte) : decoder.decode(Uint8Array.of(byte))));
  }
  return platformCodec(encoding);
}
