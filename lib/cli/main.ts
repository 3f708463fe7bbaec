#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { messageOf } from "../contracts/errors";
import { quote } from "../text/quote";
import { didYouMean } from "../text/suggest";
import { Arguments, COMMANDS } from "./arguments";
import { EXIT_FAILURE, Failure, raiseStatus } from "./failure";
import { HELP } from "./help";
import { errorLine, printJson, printLine, printRaw, printRemark } from "./output";

/** Each command is loaded only when it is called. */
const LOADERS = {
  check: () => import("./check.js"),
  validate: () => import("./validate.js"),
  types: () => import("./types.js"),
};

/** The library's messages name its options, which here are flags. */
const FLAGS = [
  ["set the option lenientEscapes", "pass --lenient-escapes (the option lenientEscapes)"],
  ['set the option version to "1.1"', "pass --xsd-version 1.1"],
];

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
      problem + (didYouMean(args.command ?? "", COMMANDS) || ": check, validate or types; see --help"),
    );
  }
}

async function main(words: readonly string[]): Promise<void> {
  try {
    await dispatch(new Arguments(words));
  } catch (error) {
    const place = error instanceof Failure ? error.place : {};
    const message = FLAGS.reduce((text, [option, flag]) => text.replace(option, flag), messageOf(error));
    raiseStatus(EXIT_FAILURE);
    printRemark(errorLine(place, message));
    if (words.includes("--json")) printJson({ valid: false, failure: message, ...place });
  }
}

void main(process.argv.slice(2));
