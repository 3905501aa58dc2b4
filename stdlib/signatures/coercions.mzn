% Coercions and enums
% A change of type keeps the unit. A Boolean or an enum value becomes a plain number.

% These round in the unit that the value has. To round to another unit, name it first: `floor(hour,
% t)`.
function var int@$u: floor(var float@$u: x);
function var int@coord($u): floor(var float@coord($u): x);
function var int@$u: ceil(var float@$u: x);
function var int@coord($u): ceil(var float@coord($u): x);
function var int@$u: round(var float@$u: x);
function var int@coord($u): round(var float@coord($u): x);

function var float@$u: int2float(var int@$u: x);
function var float@coord($u): int2float(var int@coord($u): x);
function var opt float@$u: int2float(var opt int@$u: x);
function var opt float@coord($u): int2float(var opt int@coord($u): x);
function array[i of $X] of var float@$u: int2float(array[i of $X] of var int@$u: x);
function array[i of $X] of var float@coord($u): int2float(array[i of $X] of var int@coord($u): x);
function array[i of $X] of var opt float@$u: int2float(array[i of $X] of var opt int@$u: x);
function array[i of $X] of var opt float@coord($u): int2float(
    array[i of $X] of var opt int@coord($u): x);
predicate int2float(var int@$u: x, var float@$u: y);
predicate int2float(var int@coord($u): x, var float@coord($u): y);

function var int: bool2int(var bool: x);
function var opt int: bool2int(var opt bool: x);
function set of int: bool2int(set of bool: b);
function array[$X] of var int: bool2int(array[$X] of var bool: x);
function array[$X] of var opt int: bool2int(array[$X] of var opt bool: x);
function array[$X] of set of int: bool2int(array[$X] of set of bool: x);
predicate bool2int(var bool: x, var int: y);
function var float: bool2float(var bool: x);
function var opt float: bool2float(var opt bool: x);
function array[$X] of var float: bool2float(array[$X] of var bool: x);
function array[$X] of var opt float: bool2float(array[$X] of var opt bool: x);

function var int@$u: enum2int(var int@$u: x);
function var int@coord($u): enum2int(var int@coord($u): x);
function var opt int@$u: enum2int(var opt int@$u: x);
function var opt int@coord($u): enum2int(var opt int@coord($u): x);
function var set of int@$u: enum2int(var set of int@$u: x);
function var set of int@coord($u): enum2int(var set of int@coord($u): x);
function opt set of int@$u: enum2int(opt set of int@$u: x);
function opt set of int@coord($u): enum2int(opt set of int@coord($u): x);
function array[i of $X] of var int@$u: enum2int(array[i of $X] of var int@$u: x);
function array[i of $X] of var int@coord($u): enum2int(array[i of $X] of var int@coord($u): x);
function array[i of $X] of var opt int@$u: enum2int(array[i of $X] of var opt int@$u: x);
function array[i of $X] of var opt int@coord($u): enum2int(
    array[i of $X] of var opt int@coord($u): x);
function array[i of $X] of var set of int@$u: enum2int(array[i of $X] of var set of int@$u: x);
function array[i of $X] of var set of int@coord($u): enum2int(
    array[i of $X] of var set of int@coord($u): x);
function array[i of $X] of opt set of int@$u: enum2int(array[i of $X] of opt set of int@$u: x);
function array[i of $X] of opt set of int@coord($u): enum2int(
    array[i of $X] of opt set of int@coord($u): x);
function array[int] of any $T: index2int(array[int] of any $T: x);
function array[int, int] of any $T: index2int(array[int, int] of any $T: x);
function array[int, int, int] of any $T: index2int(array[int, int, int] of any $T: x);
function array[int, int, int, int] of any $T: index2int(array[int, int, int, int] of any $T: x);
function array[int, int, int, int, int] of any $T: index2int(
    array[int, int, int, int, int] of any $T: x);
function array[int, int, int, int, int, int] of any $T: index2int(
    array[int, int, int, int, int, int] of any $T: x);

% A position in an enum is a plain number.
function var $$E: to_enum(set of $$E: X, var int: x);
function var opt $$E: to_enum(set of $$E: X, var opt int: x);
function var set of $$E: to_enum(set of $$E: X, var set of int: x);
function array[$X] of var $$E: to_enum(set of $$E: X, array[$X] of var int: x);
function array[$X] of var opt $$E: to_enum(set of $$E: X, array[$X] of var opt int: x);
function array[$X] of var set of $$E: to_enum(set of $$E: X, array[$X] of var set of int: x);

function set of $$E: enum_of(var opt $$E: x);
function set of $$E: enum_of(var set of $$E: x);
function set of $$E: enum_of(array[$X] of var opt $$E: x);
function set of $$E: enum_of(array[$X] of var set of $$E: x);
function var $$E: enum_next(var $$E: x);
function var opt $$E: enum_next(var opt $$E: x);
function var $$E: enum_next(set of $$E: e, var $$E: x);
function var opt $$E: enum_next(set of $$E: e, var opt $$E: x);
function var $$E: enum_prev(var $$E: x);
function var opt $$E: enum_prev(var opt $$E: x);
function var $$E: enum_prev(set of $$E: e, var $$E: x);
function var opt $$E: enum_prev(set of $$E: e, var opt $$E: x);

% The size of an anonymous enum may be a count of anything.
function set of int: anon_enum(int@$n: n);
function set of int: anon_enum(array[int] of string: x);
function set of int: anon_enum_set(set of $$E: S);
