// mznu behind the `minizinc` package of npm, which finds it on the PATH under the name minizinc.

import assert from "node:assert/strict";
import { test } from "node:test";

import { Model, version } from "minizinc";

const GECODE = { options: { solver: "gecode" } };

/**
 * A model that has the standard units.
 * @param {string} text
 * @returns {Model}
 */
function modelOf(text) {
  const model = new Model();
  model.addFile("model.mzn", `include "units.mzn";\n${text}`);
  return model;
}

test("the version is MiniZinc's, and then ours", async () => {
  assert.match(await version(), /^MiniZinc .*version 2\.[^]*\nmznu /);
});

test("a model is solved with its conversions, on data in JSON", async () => {
  const model = modelOf("int@kg: limit; var (0..9000)@gram: load; constraint load <= limit; solve maximize load;");
  model.addJson({ limit: 3 });
  const result = await model.solve(GECODE);
  assert.equal(result.status, "OPTIMAL_SOLUTION");
  assert.equal(result.solution?.output.json?.load, 3000);
});

test("the interface has plain types", async () => {
  const { input } = await modelOf("int@kg: limit;").interface(GECODE);
  assert.deepEqual(input, { limit: { type: "int" } });
});

test("a unit error is a type error in the user's file", async () => {
  const [error] = await modelOf("var int@kg: x;\nconstraint x > 1@sec;").check(GECODE);
  assert.deepEqual([error.what, error.location?.filename, error.location?.firstLine], ["type error", "/model.mzn", 3]);
});

test("MiniZinc's own error keeps its column", async () => {
  const [error] = await modelOf("int@gram: x = 1@kg; bool: b = nowhere;").check(GECODE);
  assert.deepEqual([error.location?.filename, error.location?.firstColumn], ["/model.mzn", 31]);
});

test("cancelling ends the search", async () => {
  const solving = modelOf("array[1..20] of var (0..9)@kg: x;").solve({
    options: { solver: "gecode", "all-solutions": true },
  });
  solving.on("solution", () => solving.cancel());
  const code = await new Promise((resolve) => solving.on("exit", (exit) => resolve(exit.code)));
  assert.equal(code, null);
});
