% Array constraints
% As in a lookup, a position has the unit of the index set, and a value meets the members.

predicate element(var $$I: i, array[$$I] of var $$E: x, var $$E: y);
predicate element(var $$I: i, array[$$I] of var bool: x, var bool: y);
predicate element(var $$I: i, array[$$I] of var float@$u: x, var float@$u: y);
predicate element(var $$I: i, array[$$I] of var float@coord($u): x, var float@coord($u): y);
predicate element(var $$I: i, array[$$I] of var set of $$E: x, var set of $$E: y);
predicate member(var set of $$E: x, var $$E: y);
predicate member(array[$X] of var $$E: x, var $$E: y);
predicate member(array[$X] of var bool: x, var bool: y);
predicate member(array[$X] of var float@$u: x, var float@$u: y);
predicate member(array[$X] of var float@coord($u): x, var float@coord($u): y);
predicate member(array[$X] of var set of $$E: x, var set of $$E: y);

function array[$$I] of var $$E: write(array[$$I] of var $$E: I, var $$I: i, var $$E: v);
predicate write(array[$$I] of var $$E: I, var $$I: i, var $$E: v, array[$$I] of var $$E: O);
function array[$$I] of var $$E: writes(array[$$I] of var $$E: I, array[int] of var $$I: P,
    array[int] of var $$E: V);
predicate writes(array[$$I] of var $$E: I, array[int] of var $$I: P, array[int] of var $$E: V,
    array[$$I] of var $$E: O);
function array[$$I] of var $$E: writes_seq(array[$$I] of var $$E: I, array[int] of var $$I: P,
    array[int] of var $$E: V);
predicate writes_seq(array[$$I] of var $$E: I, array[int] of var $$I: P, array[int] of var $$E: V,
    array[$$I] of var $$E: O);

function var $$I: arg_val(array[$$I] of var opt $$E: xs, var opt $$E: value);
function var $$I: arg_val(array[$$I] of var opt bool: xs, var opt bool: value);
function var $$I: arg_val(array[$$I] of var opt float@$u: xs, var opt float@$u: value);
function var $$I: arg_val(array[$$I] of var opt float@coord($u): xs,
    var opt float@coord($u): value);
function $$I: arg_val(array[$$I] of $T: xs, $T: value);
function var opt $$I: arg_val_weak(array[$$I] of var opt $$E: xs, var opt $$E: value);
function var opt $$I: arg_val_weak(array[$$I] of var opt bool: xs, var opt bool: value);
function var opt $$I: arg_val_weak(array[$$I] of var opt float@$u: xs, var opt float@$u: value);
function var opt $$I: arg_val_weak(array[$$I] of var opt float@coord($u): xs,
    var opt float@coord($u): value);
function opt $$I: arg_val_weak(array[$$I] of $T: xs, $T: value);
