% Packing
% Weights meet capacities and loads. Positions are coordinates and sizes are differences. A bin, a
% shape or a rectangle has the unit of the index set that lists them.

predicate bin_packing(int@$w: capacity, array[int] of var opt $$B: bin,
    array[int] of int@$w: weight);
predicate bin_packing_capa(array[$$B] of int@$w: capacity :: labelled,
    array[int] of var opt $$B: bin, array[int] of int@$w: weight);
function array[$$B] of var int@$w: bin_packing_load(array[int] of var opt $$B: bin,
    array[int] of int@$w: weight);
predicate bin_packing_load(array[$$B] of var int@$w: load :: labelled,
    array[int] of var opt $$B: bin, array[int] of int@$w: weight);

% Weights and profits are per item, with all three arrays fine, or per unit of the amounts.
predicate knapsack(array[i of $$I] of int@($W/i): weight, array[i of $$I] of int@($P/i): profit,
    array[i of $$I] of var int@i: xs, var int@$W: total_weight, var int@$P: total_profit);
predicate knapsack(array[int] of int@($W/$u): weight :: coarse,
    array[int] of int@($P/$u): profit :: coarse, array[int] of var int@$u: xs :: coarse,
    var int@$W: total_weight, var int@$P: total_profit);

% The two axes may have different units.
predicate diffn(array[int] of var int@coord($u): x, array[int] of var int@coord($v): y,
    array[int] of var int@$u: dx, array[int] of var int@$v: dy);
predicate diffn_nonstrict(array[int] of var int@coord($u): x, array[int] of var int@coord($v): y,
    array[int] of var int@$u: dx, array[int] of var int@$v: dy);

% One array holds all the axes here, so they share a unit.
predicate diffn_k(array[int, int] of var int@coord($u): box_posn,
    array[int, int] of var int@$u: box_size);
predicate diffn_nonstrict_k(array[int, int] of var int@coord($u): box_posn,
    array[int, int] of var int@$u: box_size);
predicate geost(array[$$R, int] of int@$u: rect_size :: labelled,
    array[$$R, int] of int@$u: rect_offset, array[$$S] of set of $$R: shape :: labelled,
    array[int, int] of var int@coord($u): xs, array[int] of var $$S: kind);
predicate geost(int@$k: k, array[$$R, int] of int@$u: rect_size :: labelled,
    array[$$R, int] of int@$u: rect_offset, array[$$S] of set of $$R: shape :: labelled,
    array[int, int] of var int@coord($u): xs, array[int] of var $$S: kind);
predicate geost_bb(array[$$R, int] of int@$u: rect_size :: labelled,
    array[$$R, int] of int@$u: rect_offset, array[$$S] of set of $$R: shape :: labelled,
    array[int, int] of var int@coord($u): xs, array[int] of var $$S: kind,
    array[int] of var int@coord($u): lower_bound, array[int] of var int@coord($u): upper_bound);
predicate geost_bb(int@$k: k, array[$$R, int] of int@$u: rect_size :: labelled,
    array[$$R, int] of int@$u: rect_offset, array[$$S] of set of $$R: shape :: labelled,
    array[int, int] of var int@coord($u): xs, array[int] of var $$S: kind,
    array[int] of var int@coord($u): lower_bound, array[int] of var int@coord($u): upper_bound);
predicate geost_smallest_bb(array[$$R, int] of int@$u: rect_size :: labelled,
    array[$$R, int] of int@$u: rect_offset, array[$$S] of set of $$R: shape :: labelled,
    array[int, int] of var int@coord($u): xs, array[int] of var $$S: kind,
    array[int] of var int@coord($u): lower_bound, array[int] of var int@coord($u): upper_bound);
predicate geost_smallest_bb(int@$k: k, array[$$R, int] of int@$u: rect_size :: labelled,
    array[$$R, int] of int@$u: rect_offset, array[$$S] of set of $$R: shape :: labelled,
    array[int, int] of var int@coord($u): xs, array[int] of var $$S: kind,
    array[int] of var int@coord($u): lower_bound, array[int] of var int@coord($u): upper_bound);
predicate geost_nonoverlap_k(array[int] of var int@coord($u): x1, array[int] of int@$u: w1,
    array[int] of var int@coord($u): x2, array[int] of int@$u: w2);
