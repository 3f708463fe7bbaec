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

export type Answer = { opening: Opening } | { verdict: Verdict } | { failure: Phrase; place: Place };

/** The most documents that a thread is handed ahead. */
const MOST_AHEAD = 32;
/** For each thread, how many verdicts may wait for an earlier one. This bounds the memory. */
const MOST_WAITING = 128;
/** With the part that Node reserves, the main thread's stack: what is nested too deeply must be so on any thread. */
const STACK_MB = 1.15;

interface Thread {
  readonly worker: Worker;
  /** The numbers of its documents, the one under way first. */
  readonly queue: number[];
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
  /** Documents whose thread died before it came to them. */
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

  /** Fewer at a time towards the end, so that the threads finish together. */
  private feed({ worker, queue, isOpen }: Thread): void {
    const { documents, count } = this;
    const ahead = Math.min(Math.ceil((documents.length - this.handedOut + 1) / (4 * count)), MOST_AHEAD);
    if (!isOpen || (queue.length > ahead / 2 && this.returned.length === 0)) return;
    const numbers = this.returned.splice(0);
    const end = Math.min(documents.length, this.delivered + MOST_WAITING * count);
    while (queue.length + numbers.length < ahead && this.handedOut < end) numbers.push(this.handedOut++);
    queue.push(...numbers);
    if (numbers.length > 0) worker.postMessage(numbers.map((number) => documents[number]));
  }

  private start(): void {
    const options = { workerData: this.plan, resourceLimits: { stackSizeMb: STACK_MB } };
    const thread: Thread = {
      worker: new Worker(join(CLI_FOLDER, "worker.js"), options),
      queue: [],
      isOpen: false,
    };
    let error: unknown;
    this.threads.add(thread);
    thread.worker.on("error", (thrown) => (error = thrown));
    thread.worker.on("message", (answer: Answer) => {
      if ("verdict" in answer) this.verdicts.set(thread.queue.shift() ?? -1, answer.verdict);
      else if ("failure" in answer) this.failure ??= new Failure(answer.failure, answer.place);
      else [this.opening, thread.isOpen] = [answer.opening, answer.opening.canRun];
      this.wake?.();
    });
    thread.worker.on("exit", (code) => {
      if (this.threads.delete(thread)) this.replace(thread, causeOfDeath(error, code));
      this.wake?.();
    });
  }

  /** Each new thread costs a document, so that deaths cannot go on for ever. */
  private replace({ queue }: Thread, cause: string): void {
    const number = queue.shift();
    if (number === undefined) {
      this.failure ??= new Failure(`A thread died between documents: ${cause}`);
      return;
    }
    this.verdicts.set(
      number,
      failed("thread-died", `The thread that was checking this document died: ${cause}`),
    );
    this.returned.push(...queue);
    this.start();
  }
}
