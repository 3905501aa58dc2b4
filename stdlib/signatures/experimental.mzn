% Experimental features
% Goals, restarts, diverse solutions and external propagators. A value from an earlier solution has
% the unit of its decision.

annotation goal_hierarchy(array[int] of ann: goals);
annotation min_goal(var $$E: x);
annotation min_goal(var float@$u: x);
annotation min_goal(var float@coord($u): x);
annotation max_goal(var $$E: x);
annotation max_goal(var float@$u: x);
annotation max_goal(var float@coord($u): x);
annotation int_min_goal(var $$E: x);
annotation int_max_goal(var $$E: x);
annotation float_min_goal(var float@$u: x);
annotation float_min_goal(var float@coord($u): x);
annotation float_max_goal(var float@$u: x);
annotation float_max_goal(var float@coord($u): x);
annotation sat_goal(var bool: b);
predicate assume(array[int] of var bool: b);

annotation on_restart(string: pred);
function var int: status();
predicate complete();
function var $$E: sol(var $$E: x);
function var opt $$E: sol(var opt $$E: x);
function var bool: sol(var bool: x);
function var float@$u: sol(var float@$u: x);
function var float@coord($u): sol(var float@coord($u): x);
function var set of $$E: sol(var set of $$E: x);
function array[i of $X] of var $$E: sol(array[i of $X] of var $$E: x);
function array[i of $X] of var bool: sol(array[i of $X] of var bool: x);
function array[i of $X] of var float@$u: sol(array[i of $X] of var float@$u: x);
function array[i of $X] of var float@coord($u): sol(array[i of $X] of var float@coord($u): x);
function var $$E: last_val(var $$E: x);
function var opt $$E: last_val(var opt $$E: x);
function var bool: last_val(var bool: x);
function var float@$u: last_val(var float@$u: x);
function var float@coord($u): last_val(var float@coord($u): x);
function var set of $$E: last_val(var set of $$E: x);
function var $$E: uniform_on_restart($$E: low, $$E: high);
function var float@$u: uniform_on_restart(float@$u: low, float@$u: high);
function var float@coord($u): uniform_on_restart(float@coord($u): low, float@coord($u): high);
function var $$E: uniform_on_restart(set of $$E: S);
predicate round_robin(array[int] of var bool: nbhs);
predicate basic_lns(var bool: nbh);

% The unit of a distance depends on the metric, which is named by a string. So the two limits meet
% only each other.
annotation diverse_pairwise(array[$X] of var $$E: xs, string: distance_metric);
annotation diverse_pairwise(array[$X] of var float@$u: xs, string: distance_metric);
annotation diverse_pairwise(array[$X] of var float@coord($u): xs, string: distance_metric);
annotation diverse_pairwise(array[$X] of var $$E: xs, string: distance_metric, int@$d: min_dist,
    int@$d: max_dist, int: weight);
annotation diverse_pairwise(array[$X] of var float@$u: xs, string: distance_metric,
    float@$d: min_dist, float@$d: max_dist, float: weight);
annotation diverse_pairwise(array[$X] of var float@coord($u): xs, string: distance_metric,
    float@$d: min_dist, float@$d: max_dist, float: weight);
annotation diversity_incremental(int@$n: k, float: gap);
annotation diversity_aggregator(string: name);
annotation diversity_combinator(string: name);
function var int: hamming_distance(array[$X] of var opt $T: xs, array[$Y] of var opt $T: ys);
function var int@$u: manhattan_distance(array[$X] of var int@$u: xs, array[$Y] of var int@$u: ys);
function var int@$u: manhattan_distance(array[$X] of var int@coord($u): xs,
    array[$Y] of var int@coord($u): ys);
function var float@$u: manhattan_distance(array[$X] of var float@$u: xs,
    array[$Y] of var float@$u: ys);
function var float@$u: manhattan_distance(array[$X] of var float@coord($u): xs,
    array[$Y] of var float@coord($u): ys);

% An external program expects numbers of one scale, which a conversion would change, so they are
% plain.
predicate blackbox(array[int] of var int: int_input, array[int] of var float: float_input,
    array[int] of var int: int_output, array[int] of var float: float_output);
predicate blackbox_bounds(array[int] of var int: int_input, array[int] of var float: float_input,
    array[int] of tuple(int, array[int] of tuple(int, int), array[int] of tuple(int, int)): reason);
function array[int] of tuple(int, array[int] of tuple(int, int), array[int] of tuple(int, int)): blackbox_default_reason(
    int@$n: n);
annotation blackbox_exec(string: executable);
annotation blackbox_exec(string: executable, array[int] of string: args);
annotation blackbox_dll(string: library);
annotation blackbox_dll(string: library, array[int] of string: args);
