% Tables, automata and decision diagrams
% States, symbols and nodes are labels, and their numbers may be plain or counts. Costs meet their
% total.

% A table meets its row. A table without a unit is read in the units of the row, which may differ
% from column to column.
predicate table(array[int] of var opt $$E: xs, array[int, int] of opt $$E: tuples);
predicate table(array[int] of var bool: xs, array[int, int] of bool: tuples);

predicate regular(array[int] of var $$E: xs, string: regexp);
predicate regular(array[int] of var $$E: xs, array[int, int] of opt $$D: d, $$Q: q0, set of $$F: F);
predicate regular(array[int] of var $$E: xs, int@$q: Q, int@$s: S, array[int, int] of $$D: d,
    $$Q: q0, set of $$F: F);
predicate regular(array[int] of var $$E: xs, int@$q: Q, set of $$S: S, array[int, int] of $$D: d,
    $$Q: q0, set of $$F: F);
predicate regular_nfa(array[int] of var $$E: xs, array[int, int] of set of $$D: d, $$Q: q0,
    set of $$F: F);
predicate regular_nfa(array[int] of var $$E: xs, int@$q: Q, int@$s: S,
    array[int, int] of set of $$D: d, $$Q: q0, set of $$F: F);
predicate regular_nfa(array[int] of var $$E: xs, int@$q: Q, set of $$S: S,
    array[int, int] of set of $$D: d, $$Q: q0, set of $$F: F);
predicate cost_regular(array[int] of var $$E: xs, int@$q: Q, int@$s: S, array[int, int] of $$D: d,
    $$Q: q0, set of $$F: F, array[int, int] of int@$c: cost, var int@$c: total_cost);

% The values on the edges meet the decisions. Plain ones are read in the decisions' unit.
predicate mdd(array[int] of var $$E: xs, int@$n: N, array[int] of $$L: level, int@$e: E,
    array[int] of $$F: from, array[int] of set of $$E: label, array[int] of $$T: to);
predicate mdd(array[int] of var $$E: xs, int@$n: N, array[int] of $$L: level, int@$e: E,
    array[int] of $$F: from, array[int] of set of int: label, array[int] of $$T: to);
predicate mdd_nondet(array[int] of var $$E: xs, int@$n: N, array[int] of $$L: level, int@$e: E,
    array[int] of $$F: from, array[int] of set of $$E: label, array[int] of $$T: to);
predicate mdd_nondet(array[int] of var $$E: xs, int@$n: N, array[int] of $$L: level, int@$e: E,
    array[int] of $$F: from, array[int] of set of int: label, array[int] of $$T: to);
predicate cost_mdd(array[int] of var $$E: xs, int@$n: N, array[int] of $$L: level, int@$e: E,
    array[int] of $$F: from, array[int] of set of $$E: label, array[int] of int@$c: cost,
    array[int] of $$T: to, var int@$c: total_cost);
predicate cost_mdd(array[int] of var $$E: xs, int@$n: N, array[int] of $$L: level, int@$e: E,
    array[int] of $$F: from, array[int] of set of int: label, array[int] of int@$c: cost,
    array[int] of $$T: to, var int@$c: total_cost);
