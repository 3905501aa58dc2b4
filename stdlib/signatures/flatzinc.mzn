% FlatZinc built-ins
% Each has the units of the operator or function that it stands for.

predicate int_eq(var opt $$E: x, var opt $$E: y);
predicate int_ne(var opt $$E: x, var opt $$E: y);
predicate int_le(var $$E: x, var $$E: y);
predicate int_lt(var $$E: x, var $$E: y);
predicate int_eq_reif(var $$E: x, var $$E: y, var bool: b);
predicate int_ne_reif(var $$E: x, var $$E: y, var bool: b);
predicate int_le_reif(var $$E: x, var $$E: y, var bool: b);
predicate int_lt_reif(var $$E: x, var $$E: y, var bool: b);
predicate int_min(var $$E: x, var $$E: y, var $$E: z);
predicate int_max(var $$E: x, var $$E: y, var $$E: z);
predicate array_int_minimum(var $$E: m, array[int] of var $$E: xs);
predicate array_int_maximum(var $$E: m, array[int] of var $$E: xs);
predicate int_abs(var int@$u: x, var int@$u: y);
predicate int_plus(var int@$u: x, var int@$u: y, var int@$u: z);
predicate int_plus(var int@coord($u): x, var int@$u: y, var int@coord($u): z);
predicate int_plus(var int@$u: x, var int@coord($u): y, var int@coord($u): z);
predicate int_times(var int@$u: x, var int@$v: y, var int@($u*$v): z);
predicate int_div(var int@$u: x, var int@$v: y, var int@($u/$v): z :: result);
predicate int_mod(var int@$u: x, var int@$u: y, var int@$u: z);
predicate int_pow(var int: x, var int: y, var int: z);
predicate int_pow_fixed(var int: x, int: y, var int: z);

predicate float_eq(var opt float@$u: x, var opt float@$u: y);
predicate float_eq(var opt float@coord($u): x, var opt float@coord($u): y);
predicate float_ne(var opt float@$u: x, var opt float@$u: y);
predicate float_ne(var opt float@coord($u): x, var opt float@coord($u): y);
predicate float_le(var float@$u: x, var float@$u: y);
predicate float_le(var float@coord($u): x, var float@coord($u): y);
predicate float_lt(var float@$u: x, var float@$u: y);
predicate float_lt(var float@coord($u): x, var float@coord($u): y);
predicate float_eq_reif(var float@$u: x, var float@$u: y, var bool: b);
predicate float_eq_reif(var float@coord($u): x, var float@coord($u): y, var bool: b);
predicate float_ne_reif(var float@$u: x, var float@$u: y, var bool: b);
predicate float_ne_reif(var float@coord($u): x, var float@coord($u): y, var bool: b);
predicate float_le_reif(var float@$u: x, var float@$u: y, var bool: b);
predicate float_le_reif(var float@coord($u): x, var float@coord($u): y, var bool: b);
predicate float_lt_reif(var float@$u: x, var float@$u: y, var bool: b);
predicate float_lt_reif(var float@coord($u): x, var float@coord($u): y, var bool: b);
predicate float_min(var float@$u: x, var float@$u: y, var float@$u: z);
predicate float_min(var float@coord($u): x, var float@coord($u): y, var float@coord($u): z);
predicate float_max(var float@$u: x, var float@$u: y, var float@$u: z);
predicate float_max(var float@coord($u): x, var float@coord($u): y, var float@coord($u): z);
predicate array_float_minimum(var float@$u: m, array[int] of var float@$u: xs);
predicate array_float_minimum(var float@coord($u): m, array[int] of var float@coord($u): xs);
predicate array_float_maximum(var float@$u: m, array[int] of var float@$u: xs);
predicate array_float_maximum(var float@coord($u): m, array[int] of var float@coord($u): xs);
predicate float_in(var float@$u: x, float@$u: l, float@$u: u);
predicate float_in(var float@coord($u): x, float@coord($u): l, float@coord($u): u);
predicate float_in_reif(var float@$u: a, float@$u: b, float@$u: c, var bool: r);
predicate float_in_reif(var float@coord($u): a, float@coord($u): b, float@coord($u): c,
    var bool: r);
predicate float_dom(var opt float@$u: x, array[int] of float@$u: as);
predicate float_dom(var opt float@coord($u): x, array[int] of float@coord($u): as);
predicate float_set_in(var float@$u: x, set of float@$u: s);
predicate float_set_in(var float@coord($u): x, set of float@coord($u): s);
predicate float_floor(var float@$u: x, var int@$u: y :: result);
predicate float_floor(var float@coord($u): x, var int@coord($u): y :: result);
predicate float_ceil(var float@$u: x, var int@$u: y :: result);
predicate float_ceil(var float@coord($u): x, var int@coord($u): y :: result);
predicate float_round(var float@$u: x, var int@$u: y :: result);
predicate float_round(var float@coord($u): x, var int@coord($u): y :: result);
predicate float_abs(var float@$u: x, var float@$u: y);
predicate float_plus(var float@$u: x, var float@$u: y, var float@$u: z);
predicate float_plus(var float@coord($u): x, var float@$u: y, var float@coord($u): z);
predicate float_plus(var float@$u: x, var float@coord($u): y, var float@coord($u): z);
predicate float_times(var float@$u: x, var float@$v: y, var float@($u*$v): z);
predicate float_div(var float@$u: x, var float@$v: y, var float@($u/$v): z);
predicate float_sqrt(var float@($u^2): x, var float@$u: y);
predicate float_pow(var float: x, var float: y, var float: z);
predicate float_exp(var float: x, var float: y);
predicate float_ln(var float: x, var float: y);
predicate float_log10(var float: x, var float: y);
predicate float_log2(var float: x, var float: y);
predicate float_sin(var float: x, var float: y);
predicate float_cos(var float: x, var float: y);
predicate float_tan(var float: x, var float: y);
predicate float_asin(var float: x, var float: y);
predicate float_acos(var float: x, var float: y);
predicate float_atan(var float: x, var float: y);
predicate float_sinh(var float: x, var float: y);
predicate float_cosh(var float: x, var float: y);
predicate float_tanh(var float: x, var float: y);
predicate float_asinh(var float: x, var float: y);
predicate float_acosh(var float: x, var float: y);
predicate float_atanh(var float: x, var float: y);

% A coefficient times a decision has the unit of the total.
predicate int_lin_eq(array[int] of int@($t/$u): as, array[int] of var int@$u: xs, int@$t: y);
predicate int_lin_ne(array[int] of int@($t/$u): as, array[int] of var int@$u: xs, int@$t: y);
predicate int_lin_le(array[int] of int@($t/$u): as, array[int] of var int@$u: xs, int@$t: y);
predicate int_lin_eq_reif(array[int] of int@($t/$u): as, array[int] of var int@$u: xs, int@$t: y,
    var bool: b);
predicate int_lin_ne_reif(array[int] of int@($t/$u): as, array[int] of var int@$u: xs, int@$t: y,
    var bool: b);
predicate int_lin_le_reif(array[int] of int@($t/$u): as, array[int] of var int@$u: xs, int@$t: y,
    var bool: b);
predicate float_lin_eq(array[int] of float@($t/$u): as, array[int] of var float@$u: xs,
    float@$t: y);
predicate float_lin_ne(array[int] of float@($t/$u): as, array[int] of var float@$u: xs,
    float@$t: y);
predicate float_lin_le(array[int] of float@($t/$u): as, array[int] of var float@$u: xs,
    float@$t: y);
predicate float_lin_lt(array[int] of float@($t/$u): as, array[int] of var float@$u: xs,
    float@$t: y);
predicate float_lin_eq_reif(array[int] of float@($t/$u): as, array[int] of var float@$u: xs,
    float@$t: y, var bool: b);
predicate float_lin_ne_reif(array[int] of float@($t/$u): as, array[int] of var float@$u: xs,
    float@$t: y, var bool: b);
predicate float_lin_le_reif(array[int] of float@($t/$u): as, array[int] of var float@$u: xs,
    float@$t: y, var bool: b);
predicate float_lin_lt_reif(array[int] of float@($t/$u): as, array[int] of var float@$u: xs,
    float@$t: y, var bool: b);
predicate bool_lin_eq(array[int] of int@$t: as, array[int] of var bool: xs, var int@$t: y);
predicate bool_lin_le(array[int] of int@$t: as, array[int] of var bool: xs, int@$t: y);

predicate bool_eq(var opt bool: x, var opt bool: y);
predicate bool_le(var bool: x, var bool: y);
predicate bool_lt(var bool: x, var bool: y);
predicate bool_not(var bool: b);
predicate bool_not(var bool: x, var bool: y);
predicate bool_xor(var opt bool: x, var opt bool: y);
predicate bool_xor(var bool: x, var bool: y, var bool: b);
predicate bool_and(var bool: x, var bool: y, var bool: b);
predicate bool_or(var bool: x, var bool: y, var bool: b);
predicate bool_eq_reif(var bool: x, var bool: y, var bool: b);
predicate bool_le_reif(var bool: x, var bool: y, var bool: b);
predicate bool_lt_reif(var bool: x, var bool: y, var bool: b);
predicate bool_clause(array[int] of var bool: xs, array[int] of var bool: ys);
predicate bool_clause_reif(array[int] of var bool: xs, array[int] of var bool: ys, var bool: b);
predicate array_bool_and(array[int] of var bool: xs, var bool: b);
predicate array_bool_or(array[int] of var bool: xs, var bool: b);
predicate array_bool_xor(array[int] of var bool: xs);

predicate set_in(var opt $$E: x, var set of $$E: s);
predicate set_in(var float@$u: x, set of float@$u: S);
predicate set_in(var float@coord($u): x, set of float@coord($u): S);
predicate set_in_reif(var $$E: x, var set of $$E: s, var bool: b);
predicate set_card(var set of $$E: s, var int@$$E: x);
predicate set_eq(var set of $$E: s, var set of $$E: t);
predicate set_ne(var set of $$E: s, var set of $$E: t);
predicate set_le(var set of $$E: s, var set of $$E: t);
predicate set_lt(var set of $$E: s, var set of $$E: t);
predicate set_subset(var set of $$E: s, var set of $$E: t);
predicate set_superset(var set of $$E: s, var set of $$E: t);
predicate set_eq_reif(var set of $$E: s, var set of $$E: t, var bool: b);
predicate set_ne_reif(var set of $$E: s, var set of $$E: t, var bool: b);
predicate set_le_reif(var set of $$E: s, var set of $$E: t, var bool: b);
predicate set_lt_reif(var set of $$E: s, var set of $$E: t, var bool: b);
predicate set_subset_reif(var set of $$E: s, var set of $$E: t, var bool: b);
predicate set_superset_reif(var set of $$E: s, var set of $$E: t, var bool: b);
predicate set_union(var set of $$E: s, var set of $$E: t, var set of $$E: r);
predicate set_intersect(var set of $$E: s, var set of $$E: t, var set of $$E: r);
predicate set_diff(var set of $$E: s, var set of $$E: t, var set of $$E: r);
predicate set_symdiff(var set of $$E: s, var set of $$E: t, var set of $$E: r);

predicate array_int_element(var $$I: idx, array[$$I] of $$E: xs, var $$E: y);
predicate array_bool_element(var $$I: idx, array[$$I] of bool: xs, var bool: y);
predicate array_float_element(var $$I: idx, array[$$I] of float@$u: xs, var float@$u: y);
predicate array_float_element(var $$I: idx, array[$$I] of float@coord($u): xs,
    var float@coord($u): y);
predicate array_set_element(var $$I: idx, array[$$I] of set of $$E: xs, var set of $$E: y);
predicate array_var_int_element(var $$I: idx, array[$$I] of var $$E: xs, var $$E: y);
predicate array_var_int_element_nonshifted(var $$I: idx, array[$$I] of var $$E: xs, var $$E: y);
predicate array_var_bool_element(var $$I: idx, array[$$I] of var bool: xs, var bool: y);
predicate array_var_bool_element_nonshifted(var $$I: idx, array[$$I] of var bool: xs, var bool: y);
predicate array_var_float_element(var $$I: idx, array[$$I] of var float@$u: xs, var float@$u: y);
predicate array_var_float_element(var $$I: idx, array[$$I] of var float@coord($u): xs,
    var float@coord($u): y);
predicate array_var_float_element_nonshifted(var $$I: idx, array[$$I] of var float@$u: xs,
    var float@$u: y);
predicate array_var_float_element_nonshifted(var $$I: idx, array[$$I] of var float@coord($u): xs,
    var float@coord($u): y);
predicate array_var_set_element(var $$I: idx, array[$$I] of var set of $$E: xs, var set of $$E: y);
predicate array_var_set_element_nonshifted(var $$I: idx, array[$$I] of var set of $$E: xs,
    var set of $$E: y);
predicate array_var_int_element2d_nonshifted(var $$I: idx1, var $$J: idx2,
    array[$$I, $$J] of var $$E: xs, var $$E: y);
predicate array_var_bool_element2d_nonshifted(var $$I: idx1, var $$J: idx2,
    array[$$I, $$J] of var bool: xs, var bool: y);
predicate array_var_float_element2d_nonshifted(var $$I: idx1, var $$J: idx2,
    array[$$I, $$J] of var float@$u: xs, var float@$u: y);
predicate array_var_float_element2d_nonshifted(var $$I: idx1, var $$J: idx2,
    array[$$I, $$J] of var float@coord($u): xs, var float@coord($u): y);
predicate array_var_set_element2d_nonshifted(var $$I: idx1, var $$J: idx2,
    array[$$I, $$J] of var set of $$E: xs, var set of $$E: y);
