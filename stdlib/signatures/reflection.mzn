% Reflection
% The value, bounds and domain of a decision are in the decision's own unit.

function $T: fix(var $T: x);
function opt $T: fix(var opt $T: x);
function array[i of $X] of $T: fix(array[i of $X] of var $T: x);
function array[i of $X] of opt $T: fix(array[i of $X] of var opt $T: x);
test is_fixed(any $T: x);
test is_fixed(array[$X] of any $T: x);

function $$E: lb(var opt $$E: x);
function float@$u: lb(var opt float@$u: x);
function float@coord($u): lb(var opt float@coord($u): x);
function set of $$E: lb(var set of $$E: x);
function array[i of $X] of $$E: lb(array[i of $X] of var $$E: x);
function array[i of $X] of float@$u: lb(array[i of $X] of var float@$u: x);
function array[i of $X] of float@coord($u): lb(array[i of $X] of var float@coord($u): x);
function array[i of $X] of set of $$E: lb(array[i of $X] of var set of $$E: x);
function $$E: ub(var opt $$E: x);
function float@$u: ub(var opt float@$u: x);
function float@coord($u): ub(var opt float@coord($u): x);
function set of $$E: ub(var set of $$E: x);
function array[i of $X] of $$E: ub(array[i of $X] of var $$E: x);
function array[i of $X] of float@$u: ub(array[i of $X] of var float@$u: x);
function array[i of $X] of float@coord($u): ub(array[i of $X] of var float@coord($u): x);
function array[i of $X] of set of $$E: ub(array[i of $X] of var set of $$E: x);
function $$E: lb_array(array[$X] of var opt $$E: x);
function float@$u: lb_array(array[$X] of var opt float@$u: x);
function float@coord($u): lb_array(array[$X] of var opt float@coord($u): x);
function set of $$E: lb_array(array[$X] of var set of $$E: x);
function $$E: ub_array(array[$X] of var opt $$E: x);
function float@$u: ub_array(array[$X] of var opt float@$u: x);
function float@coord($u): ub_array(array[$X] of var opt float@coord($u): x);
function set of $$E: ub_array(array[$X] of var set of $$E: x);
test has_bounds(var $$E: x);
test has_bounds(var float@$u: x);
test has_bounds(var float@coord($u): x);
test has_ub_set(var set of $$E: x);

function set of $$E: dom(var opt $$E: x);
function set of bool: dom(var bool: b);
function set of $$E: dom_array(array[$X] of var opt $$E: x);
function set of $$E: dom_array_occurring(array[$X] of var opt $$E: x);
function set of $$E: dom_bounds_array(array[$X] of var opt $$E: x);

% The number of values in a domain is plain.
function int: dom_size(var $$E: x);

test has_ann(any $T: x, ann: a);
test annotate(any $T: x, ann: a);
test is_same(any $T: x, any $U: y);
