/** Also true of bytes from another realm, such as a frame or a test runner's sandbox. */
export function isBytes(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && (value as Uint8Array).BYTES_PER_ELEMENT === 1;
}

/** The part of a web `ReadableStream` that is used, since not every browser's can be iterated. */
interface WebStream {
  getReader(): {
    read(): Promise<{ done: boolean; value?: string | Uint8Array }>;
    cancel(): Promise<void>;
    releaseLock(): void;
  };
}

/** Text or bytes in pieces, cut anywhere: a Node stream, a web `ReadableStream`, or any other iterable. */
export type Chunks = AsyncIterable<string | Uint8Array> | Iterable<string | Uint8Array> | WebStream;

interface Source {
  next(): Promise<{ done?: boolean; value?: unknown }> | { done?: boolean; value?: unknown };
  /** Tells the source that no more will be read. */
  stop(): unknown;
  release?(): void;
}

function open(chunks: Chunks): Source {
  if (typeof chunks === "string" || isBytes(chunks)) return open([chunks]);
  const members = Object(chunks) as Partial<WebStream & AsyncIterable<unknown> & Iterable<unknown>>;
  const reader = members.getReader?.();
  if (reader !== undefined) {
    return {
      next: () => reader.read(),
      stop: () => reader.cancel(),
      release() {
        reader.releaseLock();
      },
    };
  }
  const iterator = members[Symbol.asyncIterator]?.() ?? members[Symbol.iterator]?.();
  if (iterator === undefined) {
    throw new TypeError("Expected an async iterable or a ReadableStream of strings or bytes");
  }
  return { next: () => iterator.next(), stop: () => iterator.return?.() };
}

/** Hands each chunk to `take` until that says false, and tells whether the end was reached. An abort also ends the wait for a chunk. */
export async function readChunks(
  chunks: Chunks,
  take: (chunk: unknown) => boolean,
  signal?: AbortSignal,
): Promise<boolean> {
  const source = open(chunks);
  let wake: ((reason: unknown) => void) | undefined;
  const onAbort = (): void => wake?.(signal?.reason);
  signal?.addEventListener("abort", onAbort);
  let isDone = false;
  try {
    for (;;) {
      signal?.throwIfAborted();
      const next = await new Promise<{ done?: boolean; value?: unknown }>((resolve, reject) => {
        wake = reject;
        Promise.resolve(source.next()).then(resolve, reject);
      });
      isDone = next.done === true;
      if (isDone || !take(next.value)) return isDone;
    }
  } finally {
    signal?.removeEventListener("abort", onAbort);
    // A source that is stuck may never answer, and its failure to stop does not change the verdict.
    const stopped = isDone ? undefined : Promise.resolve(source.stop()).catch(() => undefined);
    if (!signal?.aborted) await stopped;
    source.release?.();
  }
}
