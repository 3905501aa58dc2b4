import { commands, type ExtensionContext, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";
import { findMznu } from "./program";
import { run } from "./run";

let client: LanguageClient | undefined;

/** The last start or stop. Each waits for the one before, so that two servers never run at once. */
let transition: Promise<void> = Promise.resolve();

export function activate(context: ExtensionContext): Promise<void> {
  context.subscriptions.push(
    commands.registerCommand("mznu.restart", restart),
    commands.registerCommand("mznu.run", run),
    workspace.onDidChangeConfiguration((change) => (change.affectsConfiguration("mznu.path") ? restart() : undefined)),
  );
  return restart();
}

export function deactivate(): Promise<void> {
  return (transition = transition.then(stop));
}

function restart(): Promise<void> {
  return (transition = transition.then(stop).then(start));
}

async function start(): Promise<void> {
  const command = await findMznu();
  if (!command) return;
  const documentSelector = ["file", "untitled"].map((scheme) => ({ language: "minizinc", scheme }));
  const starting = new LanguageClient("mznu", "mznu", { command, args: ["lsp"] }, { documentSelector });
  try {
    await starting.start();
    client = starting;
  } catch (failure) {
    // The client has told the user.
    console.error(failure);
  }
}

async function stop(): Promise<void> {
  const stopping = client;
  client = undefined;
  // A server that has hung must not prevent the next from starting.
  await stopping?.dispose().catch(console.error);
}
