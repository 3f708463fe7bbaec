// Spreads documents over threads, and gives their verdicts in the documents' order. The main thread judges none, so
// that it outlives whatever a document does to a thread.
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { messageOf, type Phrase } from "../../datatypes/internal";
import type { ListedDocument } from "../../node/internal";
import type { Verdict } from "../../project/internal";
import { Failure, type Place } from "../call/failure";
import { CLI_FOLDER } from "../install-folder";
import { showProgress } from "../io/progress";
import { DocumentSource } from "./document-source";
import { failed, type Judged, type Opening } from "./judge";
import type { Plan } from "./plan";

/** `current` holds the number of the document that the thread is at, and outlives the thread. */
export interface Assignment {
  readonly plan: Plan;
  readonly current: Int32Array;
}

export type Batch = [number, ListedDocument][];
export type Answer =
  { opening: Opening } | { verdicts: [number, Verdict][] } | { failure: Phrase; place: Place };

/** A message costs as much as a small document. */
const LARGEST_BATCH = 32;
/** For each thread, how many verdicts may wait for an earlier one. This bounds the memory. */
const MOST_WAITING = 128;
/** With the part that Node reserves, the main thread's stack: what is nested too deeply must be so on any thread. */
const STACK_MB = 1.15;

interface Thread {
  readonly worker: Worker;
  /** The numbers of the documents that it has yet to answer for. */
  readonly batches: number[][];
  isOpen: boolean;
}

function causeOfDeath(error: unknown, code: number): string {
  if (error === undefined) return `it was ended with the status ${code}`;
  return (Object(error) as NodeJS.ErrnoException).code === "ERR_WORKER_OUT_OF_MEMORY"
    ? "it ran out of memory"
    : messageOf(error);
}

export class Threads {
  private readonly threads = new Set<Thread>();
  private readonly verdicts = new Map<number, Verdict>();
  /** Documents whose thread died over another one. */
  private readonly returned: number[] = [];
  private handedOut = 0;
  private delivered = 0;
  private opening: Opening | undefined;
  private failure: Failure | undefined;
  private wake: (() => void) | undefined;

  constructor(
    private readonly plan: Plan,
    private readonly documents: readonly ListedDocument[],
    private readonly count: number,
  ) {}

  /** Throws `Failure`. */
  open(): Promise<Opening> {
    for (let i = 0; i < this.count; i++) this.start();
    return this.waitFor(() => this.opening);
  }

  /** To be called for each document in turn. */
  readonly judge = async (document: ListedDocument): Promise<Judged> => {
    const source = new DocumentSource(document, this.plan.limits, false);
    showProgress(() => source.name);
    const verdict = await this.waitFor(() => this.verdicts.get(this.delivered));
    this.verdicts.delete(this.delivered++);
    return { source, verdict };
  };

  close(): void {
    const workers = [...this.threads].map(({ worker }) => worker);
    this.threads.clear();
    for (const worker of workers) void worker.terminate();
  }

  private async waitFor<Value>(find: () => Value | undefined): Promise<Value> {
    for (;;) {
      for (const thread of this.threads) this.feed(thread);
      const found = find();
      if (found !== undefined) return found;
      if (this.failure) throw this.failure;
      await new Promise<void>((resolve) => (this.wake = resolve));
    }
  }

  /** A thread has a second batch at hand. Batches shrink towards the end, so that the threads finish together. */
  private feed({ worker, batches, isOpen }: Thread): void {
    const { documents, count } = this;
    const end = Math.min(documents.length, this.delivered + MOST_WAITING * count);
    while (isOpen) {
      const left = documents.length - this.handedOut;
      // The last few are not held ready behind one that may be long.
      if (batches.length >= (left > 2 * count ? 2 : 1)) return;
      const size = Math.min(Math.ceil(left / (8 * count)), LARGEST_BATCH);
      const numbers = this.returned.splice(0, LARGEST_BATCH);
      while (numbers.length < size && this.handedOut + size <= end + numbers.length) {
        numbers.push(this.handedOut++);
      }
      if (numbers.length === 0) return;
      batches.push(numbers);
      worker.postMessage(numbers.map((number) => [number, documents[number]]) satisfies Batch);
    }
  }

  private start(): void {
    const current = new Int32Array(new SharedArrayBuffer(4)).fill(-1);
    const workerData: Assignment = { plan: this.plan, current };
    const options = { workerData, resourceLimits: { stackSizeMb: STACK_MB } };
    const worker = new Worker(join(CLI_FOLDER, "worker.js"), options);
    const thread: Thread = { worker, batches: [], isOpen: false };
    let error: unknown;
    this.threads.add(thread);
    worker.on("error", (thrown) => (error = thrown));
    worker.on("message", (answer: Answer) => {
      if ("verdicts" in answer) {
        thread.batches.shift();
        for (const [number, verdict] of answer.verdicts) this.verdicts.set(number, verdict);
      } else if ("failure" in answer) this.failure ??= new Failure(answer.failure, answer.place);
      else [this.opening, thread.isOpen] = [answer.opening, answer.opening.canRun];
      this.wake?.();
    });
    worker.on("exit", (code) => {
      if (this.threads.delete(thread)) {
        this.replace(thread.batches.flat(), current[0], causeOfDeath(error, code));
      }
      this.wake?.();
    });
  }

  /** Each new thread costs a document, so that deaths cannot go on for ever. */
  private replace(unanswered: readonly number[], last: number, cause: string): void {
    if (!unanswered.includes(last)) {
      this.failure ??= new Failure(`A thread died before it came to a document: ${cause}`);
      return;
    }
    this.verdicts.set(
      last,
      failed("thread-died", `The thread that was checking this document died: ${cause}`),
    );
    this.returned.push(...unanswered.filter((number) => number !== last));
    this.start();
  }
}
