% Visualisation in the IDE
% A chart plots each value in its own unit. Only what is drawn to one scale must meet.

function ann: vis_server(string: file);
function ann: vis_server(string: file, opt $T: user_data);
function ann: vis_server(string: file, array[$X] of opt $T: user_data);
test ide_launch_server(string: file);
test ide_launch_server(string: file, string: user_data);

function ann: vis_line(var $T: x, string: label);
function ann: vis_line(array[int] of var $T: x);
function ann: vis_line(array[int] of var $T: x, array[int] of string: series_labels);
function ann: vis_line(array[int] of var $T: x, array[int] of var $U: y, string: x_label,
    string: y_label);
function ann: vis_scatter(array[int] of var $T: x, array[int] of var $U: y, string: x_label,
    string: y_label);
function ann: vis_scatter_cumulative(var $T: x, var $U: y, string: x_label, string: y_label,
    string: series_label);
function ann: vis_scatter_cumulative(array[int] of var $T: x, array[int] of var $U: y,
    string: x_label, string: y_label);
function ann: vis_scatter_cumulative(array[int] of var $T: x, array[int] of var $U: y,
    string: x_label, string: y_label, array[int] of string: series_labels);
function ann: vis_bar(array[int] of var $T: x);
function ann: vis_bar(array[int] of var $T: x, array[int] of string: data_labels);
function ann: vis_bar(array[int, int] of var $T: x);
function ann: vis_bar(array[int, int] of var $T: x, array[int] of string: series_labels,
    array[int] of string: data_labels);
function ann: vis_column(array[int] of var $T: x);
function ann: vis_column(array[int] of var $T: x, array[int] of string: data_labels);
function ann: vis_column(array[int, int] of var $T: x);
function ann: vis_column(array[int, int] of var $T: x, array[int] of string: series_labels,
    array[int] of string: data_labels);

function ann: vis_graph(array[int] of $$N: from, array[int] of $$N: to,
    array[$$N] of var bool: ns :: labelled, array[int] of var bool: es);
function ann: vis_graph(array[int] of $$N: from, array[int] of $$N: to,
    array[int] of string: edge_labels, array[$$N] of var bool: ns :: labelled,
    array[int] of var bool: es);
function ann: vis_graph(array[$$N] of string: node_labels, array[int] of $$N: from,
    array[int] of $$N: to, array[int] of string: edge_labels,
    array[$$N] of var bool: ns :: labelled, array[int] of var bool: es);
function ann: vis_graph_highlight(array[int] of $$N: from, array[int] of $$N: to,
    array[$$N] of var bool: ns :: labelled, array[int] of var bool: es);
function ann: vis_graph_highlight(array[int] of $$N: from, array[int] of $$N: to,
    array[int] of string: edge_labels, array[$$N] of var bool: ns :: labelled,
    array[int] of var bool: es);
function ann: vis_graph_highlight(array[$$N] of string: node_labels, array[int] of $$N: from,
    array[int] of $$N: to, array[int] of string: edge_labels,
    array[$$N] of var bool: ns :: labelled, array[int] of var bool: es);
function ann: vis_digraph(array[int] of $$N: from, array[int] of $$N: to,
    array[$$N] of var bool: ns :: labelled, array[int] of var bool: es);
function ann: vis_digraph(array[int] of $$N: from, array[int] of $$N: to,
    array[int] of string: edge_labels, array[$$N] of var bool: ns :: labelled,
    array[int] of var bool: es);
function ann: vis_digraph(array[$$N] of string: node_labels, array[int] of $$N: from,
    array[int] of $$N: to, array[int] of string: edge_labels,
    array[$$N] of var bool: ns :: labelled, array[int] of var bool: es);
function ann: vis_digraph_highlight(array[int] of $$N: from, array[int] of $$N: to,
    array[$$N] of var bool: ns :: labelled, array[int] of var bool: es);
function ann: vis_digraph_highlight(array[int] of $$N: from, array[int] of $$N: to,
    array[int] of string: edge_labels, array[$$N] of var bool: ns :: labelled,
    array[int] of var bool: es);
function ann: vis_digraph_highlight(array[$$N] of string: node_labels, array[int] of $$N: from,
    array[int] of $$N: to, array[int] of string: edge_labels,
    array[$$N] of var bool: ns :: labelled, array[int] of var bool: es);

function ann: vis_gantt(array[int] of var int@coord($t): start, array[int] of var int@$t: dur);
function ann: vis_gantt(array[int] of var int@coord($t): start, array[int] of var int@$t: dur,
    array[int] of string: labels);
function ann: vis_gantt(array[int] of var int@coord($t): start, array[int] of var int@$t: dur,
    array[int] of string: labels, array[int] of string: colors);
function ann: vis_geost_2d(array[$$R] of int@$u: rect_x :: labelled, array[$$R] of int@$v: rect_y,
    array[$$R] of int@$u: rect_dx, array[$$R] of int@$v: rect_dy,
    array[$$S] of set of $$R: shape :: labelled, array[int] of var int@coord($u): x,
    array[int] of var int@coord($v): y, array[int] of var $$S: kind);
function ann: vis_geost_2d(array[$$R, int] of int@$u: rect_size :: labelled,
    array[$$R, int] of int@$u: rect_offset, array[$$S] of set of $$R: shape :: labelled,
    array[int, int] of var int@coord($u): x, array[int] of var $$S: kind);
function ann: vis_geost_2d(array[$$R] of tuple(int@$u, int@$v): rect_size :: labelled,
    array[$$R] of tuple(int@$u, int@$v): rect_offset, array[$$S] of set of $$R: shape :: labelled,
    array[int] of tuple(var int@coord($u), var int@coord($v)): x, array[int] of var $$S: kind);
