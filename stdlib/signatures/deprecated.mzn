% Names for one type
% Older models call these forms of the global constraints. Each has the units of the general form.

predicate all_different_int(array[$X] of var $$E: x);
predicate all_equal_int(array[$X] of var $$E: x);
predicate increasing_int(array[$X] of var $$E: x);
predicate decreasing_int(array[$X] of var $$E: x);
predicate all_different_set(array[$X] of var set of $$E: x);
predicate all_equal_set(array[$X] of var set of $$E: x);
predicate increasing_set(array[$X] of var set of $$E: x);
predicate decreasing_set(array[$X] of var set of $$E: x);
predicate increasing_bool(array[$X] of var bool: x);
predicate decreasing_bool(array[$X] of var bool: x);
predicate increasing_float(array[$X] of var float@$u: x);
predicate increasing_float(array[$X] of var float@coord($u): x);
predicate decreasing_float(array[$X] of var float@$u: x);
predicate decreasing_float(array[$X] of var float@coord($u): x);

predicate at_least_int(int@$$E: n, array[$X] of var $$E: x :: tallied, $$E: v);
predicate at_most_int(int@$$E: n, array[$X] of var $$E: x :: tallied, $$E: v);
predicate exactly_int(int@$$E: n, array[$X] of var $$E: x :: tallied, $$E: v);
predicate at_least_set(int: n, array[$X] of var set of $$E: x, set of $$E: v);
predicate at_most_set(int: n, array[$X] of var set of $$E: x, set of $$E: v);
predicate exactly_set(int: n, array[$X] of var set of $$E: x, set of $$E: v);

predicate minimum_arg_int(array[$$I] of var $$E: x, var $$I: i);
predicate maximum_arg_int(array[$$I] of var $$E: x, var $$I: i);
predicate minimum_arg_bool(array[$$I] of var bool: x, var $$I: i);
predicate maximum_arg_bool(array[$$I] of var bool: x, var $$I: i);
predicate minimum_arg_float(array[$$I] of var float@$u: x, var $$I: i);
predicate minimum_arg_float(array[$$I] of var float@coord($u): x, var $$I: i);
predicate maximum_arg_float(array[$$I] of var float@$u: x, var $$I: i);
predicate maximum_arg_float(array[$$I] of var float@coord($u): x, var $$I: i);
function array[int] of var $$I: arg_sort_int(array[$$I] of var $$E: x);
predicate arg_sort_int(array[$$I] of var $$E: x, array[int] of var $$I: p);
predicate arg_sort_int(array[$$I] of var $$E: x, array[int] of var $$I: p, var bool: b);
function array[int] of var $$I: arg_sort_float(array[$$I] of var float@$u: x);
function array[int] of var $$I: arg_sort_float(array[$$I] of var float@coord($u): x);
predicate arg_sort_float(array[$$I] of var float@$u: x, array[int] of var $$I: p);
predicate arg_sort_float(array[$$I] of var float@coord($u): x, array[int] of var $$I: p);

predicate element_int(var $$I: i, array[$$I] of var $$E: x, var $$E: y);
predicate element_bool(var $$I: i, array[$$I] of var bool: x, var bool: y);
predicate element_float(var $$I: i, array[$$I] of var float@$u: x, var float@$u: y);
predicate element_float(var $$I: i, array[$$I] of var float@coord($u): x, var float@coord($u): y);
predicate element_set(var $$I: i, array[$$I] of var set of $$E: x, var set of $$E: y);
predicate member_int(array[int] of var $$E: x, var $$E: y);
predicate member_bool(array[int] of var bool: x, var bool: y);
predicate member_float(array[int] of var float@$u: x, var float@$u: y);
predicate member_float(array[int] of var float@coord($u): x, var float@coord($u): y);
predicate member_set(array[int] of var set of $$E: x, var set of $$E: y);
predicate set_member(var set of $$E: x, var $$E: y);

predicate lex_less_int(array[int] of var $$E: x, array[int] of var $$E: y);
predicate lex_lesseq_int(array[int] of var $$E: x, array[int] of var $$E: y);
predicate lex_lt_int(array[int] of var $$E: x, array[int] of var $$E: y);
predicate lex_leq_int(array[int] of var $$E: x, array[int] of var $$E: y);
predicate lex_less_bool(array[int] of var bool: x, array[int] of var bool: y);
predicate lex_lesseq_bool(array[int] of var bool: x, array[int] of var bool: y);
predicate lex_lt_bool(array[int] of var bool: x, array[int] of var bool: y);
predicate lex_leq_bool(array[int] of var bool: x, array[int] of var bool: y);
predicate lex_less_float(array[int] of var float@$u: x, array[int] of var float@$u: y);
predicate lex_less_float(array[int] of var float@coord($u): x,
    array[int] of var float@coord($u): y);
predicate lex_lesseq_float(array[int] of var float@$u: x, array[int] of var float@$u: y);
predicate lex_lesseq_float(array[int] of var float@coord($u): x,
    array[int] of var float@coord($u): y);
predicate lex_lt_float(array[int] of var float@$u: x, array[int] of var float@$u: y);
predicate lex_lt_float(array[int] of var float@coord($u): x, array[int] of var float@coord($u): y);
predicate lex_leq_float(array[int] of var float@$u: x, array[int] of var float@$u: y);
predicate lex_leq_float(array[int] of var float@coord($u): x, array[int] of var float@coord($u): y);
predicate lex_less_set(array[int] of var set of $$E: x, array[int] of var set of $$E: y);
predicate lex_lesseq_set(array[int] of var set of $$E: x, array[int] of var set of $$E: y);
predicate lex_lt_set(array[int] of var set of $$E: x, array[int] of var set of $$E: y);
predicate lex_leq_set(array[int] of var set of $$E: x, array[int] of var set of $$E: y);
predicate lex_chain_less_int(array[int, int] of var $$E: a);
predicate lex_chain_lesseq_int(array[int, int] of var $$E: a);
predicate lex_chain_less_bool(array[int, int] of var bool: a);
predicate lex_chain_lesseq_bool(array[int, int] of var bool: a);

predicate value_precede_int($$E: s, $$E: t, array[int] of var $$E: x);
predicate value_precede_set($$E: s, $$E: t, array[int] of var set of $$E: x);
predicate value_precede_chain_int(array[int] of $$E: c, array[int] of var $$E: x);
predicate value_precede_chain_set(array[int] of $$E: c, array[int] of var set of $$E: x);

predicate table_int(array[int] of var $$E: x :: row, array[int, int] of $$E: t :: data);
predicate table_bool(array[int] of var bool: x, array[int, int] of bool: t);
