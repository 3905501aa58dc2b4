% Assertions, tracing and the compiler
% A value that passes through an assertion or a trace keeps its unit.

test assert(bool: b, string: msg);
function any $T: assert(bool: b, string: msg, any $T: x);
function array[i of $X] of any $T: assert(bool: b, string: msg, array[i of $X] of any $T: x);
test assert_dbg(bool: b, string: msg);
test abort(string: msg);

test trace(string: msg);
function any $T: trace(string: msg, any $T: x);
function array[i of $X] of any $T: trace(string: msg, array[i of $X] of any $T: x);
test trace_stdout(string: msg);
function any $T: trace_stdout(string: msg, any $T: x);
function array[i of $X] of any $T: trace_stdout(string: msg, array[i of $X] of any $T: x);
test trace_logstream(string: msg);
function any $T: trace_logstream(string: msg, any $T: x);
function array[i of $X] of any $T: trace_logstream(string: msg, array[i of $X] of any $T: x);
test trace_dbg(string: msg);
function any $T: trace_exp(any $T: x :: mixed);
function array[i of $X] of any $T: trace_exp(array[i of $X] of any $T: x :: mixed);
test trace_to_section(string: section, string: msg);
function any $T: trace_to_section(string: section, string: msg, any $T: x);
function array[i of $X] of any $T: trace_to_section(string: section, string: msg,
    array[i of $X] of any $T: x);
test trace_to_json_section(string: section, opt $T: x :: mixed);
test trace_to_json_section(string: section, array[$X] of opt $T: x :: mixed);
function string: logstream_to_string();

function int: mzn_compiler_version();
function string: mzn_version_to_string(int: v);
test mzn_check_absent_zero();
test mzn_check_annotate_computed_domains();
test mzn_check_annotate_defines_var();
test mzn_check_half_reify_clause();
test mzn_check_ignore_redundant_constraints();
test mzn_check_ignore_symmetry_breaking_constraints();
test mzn_check_only_range_domains();
test mzn_internal_check_debug_mode();
