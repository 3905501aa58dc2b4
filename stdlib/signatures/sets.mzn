% Sets
% A set has the unit of its members. Its size counts their enum.

function var int@$$E: card(var set of $$E: x);
function int: card(set of $T: x);

function var set of $$E: array_union(array[$X] of var set of $$E: x);
function set of $T: array_union(array[$X] of set of $T: x);
function var set of $$E: array_intersect(array[$X] of var set of $$E: x);
function set of $T: array_intersect(array[$X] of set of $T: x);
function array[int] of $$E: set_to_ranges(set of $$E: S);
function array[int] of bool: set_to_ranges(set of bool: S);
function array[int] of float@$u: set_to_ranges(set of float@$u: S);
function array[int] of float@coord($u): set_to_ranges(set of float@coord($u): S);
function array[int] of $$E: set2array(set of $$E: x);
function var set of $$E: array2set(array[$X] of var opt $$E: x);
function set of bool: array2set(array[int] of bool: x);
function set of float@$u: array2set(array[int] of float@$u: x);
function set of float@coord($u): array2set(array[int] of float@coord($u): x);
