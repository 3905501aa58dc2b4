% Set constraints
% Sets that are compared meet. A set of positions has the unit of the array's index set.

predicate all_disjoint(array[$X] of var set of $$E: xs);
predicate at_most1(array[$X] of var set of $$E: xs);
predicate atmost1(array[$X] of var set of $$E: xs);
predicate disjoint(var set of $$E: s, var set of $$E: t);
predicate partition_set(array[$X] of var set of $$E: xs, set of $$E: universe);

function var set of $$E: range(array[$$I] of var $$E: xs, var set of $$I: domain);
predicate range(array[$$I] of var $$E: xs, var set of $$I: domain, var set of $$E: image);
function var set of $$I: roots(array[$$I] of var $$E: xs, var set of $$E: image);
predicate roots(array[$$I] of var $$E: xs, var set of $$I: preimage, var set of $$E: image);
