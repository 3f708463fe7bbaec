import { commands, type ExtensionContext, workspace } from "vscode";
import { LanguageClient, TransportKind } from "vscode-languageclient/node";

const SELECTOR = [
  ...["file", "untitled"].flatMap((scheme) => ["xml", "rnc"].map((language) => ({ scheme, language }))),
  { scheme: "file", pattern: "**/relaxng.config.json" },
];

let client: LanguageClient | undefined;

/** The server runs on the editor's own Node. Trust is an argument, so that no workspace's settings can claim it. */
async function start(context: ExtensionContext): Promise<void> {
  await deactivate();
  client = new LanguageClient(
    "relaxng-datatypes",
    "RELAX NG",
    {
      module: context.asAbsolutePath("server.js"),
      transport: TransportKind.stdio,
      args: workspace.isTrusted ? [] : ["--untrusted"],
    },
    { documentSelector: SELECTOR },
  );
  await client.start();
}

export async function activate(context: ExtensionContext): Promise<void> {
  let starting = Promise.resolve();
  const restart = (): Promise<void> => {
    const again = (): Promise<void> => start(context);
    return (starting = starting.then(again, again));
  };
  context.subscriptions.push(
    commands.registerCommand("relaxng.restart", restart),
    workspace.onDidGrantWorkspaceTrust(restart),
  );
  await restart();
}

export async function deactivate(): Promise<void> {
  const last = client;
  client = undefined;
  // A server that hangs is the usual reason for a restart, and the client ends it after a time-out.
  await last?.dispose().catch(() => undefined);
}
