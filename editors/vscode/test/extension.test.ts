// Runs the built extension and the real `mznu lsp`, with a stand-in for VS Code's API.

import assert from "node:assert/strict";
import { EventEmitter, once } from "node:events";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { compileFunction } from "node:vm";
import manifest from "../package.json";

interface Extension {
  activate(context: { subscriptions: unknown[] }): Promise<void>;
  deactivate(): Promise<void>;
}

/** Has the given members. Any other is a stub too, which can be called, extended or iterated to no effect. */
function stub(members: object = {}): object {
  const known = { then: undefined, [Symbol.iterator]: () => [].values(), [Symbol.toPrimitive]: () => "", ...members };
  const self: object = new Proxy(function () {}, {
    get: (target, key): unknown => {
      const owner = [known, target].find((it) => Object.hasOwn(it, key));
      return owner ? Reflect.get(owner, key) : stub();
    },
    apply: () => stub(),
    construct: (target, args, derived) =>
      derived === self ? stub() : (Reflect.construct(target, args, derived) as object),
  });
  return self;
}

/** Loads the extension into an editor that has the test model open, and emits what the user would see. */
function load(mznuPath: string, shown: EventEmitter): Extension {
  const model = resolve("../test/model.mzn");
  const uri = { scheme: "file", toString: () => pathToFileURL(model).href };
  const document = { uri, languageId: "minizinc", version: 1, getText: () => readFileSync(model, "utf8") };
  const api: Record<string, unknown> = {
    version: manifest.engines.vscode.slice(1),
    env: { language: "en", appName: "test" },
    Diagnostic: class {
      constructor(
        readonly range: unknown,
        readonly message: string,
      ) {}
    },
    CancellationTokenSource: class {
      token = { isCancellationRequested: false };
    },
    languages: stub({
      match: (selector: { language: string }[]) => Number(selector.some((it) => it.language === document.languageId)),
      createDiagnosticCollection: () => stub({ set: (_: unknown, all: unknown) => shown.emit("diagnostics", all) }),
    }),
    window: stub({
      showErrorMessage: (message: string) => Promise.resolve(void shown.emit("message", message)),
    }),
    workspace: stub({
      workspaceFolders: undefined,
      rootPath: undefined,
      textDocuments: [document],
      getConfiguration: () => ({ get: (key: string, fallback: unknown) => (key === "path" ? mznuPath : fallback) }),
    }),
  };
  const bundle = readFileSync(manifest.main, "utf8");
  const module = { exports: {} };
  const requireBuiltIn = createRequire(resolve(manifest.main));
  const require = (name: string): unknown => (name === "vscode" ? stub(api) : requireBuiltIn(name));
  Reflect.apply(compileFunction(bundle, ["module", "require", "__dirname"]), undefined, [module, require, "dist"]);
  return module.exports as Extension;
}

void test("the server's unit error reaches the editor", { timeout: 20_000 }, async (context) => {
  const shown = new EventEmitter();
  const extension = load("mznu", shown);
  context.after(() => extension.deactivate());
  const published = once(shown, "diagnostics") as Promise<[{ message: string }[]]>;
  const complaint = once(shown, "message").then(([message]) => assert.fail(String(message)));
  const [[diagnostics]] = await Promise.all([
    Promise.race([published, complaint]),
    extension.activate({ subscriptions: [] }),
  ]);
  const headlines = diagnostics.map((it) => it.message.split("\n")[0]);
  assert.deepEqual(headlines, ['unit mismatch: expected "kg", but got "sec"']);
});

void test("a wrong path is reported with the setting's name", async () => {
  const messages: string[] = [];
  const extension = load(resolve("no-such-mznu"), new EventEmitter().on("message", (it: string) => messages.push(it)));
  await extension.activate({ subscriptions: [] });
  await extension.deactivate();
  assert.equal(messages.length, 1);
  assert.match(messages.join("\n"), /no-such-mznu lsp.*mznu\.path/);
});
