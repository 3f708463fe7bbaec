import { Inbox } from "./inbox";
import { Server } from "./server";

/** Runs the language server on standard input and output, until the client ends it. */
export function serve(): void {
  new Server(new Inbox(process.stdin, process.stdout), true).listen();
}

/** The same for a workspace that the user does not trust, whose files may name no others. */
export function serveUntrusted(): void {
  new Server(new Inbox(process.stdin, process.stdout), false).listen();
}
