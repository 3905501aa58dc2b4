% Graphs
% A node has the unit of the index set of the nodes, and the numbers of nodes and edges may be plain
% or counts. Edge weights meet their total.

predicate circuit(array[$$N] of var opt $$N: xs :: labelled);
predicate subcircuit(array[$$N] of var $$N: xs :: labelled);

predicate connected(array[int] of $$N: from, array[int] of $$N: to,
    array[$$N] of var bool: ns :: labelled, array[int] of var bool: es);
predicate dconnected(array[int] of $$N: from, array[int] of $$N: to,
    array[$$N] of var bool: ns :: labelled, array[int] of var bool: es);
predicate dag(array[int] of $$N: from, array[int] of $$N: to,
    array[$$N] of var bool: ns :: labelled, array[int] of var bool: es);
predicate subgraph(array[int] of $$N: from, array[int] of $$N: to,
    array[$$N] of var bool: ns :: labelled, array[int] of var bool: es);
predicate subgraph(int@$n: N, int@$e: E, array[int] of $$N: from, array[int] of $$N: to,
    array[$$N] of var bool: ns :: labelled, array[int] of var bool: es);
predicate reachable(array[int] of $$N: from, array[int] of $$N: to, var $$N: root,
    array[$$N] of var bool: ns :: labelled, array[int] of var bool: es);
predicate reachable(int@$n: N, int@$e: E, array[int] of $$N: from, array[int] of $$N: to,
    var $$N: root, array[$$N] of var bool: ns :: labelled, array[int] of var bool: es);
predicate dreachable(array[int] of $$N: from, array[int] of $$N: to, var $$N: root,
    array[$$N] of var bool: ns :: labelled, array[int] of var bool: es);
predicate dreachable(int@$n: N, int@$e: E, array[int] of $$N: from, array[int] of $$N: to,
    var $$N: root, array[$$N] of var bool: ns :: labelled, array[int] of var bool: es);
predicate tree(array[int] of $$N: from, array[int] of $$N: to, var $$N: root,
    array[$$N] of var bool: ns :: labelled, array[int] of var bool: es);
predicate tree(int@$n: N, int@$e: E, array[int] of $$N: from, array[int] of $$N: to, var $$N: root,
    array[$$N] of var bool: ns :: labelled, array[int] of var bool: es);
predicate dtree(array[int] of $$N: from, array[int] of $$N: to, var $$N: root,
    array[$$N] of var bool: ns :: labelled, array[int] of var bool: es);
predicate dtree(int@$n: N, int@$e: E, array[int] of $$N: from, array[int] of $$N: to, var $$N: root,
    array[$$N] of var bool: ns :: labelled, array[int] of var bool: es);
predicate path(array[int] of $$N: from, array[int] of $$N: to, var $$N: source, var $$N: sink,
    array[$$N] of var bool: ns :: labelled, array[int] of var bool: es);
predicate path(int@$n: N, int@$e: E, array[int] of $$N: from, array[int] of $$N: to,
    var $$N: source, var $$N: sink, array[$$N] of var bool: ns :: labelled,
    array[int] of var bool: es);
predicate dpath(array[int] of $$N: from, array[int] of $$N: to, var $$N: source, var $$N: sink,
    array[$$N] of var bool: ns :: labelled, array[int] of var bool: es);
predicate dpath(int@$n: N, int@$e: E, array[int] of $$N: from, array[int] of $$N: to,
    var $$N: source, var $$N: sink, array[$$N] of var bool: ns :: labelled,
    array[int] of var bool: es);

predicate bounded_path(array[int] of $$N: from, array[int] of $$N: to, array[int] of int@$w: w,
    var $$N: source, var $$N: sink, array[$$N] of var bool: ns :: labelled,
    array[int] of var bool: es, var int@$w: weight_bound);
predicate bounded_path(int@$n: N, int@$e: E, array[int] of $$N: from, array[int] of $$N: to,
    array[int] of int@$w: w, var $$N: source, var $$N: sink, array[$$N] of var bool: ns :: labelled,
    array[int] of var bool: es, var int@$w: weight_bound);
predicate bounded_dpath(array[int] of $$N: from, array[int] of $$N: to, array[int] of int@$w: w,
    var $$N: source, var $$N: sink, array[$$N] of var bool: ns :: labelled,
    array[int] of var bool: es, var int@$w: weight_bound);
predicate bounded_dpath(int@$n: N, int@$e: E, array[int] of $$N: from, array[int] of $$N: to,
    array[int] of int@$w: w, var $$N: source, var $$N: sink, array[$$N] of var bool: ns :: labelled,
    array[int] of var bool: es, var int@$w: weight_bound);
predicate steiner(int@$n: N, int@$e: E, array[int] of $$N: from, array[int] of $$N: to,
    array[int] of int@$w: w, array[$$N] of var bool: ns :: labelled, array[int] of var bool: es,
    var int@$w: weight_bound);
predicate dsteiner(int@$n: N, int@$e: E, array[int] of $$N: from, array[int] of $$N: to,
    array[int] of int@$w: w, var $$N: root, array[$$N] of var bool: ns :: labelled,
    array[int] of var bool: es, var int@$w: weight_bound);
predicate weighted_spanning_tree(array[int] of $$N: from, array[int] of $$N: to,
    array[int] of int@$w: w, array[int] of var bool: es, var int@$w: weight_bound);
predicate weighted_spanning_tree(int@$n: N, int@$e: E, array[int] of $$N: from,
    array[int] of $$N: to, array[int] of int@$w: w, array[int] of var bool: es,
    var int@$w: weight_bound);
predicate d_weighted_spanning_tree(array[int] of $$N: from :: data, array[int] of $$N: to :: data,
    array[int] of int@$w: w, var $$N: root :: data, array[int] of var bool: es,
    var int@$w: weight_bound);
predicate d_weighted_spanning_tree(int@$n: N, int@$e: E, array[int] of $$N: from :: data,
    array[int] of $$N: to :: data, array[int] of int@$w: w, var $$N: root :: data,
    array[int] of var bool: es, var int@$w: weight_bound);

% Balances meet flows, and an arc's weight is a cost per unit of flow.
predicate network_flow(array[int, int] of $$N: arcs, array[$$N] of int@$f: balance :: labelled,
    array[int] of var int@$f: flow);
predicate network_flow_cost(array[int, int] of $$N: arcs, array[$$N] of int@$f: balance :: labelled,
    array[int] of int@($c/$f): weight, array[int] of var int@$f: flow, var int@$c: total_cost);
