// A thread of `validate`. It says how it has opened, and then gives each document's verdict in the order asked.
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { phraseOf } from "../datatypes/internal";
import type { ListedDocument } from "../node/internal";
import { Failure } from "./call/failure";
import { openJudge } from "./validate/judge";
import type { Plan } from "./validate/plan";
import type { Answer } from "./validate/threads";

async function serve(port: MessagePort, plan: Plan): Promise<void> {
  const answer = (message: Answer): void => {
    port.postMessage(message);
  };
  try {
    const { opening, judge } = await openJudge(plan, false);
    answer({ opening });
    let queue = Promise.resolve();
    port.on("message", (documents: ListedDocument[]) => {
      queue = queue.then(async () => {
        for (const document of documents) answer({ verdict: (await judge(document)).verdict });
      });
    });
  } catch (error) {
    answer({ failure: phraseOf(error), place: error instanceof Failure ? error.place : {} });
  }
}

if (parentPort) void serve(parentPort, workerData as Plan);
