// Runs the TextMate grammar in VS Code's own tokenizer.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { before, test } from "node:test";
import { createOnigScanner, createOnigString, loadWASM } from "vscode-oniguruma";
import { type IGrammar, INITIAL, parseRawGrammar, Registry } from "vscode-textmate";
import manifest from "../package.json";

interface Token {
  text: string;
  scope: string;
}

let grammar: IGrammar;

before(async () => {
  await loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")));
  const [declared] = manifest.contributes.grammars;
  assert(declared);
  const registry = new Registry({
    onigLib: Promise.resolve({ createOnigScanner, createOnigString }),
    loadGrammar: () => Promise.resolve(parseRawGrammar(readFileSync(declared.path, "utf8"), declared.path)),
  });
  grammar = (await registry.loadGrammar(declared.scopeName)) ?? assert.fail("the grammar does not load");
});

/** Each token with its innermost scope, and whether the source leaves anything open. */
function tokenize(source: string): { tokens: Token[]; open: boolean } {
  let state = INITIAL;
  const tokens = source.split("\n").flatMap((line) => {
    const result = grammar.tokenizeLine(line, state);
    state = result.ruleStack;
    return result.tokens.map((it) => ({ text: line.slice(it.startIndex, it.endIndex), scope: it.scopes.at(-1) ?? "" }));
  });
  return { tokens, open: state.depth > 1 };
}

const UNIT = "support.type.unit";
const DIMENSION = "entity.name.type.dimension";
const VARIABLE = "variable.other";

/** A title, a source, and for some scopes all the tokens that have them. */
const CASES: [string, string, Record<string, string[]>][] = [
  ["a dimension", "unit type speed = distance/time;", { [DIMENSION]: ["speed"], [UNIT]: ["distance", "time"] }],
  [
    "a unit item",
    "unit volume: litre = 1000@(cm^3); int: n;",
    { [DIMENSION]: ["volume"], [UNIT]: ["litre", "cm"], "constant.numeric.integer": ["1000", "3"], [VARIABLE]: ["n"] },
  ],
  [
    "inference",
    "unit infer; unit infer: a; int: infer;",
    { "storage.type": ["unit infer", "unit", "int"], [DIMENSION]: ["infer"], [VARIABLE]: ["infer"] },
  ],
  [
    "an origin",
    "unit time: date = (1/2)@from from -1@day; int: from;",
    { "storage.type": ["unit", "from", "int"], [UNIT]: ["date", "from", "day"], [VARIABLE]: ["from"] },
  ],
  [
    "a unit for each column",
    "int@[kg, best[i], m/s, 1]: t = a@[job.kind] * b;",
    { [UNIT]: ["kg", "m", "s"], [VARIABLE]: ["best", "i", "t", "a", "job", "kind", "b"] },
  ],
  ["an operator ends a unit", "x = a@km / b@'fl oz';", { [UNIT]: ["km", "'fl oz'"], [VARIABLE]: ["x", "a", "b"] }],
  ["nested units", "x = 1@(kg/(m*s^-2)) * y;", { [UNIT]: ["kg", "m", "s"], [VARIABLE]: ["x", "y"] }],
  [
    "coordinates and unit variables",
    "int@coord(minute): a; int@(coord($u)): b; int@$$E: c;",
    {
      "storage.modifier.coordinate": ["coord", "coord"],
      "entity.name.type.parameter": ["$u", "$$E"],
      [UNIT]: ["minute"],
    },
  ],
  [
    "named indices",
    "array[p of P, a[1]..n, r of R] of set of int@(r/p): x;",
    { "variable.parameter.index": ["p", "r"], [UNIT]: ["r", "p"] },
  ],
  ["fine units", "x = 1@(best[i]/kg*job.kind);", { [UNIT]: ["kg"], [VARIABLE]: ["x", "best", "i", "job", "kind"] }],
  [
    "unit and coord as names",
    "unit: x = coord(unit); unit union S: coord;",
    { [VARIABLE]: ["unit", "x", "unit", "unit", "S", "coord"], "entity.name.function": ["coord"], [DIMENSION]: [] },
  ],
  ["a half-typed unit", "x = 1@(m/;\nint: y;", { [UNIT]: ["m"], [VARIABLE]: ["x", "y"] }],
  [
    "numbers",
    "x = [1..2, 1.5e3, 0x1F, 0x1.8p1, t.3.4, a5];",
    { "constant.numeric.integer": ["1", "2", "0x1F", "3", "4"], "constant.numeric.float": ["1.5e3", "0x1.8p1"] },
  ],
  [
    "keywords",
    "constraint if iffy in S then true else <> endif;",
    {
      "keyword.control": ["constraint", "if", "then", "else", "endif"],
      "keyword.operator.wordlike": ["in"],
      "constant.language": ["true", "<>"],
    },
  ],
  [
    "declared names",
    "enum E; predicate p(var E: e) :: total;",
    { "entity.name.type": ["E"], "entity.name.function": ["p"], "entity.other.attribute-name": ["total"] },
  ],
  [
    "interpolation",
    String.raw`x = "1@g % \(f(a@kg, "\(b)")) c\n";`,
    { [UNIT]: ["kg"], [VARIABLE]: ["x", "a", "b"], "constant.character.escape": [String.raw`\n`] },
  ],
  ["an open string ends with its line", 'x = "a\nint: y;', { [VARIABLE]: ["x", "y"] }],
  ["comments", "% 1@kg\n/* a\n/* b */ c /**/ d */ 'e % f'", { [UNIT]: [], [VARIABLE]: ["c", "'e % f'"] }],
];

for (const [title, source, expected] of CASES) {
  void test(title, () => {
    const { tokens } = tokenize(source);
    for (const [scope, texts] of Object.entries(expected)) {
      const actual = tokens.filter((it) => it.scope === `${scope}.mzn`).map((it) => it.text);
      assert.deepEqual({ [scope]: actual }, { [scope]: texts });
    }
  });
}

void test("the standard library leaves nothing open and has nothing invalid", () => {
  const files = readdirSync("../../stdlib", { recursive: true, encoding: "utf8" }).filter((it) => it.endsWith(".mzn"));
  assert(files.includes("units.mzn"));
  for (const file of files) {
    const { tokens, open } = tokenize(readFileSync(`../../stdlib/${file}`, "utf8"));
    assert(!open && !tokens.some((it) => it.scope.startsWith("invalid")), file);
  }
});
