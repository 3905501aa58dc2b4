// Which `mznu` runs.

import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { window, workspace } from "vscode";

/** The setting, or else the one in the package, or else the one on the PATH. If it does not run, the user is told. */
export async function findMznu(): Promise<string | undefined> {
  const bundled = join(__dirname, "..", "bin", process.platform === "win32" ? "mznu.exe" : "mznu");
  const chosen = workspace.getConfiguration("mznu").get<string>("path");
  const program = chosen || (existsSync(bundled) ? bundled : "mznu");
  if ((await outputOf(program, ["lsp", "--version"])) !== undefined) return program;
  void window.showErrorMessage(`Cannot start "${program} lsp". Install mznu, or set mznu.path to it.`);
  return undefined;
}

export async function outputOf(program: string, args: string[]): Promise<string | undefined> {
  const finished = await promisify(execFile)(program, args, { timeout: 30_000 }).catch(() => undefined);
  return finished?.stdout;
}
