import { createConnection } from "vscode-languageserver/node";
import { Server } from "./server";

/** Runs the language server on standard input and output, until the client ends it. */
export function serve(): void {
  new Server(createConnection(process.stdin, process.stdout)).listen();
}
