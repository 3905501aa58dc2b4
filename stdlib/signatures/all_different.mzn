% All-different and its relatives
% These only compare values, which may have any unit or coordinate as long as they meet.

predicate all_different(array[$X] of var $$E: xs, set of $$E: except = {});
predicate all_different(array[$X] of var opt $$E: xs);
predicate all_different(array[$X] of var set of $$E: xs);
predicate alldifferent(array[$X] of var $$E: xs, set of $$E: except = {});
predicate alldifferent(array[$X] of var opt $$E: xs);
predicate alldifferent(array[$X] of var set of $$E: xs);
predicate all_different_except(array[$X] of var $$E: xs, set of $$E: except);
predicate alldifferent_except(array[$X] of var $$E: xs, set of $$E: except);
predicate all_different_except_0(array[$X] of var $$E: xs);
predicate alldifferent_except_0(array[$X] of var $$E: xs);
predicate symmetric_all_different(array[$$E] of var $$E: xs :: labelled);
predicate all_equal(array[$X] of var $$E: xs);
predicate all_equal(array[$X] of var set of $$E: xs);

% The number of distinct values counts their enum.
function var int@$$E: nvalue(array[$X] of var opt $$E: xs);
predicate nvalue(var int@$$E: n, array[$X] of var opt $$E: xs);
