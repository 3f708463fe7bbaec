// A thread of `validate`. It says how it has opened, and then gives the verdicts on each batch that it is sent.
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { phraseOf } from "../datatypes/internal";
import type { Verdict } from "../project/internal";
import { Failure } from "./call/failure";
import { openJudge } from "./validate/judge";
import type { Answer, Assignment, Batch } from "./validate/threads";

async function serve(port: MessagePort, { plan, current }: Assignment): Promise<void> {
  const answer = (message: Answer): void => {
    port.postMessage(message);
  };
  try {
    const { opening, judge } = await openJudge(plan, false);
    answer({ opening });
    let queue = Promise.resolve();
    port.on("message", (batch: Batch) => {
      queue = queue.then(async () => {
        const verdicts: [number, Verdict][] = [];
        for (const [number, document] of batch) {
          Atomics.store(current, 0, number);
          verdicts.push([number, (await judge(document)).verdict]);
        }
        answer({ verdicts });
      });
    });
  } catch (error) {
    answer({ failure: phraseOf(error), place: error instanceof Failure ? error.place : {} });
  }
}

if (parentPort) void serve(parentPort, workerData as Assignment);
