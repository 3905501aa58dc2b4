// The Run command: solves the open model in a terminal, with the data and the solver that the user picks.

import { readdir } from "node:fs/promises";
import { dirname, join } from "node:path";
import { ProcessExecution, Task, tasks, TaskScope, window, workspace } from "vscode";
import { findMznu, outputOf } from "./program";

interface Solver {
  id: string;
  name: string;
  version: string;
  extraInfo?: { isDefault?: boolean };
}

export async function run(): Promise<void> {
  const model = window.activeTextEditor?.document;
  if (model?.uri.scheme !== "file" || !model.fileName.endsWith(".mzn")) {
    void window.showErrorMessage("Open a saved .mzn file to run it.");
    return;
  }
  const folder = dirname(model.fileName);
  const mznu = await findMznu();
  const data = mznu && (await pickData(folder));
  const solver = mznu && data && (await pickSolver(mznu));
  if (!solver) return;
  // Any open file may be included.
  const unsaved = workspace.textDocuments.filter((it) => it.isDirty && !it.isUntitled);
  const inputs = unsaved.filter((it) => it.languageId === "minizinc" || data.includes(it.fileName));
  if (!(await Promise.all(inputs.map((it) => it.save()))).every(Boolean)) return;
  const execution = new ProcessExecution(mznu, ["--solver", solver, model.fileName, ...data], { cwd: folder });
  await tasks.executeTask(new Task({ type: "mznu" }, TaskScope.Workspace, "Run", "mznu", execution, []));
}

/** From the folder and those directly in it. `undefined` if the user cancels. */
async function pickData(folder: string): Promise<string[] | undefined> {
  const list = (path: string) => readdir(join(folder, path), { withFileTypes: true }).catch(() => []);
  const subfolders = (await list("")).filter((it) => it.isDirectory() && !it.name.startsWith("."));
  const choices = [];
  for (const path of ["", ...subfolders.map((it) => it.name)]) {
    const names = (await list(path)).map((it) => join(path, it.name)).filter((it) => /\.(dzn|json)$/.test(it));
    choices.push(...names.sort().map((label) => ({ label, paths: [join(folder, label)] })));
  }
  if (choices.length === 0) return [];
  return (await window.showQuickPick([...choices, { label: "No data", paths: [] }], { title: "Data" }))?.paths;
}

async function pickSolver(mznu: string): Promise<string | undefined> {
  const listed = await outputOf(mznu, ["--solvers-json"]);
  if (listed === undefined) {
    void window.showErrorMessage("Running needs MiniZinc. Put minizinc on the PATH, or set MZNU_MINIZINC to it.");
    return undefined;
  }
  const solvers = JSON.parse(listed) as Solver[];
  solvers.sort((a, b) => Number(b.extraInfo?.isDefault ?? false) - Number(a.extraInfo?.isDefault ?? false));
  const choices = solvers.map(({ id, name, version }) => ({ label: name, description: version, id }));
  return (await window.showQuickPick(choices, { title: "Solver" }))?.id;
}
