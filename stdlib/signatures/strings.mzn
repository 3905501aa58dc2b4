% Strings and output
% A number is printed in its own unit, and nothing is converted. Widths and precisions are plain.

function string: show(any $T: x :: mixed);
function string: show(array[$X] of any $T: x :: mixed);
function string: showJSON(any $T: x :: mixed);
function string: showJSON(array[$X] of any $T: x :: mixed);
function string: showDzn(any $T: x :: mixed);
function string: showDzn(array[$X] of any $T: x :: mixed);
function string: show2d(array[int, int] of any $T: x :: mixed);
function string: show3d(array[int, int, int] of any $T: x :: mixed);
function string: show_int(int: w, var $$E: x);
function string: show_float(int: w, int: p, var float@$u: x);
function string: show_float(int: w, int: p, var float@coord($u): x);
function string: format(any $T: x :: mixed);
function string: format(array[$X] of any $T: x :: mixed);
function string: format(int: w, any $T: x :: mixed);
function string: format(int: w, array[$X] of any $T: x :: mixed);
function string: format(int: w, int: p, any $T: x :: mixed);
function string: format(int: w, int: p, array[$X] of any $T: x :: mixed);

function string: show_indexed(array[int] of string: idx, array[int] of string: x);
function string: show2d_indexed(array[int] of string: row_hdr, array[int] of string: col_hdr,
    array[int, int] of string: vs);
function string: show_array2d_bool(array[int, int] of var bool: x);
function string: showDznId(string: x);
function string: format_justify_string(int: w, string: x);
function string: format_justify_string(int: w, int: p, string: x);

% A chart draws durations on the axis of the start times, so the two meet.
function string: show_gantt(array[int] of var int@coord($t): start, array[int] of var int@$t: dur);
function string: show_gantt(array[int] of var int@coord($t): start, array[int] of var int@$t: dur,
    array[int] of string: name);

function string: concat(array[$X] of string: s);
function string: join(string: d, array[$X] of string: s);
function int: string_length(string: s);
function array[int] of string: string_split(string: s, string: sep);
function string: file_path();

function string: json_array(array[int] of string: arr);
function string: json_object(array[int, int] of string: obj);
function array[int] of string: outputJSON();
function array[int] of string: outputJSON(bool: b);
function array[int] of string: outputJSONParameters();
test output_to_section(string: s, string: o);
test output_to_json_section(string: s, any $T: o :: mixed);
test output_to_json_section(string: s, array[$X] of any $T: o :: mixed);
