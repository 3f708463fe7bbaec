// The order of a client's messages: what the protocol allows when, and whether more are waiting.
import { setImmediate as nextTurn } from "node:timers/promises";
import {
  type Connection,
  createConnection,
  ErrorCodes,
  Message,
  ResponseError,
} from "vscode-languageserver/node";

const REFUSED = "relaxng/refused";
/** The library takes a few turns of the event loop to bring a message from the pipe to its handler. */
const QUIET_TURNS = 8;

const REFUSALS = {
  new: new ResponseError(ErrorCodes.ServerNotInitialized, 'The first request must be "initialize"'),
  running: new ResponseError(ErrorCodes.InvalidRequest, "The server has been initialized already"),
  down: new ResponseError(ErrorCodes.InvalidRequest, "The server has been shut down"),
};

export class Inbox {
  readonly connection: Connection;
  private state: keyof typeof REFUSALS = "new";
  private count = 0;

  constructor(input: NodeJS.ReadableStream, output: NodeJS.WritableStream) {
    const messageStrategy = {
      handleMessage: (message: Message, next: (message: Message) => Promise<void> | void) => {
        this.count++;
        if (!("method" in message) || this.admits(String(message.method))) return next(message);
        return Message.isRequest(message) ? next({ ...message, method: REFUSED } as Message) : undefined;
      },
    };
    this.connection = createConnection(input, output, { messageStrategy });
    this.connection.onRequest(REFUSED, () => REFUSALS[this.state]);
  }

  /** Waits for the messages that have been sent already. One of them may cancel or outdate the work at hand. */
  async drain(): Promise<void> {
    for (let quiet = 0; quiet < QUIET_TURNS;) {
      const { count } = this;
      await nextTurn();
      quiet = count === this.count ? quiet + 1 : 0;
    }
  }

  /** LSP 3.17, "Server lifecycle". */
  private admits(method: string): boolean {
    if (method === "exit") return true;
    if (this.state !== (method === "initialize" ? "new" : "running")) return false;
    this.state = method === "shutdown" ? "down" : "running";
    return true;
  }
}
