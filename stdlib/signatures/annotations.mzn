% Annotations
% Search takes decisions of any unit or coordinate. An array built in place may mix them.

annotation seq_search(array[int] of ann: s);
annotation int_search(array[$X] of var opt $$E: x, ann: select, ann: choice);
annotation int_search(array[$X] of var opt $$E: x, ann: select, ann: choice, ann: explore);
annotation bool_search(array[$X] of var opt bool: x, ann: select, ann: choice);
annotation bool_search(array[$X] of var opt bool: x, ann: select, ann: choice, ann: explore);
annotation set_search(array[$X] of var set of $$E: x, ann: select, ann: choice);
annotation set_search(array[$X] of var set of $$E: x, ann: select, ann: choice, ann: explore);

% A plain precision is read in the unit of the decisions. One with a unit meets them.
annotation float_search(array[$X] of var opt float@$u: x :: mixed, float@$u: prec :: data,
    ann: select, ann: choice);
annotation float_search(array[$X] of var opt float@coord($u): x :: mixed, float@$u: prec :: data,
    ann: select, ann: choice);
annotation float_search(array[$X] of var opt float@$u: x :: mixed, float@$u: prec :: data,
    ann: select, ann: choice, ann: explore);
annotation float_search(array[$X] of var opt float@coord($u): x :: mixed, float@$u: prec :: data,
    ann: select, ann: choice, ann: explore);

% Starting values meet their decisions.
annotation warm_start(array[$X] of var bool: x, array[$Y] of opt bool: v);
annotation warm_start(array[$X] of var $$E: x :: mixed, array[$Y] of opt $$E: v);
annotation warm_start(array[$X] of var float@$u: x :: mixed, array[$Y] of opt float@$u: v);
annotation warm_start(array[$X] of var float@coord($u): x :: mixed,
    array[$Y] of opt float@coord($u): v);
annotation warm_start(array[$X] of var set of $$E: x :: mixed, array[$Y] of opt set of $$E: v);
annotation warm_start_array(array[int] of ann: w);

% A restart limit is often taken from the size of the problem, so it may be a count of anything.
annotation restart_constant(int@$n: scale);
annotation restart_linear(int@$n: scale);
annotation restart_luby(int@$n: scale);
annotation restart_geometric(float: base, int@$n: scale);

annotation relax_and_reconstruct(array[int] of var $$E: x, int: p);

annotation constraint_name(string: s);
annotation expression_name(string: s);
annotation expression_name_dbg(string: s);
annotation doc_comment(string: s);
annotation json_section(string: s);
annotation mzn_path(string: s);
annotation mzn_constraint_name(string: n);
annotation mzn_expression_name(string: n);
annotation mzn_output_section(string: s);
annotation mzn_output_section(ann: x);
annotation mzn_output_section(string: s, bool: json);
annotation mzn_deprecated(string: version, string: explanation);
annotation mzn_add_annotated_expression(int: idx);
annotation mzn_check_enum_var(array[int] of set of $$E: x);
annotation defines_var(any $T: c);
annotation defines_var(array[$X] of any $T: arr);
annotation output_array(array[$X] of set of $$E: a);
