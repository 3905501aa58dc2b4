% Tables, automata and decision diagrams
% States, symbols and nodes have the units of the index sets that list them, and their numbers may
% be plain or counts. Costs meet their total.

% A table meets its row, column by column if both are written in place. A table without a unit is
% read in the units of the row, which may differ from column to column.
predicate table(array[int] of var opt $$E: xs :: row, array[int, int] of opt $$E: tuples :: data);
predicate table(array[int] of var bool: xs, array[int, int] of bool: tuples);

% The numbers in a pattern are read in the unit of each decision.
predicate regular(array[int] of var $$E: xs :: row, string: regexp);

% A state and a symbol index the table of transitions.
predicate regular(array[int] of var $$E: xs, array[$$Q, $$E] of opt $$Q: d :: labelled, $$Q: q0,
    set of $$Q: F);
predicate regular(array[int] of var $$E: xs, int@$q: Q, int@$s: S,
    array[$$Q, $$E] of $$Q: d :: labelled, $$Q: q0, set of $$Q: F);
predicate regular(array[int] of var $$E: xs, int@$q: Q, set of $$E: S,
    array[$$Q, $$E] of $$Q: d :: labelled, $$Q: q0, set of $$Q: F);
predicate regular_nfa(array[int] of var $$E: xs, array[$$Q, $$E] of set of $$Q: d :: labelled,
    $$Q: q0, set of $$Q: F);
predicate regular_nfa(array[int] of var $$E: xs, int@$q: Q, int@$s: S,
    array[$$Q, $$E] of set of $$Q: d :: labelled, $$Q: q0, set of $$Q: F);
predicate regular_nfa(array[int] of var $$E: xs, int@$q: Q, set of $$E: S,
    array[$$Q, $$E] of set of $$Q: d :: labelled, $$Q: q0, set of $$Q: F);
predicate cost_regular(array[int] of var $$E: xs, int@$q: Q, int@$s: S,
    array[$$Q, $$E] of $$Q: d :: labelled, $$Q: q0, set of $$Q: F, array[$$Q, $$E] of int@$c: cost,
    var int@$c: total_cost);

% The values on the edges meet the decisions. Plain ones are read in the unit of each decision.
predicate mdd(array[$$L] of var $$E: xs :: row :: labelled, int@$n: N,
    array[$$N] of $$L: level :: labelled, int@$e: E, array[int] of $$N: from,
    array[int] of set of $$E: label :: data, array[int] of $$N: to);
predicate mdd_nondet(array[$$L] of var $$E: xs :: row :: labelled, int@$n: N,
    array[$$N] of $$L: level :: labelled, int@$e: E, array[int] of $$N: from,
    array[int] of set of $$E: label :: data, array[int] of $$N: to);
predicate cost_mdd(array[$$L] of var $$E: xs :: row :: labelled, int@$n: N,
    array[$$N] of $$L: level :: labelled, int@$e: E, array[int] of $$N: from,
    array[int] of set of $$E: label :: data, array[int] of int@$c: cost, array[int] of $$N: to,
    var int@$c: total_cost);
