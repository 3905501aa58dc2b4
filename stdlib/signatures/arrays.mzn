% Arrays
% Reshaping an array keeps the unit of its members, and an index set keeps the unit of its indices.

% The length of a one-dimensional array counts the enum that indexes it.
function int@$$I: length(array[$$I] of any $T: x);
function int: length(array[$X] of any $T: x);

function set of $$I: index_set(array[$$I] of any $T: x);
function set of $$I: index_set_1of2(array[$$I, int] of any $T: x);
function set of $$I: index_set_2of2(array[int, $$I] of any $T: x);
function set of $$I: index_set_1of3(array[$$I, int, int] of any $T: x);
function set of $$I: index_set_2of3(array[int, $$I, int] of any $T: x);
function set of $$I: index_set_3of3(array[int, int, $$I] of any $T: x);
function set of $$I: index_set_1of4(array[$$I, int, int, int] of any $T: x);
function set of $$I: index_set_2of4(array[int, $$I, int, int] of any $T: x);
function set of $$I: index_set_3of4(array[int, int, $$I, int] of any $T: x);
function set of $$I: index_set_4of4(array[int, int, int, $$I] of any $T: x);
function set of $$I: index_set_1of5(array[$$I, int, int, int, int] of any $T: x);
function set of $$I: index_set_2of5(array[int, $$I, int, int, int] of any $T: x);
function set of $$I: index_set_3of5(array[int, int, $$I, int, int] of any $T: x);
function set of $$I: index_set_4of5(array[int, int, int, $$I, int] of any $T: x);
function set of $$I: index_set_5of5(array[int, int, int, int, $$I] of any $T: x);
function set of $$I: index_set_1of6(array[$$I, int, int, int, int, int] of any $T: x);
function set of $$I: index_set_2of6(array[int, $$I, int, int, int, int] of any $T: x);
function set of $$I: index_set_3of6(array[int, int, $$I, int, int, int] of any $T: x);
function set of $$I: index_set_4of6(array[int, int, int, $$I, int, int] of any $T: x);
function set of $$I: index_set_5of6(array[int, int, int, int, $$I, int] of any $T: x);
function set of $$I: index_set_6of6(array[int, int, int, int, int, $$I] of any $T: x);

test index_sets_agree(array[$X] of any $T: x, array[$Y] of any $U: y);
test has_index($$I: i, array[$$I] of any $T: x);
predicate has_element($T: e, array[int] of var opt $T: x);

function array[int] of any $T: array1d(array[$X] of any $T: x);
function array[$$I] of any $T: reverse(array[$$I] of any $T: x);
function array[$$I] of tuple(any $T, any $U): zip(array[$$I] of any $T: x, array[int] of any $U: y);
function tuple(array[$$I] of any $T, array[$$I] of any $U): unzip(
    array[$$I] of tuple(any $T, any $U): x);

% The indices of the result are those of `idx`; the old ones give only their number.
function set of $$I: shift_index_set(set of $$I: idx, set of $$J: s);
function array[$$I] of any $T: array_index_shift(set of $$I: idx, array[int] of any $T: y);
function array[$$I, $$J] of any $T: array_index_shift(set of $$I: idx1, set of $$J: idx2,
    array[int, int] of any $T: y);
function array[$$I, $$J, $$K] of any $T: array_index_shift(set of $$I: idx1, set of $$J: idx2,
    set of $$K: idx3, array[int, int, int] of any $T: y);
function array[$$I, $$J, $$K, $$L] of any $T: array_index_shift(set of $$I: idx1, set of $$J: idx2,
    set of $$K: idx3, set of $$L: idx4, array[int, int, int, int] of any $T: y);
function array[$$I, $$J, $$K, $$L, $$M] of any $T: array_index_shift(set of $$I: idx1,
    set of $$J: idx2, set of $$K: idx3, set of $$L: idx4, set of $$M: idx5,
    array[int, int, int, int, int] of any $T: y);
function array[$$I, $$J, $$K, $$L, $$M, $$N] of any $T: array_index_shift(set of $$I: idx1,
    set of $$J: idx2, set of $$K: idx3, set of $$L: idx4, set of $$M: idx5, set of $$N: idx6,
    array[int, int, int, int, int, int] of any $T: y);

% The dimension that is joined or picked from is numbered afresh.
function array[int] of any $T: concat_index_1(array[int] of any $T: x, array[int] of any $T: y);
function array[int, $$J] of any $T: concat_index_1(array[int, $$J] of any $T: x,
    array[int, $$J] of any $T: y);
function array[int, $$J, $$K] of any $T: concat_index_1(array[int, $$J, $$K] of any $T: x,
    array[int, $$J, $$K] of any $T: y);
function array[int, $$J, $$K, $$L] of any $T: concat_index_1(array[int, $$J, $$K, $$L] of any $T: x,
    array[int, $$J, $$K, $$L] of any $T: y);
function array[int, $$J, $$K, $$L, $$M] of any $T: concat_index_1(
    array[int, $$J, $$K, $$L, $$M] of any $T: x, array[int, $$J, $$K, $$L, $$M] of any $T: y);
function array[int, $$J, $$K, $$L, $$M, $$N] of any $T: concat_index_1(
    array[int, $$J, $$K, $$L, $$M, $$N] of any $T: x,
    array[int, $$J, $$K, $$L, $$M, $$N] of any $T: y);
function array[$$I, int] of any $T: concat_index_2(array[$$I, int] of any $T: x,
    array[$$I, int] of any $T: y);
function array[$$I, int, $$K] of any $T: concat_index_2(array[$$I, int, $$K] of any $T: x,
    array[$$I, int, $$K] of any $T: y);
function array[$$I, int, $$K, $$L] of any $T: concat_index_2(array[$$I, int, $$K, $$L] of any $T: x,
    array[$$I, int, $$K, $$L] of any $T: y);
function array[$$I, int, $$K, $$L, $$M] of any $T: concat_index_2(
    array[$$I, int, $$K, $$L, $$M] of any $T: x, array[$$I, int, $$K, $$L, $$M] of any $T: y);
function array[$$I, int, $$K, $$L, $$M, $$N] of any $T: concat_index_2(
    array[$$I, int, $$K, $$L, $$M, $$N] of any $T: x,
    array[$$I, int, $$K, $$L, $$M, $$N] of any $T: y);
function array[$$I, $$J, int] of any $T: concat_index_3(array[$$I, $$J, int] of any $T: x,
    array[$$I, $$J, int] of any $T: y);
function array[$$I, $$J, int, $$L] of any $T: concat_index_3(array[$$I, $$J, int, $$L] of any $T: x,
    array[$$I, $$J, int, $$L] of any $T: y);
function array[$$I, $$J, int, $$L, $$M] of any $T: concat_index_3(
    array[$$I, $$J, int, $$L, $$M] of any $T: x, array[$$I, $$J, int, $$L, $$M] of any $T: y);
function array[$$I, $$J, int, $$L, $$M, $$N] of any $T: concat_index_3(
    array[$$I, $$J, int, $$L, $$M, $$N] of any $T: x,
    array[$$I, $$J, int, $$L, $$M, $$N] of any $T: y);
function array[$$I, $$J, $$K, int] of any $T: concat_index_4(array[$$I, $$J, $$K, int] of any $T: x,
    array[$$I, $$J, $$K, int] of any $T: y);
function array[$$I, $$J, $$K, int, $$M] of any $T: concat_index_4(
    array[$$I, $$J, $$K, int, $$M] of any $T: x, array[$$I, $$J, $$K, int, $$M] of any $T: y);
function array[$$I, $$J, $$K, int, $$M, $$N] of any $T: concat_index_4(
    array[$$I, $$J, $$K, int, $$M, $$N] of any $T: x,
    array[$$I, $$J, $$K, int, $$M, $$N] of any $T: y);
function array[$$I, $$J, $$K, $$L, int] of any $T: concat_index_5(
    array[$$I, $$J, $$K, $$L, int] of any $T: x, array[$$I, $$J, $$K, $$L, int] of any $T: y);
function array[$$I, $$J, $$K, $$L, int, $$N] of any $T: concat_index_5(
    array[$$I, $$J, $$K, $$L, int, $$N] of any $T: x,
    array[$$I, $$J, $$K, $$L, int, $$N] of any $T: y);
function array[$$I, $$J, $$K, $$L, $$M, int] of any $T: concat_index_6(
    array[$$I, $$J, $$K, $$L, $$M, int] of any $T: x,
    array[$$I, $$J, $$K, $$L, $$M, int] of any $T: y);
function array[int] of any $T: select_from_index_1(array[$$I] of any $T: x, set of $$I: S);
function array[int, $$J] of any $T: select_from_index_1(array[$$I, $$J] of any $T: x,
    set of $$I: S);
function array[int, $$J, $$K] of any $T: select_from_index_1(array[$$I, $$J, $$K] of any $T: x,
    set of $$I: S);
function array[int, $$J, $$K, $$L] of any $T: select_from_index_1(
    array[$$I, $$J, $$K, $$L] of any $T: x, set of $$I: S);
function array[int, $$J, $$K, $$L, $$M] of any $T: select_from_index_1(
    array[$$I, $$J, $$K, $$L, $$M] of any $T: x, set of $$I: S);
function array[int, $$J, $$K, $$L, $$M, $$N] of any $T: select_from_index_1(
    array[$$I, $$J, $$K, $$L, $$M, $$N] of any $T: x, set of $$I: S);
function array[$$I, int] of any $T: select_from_index_2(array[$$I, $$J] of any $T: x,
    set of $$J: S);
function array[$$I, int, $$K] of any $T: select_from_index_2(array[$$I, $$J, $$K] of any $T: x,
    set of $$J: S);
function array[$$I, int, $$K, $$L] of any $T: select_from_index_2(
    array[$$I, $$J, $$K, $$L] of any $T: x, set of $$J: S);
function array[$$I, int, $$K, $$L, $$M] of any $T: select_from_index_2(
    array[$$I, $$J, $$K, $$L, $$M] of any $T: x, set of $$J: S);
function array[$$I, int, $$K, $$L, $$M, $$N] of any $T: select_from_index_2(
    array[$$I, $$J, $$K, $$L, $$M, $$N] of any $T: x, set of $$J: S);
function array[$$I, $$J, int] of any $T: select_from_index_3(array[$$I, $$J, $$K] of any $T: x,
    set of $$K: S);
function array[$$I, $$J, int, $$L] of any $T: select_from_index_3(
    array[$$I, $$J, $$K, $$L] of any $T: x, set of $$K: S);
function array[$$I, $$J, int, $$L, $$M] of any $T: select_from_index_3(
    array[$$I, $$J, $$K, $$L, $$M] of any $T: x, set of $$K: S);
function array[$$I, $$J, int, $$L, $$M, $$N] of any $T: select_from_index_3(
    array[$$I, $$J, $$K, $$L, $$M, $$N] of any $T: x, set of $$K: S);
function array[$$I, $$J, $$K, int] of any $T: select_from_index_4(
    array[$$I, $$J, $$K, $$L] of any $T: x, set of $$L: S);
function array[$$I, $$J, $$K, int, $$M] of any $T: select_from_index_4(
    array[$$I, $$J, $$K, $$L, $$M] of any $T: x, set of $$L: S);
function array[$$I, $$J, $$K, int, $$M, $$N] of any $T: select_from_index_4(
    array[$$I, $$J, $$K, $$L, $$M, $$N] of any $T: x, set of $$L: S);
function array[$$I, $$J, $$K, $$L, int] of any $T: select_from_index_5(
    array[$$I, $$J, $$K, $$L, $$M] of any $T: x, set of $$M: S);
function array[$$I, $$J, $$K, $$L, int, $$N] of any $T: select_from_index_5(
    array[$$I, $$J, $$K, $$L, $$M, $$N] of any $T: x, set of $$M: S);
function array[$$I, $$J, $$K, $$L, $$M, int] of any $T: select_from_index_6(
    array[$$I, $$J, $$K, $$L, $$M, $$N] of any $T: x, set of $$N: S);
