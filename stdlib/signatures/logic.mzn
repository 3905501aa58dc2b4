% Logic
% Conditions have no unit. These signatures give the types of the results.

predicate forall(array[$X] of var opt bool: x);
predicate exists(array[$X] of var opt bool: x);
predicate xorall(array[$X] of var opt bool: x);
predicate iffall(array[$X] of var opt bool: x);
predicate clause(array[$X] of var opt bool: x, array[$Y] of var opt bool: y);
predicate symmetry_breaking_constraint(var bool: b);
predicate redundant_constraint(var bool: b);
predicate implied_constraint(var bool: b);

% The branches of a conditional meet its result.
predicate if_then_else(array[int] of var bool: c, array[int] of var opt bool: x, var opt bool: y);
predicate if_then_else(array[int] of var bool: c, array[int] of var opt $$E: x, var opt $$E: y);
predicate if_then_else(array[int] of var bool: c, array[int] of var opt float@$u: x,
    var opt float@$u: y);
predicate if_then_else(array[int] of var bool: c, array[int] of var opt float@coord($u): x,
    var opt float@coord($u): y);
predicate if_then_else(array[int] of var bool: c, array[int] of var set of $$E: x,
    var set of $$E: y);
predicate if_then_else_partiality(array[int] of var bool: c, array[int] of var bool: d,
    var bool: b);
