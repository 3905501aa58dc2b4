% Mathematical constraints
% An extreme or a total meets the values it is taken from.

predicate minimum(var $$E: min_value, array[$X] of var $$E: xs);
predicate minimum(var float@$u: min_value, array[$X] of var float@$u: xs);
predicate minimum(var float@coord($u): min_value, array[$X] of var float@coord($u): xs);
predicate maximum(var $$E: max_value, array[$X] of var $$E: xs);
predicate maximum(var float@$u: max_value, array[$X] of var float@$u: xs);
predicate maximum(var float@coord($u): max_value, array[$X] of var float@coord($u): xs);

% A position has the unit of the array's index set.
function var $$I: arg_min(array[$$I] of var opt $$E: xs);
function var $$I: arg_min(array[$$I] of var opt bool: xs);
function var $$I: arg_min(array[$$I] of var opt float@$u: xs);
function var $$I: arg_min(array[$$I] of var opt float@coord($u): xs);
function var $$I: arg_max(array[$$I] of var opt $$E: xs);
function var $$I: arg_max(array[$$I] of var opt bool: xs);
function var $$I: arg_max(array[$$I] of var opt float@$u: xs);
function var $$I: arg_max(array[$$I] of var opt float@coord($u): xs);
function var opt $$I: arg_min_weak(array[$$I] of var opt $$E: xs);
function var opt $$I: arg_min_weak(array[$$I] of var opt bool: xs);
function var opt $$I: arg_min_weak(array[$$I] of var opt float@$u: xs);
function var opt $$I: arg_min_weak(array[$$I] of var opt float@coord($u): xs);
function var opt $$I: arg_max_weak(array[$$I] of var opt $$E: xs);
function var opt $$I: arg_max_weak(array[$$I] of var opt bool: xs);
function var opt $$I: arg_max_weak(array[$$I] of var opt float@$u: xs);
function var opt $$I: arg_max_weak(array[$$I] of var opt float@coord($u): xs);
predicate minimum_arg(array[$$I] of var $$E: xs, var $$I: idx);
predicate minimum_arg(array[$$I] of var bool: xs, var $$I: idx);
predicate minimum_arg(array[$$I] of var float@$u: xs, var $$I: idx);
predicate minimum_arg(array[$$I] of var float@coord($u): xs, var $$I: idx);
predicate maximum_arg(array[$$I] of var $$E: xs, var $$I: idx);
predicate maximum_arg(array[$$I] of var bool: xs, var $$I: idx);
predicate maximum_arg(array[$$I] of var float@$u: xs, var $$I: idx);
predicate maximum_arg(array[$$I] of var float@coord($u): xs, var $$I: idx);

% The window counts the enum that indexes the array, or is in the unit of its index set.
predicate sliding_sum(int@$u: low, int@$u: up, int@$$I: window_size, array[$$I] of var int@$u: xs);

predicate sum_pred(var $$I: idx, array[$$I] of set of $$J: sets, array[$$J] of int@$u: coefficients,
    var int@$u: total);
predicate sum_set(array[int] of $$E: values, array[int] of int@$u: weights,
    var set of $$E: selected, var int@$u: total);

% Each axis has its own unit, and holds differences or coordinates.
function var float@$v: piecewise_linear(var float@$u: x, array[int] of float@$u: x_knot,
    array[int] of float@$v: y_knot);
function var float@$v: piecewise_linear(var float@coord($u): x,
    array[int] of float@coord($u): x_knot, array[int] of float@$v: y_knot);
function var float@coord($v): piecewise_linear(var float@$u: x, array[int] of float@$u: x_knot,
    array[int] of float@coord($v): y_knot);
function var float@coord($v): piecewise_linear(var float@coord($u): x,
    array[int] of float@coord($u): x_knot, array[int] of float@coord($v): y_knot);
predicate piecewise_linear(var float@$u: x, var float@$v: y, array[int] of float@$u: x_knot,
    array[int] of float@$v: y_knot);
predicate piecewise_linear(var float@coord($u): x, var float@$v: y,
    array[int] of float@coord($u): x_knot, array[int] of float@$v: y_knot);
predicate piecewise_linear(var float@$u: x, var float@coord($v): y, array[int] of float@$u: x_knot,
    array[int] of float@coord($v): y_knot);
predicate piecewise_linear(var float@coord($u): x, var float@coord($v): y,
    array[int] of float@coord($u): x_knot, array[int] of float@coord($v): y_knot);
function var float@$v: piecewise_linear(var float@$u: x, array[int] of float@$u: x_start,
    array[int] of float@$u: x_end, array[int] of float@$v: y_start, array[int] of float@$v: y_end);
function var float@$v: piecewise_linear(var float@coord($u): x,
    array[int] of float@coord($u): x_start, array[int] of float@coord($u): x_end,
    array[int] of float@$v: y_start, array[int] of float@$v: y_end);
function var float@coord($v): piecewise_linear(var float@$u: x, array[int] of float@$u: x_start,
    array[int] of float@$u: x_end, array[int] of float@coord($v): y_start,
    array[int] of float@coord($v): y_end);
function var float@coord($v): piecewise_linear(var float@coord($u): x,
    array[int] of float@coord($u): x_start, array[int] of float@coord($u): x_end,
    array[int] of float@coord($v): y_start, array[int] of float@coord($v): y_end);
predicate piecewise_linear(var float@$u: x, var float@$v: y, array[int] of float@$u: x_start,
    array[int] of float@$u: x_end, array[int] of float@$v: y_start, array[int] of float@$v: y_end);
predicate piecewise_linear(var float@coord($u): x, var float@$v: y,
    array[int] of float@coord($u): x_start, array[int] of float@coord($u): x_end,
    array[int] of float@$v: y_start, array[int] of float@$v: y_end);
predicate piecewise_linear(var float@$u: x, var float@coord($v): y, array[int] of float@$u: x_start,
    array[int] of float@$u: x_end, array[int] of float@coord($v): y_start,
    array[int] of float@coord($v): y_end);
predicate piecewise_linear(var float@coord($u): x, var float@coord($v): y,
    array[int] of float@coord($u): x_start, array[int] of float@coord($u): x_end,
    array[int] of float@coord($v): y_start, array[int] of float@coord($v): y_end);

% A network is trained on numbers of one scale, which a conversion would change. So its inputs and
% outputs are plain. Neurons and edges have the units of the index sets that list them.
predicate neural_net(array[int] of var float: inputs, array[int] of $$N: input_id,
    array[int] of var float: outputs, array[int] of $$N: output_id,
    array[$$N] of float: bias :: labelled, array[$$F] of float: edge_weight :: labelled,
    array[int] of $$N: edge_parent, array[int] of $$F: first_edge);
predicate neural_net(array[int] of var float: inputs, array[int] of $$N: input_id,
    array[int] of var float: outputs, array[int] of $$N: output_id,
    array[$$N] of float: bias :: labelled, array[$$F] of float: edge_weight :: labelled,
    array[int] of $$N: edge_parent, array[int] of $$F: first_edge, $$K: neuron_type);
