/** Text or bytes in pieces: a Node stream, a web `ReadableStream`, or any other iterable. */
export type Chunks =
  AsyncIterable<string | Uint8Array> | Iterable<string | Uint8Array> | ReadableStream<string | Uint8Array>;

interface Source {
  next(): Promise<{ done?: boolean; value?: unknown }> | { done?: boolean; value?: unknown };
  close(): unknown;
}

function open(chunks: Chunks): Source {
  if (typeof chunks === "string" || ArrayBuffer.isView(chunks)) return open([chunks as string | Uint8Array]);
  const members = Object(chunks) as Partial<ReadableStream & AsyncIterable<unknown> & Iterable<unknown>>;
  // Not every browser can iterate over a ReadableStream.
  const reader = members.getReader?.();
  if (reader) return { next: () => reader.read(), close: () => reader.cancel() };
  const iterator = members[Symbol.asyncIterator]?.() ?? members[Symbol.iterator]?.();
  if (!iterator) throw new TypeError("Expected a stream, or an iterable of strings or bytes");
  return { next: () => iterator.next(), close: () => iterator.return?.() };
}

function unlessAborted<T>(work: T | Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => {
      reject(signal.reason as Error);
    };
    signal.addEventListener("abort", abort);
    void Promise.resolve(work)
      .then(resolve, reject)
      .finally(() => {
        signal.removeEventListener("abort", abort);
      });
    if (signal.aborted) abort();
  });
}

/**
 * Hands each chunk to `take` until it answers false, and says whether the end was reached. A source that is left
 * early is closed. An abort rejects at once, even while the source is stalled.
 */
export async function readChunks(
  chunks: Chunks,
  take: (chunk: string | Uint8Array) => boolean,
  signal?: AbortSignal,
): Promise<boolean> {
  signal?.throwIfAborted();
  const source = open(chunks);
  let hasEnded = false;
  try {
    for (;;) {
      const { done, value } = await (signal ? unlessAborted(source.next(), signal) : source.next());
      if (done) return (hasEnded = true);
      if (typeof value !== "string" && !ArrayBuffer.isView(value))
        throw new TypeError("A chunk must be a string or bytes");
      if (!take(value as string | Uint8Array)) return false;
    }
  } finally {
    if (!hasEnded) {
      // A stalled source may never finish closing, so an abort does not wait for it.
      const closing = Promise.resolve(source.close()).catch(() => undefined);
      if (!signal?.aborted) await closing;
    }
  }
}
