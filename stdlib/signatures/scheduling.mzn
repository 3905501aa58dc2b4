% Scheduling
% Start times are coordinates, and durations are differences that meet them. The use of a resource
% meets its capacity. A machine has the unit of the index set of the capacities.

predicate disjunctive(array[int] of var opt int@coord($t): start,
    array[int] of var int@$t: duration);
predicate disjunctive_strict(array[int] of var opt int@coord($t): start,
    array[int] of var int@$t: duration);

predicate cumulative(array[int] of var opt int@coord($t): start, array[int] of var int@$t: duration,
    array[int] of var int@$r: resource, var int@$r: capacity);
predicate cumulatives(array[int] of var opt int@coord($t): start,
    array[int] of var int@$t: duration, array[int] of var int@$r: resource,
    array[int] of var $$M: machine, array[$$M] of var int@$r: upper_bound :: labelled);
predicate cumulatives(array[int] of var opt int@coord($t): start,
    array[int] of var int@$t: duration, array[int] of var int@$r: resource,
    array[int] of var $$M: machine, array[$$M] of var int@$r: lower_bound :: labelled);
predicate cumulatives(array[int] of var opt int@coord($t): s, array[int] of var int@$t: d,
    array[int] of var int@$r: r, array[int] of var $$M: m, array[$$M] of var int@$r: b :: labelled,
    bool: upper);

predicate span(var opt int@coord($t): span_start, var int@$t: span_duration,
    array[int] of var opt int@coord($t): start, array[int] of var int@$t: duration);
predicate alternative(var opt int@coord($t): span_start, var int@$t: span_duration,
    array[int] of var opt int@coord($t): start, array[int] of var int@$t: duration);
