export const HEX_DIGITS = "0123456789ABCDEF";
export const BASE64_DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

/** The bytes that `text` spells in an alphabet of 16 or 64 digits. Other characters are passed over. */
export function decodeDigits(text: string, alphabet: string): Uint8Array {
  const width = Math.log2(alphabet.length);
  const digitValues = new Int8Array(128).fill(-1);
  for (let digit = 0; digit < alphabet.length; digit++) digitValues[alphabet.charCodeAt(digit)] = digit;
  const bytes = new Uint8Array(Math.floor((text.length * width) / 8));
  let length = 0;
  for (let i = 0, held = 0, bits = 0; i < text.length; i++) {
    const digit = digitValues[text.charCodeAt(i)];
    if (digit < 0) continue;
    held = (held << width) | digit;
    bits += width;
    if (bits >= 8) bytes[length++] = held >> (bits -= 8);
  }
  return length === bytes.length ? bytes : bytes.slice(0, length);
}

/** The digits for some bytes, without padding. */
export function encodeDigits(bytes: Uint8Array, alphabet: string): string {
  const width = Math.log2(alphabet.length);
  const codes = new Uint8Array(Math.ceil((bytes.length * 8) / width));
  for (let i = 0, next = 0, held = 0, bits = 0; i < codes.length; i++) {
    if (bits < width) {
      held = (held << 8) | (next < bytes.length ? bytes[next++] : 0);
      bits += 8;
    }
    codes[i] = alphabet.charCodeAt((held >> (bits -= width)) & (alphabet.length - 1));
  }
  return new TextDecoder().decode(codes);
}
