#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { didYouMean, listAlternatives, messageOf, quote } from "../datatypes/internal";
import { Arguments, type Command, COMMANDS } from "./arguments";
import { EXIT_FAILURE, Failure, raiseStatus } from "./failure";
import { withFlagsAndPaths } from "./flags";
import { HELP } from "./help";
import { printFailure, printJson, printLine, printRaw } from "./output";
import { eraseProgress } from "./progress";

/** Each command is loaded only when it is called. */
const LOADERS: Record<Command, () => Promise<{ run(args: Arguments): Promise<void> | void }>> = {
  check: () => import("./check.js"),
  validate: () => import("./validate/run.js"),
  types: () => import("./types.js"),
  generate: () => import("./generate.js"),
  diff: () => import("./diff.js"),
  lsp: async () => ({ run: (await import("../lsp/index.js")).serve }),
};

function packageVersion(): string {
  const manifest = readFileSync(join(__dirname, "../../../package.json"), "utf8");
  return (JSON.parse(manifest) as { version: string }).version;
}

async function dispatch(args: Arguments): Promise<void> {
  const command = COMMANDS.find((each) => each === args.command);
  if (args.has("help") || args.command === "help") {
    printRaw(HELP);
  } else if (args.has("version")) {
    printLine(packageVersion());
  } else if (command) {
    args.checkFor(command);
    await (await LOADERS[command]()).run(args);
  } else {
    const problem =
      args.command === undefined ? "A command is needed" : `There is no command ${quote(args.command)}`;
    throw new Failure(
      problem + (didYouMean(args.command ?? "", COMMANDS) || `: ${listAlternatives(COMMANDS)}; see --help`),
    );
  }
}

async function main(words: readonly string[]): Promise<void> {
  try {
    await dispatch(new Arguments(words));
  } catch (error) {
    const place = error instanceof Failure ? error.place : {};
    const message = withFlagsAndPaths(messageOf(error));
    raiseStatus(EXIT_FAILURE);
    printFailure(place, message);
    if (words.includes("--json")) printJson({ valid: false, failure: message, ...place });
  }
  eraseProgress();
}

void main(process.argv.slice(2));
