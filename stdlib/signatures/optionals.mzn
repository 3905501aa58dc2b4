% Optional values
% An optional value has the same unit whether it is present or not.

test occurs(var $T: x);
predicate occurs(var opt $T: x);
test absent(var $T: x);
predicate absent(var opt $T: x);
function var $T: deopt(var opt $T: x);
function array[i of $X] of var $T: deopt(array[i of $X] of var opt $T: x);
test had_zero(var opt $$E: x);
test had_zero(array[int] of var opt $$E: x);
