% Load a market trader's van with the most valuable crates that it can carry.
include "units.mzn";

enum CRATE;
array[CRATE] of int@kg: weight;
array[CRATE] of int@dollar: value;
int@tonne: payload;

array[CRATE] of var bool: loaded;
var int@kg: cargo = sum(c in CRATE)(loaded[c] * weight[c]);
var int@dollar: takings = sum(c in CRATE)(loaded[c] * value[c]);

% The payload is in tonnes, and mznu converts it.
constraint cargo <= payload;

solve maximize takings;

output [
  "load: \([c | c in CRATE where fix(loaded[c])])\n",
  "weight: \(cargo) kg\n",
  "value: \(takings) dollars\n",
];
