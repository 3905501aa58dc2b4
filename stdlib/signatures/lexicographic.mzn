% Lexicographic order and symmetry
% The two sides of a comparison meet. Two array literals meet position by position.

predicate lex_less(array[int] of var $$E: xs, array[int] of var $$E: ys);
predicate lex_less(array[int] of var bool: xs, array[int] of var bool: ys);
predicate lex_less(array[int] of var float@$u: xs, array[int] of var float@$u: ys);
predicate lex_less(array[int] of var float@coord($u): xs, array[int] of var float@coord($u): ys);
predicate lex_less(array[int] of var set of $$E: xs, array[int] of var set of $$E: ys);
test lex_less(array[int] of $T: x, array[int] of $T: y);
predicate lex_lesseq(array[int] of var $$E: xs, array[int] of var $$E: ys);
predicate lex_lesseq(array[int] of var bool: xs, array[int] of var bool: ys);
predicate lex_lesseq(array[int] of var float@$u: xs, array[int] of var float@$u: ys);
predicate lex_lesseq(array[int] of var float@coord($u): xs, array[int] of var float@coord($u): ys);
predicate lex_lesseq(array[int] of var set of $$E: xs, array[int] of var set of $$E: ys);
test lex_lesseq(array[int] of $T: x, array[int] of $T: y);
predicate lex_greater(array[int] of var $$E: xs, array[int] of var $$E: ys);
predicate lex_greater(array[int] of var bool: xs, array[int] of var bool: ys);
predicate lex_greater(array[int] of var float@$u: xs, array[int] of var float@$u: ys);
predicate lex_greater(array[int] of var float@coord($u): xs, array[int] of var float@coord($u): ys);
predicate lex_greater(array[int] of var set of $$E: xs, array[int] of var set of $$E: ys);
predicate lex_greatereq(array[int] of var $$E: xs, array[int] of var $$E: ys);
predicate lex_greatereq(array[int] of var bool: xs, array[int] of var bool: ys);
predicate lex_greatereq(array[int] of var float@$u: xs, array[int] of var float@$u: ys);
predicate lex_greatereq(array[int] of var float@coord($u): xs,
    array[int] of var float@coord($u): ys);
predicate lex_greatereq(array[int] of var set of $$E: xs, array[int] of var set of $$E: ys);
predicate lex_lt(array[int] of var $$E: xs, array[int] of var $$E: ys);
predicate lex_lt(array[int] of var bool: xs, array[int] of var bool: ys);
predicate lex_lt(array[int] of var float@$u: xs, array[int] of var float@$u: ys);
predicate lex_lt(array[int] of var float@coord($u): xs, array[int] of var float@coord($u): ys);
predicate lex_lt(array[int] of var set of $$E: xs, array[int] of var set of $$E: ys);
predicate lex_leq(array[int] of var $$E: xs, array[int] of var $$E: ys);
predicate lex_leq(array[int] of var bool: xs, array[int] of var bool: ys);
predicate lex_leq(array[int] of var float@$u: xs, array[int] of var float@$u: ys);
predicate lex_leq(array[int] of var float@coord($u): xs, array[int] of var float@coord($u): ys);
predicate lex_leq(array[int] of var set of $$E: xs, array[int] of var set of $$E: ys);

predicate lex2(array[int, int] of var $$E: xs);
predicate lex2_strict(array[int, int] of var $$E: xs);
predicate strict_lex2(array[int, int] of var $$E: xs);
predicate lex_chain(array[int, int] of var $$E: xs);
predicate lex_chain(array[int, int] of var bool: xs);
predicate lex_chain_less(array[int, int] of var $$E: xs);
predicate lex_chain_less(array[int, int] of var bool: xs);
predicate lex_chain_lesseq(array[int, int] of var $$E: xs);
predicate lex_chain_lesseq(array[int, int] of var bool: xs);
predicate lex_chain_greater(array[int, int] of var $$E: xs);
predicate lex_chain_greater(array[int, int] of var bool: xs);
predicate lex_chain_greatereq(array[int, int] of var $$E: xs);
predicate lex_chain_greatereq(array[int, int] of var bool: xs);
predicate lex_chain_lesseq_orbitope(array[int, int] of var $$E: xs :: unscaled, int: _kind);
predicate lex_chain_greatereq_orbitope(array[int, int] of var $$E: xs :: unscaled, int: _kind);

predicate seq_precede_chain(array[int] of var $$E: xs :: unscaled);
predicate seq_precede_chain(array[int] of var set of $$E: xs :: unscaled);
predicate value_precede($$E: before, $$E: after, array[int] of var opt $$E: xs);
predicate value_precede($$E: before, $$E: after, array[int] of var set of $$E: xs);
predicate value_precede_chain(array[int] of $$E: order, array[int] of var opt $$E: xs);
predicate value_precede_chain(array[int] of $$E: order, array[int] of var set of $$E: xs);

predicate var_perm_sym(array[$$P] of var $$E: xs :: labelled,
    array[int, $$P] of $$P: permutations);
predicate var_sqr_sym(array[int, int] of var $$E: xs);
