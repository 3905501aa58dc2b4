% Sorting
% Ordered values may have any unit or coordinate. A position has the unit of the array's index set.

predicate increasing(array[$X] of var opt $$E: xs);
predicate increasing(array[$X] of var bool: xs);
predicate increasing(array[$X] of var opt float@$u: xs);
predicate increasing(array[$X] of var opt float@coord($u): xs);
predicate increasing(array[$X] of var set of $$E: xs);
predicate decreasing(array[$X] of var opt $$E: xs);
predicate decreasing(array[$X] of var bool: xs);
predicate decreasing(array[$X] of var opt float@$u: xs);
predicate decreasing(array[$X] of var opt float@coord($u): xs);
predicate decreasing(array[$X] of var set of $$E: xs);
predicate strictly_increasing(array[$X] of var opt $$E: xs);
predicate strictly_increasing(array[$X] of var bool: xs);
predicate strictly_increasing(array[$X] of var opt float@$u: xs);
predicate strictly_increasing(array[$X] of var opt float@coord($u): xs);
predicate strictly_increasing(array[$X] of var set of $$E: xs);
predicate strictly_decreasing(array[$X] of var opt $$E: xs);
predicate strictly_decreasing(array[$X] of var bool: xs);
predicate strictly_decreasing(array[$X] of var opt float@$u: xs);
predicate strictly_decreasing(array[$X] of var opt float@coord($u): xs);
predicate strictly_decreasing(array[$X] of var set of $$E: xs);

function array[$$I] of var $$E: sort(array[$$I] of var $$E: xs :: ranked);
function array[$$I] of bool: sort(array[$$I] of bool: xs :: ranked);
function array[$$I] of float@$u: sort(array[$$I] of float@$u: xs :: ranked);
function array[$$I] of float@coord($u): sort(array[$$I] of float@coord($u): xs :: ranked);
predicate sort(array[int] of var $$E: xs, array[int] of var $$E: ys);
function array[$$I] of any $T: sort_by(array[$$I] of any $T: x :: ranked, array[int] of $$E: y);
function array[$$I] of any $T: sort_by(array[$$I] of any $T: x :: ranked,
    array[int] of float@$u: y);
function array[$$I] of any $T: sort_by(array[$$I] of any $T: x :: ranked,
    array[int] of float@coord($u): y);
function array[int] of var $$I: arg_sort(array[$$I] of var $$E: xs);
function array[int] of var $$I: arg_sort(array[$$I] of var float@$u: xs);
function array[int] of var $$I: arg_sort(array[$$I] of var float@coord($u): xs);
predicate arg_sort(array[$$I] of var $$E: xs, array[int] of var $$I: permutation);
predicate arg_sort(array[$$I] of var float@$u: xs, array[int] of var $$I: permutation);
predicate arg_sort(array[$$I] of var float@coord($u): xs, array[int] of var $$I: permutation);
