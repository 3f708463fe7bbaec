#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { didYouMean, listAlternatives, phraseOf, quote, say } from "../datatypes/internal";
import { Arguments, type Command, COMMANDS } from "./call/arguments";
import { EXIT_FAILURE, Failure, raiseStatus, takeStatus } from "./call/failure";
import { HELP } from "./call/help";
import { commandVoice } from "./call/voice";
import { CLI_FOLDER } from "./install-folder";
import { printFailure, printJson, printLine, printRaw } from "./io/output";
import { claimOptimizer } from "./io/optimizer";
import { eraseProgress } from "./io/progress";
import { type Descriptors, descriptors, STANDARD } from "./io/streams";

/** Each command is loaded only when it is called. */
const LOADERS: Record<Command, () => Promise<{ run(args: Arguments): Promise<void> | void }>> = {
  check: () => import("./check.js"),
  validate: () => import("./validate/run.js"),
  types: () => import("./types.js"),
  generate: () => import("./generate.js"),
  diff: () => import("./diff.js"),
  convert: () => import("./convert.js"),
  lsp: async () => ({ run: (await import("../lsp/index.js")).serve }),
};

function packageVersion(): string {
  const manifest = readFileSync(join(CLI_FOLDER, "../../../package.json"), "utf8");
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

/** Runs one call, and gives its exit status. Calls must not overlap. */
export async function runCommand(words: readonly string[], streams: Descriptors = STANDARD): Promise<number> {
  Object.assign(descriptors, streams);
  try {
    await dispatch(new Arguments(words));
  } catch (error) {
    const place = error instanceof Failure ? error.place : {};
    const message = say(phraseOf(error), commandVoice());
    raiseStatus(EXIT_FAILURE);
    // The words themselves, since it may be they that could not be read.
    const asksFor = (format: string): boolean =>
      words.some(
        (word, i) => word === `--format=${format}` || (word === format && words[i - 1] === "--format"),
      );
    if (asksFor("github")) {
      (await import("./validate/formats/github.js")).annotate({ ...place, severity: "error", message });
    } else printFailure(place, message);
    if (words.includes("--json") || asksFor("json")) printJson({ valid: false, failure: message, ...place });
  }
  eraseProgress();
  return takeStatus();
}

if (require.main === module) {
  claimOptimizer();
  // A run that ends before its answer, as when a library waits for ever, has not passed.
  process.exitCode = EXIT_FAILURE;
  process.on("exit", (status) => (process.exitCode = status || takeStatus()));
  void runCommand(process.argv.slice(2)).then((status) => (process.exitCode = status));
}
