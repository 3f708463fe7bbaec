export function isHighSurrogate(code: number): boolean {
  return (code & 0xfc00) === 0xd800;
}

export function isLowSurrogate(code: number): boolean {
  return (code & 0xfc00) === 0xdc00;
}

/**
 * A copy that shares no memory with `text`. In V8 a substring points into its parent and keeps all of it
 * alive; slicing a concatenation flattens it into new memory first.
 */
export function detach(text: string): string {
  return ` ${text}`.slice(1);
}

/** 32-bit FNV-1a over UTF-16 code units. */
export function hashString(text: string): number {
  let hash = 0x811c9dc5 | 0;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash;
}
