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
  /** Tells the source that no more will be read. What it gives is waited for, briefly. */
  stop(): unknown;
  release?(): void;
}

/** The part of a Node stream that is used to close it. */
interface NodeStream {
  on(event: "error", listener: () => void): unknown;
  destroy(): unknown;
  /** Only a server's request has one. */
  readonly method: unknown;
}

/** How long a source may take to clean up before the verdict is given without it. */
const STOP_MILLISECONDS = 100;

const ignore = (): undefined => undefined;

/** Its iterator closes it only between two chunks: not before the first, nor while one is awaited. */
function closeNodeStream(stream: Partial<NodeStream>): void {
  if (typeof stream.on !== "function" || typeof stream.destroy !== "function") return;
  stream.on("error", ignore);
  // As that iterator does, so that a server can still answer the request.
  if (typeof stream.method === "string") Reflect.set(stream, "socket", null);
  stream.destroy();
}

function open(chunks: Chunks): Source {
  if (typeof chunks === "string" || isBytes(chunks)) return open([chunks]);
  const members = Object(chunks) as Partial<
    WebStream & NodeStream & AsyncIterable<unknown> & Iterable<unknown>
  >;
  const reader = members.getReader?.();
  if (reader !== undefined) {
    return {
      next: () => reader.read(),
      // Cancelling one branch of a tee, such as a cloned response, settles only when the other branch ends.
      stop: () => void reader.cancel().catch(ignore),
      release() {
        reader.releaseLock();
      },
    };
  }
  const iterator = members[Symbol.asyncIterator]?.() ?? members[Symbol.iterator]?.();
  if (iterator === undefined) {
    throw new TypeError("Expected an async iterable or a ReadableStream of strings or bytes");
  }
  return {
    next: () => iterator.next(),
    stop() {
      closeNodeStream(members);
      return iterator.return?.();
    },
  };
}

/** A source that is stuck may never answer, and its failure to stop does not change the verdict. */
async function stop(source: Source): Promise<void> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  await new Promise((resolve, reject) => {
    timer = setTimeout(resolve, STOP_MILLISECONDS);
    Promise.resolve(source.stop()).then(resolve, reject);
  }).catch(ignore);
  clearTimeout(timer);
}

/** Hands each chunk to `take` until that says false, and tells whether the end was reached. An abort also ends any wait. */
export async function readChunks(
  chunks: Chunks,
  take: (chunk: unknown) => boolean | Promise<boolean>,
  signal?: AbortSignal,
): Promise<boolean> {
  const source = open(chunks);
  let wake: ((reason: unknown) => void) | undefined;
  const onAbort = (): void => wake?.(signal?.reason);
  const unlessAborted = <Result>(step: () => Result | Promise<Result>): Promise<Result> =>
    new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      wake = reject;
      Promise.resolve(step()).then(resolve, reject);
    });
  signal?.addEventListener("abort", onAbort);
  let isDone = false;
  try {
    for (;;) {
      const next = await unlessAborted(() => source.next());
      isDone = next.done === true;
      if (isDone || !(await unlessAborted(() => take(next.value)))) return isDone;
    }
  } finally {
    signal?.removeEventListener("abort", onAbort);
    const stopped = isDone ? undefined : stop(source);
    if (!signal?.aborted) await stopped;
    source.release?.();
  }
}
