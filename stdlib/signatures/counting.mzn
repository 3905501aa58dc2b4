% Counting
% Occurrences of an enum's values are counted in that enum, once the model uses it as a unit. A
% number of conditions, integers, floats or sets is plain.

function var int: count(array[$X] of var opt bool: xs);
function var int@$$E: count(array[$X] of var opt $$E: xs, var $$E: value);
predicate count(array[$X] of var opt $$E: xs :: tallied, var $$E: value, var int@$$E: n);
function var int@$$E: count_eq(array[$X] of var opt $$E: xs, var $$E: value);
predicate count_eq(array[$X] of var opt $$E: xs :: tallied, var $$E: value, var int@$$E: n);
predicate count_eq(array[$X] of var opt bool: xs, var bool: value, var int: n);
predicate count_eq(array[$X] of var float@$u: xs, var float@$u: value, var int: n);
predicate count_eq(array[$X] of var float@coord($u): xs, var float@coord($u): value, var int: n);
predicate count_eq(array[$X] of var set of $$E: xs, var set of $$E: value, var int: n);
predicate count_neq(array[$X] of var opt $$E: xs :: tallied, var $$E: value, var int@$$E: n);
predicate count_neq(array[$X] of var opt bool: xs, var bool: value, var int: n);
predicate count_neq(array[$X] of var float@$u: xs, var float@$u: value, var int: n);
predicate count_neq(array[$X] of var float@coord($u): xs, var float@coord($u): value, var int: n);
predicate count_neq(array[$X] of var set of $$E: xs, var set of $$E: value, var int: n);
predicate count_lt(array[$X] of var opt $$E: xs :: tallied, var $$E: value, var int@$$E: n);
predicate count_lt(array[$X] of var opt bool: xs, var bool: value, var int: n);
predicate count_lt(array[$X] of var float@$u: xs, var float@$u: value, var int: n);
predicate count_lt(array[$X] of var float@coord($u): xs, var float@coord($u): value, var int: n);
predicate count_lt(array[$X] of var set of $$E: xs, var set of $$E: value, var int: n);
predicate count_leq(array[$X] of var opt $$E: xs :: tallied, var $$E: value, var int@$$E: n);
predicate count_leq(array[$X] of var opt bool: xs, var bool: value, var int: n);
predicate count_leq(array[$X] of var float@$u: xs, var float@$u: value, var int: n);
predicate count_leq(array[$X] of var float@coord($u): xs, var float@coord($u): value, var int: n);
predicate count_leq(array[$X] of var set of $$E: xs, var set of $$E: value, var int: n);
predicate count_gt(array[$X] of var opt $$E: xs :: tallied, var $$E: value, var int@$$E: n);
predicate count_gt(array[$X] of var opt bool: xs, var bool: value, var int: n);
predicate count_gt(array[$X] of var float@$u: xs, var float@$u: value, var int: n);
predicate count_gt(array[$X] of var float@coord($u): xs, var float@coord($u): value, var int: n);
predicate count_gt(array[$X] of var set of $$E: xs, var set of $$E: value, var int: n);
predicate count_geq(array[$X] of var opt $$E: xs :: tallied, var $$E: value, var int@$$E: n);
predicate count_geq(array[$X] of var opt bool: xs, var bool: value, var int: n);
predicate count_geq(array[$X] of var float@$u: xs, var float@$u: value, var int: n);
predicate count_geq(array[$X] of var float@coord($u): xs, var float@coord($u): value, var int: n);
predicate count_geq(array[$X] of var set of $$E: xs, var set of $$E: value, var int: n);

predicate at_least(int@$$E: n, array[$X] of var $$E: xs :: tallied, $$E: value);
predicate at_least(int: n, array[$X] of var set of $$E: xs, set of $$E: value);
predicate at_most(int@$$E: n, array[$X] of var $$E: xs :: tallied, $$E: value);
predicate at_most(int: n, array[$X] of var set of $$E: xs, set of $$E: value);
predicate exactly(int@$$E: n, array[$X] of var $$E: xs :: tallied, $$E: value);
predicate exactly(int: n, array[$X] of var set of $$E: xs, set of $$E: value);
predicate atleast(int@$$E: n, array[$X] of var $$E: xs :: tallied, $$E: value);
predicate atleast(int: n, array[$X] of var set of $$E: xs, set of $$E: value);
predicate atmost(int@$$E: n, array[$X] of var $$E: xs :: tallied, $$E: value);
predicate atmost(int: n, array[$X] of var set of $$E: xs, set of $$E: value);

function var int@$$E: among(array[$X] of var $$E: xs, set of $$E: values);
predicate among(var int@$$E: n, array[$X] of var $$E: xs :: tallied, set of $$E: values);

% The window counts the enum that indexes the array, or is in the unit of its index set, where it
% has one dimension.
predicate sliding_among(int@$$E: low, int@$$E: up, int@$$I: window_size,
    array[$$I] of var $$E: xs :: tallied, set of $$E: values);
predicate sliding_among(int@$$E: low, int@$$E: up, int: window_size,
    array[$X] of var $$E: xs :: tallied, set of $$E: values);
predicate sliding_among(int: low, int: up, int@$$I: window_size, array[$$I] of var bool: xs,
    bool: value);
predicate sliding_among(int: low, int: up, int: window_size, array[$X] of var bool: xs,
    bool: value);

% Counts and their bounds may be fine or coarse; their order is not checked against `cover`. A
% result is fine when the enum itself indexes `cover`. The form with one argument is mznu's own, and
% counts every value of the enum.
function array[e of $$E] of var int@e: global_cardinality(array[$X] of var $$E: x);
function array[i of $$E] of var int@i: global_cardinality(array[$X] of var opt $$E: xs,
    array[i of $$E] of $$E: cover);
function array[$Y] of var int@$$E: global_cardinality(array[$X] of var opt $$E: xs,
    array[$Y] of $$E: cover);
predicate global_cardinality(array[$X] of var opt $$E: xs :: tallied, array[$Y] of $$E: cover,
    array[$Z] of var int@$$E: count :: any_count);
predicate global_cardinality(array[$X] of var set of $$E: xs :: tallied, array[$Y] of $$E: cover,
    array[$Z] of var int@$$E: count :: any_count);
predicate global_cardinality(array[$X] of var opt $$E: xs :: tallied, array[$Y] of $$E: cover,
    array[$Z] of int@$$E: lower_bound :: any_count, array[$W] of int@$$E: upper_bound :: any_count);
predicate global_cardinality(array[$X] of var set of $$E: xs :: tallied, array[$Y] of $$E: cover,
    array[$Z] of int@$$E: lower_bound :: any_count, array[$W] of int@$$E: upper_bound :: any_count);
function array[i of $$E] of var int@i: global_cardinality_closed(array[$X] of var opt $$E: xs,
    array[i of $$E] of $$E: cover);
function array[$Y] of var int@$$E: global_cardinality_closed(array[$X] of var opt $$E: xs,
    array[$Y] of $$E: cover);
predicate global_cardinality_closed(array[$X] of var opt $$E: xs :: tallied,
    array[$Y] of $$E: cover, array[$Z] of var int@$$E: count :: any_count);
predicate global_cardinality_closed(array[$X] of var set of $$E: xs :: tallied,
    array[$Y] of $$E: cover, array[$Z] of var int@$$E: count :: any_count);
predicate global_cardinality_closed(array[$X] of var opt $$E: xs :: tallied,
    array[$Y] of $$E: cover, array[$Z] of int@$$E: lower_bound :: any_count,
    array[$W] of int@$$E: upper_bound :: any_count);
predicate global_cardinality_closed(array[$X] of var set of $$E: xs :: tallied,
    array[$Y] of $$E: cover, array[$Z] of int@$$E: lower_bound :: any_count,
    array[$W] of int@$$E: upper_bound :: any_count);
predicate global_cardinality_low_up(array[$X] of var $$E: x :: tallied, array[$Y] of $$E: cover,
    array[$Z] of int@$$E: lower_bound :: any_count, array[$W] of int@$$E: upper_bound :: any_count);
predicate global_cardinality_low_up(array[$X] of var $$E: x :: tallied, array[$Y] of $$E: cover,
    array[$Z] of int@$$E: lbound :: any_count, array[$W] of int@$$E: ubound :: any_count);
predicate global_cardinality_low_up_closed(array[$X] of var $$E: x :: tallied,
    array[$Y] of $$E: cover, array[$Z] of int@$$E: lower_bound :: any_count,
    array[$W] of int@$$E: upper_bound :: any_count);
predicate global_cardinality_low_up_closed(array[$X] of var $$E: x :: tallied,
    array[$Y] of $$E: cover, array[$Z] of int@$$E: lbound :: any_count,
    array[$W] of int@$$E: ubound :: any_count);
function array[i of $$E] of var int@i: distribute(array[i of $$E] of var $$E: cover,
    array[$X] of var $$E: xs);
function array[$Y] of var int@$$E: distribute(array[$Y] of var $$E: cover,
    array[$X] of var $$E: xs);
predicate distribute(array[$Z] of var int@$$E: count :: any_count, array[$Y] of var $$E: cover,
    array[$X] of var $$E: xs :: tallied);
